import type { Redis } from 'ioredis';
import { DURABLE, startRedis } from '../test/support/redis.js';
import { inParallel } from '../test/support/until.js';
import { mappingOf } from './workload.js';

/** A Redis with mappings in it. */
export interface Store {
  readonly url: string;
  readonly client: Redis;
  readonly bytesPerMapping: number;
}

export interface RedisWork {
  /** Scripts that clients sent. hookmux does all its work in Redis through scripts. */
  readonly scripts: number;
  readonly microseconds: number;
}

const NINETY_DAYS = 90 * 24 * 3_600_000;
const BATCH = 1000;

const SEED = `
for i, key in ipairs(KEYS) do
  redis.call('HSET', key, 'backend', ARGV[i + 2], 'source', 'learned', 'ttl', ARGV[1], 'at', ARGV[2])
  redis.call('PEXPIRE', key, ARGV[1])
end`;

const field = (info: string, pattern: string): number =>
  Number(new RegExp(`^${pattern}([\\d.]+)`, 'm').exec(info)?.[1] ?? 0);

/** Starts a Redis that holds so many learned mappings. */
export async function startStore(mappings: number, { durable = false, prefix = 'pi_' } = {}): Promise<Store> {
  const server = await startRedis({ lines: durable ? DURABLE : [] });
  const client = server.client();
  const used = async (): Promise<number> => field(await client.info('memory'), 'used_memory:');
  const empty = await used();
  await inParallel(mappings / BATCH, 2, (batch) => {
    const pairs = Array.from({ length: BATCH }, (_, index) => mappingOf(batch * BATCH + index, prefix));
    const keys = pairs.map(([identifier]) => `hookmux:v1:map:pay:${identifier}`);
    return client.eval(SEED, BATCH, ...keys, NINETY_DAYS, Date.now(), ...pairs.map(([, backend]) => backend));
  });
  return { url: server.url, client, bytesPerMapping: ((await used()) - empty) / mappings };
}

/** Totals since the server started. */
export async function redisWork({ client }: Store): Promise<RedisWork> {
  const info = await client.info('all');
  return {
    scripts: field(info, 'cmdstat_evalsha:calls=') + field(info, 'cmdstat_eval:calls='),
    microseconds: 1e6 * (field(info, 'used_cpu_sys:') + field(info, 'used_cpu_user:')),
  };
}
