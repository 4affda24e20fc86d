import { hash, randomUUID } from 'node:crypto';
import { HookmuxError } from '../errors/catalogue.js';
import type { RedisConnection } from '../redis/redis-connection.js';
import { Script } from '../redis/script.js';
import type { RoutedWebhook } from './routed-webhook.js';

/** The first webhook with a dedupe key, while it is being handled. */
export interface Original {
  readonly dedupeKey: string;
  /** If the original was accepted, later copies are duplicates. If not, the next copy replaces it. Never rejects. */
  settle(isAccepted: boolean): Promise<void>;
}

/** If a replica dies while it handles an original, the copies are refused for at most this long. */
const LEASE = 6000;
const DONE = 'done';

// The key's value is a token of the request that handles the original, and afterwards "done". This returns that value.
const acquire = new Script<string>(`
local holder = redis.call('GET', KEYS[1])
if not holder then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
return holder or ARGV[1]`);

// Sets or deletes the key, if its value is still this token.
const rewrite = new Script<null>(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return end
if ARGV[2] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) else redis.call('DEL', KEYS[1]) end`);

/** Detects the duplicates of a webhook, across replicas. */
export class Dedupe {
  readonly #redis: RedisConnection;

  constructor(redis: RedisConnection) {
    this.#redis = redis;
  }

  /** Returns undefined if `dedupe.match` finds nothing. Rejects with a 503 while the original is in flight. */
  async check({
    service: { name, dedupe },
    message,
    elements,
  }: RoutedWebhook): Promise<Original | 'duplicate' | undefined> {
    const values = dedupe?.match.map((matcher) => matcher.read(message)).find((found) => found.length > 0);
    if (!dedupe || !values) return undefined;
    // The parts of a batch share their headers and outer fields, so their positions must be in the key.
    const dedupeKey = `${name}:${hash('sha256', JSON.stringify([values, elements]), 'base64url')}`;
    const keys = [this.#redisKey(dedupeKey)];
    const token = randomUUID();

    const holder = await this.#redis.run('dedupe', (client) => acquire.run(client, keys, [token, LEASE]));
    if (holder === DONE) return 'duplicate';
    if (holder !== token) {
      throw new HookmuxError('undecided', 'The original of this webhook is still in flight. Try again.');
    }

    // If a write fails, the key expires, and at worst a copy is delivered too.
    const write = (...value: (string | number)[]): Promise<unknown> =>
      this.#redis.run('dedupe', (client) => rewrite.run(client, keys, [token, ...value])).catch(() => undefined);
    const renewal = setInterval(() => void write(token, LEASE), LEASE / 3);
    return {
      dedupeKey,
      async settle(isAccepted) {
        clearInterval(renewal);
        await (isAccepted ? write(DONE, dedupe.window) : write());
      },
    };
  }

  /** Lets the next copy through. Never rejects. */
  async forget(dedupeKey: string): Promise<void> {
    await this.#redis.run('dedupe', (client) => client.del(this.#redisKey(dedupeKey))).catch(() => undefined);
  }

  #redisKey(dedupeKey: string): string {
    return `${this.#redis.prefix}seen:${dedupeKey}`;
  }
}
