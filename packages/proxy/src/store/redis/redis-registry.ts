import { registryFull } from '../../errors/store-errors.js';
import { type Changes, topics } from '../../redis/changes.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { Script } from '../../redis/script.js';
import { type BackendState, isLive, MAX_REGISTRATIONS, NO_STATE, type Registration, type Registry } from '../store.js';
import { CachedHash } from './cached-hash.js';

// Both scripts take the channel, the topic, the backend's name and a JSON text. They reply with 0 if the hash is full.
const WRITE = `
local channel, topic, name, json = unpack(ARGV)

local function write(value)
  if value == '' then
    redis.call('HDEL', KEYS[1], name)
  elseif redis.call('HLEN', KEYS[1]) < ${MAX_REGISTRATIONS} or redis.call('HEXISTS', KEYS[1], name) == 1 then
    redis.call('HSET', KEYS[1], name, value)
  else
    return 0
  end
  redis.call('PUBLISH', channel, topic)
  return 1
end`;

const replaceValue = new Script<0 | 1>(`${WRITE}
return write(json)`);

const patchValue = new Script<0 | 1>(`${WRITE}
local value = cjson.decode(redis.call('HGET', KEYS[1], name) or '{}')
for field, patched in pairs(cjson.decode(json)) do
  if patched == cjson.null then value[field] = nil else value[field] = patched end
end
return write(next(value) and cjson.encode(value) or '')`);

/** Registrations and backend states: two hashes by backend name, of which each replica keeps a whole copy. */
export class RedisRegistry implements Registry {
  readonly registrations: CachedHash<Registration>;
  readonly states: CachedHash<BackendState>;
  readonly #redis: RedisConnection;

  constructor(redis: RedisConnection, changes: Changes) {
    const onChanged = (name: string): void => changes.backendChanged(name);
    this.#redis = redis;
    this.registrations = new CachedHash(redis, `${redis.prefix}backends`, onChanged);
    this.states = new CachedHash(redis, `${redis.prefix}backend-states`, onChanged);
  }

  start(): void {
    this.registrations.start();
    this.states.start();
  }

  cached(name: string): Registration | undefined {
    const registration = this.registrations.cached(name);
    return isLive(registration) ? registration : undefined;
  }

  async get(name: string): Promise<Registration | undefined> {
    await this.registrations.get(name);
    return this.cached(name);
  }

  put(name: string, registration: Registration): Promise<void> {
    return this.#write(this.registrations, replaceValue, topics.backend(name), name, JSON.stringify(registration));
  }

  delete(name: string): Promise<void> {
    return this.#write(this.registrations, replaceValue, topics.backend(name), name, '');
  }

  async list(): Promise<Map<string, Registration>> {
    const all = await this.registrations.list();
    return new Map([...all].filter(([, registration]) => isLive(registration)));
  }

  cachedState(name: string): BackendState {
    return this.states.cached(name) ?? NO_STATE;
  }

  async getState(name: string): Promise<BackendState> {
    return (await this.states.get(name)) ?? NO_STATE;
  }

  updateState(name: string, patch: BackendState): Promise<void> {
    const json = JSON.stringify(patch, (_field, value: unknown) => value ?? null);
    return this.#write(this.states, patchValue, topics.backendState(name), name, json);
  }

  listStates(): Promise<Map<string, BackendState>> {
    return this.states.list();
  }

  async reloadAll(): Promise<void> {
    await Promise.all([this.registrations.reloadAll(), this.states.reloadAll()]);
  }

  close(): void {
    this.registrations.close();
    this.states.close();
  }

  async #write(
    hash: CachedHash<object>,
    script: Script<0 | 1>,
    topic: string,
    name: string,
    json: string,
  ): Promise<void> {
    const args = [this.#redis.channel, topic, name, json];
    const written = await this.#redis.run('backends', (client) => script.run(client, [hash.key], args));
    if (written === 0) throw registryFull(MAX_REGISTRATIONS);
    await hash.reload(name);
  }
}
