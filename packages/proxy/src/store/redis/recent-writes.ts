import { LRUCache } from 'lru-cache';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { DeferredWrite, WriteBacklog } from './write-backlog.js';

/** How far back the writes that a failover loses may reach. */
const WINDOW = 15_000;
const PRUNE_INTERVAL = 500;
const MAX_WRITES = 50_000;
const MAX_BYTES = 24 * 1024 * 1024;

interface Entry {
  readonly repeat: DeferredWrite;
  readonly writtenAt: number;
  readonly ttl: number;
}

/**
 * Repeats this replica's latest claims and flows after each reconnection. Replication is asynchronous, so a Redis that
 * fails over or restarts may come back without writes that it had confirmed.
 */
export class RecentWrites {
  readonly #redis: RedisConnection;
  readonly #backlog: WriteBacklog;
  readonly #entries = new LRUCache<string, Entry>({
    max: MAX_WRITES,
    maxSize: MAX_BYTES,
    sizeCalculation: ({ repeat }) => repeat.bytes,
  });
  #timer: NodeJS.Timeout | undefined;

  constructor(redis: RedisConnection, backlog: WriteBacklog) {
    this.#redis = redis;
    this.#backlog = backlog;
  }

  start(): void {
    this.#timer = setInterval(() => this.#prune(), PRUNE_INTERVAL);
    this.#redis.onReturn((isNewConnection) => {
      if (isNewConnection) this.#repeatAll();
      void this.#backlog.retry();
    });
  }

  /** `subject` names what was written. Only the latest write to a subject is kept, and for no longer than `ttl`. */
  add(subject: string, repeat: DeferredWrite, ttl: number): void {
    this.#entries.set(subject, { repeat, ttl, writtenAt: performance.now() });
  }

  /** With `onlyKey`, a write that has another key stays. */
  forget(subject: string, onlyKey?: DeferredWrite['key']): void {
    if (onlyKey === undefined || this.#entries.peek(subject)?.repeat.key === onlyKey) this.#entries.delete(subject);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #prune(): void {
    // An outage may last longer than the window, and the writes from just before it are the ones at risk.
    if (!this.#redis.isHealthy()) return;
    const cutoff = performance.now() - WINDOW;
    for (;;) {
      const oldest = this.#entries.rvalues().next().value;
      if (!oldest || oldest.writtenAt >= cutoff) return;
      this.#entries.pop();
    }
  }

  #repeatAll(): void {
    const now = performance.now();
    for (const entry of this.#entries.rvalues()) {
      if (!entry || entry.writtenAt + entry.ttl <= now) continue;
      // A write that is waiting under the same key, such as an undo, is the newer of the two.
      if (!this.#backlog.has(entry.repeat.key)) this.#backlog.add(entry.repeat);
    }
  }
}
