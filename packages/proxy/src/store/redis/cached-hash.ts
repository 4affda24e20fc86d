import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../redis/clients.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { NOW, requirePrimary, Script } from '../../redis/script.js';

const RELOAD_INTERVAL = 60_000;
const RETRY_DELAY = 1000;
const READ_ALL_TIMEOUT = 2000;

const readOne = new Script<string | null>(`${requirePrimary('HDEL')}
return redis.call('HGET', KEYS[1], ARGV[1])`);

// Also removes the values that have expired, since Redis before 7.4 cannot expire a field.
const readAll = new Script<string[]>(`${requirePrimary('HDEL')}${NOW}
local fields = redis.call('HGETALL', KEYS[1])
for i = 1, #fields, 2 do
  local expiresAt = string.match(fields[i + 1], '"expiresAt":(%d+)')
  if expiresAt and tonumber(expiresAt) < now then redis.call('HDEL', KEYS[1], fields[i]) end
end
return fields`);

/**
 * A whole copy of a Redis hash of JSON values. Both kinds of read update the copy as soon as their reply arrives, and
 * replies arrive in the order in which Redis ran the commands, so an older value never overwrites a newer one.
 */
export class CachedHash<Value extends object> {
  readonly key: string;
  readonly #redis: RedisConnection;
  readonly #onChanged: (name: string) => void;
  #copy = new Map<string, Value>();
  #reloadTimer: NodeJS.Timeout | undefined;
  #retryTimer: NodeJS.Timeout | undefined;

  constructor(redis: RedisConnection, key: string, onChanged: (name: string) => void) {
    this.key = key;
    this.#redis = redis;
    this.#onChanged = onChanged;
  }

  start(): void {
    this.#reloadTimer = setInterval(() => void this.reloadAll(), RELOAD_INTERVAL);
    this.#redis.onReturn(() => void this.reloadAll());
  }

  cached(name: string): Value | undefined {
    return this.#copy.get(name);
  }

  async get(name: string): Promise<Value | undefined> {
    const isChanged = await this.#redis.run('backends', (client) => this.#readOne(client, name));
    if (isChanged) this.#onChanged(name);
    return this.cached(name);
  }

  async list(): Promise<Map<string, Value>> {
    const changed = await this.#redis.run('backends', (client) => this.#readAll(client), READ_ALL_TIMEOUT);
    for (const name of changed) this.#onChanged(name);
    return new Map(this.#copy);
  }

  /** For a name that has just been written. It counts as changed even if its value is the same. Never rejects. */
  async reload(name: string): Promise<void> {
    try {
      await this.#redis.run('backends', (client) => this.#readOne(client, name));
    } catch {
      this.#retryLater();
      return;
    }
    this.#onChanged(name);
  }

  /** Never rejects. While Redis is down it does nothing, since Redis's return brings a reload. */
  async reloadAll(): Promise<void> {
    if (this.#redis.isUp()) await this.list().catch(() => this.#retryLater());
  }

  close(): void {
    clearInterval(this.#reloadTimer);
    clearTimeout(this.#retryTimer);
  }

  #retryLater(): void {
    this.#retryTimer ??= setTimeout(() => {
      this.#retryTimer = undefined;
      void this.reloadAll();
    }, RETRY_DELAY).unref();
  }

  /** Resolves to whether the copy changed. */
  async #readOne(client: Client, name: string): Promise<boolean> {
    const text = await readOne.run(client, [this.key], [name]);
    const previous = this.#copy.get(name);
    if (text === null) this.#copy.delete(name);
    else this.#copy.set(name, JSON.parse(text) as Value);
    return !isDeepStrictEqual(previous, this.#copy.get(name));
  }

  /** Resolves to the names whose values changed. */
  async #readAll(client: Client): Promise<string[]> {
    const fields = await readAll.run(client, [this.key]);
    const previous = this.#copy;
    const current = new Map<string, Value>();
    for (let i = 0; i < fields.length; i += 2) {
      current.set(fields[i] as string, JSON.parse(fields[i + 1] as string) as Value);
    }
    this.#copy = current;
    const names = new Set([...previous.keys(), ...current.keys()]);
    return [...names].filter((name) => !isDeepStrictEqual(previous.get(name), current.get(name)));
  }
}
