import { expect } from 'chai';
import { pino } from 'pino';
import { defer } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { startHookmux, type TestHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { createMetrics } from '../../../metrics/src/index.js';
import { parseConfig } from '../../src/server/configure.js';
import { createRedisStore, type RedisStoreOptions } from '../../src/store/redis/redis-store.js';
import type { Claim, Mapping, MappingQuery, Store } from '../../src/store/store.js';

export const DAY = 86_400_000;

/** One replica's store, on the `redis` section of a config. */
export async function openStore(redis: object | string, options?: RedisStoreOptions) {
  const logs: string[] = [];
  const metrics = createMetrics();
  const logger = pino({}, { write: (line) => logs.push(line) });
  const store = await createRedisStore(parseConfig({ redis }).redis!, metrics, logger, options);
  let closing: Promise<void> | undefined;
  const close = (deadline?: number) => (closing ??= store.close(deadline));
  defer(close);
  const reports = async (series: string) => (await metrics.scrape()).split('\n').includes(series);
  const isSubscribed = () => reports('hookmux_store_up{connection="subscription"} 1');
  return { ...store, close, logs, reports, isSubscribed };
}

export type TestStore = Awaited<ReturnType<typeof openStore>>;

/** Two replicas' stores, connected and subscribed. */
export async function openPair(first: object, second = first) {
  const stores = await Promise.all([openStore(first), openStore(second)]);
  for (const store of stores) await connected(store);
  return stores;
}

export function connected(store: TestStore) {
  return until(async () => store.redis.isHealthy() && (await store.isSubscribed()));
}

export function claim(identifier: string, backend: string, rest: Partial<Claim> = {}): Claim {
  return { service: 'pay', identifier, backend, ttl: DAY, replace: false, at: Date.now(), ...rest };
}

export const manual = (backend: string): Mapping => ({ backend, source: 'manual' });

export const ownerOf = async (store: Store, identifier: string) =>
  (await store.mappings.get('pay', identifier))?.backend;

export const cachedOwner = (store: Store, identifier: string) => store.mappings.cached('pay', identifier)?.backend;

/** Reads until the mapping is cached. The message of the write itself may void the first read. */
export function warmCache(store: Store, identifier: string) {
  return until(async () => (await ownerOf(store, identifier)) && cachedOwner(store, identifier));
}

export async function listAll(store: Store, query: MappingQuery) {
  const items = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await store.mappings.list('pay', { ...query, cursor });
    items.push(...page.items);
    cursor = page.cursor;
  }
  return items;
}

export async function expectRefusal(work: Promise<unknown>, code: string) {
  expect(await work.catch((error) => error)).to.have.property('code', code);
}

/** Replicas with a service that learns from its provider's answers and has a default, where a wrong guess would go. */
export async function startReplicas(...redisSections: object[]) {
  const environment = async (name: string) => (await startServer((_request, res) => res.end(name))).url;
  const api = await startServer(({ body }, res) => res.end(body));
  const backends = { production: await environment('production'), staging: await environment('staging') };
  const pay = {
    match: 'req:json:id',
    mappings: { fixed: 'staging' },
    default: 'production',
    hold: '20s',
    outbound: { url: api.url, learn: 'res:json:id' },
  };
  const replicas = await Promise.all(
    redisSections.map((redis) => startHookmux({ redis, backends, services: { pay } })),
  );
  return { api, replicas };
}

/** The environment that a webhook reached, or hookmux's error code. */
export async function route(replica: TestHookmux, id: string) {
  const { headers, text } = await send(`${replica.url}/h/pay`, { json: { id } });
  return headers['hookmux-error'] ?? text;
}

/** Like `route`, and it tries again after a 503, as a provider does. */
export function routeWithRetries(replica: TestHookmux, id: string) {
  return until(async () => {
    const reached = await route(replica, id);
    return reached !== 'undecided' && reached !== 'store_unavailable' && reached;
  });
}

/** Staging's API call, which makes the provider create `id`. */
export async function create(replica: TestHookmux, id: string) {
  expect((await send(`${replica.internalUrl}/s/pay.staging/objects`, { json: { id } })).json()).to.eql({ id });
}
