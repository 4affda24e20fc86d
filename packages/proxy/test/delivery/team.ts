import { send, type SendOptions } from '../../../../test/support/client.js';
import { startHookmux, type TestHookmux } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { type Respond, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';

export const status =
  (code: number, headers = {}): Respond =>
  (_request, res) =>
    res.writeHead(code, headers).end(`status ${code}`);

export const stall: Respond = () => undefined;

/** One Redis for a suite. */
export function suiteRedis() {
  const holder = {} as { redis: TestRedis };
  forSuite(async () => (holder.redis = await startRedis()));
  return () => holder.redis.config();
}

/** Two environments, a provider's API and a replica. The ids `p` and `s` are production's and staging's. */
export async function startTeam(redis: object | undefined, service: object, settings: object = {}) {
  const [production, staging] = await Promise.all([startServer(), startServer()]);
  const api = await startServer(({ body }, res) => res.end(body));
  const config = {
    redis,
    backends: { production: production.url, staging: staging.url, 'pr-*': `${staging.url}/{backend}` },
    services: {
      pay: {
        match: ['req:json:id', 'req:json:parent', 'req:header:X-Id'],
        mappings: { p: 'production', s: 'staging' },
        retry: { delays: Array(200).fill('50ms') },
        outbound: { url: api.url, learn: 'res:json:id' },
        ...service,
      },
    },
    ...settings,
  };
  const mux = await startHookmux(config);
  const post = (json: unknown, options: SendOptions = {}, to: { url: string } = mux) =>
    send(`${to.url}/h/pay`, { json, ...options });
  const create = (backend: string, id: string, through: { internalUrl: string } = mux) =>
    send(`${through.internalUrl}/s/pay.${backend}/things`, { json: { id } });
  const admin = (method: string, path: string, json?: object, through: { internalUrl: string } = mux) =>
    send(`${through.internalUrl}/admin${path}`, { method, json });
  const listDeliveries = async (query = '') => (await admin('GET', `/deliveries${query}`)).json().items;
  return { production, staging, api, config, mux, post, create, admin, listDeliveries };
}

export const stored = (mux: Pick<TestHookmux, 'metric'>, state?: string) =>
  mux.metric('hookmux_deliveries', state ? { state } : {});

export const untilStored = (mux: Pick<TestHookmux, 'metric'>, count: number, state?: string) =>
  until(async () => (await stored(mux, state)) === count);

export const idsAt = ({ requests }: { requests: { body: Buffer }[] }) =>
  requests.map(({ body }) => JSON.parse(String(body)).id);
