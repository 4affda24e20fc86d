import { send } from '../../../../test/support/client.js';
import { until } from '../../../../test/support/until.js';
import { startTeam } from '../inbound/team.js';

/** A provider of carts that become orders, described in the config alone. */
export const SHOP = {
  match: ['req:json:id', 'req:json:order', 'req:json:customer'],
  default: 'production',
  scope: 'req:json:live',
  link: {
    unverified: true,
    rules: [
      { match: 'req:json:order', when: { 'req:json:type': 'cart.paid' } },
      { match: 'req:json:customer', when: { 'req:json:type': 'cart.paid' }, ifNew: true },
      { match: 'req:json:id', when: { 'req:json:type': 'parcel.*' } },
    ],
  },
  grace: {
    wait: '20s',
    flows: { cart: { closedBy: { match: 'req:json:id', when: { 'req:json:type': ['cart.paid', 'cart.expired'] } } } },
  },
  outbound: {
    learn: [
      { match: 'res:json:id', path: '/carts', opens: 'cart', existing: 'res:json:customer' },
      { match: 'res:json:id', path: '/objects' },
    ],
  },
};

export async function startShop(service: object = {}, settings: object = {}) {
  const team = await startTeam({ ...SHOP, ...service }, settings);
  return {
    ...team,
    openCart: (backend: string, cart: object) => team.call(backend, cart, '/carts'),
    setMapping: (identifier: string, backend: string) =>
      send(`${team.mux.internalUrl}/admin/services/pay/mappings/${identifier}`, { method: 'PUT', json: { backend } }),
    /** Resolves once the webhook has been read and not answered. `route` is where it ends up. */
    async startWaiting(json: object) {
      const route = team.route(json);
      await until(async () => (await team.mux.metric('hookmux_buffered_bytes')) > 0);
      return { route };
    },
  };
}
