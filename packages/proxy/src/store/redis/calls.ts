import { type Changes, topics } from '../../redis/changes.js';
import type { Call, Calls } from '../store.js';
import { Batcher } from '../../concurrency/batcher.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { NOW, Script } from '../../redis/script.js';

/** How long a dead replica's calls go on counting. */
const LEASE = 4000;
const RENEW_EVERY = 1000;
const CALLS_PER_SCRIPT = 1000;

// A service's calls are a sorted set of "id backend", scored by the end of their lease.
const lease = new Script<null>(`${NOW}
for i = 2, #ARGV do redis.call('ZADD', KEYS[1], now + ARGV[1], ARGV[i]) end
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('PEXPIRE', KEYS[1], ARGV[1])`);

// Takes the channel, then members and their topics.
const release = new Script<null>(`
for i = 2, #ARGV, 2 do
  redis.call('ZREM', KEYS[1], ARGV[i])
  redis.call('PUBLISH', ARGV[1], ARGV[i + 1])
end`);

const listOpen = new Script<string[]>(`${NOW}
return redis.call('ZRANGEBYSCORE', KEYS[1], now, '+inf')`);

const member = ({ id, backend }: Call): string => `${id} ${backend}`;

/** This replica's calls to one service. */
interface Own {
  readonly open: Set<Call>;
  /** The reply says whether Redis has them. */
  readonly leases: Batcher<Call, boolean>;
  readonly releases: Batcher<Call, unknown>;
}

/** The calls in flight on all replicas. A failed write is made good by the next renewal, or by the lease running out. */
export class RedisCalls implements Calls {
  readonly #redis: RedisConnection;
  readonly #changes: Changes;
  readonly #own = new Map<string, Own>();
  readonly #timer = setInterval(() => this.#renew(), RENEW_EVERY);

  constructor(redis: RedisConnection, changes: Changes) {
    this.#redis = redis;
    this.#changes = changes;
    redis.onReturn(() => this.#renew());
  }

  async begin(call: Call): Promise<void> {
    const { open, leases } = this.#ownOf(call.service);
    open.add(call);
    if (await leases.add(call)[0]) return;
    // If only this replica lost its connection, the others suspect nothing, so the call must not leave unannounced.
    if (await this.#redis.comesBack()) await leases.add(call)[0];
  }

  end(call: Call): void {
    const { open, releases } = this.#ownOf(call.service);
    open.delete(call);
    this.#changes.emit(topics.callEnded(call.id));
    void releases.add(call);
  }

  async open(service: string): Promise<Call[]> {
    const members = await this.#redis.run('calls', (client) => listOpen.run(client, [this.#key(service)]));
    return members.map((text) => {
      const [id = '', backend = ''] = text.split(' ');
      return { id, service, backend };
    });
  }

  /** Resolves once the last releases have left. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    await new Promise(setImmediate);
  }

  #ownOf(service: string): Own {
    let own = this.#own.get(service);
    if (!own) {
      const leases = new Batcher<Call, boolean>(CALLS_PER_SCRIPT, (calls) => this.#lease(service, calls));
      const releases = new Batcher<Call, unknown>(CALLS_PER_SCRIPT, (calls) => this.#release(service, calls));
      this.#own.set(service, (own = { open: new Set(), leases, releases }));
    }
    return own;
  }

  #renew(): void {
    for (const [service, { open }] of this.#own) {
      const calls = [...open];
      while (calls.length > 0) void this.#lease(service, calls.splice(0, CALLS_PER_SCRIPT));
    }
  }

  #release(service: string, calls: readonly Call[]): Promise<unknown> {
    const args = [this.#redis.channel, ...calls.flatMap((call) => [member(call), topics.callEnded(call.id)])];
    return this.#redis.run('calls', (client) => release.run(client, [this.#key(service)], args)).catch(() => undefined);
  }

  async #lease(service: string, calls: readonly Call[]): Promise<boolean> {
    try {
      await this.#redis.run('calls', (client) =>
        lease.run(client, [this.#key(service)], [LEASE, ...calls.map(member)]),
      );
      return true;
    } catch {
      this.#redis.announceTrouble();
      return false;
    }
  }

  #key(service: string): string {
    return `${this.#redis.prefix}calls:${service}`;
  }
}
