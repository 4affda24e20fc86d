import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { describeError } from '../../errors/describe-error.js';
import type { RedisConnection } from '../../redis/redis-connection.js';

/** A write that Redis has not taken yet. Sending it twice must do no harm. */
export interface DeferredWrite {
  /** Of two writes with the same key, only the later is sent. */
  readonly key: object | string;
  /** An estimate of the memory that it holds. */
  readonly bytes: number;
  /** Rejects if it is to be tried again. */
  send(): Promise<void>;
}

const CAPACITY = 32 * 1024 * 1024;
const RETRY_INTERVAL = 200;
const WRITES_PER_BATCH = 500;

/** Keeps the claims and flows that Redis could not take, and sends them again, oldest first, until it does. */
export class WriteBacklog {
  readonly #redis: RedisConnection;
  readonly #logger: Logger;
  readonly #writes = new Map<DeferredWrite['key'], DeferredWrite>();
  readonly #emptyListeners: (() => void)[] = [];
  #bytes = 0;
  #firstAttempts: Promise<void> = Promise.resolve();
  #draining: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(redis: RedisConnection, logger: Logger) {
    this.#redis = redis;
    this.#logger = logger;
  }

  get size(): number {
    return this.#writes.size;
  }

  start(): void {
    this.#timer = setInterval(() => void this.retry(), RETRY_INTERVAL);
  }

  has(key: DeferredWrite['key']): boolean {
    return this.#writes.has(key);
  }

  /** Returns false if there is no room. */
  add(write: DeferredWrite): boolean {
    this.#redis.announceRecovery();
    const superseded = this.#writes.get(write.key);
    if (!superseded && this.#bytes + write.bytes > CAPACITY) return false;
    this.#bytes += write.bytes - (superseded?.bytes ?? 0);
    this.#writes.set(write.key, write);
    return true;
  }

  /** Makes `whenWritten` wait for a first attempt, which adds its write here if it fails. It must not reject. */
  track<Result>(attempt: Promise<Result>): Promise<Result> {
    this.#firstAttempts = this.#firstAttempts.then(async () => {
      await attempt;
    });
    return attempt;
  }

  /** Resolves once Redis has every write that was begun before this call. */
  async whenWritten(): Promise<void> {
    await this.#firstAttempts;
    if (this.size > 0) await new Promise<void>((resolve) => this.#emptyListeners.push(resolve));
  }

  /** Sends writes until none is left or some fail. Those stay for the next time. */
  async retry(): Promise<void> {
    if (this.size === 0 || !this.#redis.isUp()) return;
    // Until this replica has caught up, no replica can take a miss to mean that nobody owns the identifier.
    this.#redis.announceRecovery();
    this.#draining ??= this.#drain().finally(() => {
      this.#draining = undefined;
    });
    await this.#draining;
  }

  /** Waits for Redis to take what is left, until the deadline (by `Date.now()`). */
  async close(deadline: number): Promise<void> {
    clearInterval(this.#timer);
    await this.#firstAttempts;
    await this.retry();
    while (this.size > 0 && Date.now() < deadline) {
      await sleep(RETRY_INTERVAL);
      await this.retry();
    }
    if (this.size > 0) this.#logger.error({ lost: this.size }, 'Stopping with unwritten mappings');
  }

  async #drain(): Promise<void> {
    while (this.size > 0) {
      const batch: Promise<void>[] = [];
      for (const write of this.#writes.values()) {
        batch.push(this.#send(write));
        if (batch.length === WRITES_PER_BATCH) break;
      }
      const results = await Promise.allSettled(batch);
      if (results.some(({ status }) => status === 'rejected')) return;
    }
    for (const listener of this.#emptyListeners.splice(0)) listener();
  }

  async #send(write: DeferredWrite): Promise<void> {
    await write.send();
    if (this.#writes.get(write.key) !== write) return;
    this.#writes.delete(write.key);
    this.#bytes -= write.bytes;
  }
}

/** Whether a retry is pointless: something else has put a key of another type under our prefix. */
export function isPermanentFailure(error: unknown): boolean {
  return describeError(error).includes('WRONGTYPE');
}
