import { LRUCache } from 'lru-cache';

const FAILURES_TO_OPEN = 5;
const FORGET_AFTER = 10_000;
const MAX_WATCHED = 4096;

/** Knows which backends keep failing. Attempts from the queue go on meanwhile, and one success ends it. */
export class CircuitBreaker {
  readonly #failing = new LRUCache<string, { failures: number; lastAt: number }>({ max: MAX_WATCHED });

  isOpen(service: string, backend: string): boolean {
    const state = this.#failing.size === 0 ? undefined : this.#failing.get(`${service}:${backend}`);
    return state !== undefined && state.failures >= FAILURES_TO_OPEN && performance.now() - state.lastAt < FORGET_AFTER;
  }

  note(service: string, backend: string, hasFailed: boolean): void {
    if (!hasFailed && this.#failing.size === 0) return;
    const key = `${service}:${backend}`;
    if (!hasFailed) return void this.#failing.delete(key);
    this.#failing.set(key, { failures: (this.#failing.get(key)?.failures ?? 0) + 1, lastAt: performance.now() });
  }
}
