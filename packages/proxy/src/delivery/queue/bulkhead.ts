import { LRUCache } from 'lru-cache';
import type { MemoryBudget } from '../../concurrency/memory-budget.js';

export interface BulkheadLimits {
  /** The most deliveries that the replica processes at once. */
  readonly total: number;
  /** The most deliveries that it processes at once for one key. */
  readonly perKey: number;
}

interface Usage {
  count: number;
  bytes: number;
}

/** For a key whose jobs were deferred: when the last of them is due, and when the key last released a slot. */
interface Backlog {
  lastDueAt: number;
  releasedAt: number;
}

/** The milliseconds between two deferred jobs of one key. */
const SPACING = { min: 0.5, max: 10 };
const MIN_DEFERRAL = 20;
const MAX_BACKLOGS = 1024;

/** Shares a replica's concurrency and memory among keys, such as backends, so that a slow one cannot delay the rest. */
export class Bulkhead {
  readonly #limits: BulkheadLimits;
  readonly #budget: MemoryBudget;
  readonly #usages = new Map<string, Usage>();
  readonly #backlogs = new LRUCache<string, Backlog>({ max: MAX_BACKLOGS });
  #count = 0;

  constructor(limits: BulkheadLimits, budget: MemoryBudget) {
    this.#limits = limits;
    this.#budget = budget;
  }

  /** Acquires a slot and its memory, and returns the function that releases them. Returns undefined if none is free. */
  tryAcquire(key: string, bytes: number): (() => void) | undefined {
    const usage = this.#usages.get(key) ?? { count: 0, bytes: 0 };
    const reservation = this.#budget.reserve();
    if (!this.#admits(usage, bytes) || !reservation.tryGrow(bytes)) return undefined;
    if (usage.count === 0) this.#usages.set(key, usage);
    this.#count += 1;
    usage.count += 1;
    usage.bytes += bytes;
    return () => {
      reservation.release();
      this.#count -= 1;
      usage.count -= 1;
      usage.bytes -= bytes;
      const backlog = this.#backlogs.peek(key);
      if (backlog) backlog.releasedAt = Date.now();
      if (usage.count === 0) this.#usages.delete(key);
    };
  }

  /**
   * Returns the time at which a job that got no slot should try again. The times are spaced at about the rate at which
   * slots come free, so that a long backlog does not keep the worker busy with jobs that cannot run.
   */
  defer(key: string): number {
    const now = Date.now();
    const backlog = this.#backlogs.get(key) ?? { lastDueAt: 0, releasedAt: now };
    this.#backlogs.set(key, backlog);
    const spacing = Math.min(Math.max(now - backlog.releasedAt, SPACING.min), SPACING.max);
    backlog.lastDueAt = Math.max(backlog.lastDueAt, now + MIN_DEFERRAL) + spacing;
    return backlog.lastDueAt;
  }

  #admits(usage: Usage, bytes: number): boolean {
    const freeSlots = this.#limits.total - this.#count;
    const memory = this.#budget.limit();
    const memoryAfter = this.#budget.used + bytes;
    // A key's first delivery is admitted more readily, so that no key starves and the largest body can be sent.
    if (usage.count === 0) return freeSlots > 0 && (this.#count === 0 || memoryAfter <= memory * 0.75);
    // A key's share shrinks as the replica fills up, and half of the memory is left for arriving webhooks.
    const maxCount = Math.min(this.#limits.perKey, freeSlots / 4);
    return usage.count < maxCount && usage.bytes + bytes <= memory / 8 && memoryAfter <= memory / 2;
  }
}
