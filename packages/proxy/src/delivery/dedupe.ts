import { hash, randomUUID } from 'node:crypto';
import { HookmuxError } from '../errors/catalogue.js';
import type { RedisConnection } from '../redis/redis-connection.js';
import { Script } from '../redis/script.js';
import type { RoutedWebhook } from './routed-webhook.js';

/** The first webhook with a mark, while it is being handled. */
export interface Original {
  readonly mark: string;
  /** Its copies are duplicates from now on if it was delivered or stored, and else get their own try. Never rejects. */
  settle(isKept: boolean): Promise<void>;
}

/** How long a dead replica's original goes on holding up its copies. */
const LEASE = 6000;
const DONE = 'done';

// A mark holds the token of the request that is handling the original, and then "done".
const claim = new Script<string>(`
local holder = redis.call('GET', KEYS[1])
if not holder then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
return holder or ARGV[1]`);

const rewrite = new Script<null>(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return end
if ARGV[2] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) else redis.call('DEL', KEYS[1]) end`);

/** Tells a webhook's copies from its original, across replicas. */
export class Dedupe {
  readonly #redis: RedisConnection;

  constructor(redis: RedisConnection) {
    this.#redis = redis;
  }

  /** Undefined if the webhook has nothing to be known by. It rejects with a 503 while the original is in flight. */
  async claim({
    service: { name, dedupe },
    message,
    elements,
  }: RoutedWebhook): Promise<Original | 'duplicate' | undefined> {
    const values = dedupe?.match.map((matcher) => matcher.read(message)).find((found) => found.length > 0);
    if (!dedupe || !values) return undefined;
    // Parts share their headers and envelope, and one must not pass for a copy of another.
    const mark = `${name}:${hash('sha256', JSON.stringify([values, elements]), 'base64url')}`;
    const keys = [this.#key(mark)];
    const token = randomUUID();

    const holder = await this.#redis.run('dedupe', (client) => claim.run(client, keys, [token, LEASE]));
    if (holder === DONE) return 'duplicate';
    if (holder !== token)
      throw new HookmuxError('undecided', 'The original of this webhook is still in flight. Try again.');

    // If a write fails the mark runs out, and the worst that follows is a duplicate.
    const write = (...value: (string | number)[]): Promise<unknown> =>
      this.#redis.run('dedupe', (client) => rewrite.run(client, keys, [token, ...value])).catch(() => undefined);
    const renewal = setInterval(() => void write(token, LEASE), LEASE / 3);
    return {
      mark,
      async settle(isKept) {
        clearInterval(renewal);
        await (isKept ? write(DONE, dedupe.window) : write());
      },
    };
  }

  /** Never rejects. */
  async forget(mark: string): Promise<void> {
    await this.#redis.run('dedupe', (client) => client.del(this.#key(mark))).catch(() => undefined);
  }

  #key(mark: string): string {
    return `${this.#redis.prefix}seen:${mark}`;
  }
}
