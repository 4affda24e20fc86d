import type { Client } from '../../redis/clients.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Script } from '../../redis/script.js';
import { guardKeys } from './migration-guard.js';

/** Short enough that a provider gets its 503 within a second when Redis is frozen. */
export const COMMAND_TIMEOUT = 900;

/** What all keys of the queue start with, BullMQ's too. The hash tag keeps them in one Cluster slot. */
export function queuePrefixOf(redis: RedisConnection): string {
  return `${redis.prefix}{queue}`;
}

/**
 * The queue's own connection to Redis, so that large bodies do not delay the lookups of mappings. Its methods reject
 * with `store_unavailable` when Redis does not answer in time.
 */
export class QueueConnection {
  readonly prefix: string;
  readonly client: Client;
  /** The keys to declare for a script. */
  readonly scriptKeys: readonly string[];
  readonly #redis: RedisConnection;

  constructor(redis: RedisConnection, client: Client) {
    this.prefix = queuePrefixOf(redis);
    this.client = client;
    this.scriptKeys = guardKeys(this.prefix);
    this.#redis = redis;
  }

  run<Reply>(command: (client: Client) => Promise<Reply>, timeout = COMMAND_TIMEOUT): Promise<Reply> {
    return this.#redis.run('queue', () => command(this.client), timeout);
  }

  runScript<Reply>(script: Script<Reply>, args: readonly (string | number | Buffer)[]): Promise<Reply> {
    return this.run((client) => script.run(client, this.scriptKeys, args));
  }
}
