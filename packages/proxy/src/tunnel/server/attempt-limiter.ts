import { LRUCache } from 'lru-cache';

const WINDOW = 60_000;
const MAX_KEYS = 10_000;

/** Counts attempts by key, in windows of a minute that start with a key's first attempt. */
export class AttemptLimiter {
  readonly #limit: number;
  readonly #counts = new LRUCache<string, number>({ max: MAX_KEYS, ttl: WINDOW, noUpdateTTL: true });

  constructor(limit: number) {
    this.#limit = limit;
  }

  isExhausted(key: string): boolean {
    return (this.#counts.get(key) ?? 0) >= this.#limit;
  }

  count(key: string): void {
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }

  /** Subtracts an attempt that turned out not to count. */
  uncount(key: string): void {
    const count = this.#counts.get(key) ?? 0;
    if (count > 1) this.#counts.set(key, count - 1);
    else this.#counts.delete(key);
  }
}
