import { createHash, createHmac } from 'node:crypto';
import { send } from '../../../test/support/client.js';
import { spawnHookmux, writeConfig } from '../../../test/support/hookmux.js';
import { DURABLE, startRedis } from '../../../test/support/redis.js';
import { startServer } from '../../../test/support/servers.js';

export const ADMIN_TOKEN = 'the-admin-token-of-the-console-tests';
const SECRET = 'whsec_console';
const JSON_TYPE = { 'Content-Type': 'application/json' };

/** The built hookmux with Redis, a stand-in for Stripe's API, and one server that plays every backend. */
export async function startShop() {
  let idCount = 0;
  const newId = (prefix: string) =>
    `${prefix}_${createHash('sha256').update(String(idCount++)).digest('base64').replace(/\W/g, '').slice(0, 14)}`;

  /** The status with which a backend refuses webhooks, by its name. */
  const refusals = new Map<string, number>();
  const apps = await startServer(({ url }, res) => {
    const status = refusals.get(url.split('/')[1]!);
    res
      .writeHead(status ?? 200, JSON_TYPE)
      .end(status ? '{"error":"The database is migrating."}' : '{"received":true}');
  });
  const stripe = await startServer(({ url }, res) => {
    const object = url.endsWith('/sessions')
      ? { id: newId('cs'), object: 'checkout.session', mode: 'subscription', status: 'open', customer: null }
      : { id: newId('cus'), object: 'customer' };
    res.writeHead(200, JSON_TYPE).end(JSON.stringify({ ...object, livemode: false }));
  });
  const redis = await startRedis({ lines: DURABLE });
  const config = {
    adminToken: ADMIN_TOKEN,
    publicUrl: 'https://hooks.example.com',
    redis: redis.url,
    history: { bodies: true },
    shutdownTimeout: '200ms',
    backends: {
      production: `${apps.url}/production`,
      staging: `${apps.url}/staging`,
      'pr-*': `${apps.url}/{backend}`,
      'dev-*': { tunnel: true },
    },
    services: {
      stripe: {
        provider: 'stripe',
        secret: SECRET,
        default: 'production',
        delivery: 'fallback',
        grace: '300ms',
        outbound: { url: stripe.url },
      },
      orders: {
        match: ['req:json:order', 'req:form:order', 'req:xml:order.id'],
        eventId: 'req:header:X-Event-Id',
        eventType: 'req:header:X-Event-Type',
        delivery: 'queue',
        unmatched: { park: '1d' },
      },
      support: {
        match: 'req:json:ticket',
        eventId: 'req:json:id',
        eventType: 'req:json:type',
        default: 'production',
        observe: true,
      },
    },
  };
  const mux = await spawnHookmux(writeConfig(config));

  const admin = (method: string, path: string, json?: object) =>
    send(`${mux.internalUrl}/admin${path}`, { method, json, headers: { Authorization: `Bearer ${ADMIN_TOKEN}` } });

  /** Sends a signed Stripe event, and returns its id. */
  async function event(type: string, object: object, secret = SECRET) {
    const id = newId('evt');
    const created = Math.floor(Date.now() / 1000);
    const body = JSON.stringify({ id, object: 'event', type, created, livemode: false, data: { object } });
    const signature = createHmac('sha256', secret).update(`${created}.${body}`).digest('hex');
    await send(`${mux.url}/h/stripe`, {
      body,
      headers: { ...JSON_TYPE, 'Stripe-Signature': `t=${created},v1=${signature}` },
    });
    return id;
  }

  async function create(backend: string, collection: string): Promise<string> {
    return (await send(`${mux.internalUrl}/s/stripe.${backend}/v1/${collection}`, { body: '' })).json().id;
  }

  return {
    mux,
    apps,
    redis,
    refusals,
    admin,
    newId,
    event,
    create,
    /** The webhooks that reached a backend with this text in their body. */
    received: (backend: string, text: string) =>
      apps.requests.filter(({ url, body }) => url === `/${backend}` && body.includes(text)),
    map: (service: string, identifier: string, backend: string) =>
      admin('PUT', `/services/${service}/mappings/${identifier}`, { backend }),

    /** A backend creates a Checkout session, and Stripe sends the events of the subscription that follows. */
    async checkout(backend: string) {
      const session = await create(backend, 'checkout/sessions');
      const [customer, subscription, invoice] = [newId('cus'), newId('sub'), newId('in')];
      const completed = { id: session, object: 'checkout.session', mode: 'subscription', customer, subscription };
      await event('checkout.session.completed', completed);
      await event('customer.subscription.created', { id: subscription, object: 'subscription', customer });
      const paid = { id: invoice, object: 'invoice', amount_paid: 4900, currency: 'usd', customer, subscription };
      return { session, subscription, invoiceEvent: await event('invoice.paid', paid) };
    },

    /** Sends any body to the unsigned service that stores its webhooks, and returns the event's id. */
    async order(body: string | Buffer, headers: Record<string, string> = {}) {
      const id = newId('ord');
      await send(`${mux.url}/h/orders`, {
        body,
        headers: { ...JSON_TYPE, 'X-Event-Id': id, 'X-Event-Type': 'order.shipped', ...headers },
      });
      return id;
    },

    async ticket(ticket: string) {
      const id = newId('tev');
      await send(`${mux.url}/h/support`, { json: { id, type: 'ticket.updated', ticket } });
      return id;
    },
  };
}

export type Shop = Awaited<ReturnType<typeof startShop>>;
