import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisConnection } from '../redis/redis-connection.js';
import { NOW, Script } from '../redis/script.js';

/** A sender waits this long for its slot. Otherwise two webhooks that arrive together could never both be relayed. */
const MAX_WAIT = 250;
/** Deferred deliveries are spread over at most this time, so that a backlog that was deleted is not waited for. */
const MAX_DEFERRAL = 5 * 60_000;

// The generic cell rate algorithm. `next` is the first free slot. `deferred` is when the last deferred delivery is due.
// The reply is whether a slot was taken, and the milliseconds until that slot or until it is worth asking again.
const takeSlot = new Script<[isTaken: number, delay: number]>(`${NOW}
local interval, defers = tonumber(ARGV[1]), ARGV[2] == 'defer'
local stored = redis.call('HMGET', KEYS[1], 'next', 'deferred')
local slot = math.max(tonumber(stored[1]) or 0, now)
local function save(field, time)
  redis.call('HSET', KEYS[1], field, string.format('%.3f', time))
  redis.call('PEXPIRE', KEYS[1], ${2 * MAX_DEFERRAL})
end

if slot - now <= ${MAX_WAIT} then
  save('next', slot + interval)
  return { 1, math.ceil(slot - now) }
end
local retryAt = math.max((tonumber(stored[2]) or 0) + interval, slot)
if defers and retryAt - now < ${MAX_DEFERRAL} then save('deferred', retryAt) end
return { 0, math.ceil(retryAt - now) }`);

/** Spaces the webhooks of a backend with a `rateLimit` evenly, across all replicas. */
export class Pacer {
  readonly #redis: RedisConnection;

  constructor(redis: RedisConnection) {
    this.#redis = redis;
  }

  /** For a webhook whose provider waits: resolves to true when it may be sent, or to false if no slot is near. */
  async tryAcquire(backend: string, perSecond: number): Promise<boolean> {
    const [isTaken, delay] = await this.#takeSlot(backend, perSecond, 'try');
    if (isTaken && delay > 0) await sleep(delay);
    return isTaken === 1;
  }

  /** For a stored webhook: resolves to undefined when it may be sent, or to the time at which to ask again. */
  async acquireOrDefer(backend: string, perSecond: number): Promise<number | undefined> {
    const [isTaken, delay] = await this.#takeSlot(backend, perSecond, 'defer');
    if (isTaken) {
      if (delay > 0) await sleep(delay);
      return undefined;
    }
    // The delivery is retried a little ahead of its slot, so that a late job does not leave the slot unused.
    if (delay < MAX_DEFERRAL) return Date.now() + delay - MAX_WAIT / 2;
    return Date.now() + MAX_DEFERRAL * (1 + Math.random() / 10);
  }

  #takeSlot(backend: string, perSecond: number, mode: 'try' | 'defer'): Promise<[number, number]> {
    // With the rate in the key, a new rate does not wait behind the slots of the old one.
    const key = `${this.#redis.prefix}pace:${backend}:${perSecond}`;
    return this.#redis.run('pace', (client) => takeSlot.run(client, [key], [1000 / perSecond, mode]));
  }
}
