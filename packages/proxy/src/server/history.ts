import { History, type HistoryDependencies } from '../history/history.js';
import type { ChunkStore } from '../history/storage/chunk-store.js';
import { MemoryChunkStore } from '../history/storage/memory-chunk-store.js';
import { within } from '../redis/within.js';
import type { RedisStore } from '../store/redis/redis-store.js';

export interface HistoryParts {
  readonly history: History;
  /** Writes the last entries, if Redis takes them soon, and lets go of the connection. */
  close(): Promise<void>;
}

const LAST_WRITE_TIMEOUT = 500;

export async function startHistory(
  deps: HistoryDependencies & { redis: RedisStore | undefined },
): Promise<HistoryParts> {
  if (!deps.redis) {
    const history = new History({ main: new MemoryChunkStore(), refused: new MemoryChunkStore() }, deps);
    history.start();
    return { history, close: () => history.close() };
  }

  const { connect, FAIL_FAST, firstAttempt } = await import('../redis/clients.js');
  const { RedisChunkStore } = await import('../history/storage/redis-chunk-store.js');
  const { config, redis } = deps.redis;
  // It has a connection of its own, so that no lookup of a mapping waits behind a large body or a scan.
  const client = connect(config, FAIL_FAST);
  // The store's connection reports an outage, and the history's writer reports a write that fails.
  client.on('error', () => undefined);
  if (redis.isUp()) await firstAttempt(client);

  const storeAt = (name: string): ChunkStore => new RedisChunkStore(client, `${redis.prefix}{history}:${name}:`);
  const history = new History({ main: storeAt('main'), refused: storeAt('refused') }, deps);
  history.start();
  return {
    history,
    async close() {
      await within(LAST_WRITE_TIMEOUT, history.close()).catch(() => undefined);
      client.disconnect();
    },
  };
}
