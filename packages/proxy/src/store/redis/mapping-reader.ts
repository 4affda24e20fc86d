import type { Mapping } from '../store.js';
import { Batcher } from '../../concurrency/batcher.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { parseMapping, read } from './mapping-scripts.js';

const KEYS_PER_SCRIPT = 256;

/** Reads mappings, with one command for all that are wanted in a turn of the event loop. */
export class MappingReader {
  readonly #batcher: Batcher<string, (Mapping | undefined)[]>;

  constructor(redis: RedisConnection) {
    // In a Cluster, the keys of one script must share a slot.
    this.#batcher = new Batcher(redis.client.isCluster ? 1 : KEYS_PER_SCRIPT, async (keys) => {
      const askedAt = Date.now();
      const lines = await redis.run('lookup', (client) => read.run(client, keys));
      return lines.split('\n').map((line) => parseMapping(line, askedAt));
    });
  }

  async read(key: string): Promise<Mapping | undefined> {
    const [mappings, index] = this.#batcher.add(key);
    return (await mappings)[index];
  }
}
