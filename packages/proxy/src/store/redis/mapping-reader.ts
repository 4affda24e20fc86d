import { Batcher } from '../../concurrency/batcher.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Mapping } from '../store.js';
import { parseMapping, type StoredMapping } from './mapping-format.js';
import { read } from './mapping-scripts.js';

const KEYS_PER_SCRIPT = 256;

/** Reads mappings, with one command for all that are wanted in one iteration of the event loop. */
export class MappingReader {
  readonly #batcher: Batcher<string, (Mapping | undefined)[]>;

  constructor(redis: RedisConnection) {
    // In a Cluster, the keys of one script must share a slot.
    this.#batcher = new Batcher(redis.client.isCluster ? 1 : KEYS_PER_SCRIPT, (keys) =>
      redis.run('lookup', async (client) => {
        const askedAt = Date.now();
        const stored = JSON.parse(await read.run(client, keys)) as (StoredMapping | false)[];
        return stored.map((mapping) => (mapping ? parseMapping(mapping, askedAt) : undefined));
      }),
    );
  }

  async read(key: string): Promise<Mapping | undefined> {
    const [mappings, index] = this.#batcher.add(key);
    return (await mappings)[index];
  }
}
