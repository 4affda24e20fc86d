import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { masters } from '../redis/clients.js';
import type { RedisConnection } from '../redis/redis-connection.js';

/** Warns of Redis settings under which a mapping or an acknowledged webhook can be lost. Each warning is logged once. */
export function watchDurability(redis: RedisConnection, logger: Logger, storesWebhooks: () => boolean): Promise<void> {
  const logged = new Set<string>();
  const check = async (): Promise<void> => {
    const inspections = redis.run('settings', (client) =>
      Promise.all(masters(client).map((server) => inspect(server, storesWebhooks()))),
    );
    for (const warning of (await inspections.catch(() => [])).flat()) {
      if (!logged.has(warning)) logger.warn(warning);
      logged.add(warning);
    }
  };
  redis.onReturn(() => void check());
  return redis.isUp() ? check() : Promise.resolve();
}

async function inspect(server: Redis, storesWebhooks: boolean): Promise<string[]> {
  const info = await server.info();
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S*)`, 'm').exec(info)?.[1];
  const policy = field('maxmemory_policy') ?? 'noeviction';
  const warnings: string[] = [];
  if (policy !== 'noeviction') {
    warnings.push(`Redis may evict mappings and stored webhooks (${policy}). Set maxmemory-policy to noeviction`);
  }
  if (field('aof_enabled') === '0') {
    warnings.push(
      'Redis has no append-only file, so without that persistence a restart loses its latest writes. Set appendonly to yes',
    );
  } else if (storesWebhooks && !(await syncsEachWrite(server))) {
    warnings.push('Redis can lose the last acknowledged webhooks if its machine fails. Set appendfsync to always');
  }
  return warnings;
}

/** Managed services and ACLs often forbid CONFIG. No warning is logged in that case. */
async function syncsEachWrite(server: Redis): Promise<boolean> {
  const reply = await server.config('GET', 'appendfsync').catch(() => undefined);
  return !/everysec|"no"/.test(JSON.stringify(reply ?? ''));
}
