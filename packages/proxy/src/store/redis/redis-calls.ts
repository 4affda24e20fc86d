import { setImmediate as nextIteration } from 'node:timers/promises';
import { Batcher } from '../../concurrency/batcher.js';
import { type Changes, topics } from '../../redis/changes.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { NOW, requirePrimary, Script } from '../../redis/script.js';
import type { Call, Calls } from '../store.js';
import { type WatchedTopics, watchChannel } from './watched-topics.js';
import type { WriteBacklog } from './write-backlog.js';

/** For how long a call stays open after its replica has died, unless the call asks for longer. */
const DEFAULT_LEASE = 4000;
const RENEWAL_INTERVAL = 1000;
const CALLS_PER_SCRIPT = 1000;
/** Bounds the calls that a long outage keeps open. Beyond it, the `recovering` message alone protects their webhooks. */
const MAX_ENDING = 10_000;

// A service's calls are a sorted set, scored by the end of their lease. Takes each call's lease and member in turn.
const lease = new Script<null>(`${NOW}
local longest = 0
for i = 1, #ARGV, 2 do
  redis.call('ZADD', KEYS[1], now + ARGV[i], ARGV[i + 1])
  longest = math.max(longest, tonumber(ARGV[i]))
end
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
if redis.call('PTTL', KEYS[1]) < longest then redis.call('PEXPIRE', KEYS[1], longest) end`);

// Takes the members, and then as many channels. One ZREM removes them all: while a Cluster slot is migrating, a
// script that has emptied its key can no longer reach it.
const release = new Script<null>(`
local count = #ARGV / 2
redis.call('ZREM', KEYS[1], unpack(ARGV, 1, count))
for i = count + 1, #ARGV do redis.pcall('PUBLISH', ARGV[i], '') end`);

const listOpen = new Script<string[]>(`${requirePrimary('ZREM')}${NOW}
return redis.call('ZRANGEBYSCORE', KEYS[1], now, '+inf')`);

export interface CallsDependencies {
  readonly redis: RedisConnection;
  readonly changes: Changes;
  readonly backlog: WriteBacklog;
  readonly watchedTopics: WatchedTopics;
}

/** This replica's calls to one service. */
interface ServiceCalls {
  /** By id. */
  readonly open: Map<string, Call>;
  /** The reply says whether Redis has them. */
  readonly leases: Batcher<Call, boolean>;
  readonly releases: Batcher<Call, unknown>;
  /** All who ask for the open calls in one iteration of the event loop share one reply. */
  readonly listings: Batcher<undefined, Call[]>;
}

/** The calls in flight on all replicas. A failed write is made good by the next renewal, or by the lease running out. */
export class RedisCalls implements Calls {
  readonly #deps: CallsDependencies;
  readonly #services = new Map<string, ServiceCalls>();
  /** How many calls have ended and are waiting for the backlog. */
  #ending = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(deps: CallsDependencies) {
    this.#deps = deps;
  }

  start(): void {
    this.#timer = setInterval(() => this.#renewAll(), RENEWAL_INTERVAL);
    this.#deps.redis.onReturn(() => this.#renewAll());
  }

  async begin(call: Call): Promise<boolean> {
    const { open, leases } = this.#callsTo(call.service);
    const announce = (): Promise<boolean> => leases.add(call)[0];
    open.set(call.id, call);
    if (await announce()) return true;
    // If only this replica lost its connection, the others suspect nothing, so the call is worth a short wait.
    return (await this.#deps.redis.reconnectsSoon()) && announce();
  }

  end(call: Call): void {
    if (this.#ending >= MAX_ENDING) {
      this.#endNow(call);
      return;
    }
    this.#ending += 1;
    void this.#deps.backlog.whenWritten().then(() => {
      this.#ending -= 1;
      this.#endNow(call);
    });
  }

  async open(service: string): Promise<Call[]> {
    await this.#deps.watchedTopics.confirmationOfAll();
    const [calls] = this.#callsTo(service).listings.add(undefined);
    return [...(await calls)];
  }

  /** Resolves once the last releases have been sent. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    // `end` joins a batch within one iteration of the event loop, and the batch leaves in the next.
    await nextIteration();
    await nextIteration();
  }

  #endNow(call: Call): void {
    const { open, releases } = this.#callsTo(call.service);
    open.delete(call.id);
    void releases.add(call);
    this.#deps.changes.emit(topics.callEnded(call.id));
  }

  #callsTo(service: string): ServiceCalls {
    const known = this.#services.get(service);
    if (known) return known;
    const created: ServiceCalls = {
      open: new Map(),
      leases: new Batcher(CALLS_PER_SCRIPT, (calls) => this.#lease(service, calls)),
      releases: new Batcher(CALLS_PER_SCRIPT, (calls) => this.#release(service, calls)),
      listings: new Batcher(Infinity, () => this.#list(service)),
    };
    this.#services.set(service, created);
    return created;
  }

  #renewAll(): void {
    for (const [service, { open }] of this.#services) {
      const calls = [...open.values()];
      while (calls.length > 0) void this.#lease(service, calls.splice(0, CALLS_PER_SCRIPT));
    }
  }

  #list(service: string): Promise<Call[]> {
    return this.#deps.redis.run('calls', async (client) => {
      const members = await listOpen.run(client, [this.#key(service)]);
      return members.map((member) => parseMember(service, member));
    });
  }

  async #lease(service: string, calls: readonly Call[]): Promise<boolean> {
    const { redis } = this.#deps;
    const args = calls.flatMap((call) => [Math.ceil(Math.max(call.lease ?? 0, DEFAULT_LEASE)), toMember(call)]);
    try {
      await redis.run('calls', (client) => lease.run(client, [this.#key(service)], args));
      return true;
    } catch {
      redis.announceRecovery();
      return false;
    }
  }

  async #release(service: string, calls: readonly Call[]): Promise<void> {
    const { redis } = this.#deps;
    const args = [...calls.map(toMember), ...calls.map(({ id }) => watchChannel(redis, topics.callEnded(id)))];
    await redis.run('calls', (client) => release.run(client, [this.#key(service)], args)).catch(() => undefined);
  }

  #key(service: string): string {
    return `${this.#deps.redis.prefix}calls:${service}`;
  }
}

/** Commit 710667a reads the first two words of a member and ignores the rest. */
function toMember({ id, backend, scope, kinds }: Call): string {
  const words = `${id} ${backend}`;
  return scope === undefined && kinds === undefined ? words : `${words} ${JSON.stringify({ scope, kinds })}`;
}

function parseMember(service: string, member: string): Call {
  const [id = '', backend = ''] = member.split(' ', 2);
  const details = member.slice(id.length + backend.length + 2);
  return { ...(details ? (JSON.parse(details) as Partial<Call>) : undefined), id, service, backend };
}
