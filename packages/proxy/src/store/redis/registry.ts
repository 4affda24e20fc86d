import { topics } from '../../redis/changes.js';
import { registryFull } from '../../errors/store-errors.js';
import { isLive, MAX_REGISTRATIONS, type Registration, type Registry } from '../store.js';
import type { Client } from '../../redis/clients.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { NOW, Script } from '../../redis/script.js';

const RELOAD_EVERY = 60_000;
const RELOAD_TIMEOUT = 2000;

// One hash, from a backend's name to its registration as JSON.
const write = new Script<number>(`
local channel, topic, name, value, most = unpack(ARGV)
if value == '' then
  redis.call('HDEL', KEYS[1], name)
elseif redis.call('HLEN', KEYS[1]) < tonumber(most) or redis.call('HEXISTS', KEYS[1], name) == 1 then
  redis.call('HSET', KEYS[1], name, value)
else
  return 0
end
redis.call('PUBLISH', channel, topic)
return 1`);

const readOne = new Script<string | null>(`
return redis.call('HGET', KEYS[1], ARGV[1])`);

const readAll = new Script<string[]>(`${NOW}
local all = redis.call('HGETALL', KEYS[1])
for i = 1, #all, 2 do
  local expiresAt = string.match(all[i + 1], '"expiresAt":(%d+)')
  if expiresAt and tonumber(expiresAt) < now then redis.call('HDEL', KEYS[1], all[i]) end
end
return all`);

/** Replies come in the order of Redis's own history. Both reads take the same steps, and so reach the copy in that order. */
export class RedisRegistry implements Registry {
  readonly #redis: RedisConnection;
  readonly #key: string;
  readonly #timer = setInterval(() => void this.reload(), RELOAD_EVERY);
  #copy = new Map<string, Registration>();

  constructor(redis: RedisConnection) {
    this.#redis = redis;
    this.#key = `${redis.prefix}backends`;
    redis.onReturn(() => void this.reload());
  }

  cached(name: string): Registration | undefined {
    const registration = this.#copy.get(name);
    return isLive(registration) ? registration : undefined;
  }

  async get(name: string): Promise<Registration | undefined> {
    await this.#redis.run('backends', async (client) => {
      const text = await readOne.run(client, [this.#key], [name]);
      if (text === null) this.#copy.delete(name);
      else this.#copy.set(name, JSON.parse(text) as Registration);
    });
    return this.cached(name);
  }

  put(name: string, registration: Registration): Promise<void> {
    return this.#write(name, JSON.stringify(registration));
  }

  delete(name: string): Promise<void> {
    return this.#write(name, '');
  }

  async list(): Promise<Map<string, Registration>> {
    const readCopy = async (client: Client): Promise<void> => {
      const all = await readAll.run(client, [this.#key]);
      const copy = new Map<string, Registration>();
      for (let i = 0; i < all.length; i += 2) {
        const registration = JSON.parse(all[i + 1] as string) as Registration;
        if (isLive(registration)) copy.set(all[i] as string, registration);
      }
      this.#copy = copy;
    };
    await this.#redis.run('backends', readCopy, RELOAD_TIMEOUT);
    return new Map(this.#copy);
  }

  /** Brings the copy up to date, or one name in it. If that fails, the link's return or the timer tries again. */
  async reload(name?: string): Promise<void> {
    if (this.#redis.isUp()) await (name === undefined ? this.list() : this.get(name)).catch(() => undefined);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  async #write(name: string, value: string): Promise<void> {
    const args = [this.#redis.channel, topics.backend(name), name, value, MAX_REGISTRATIONS];
    if ((await this.#redis.run('backends', (client) => write.run(client, [this.#key], args))) === 0)
      throw registryFull(MAX_REGISTRATIONS);
    await this.reload(name);
  }
}
