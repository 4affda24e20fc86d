import { LRUCache } from 'lru-cache';

const FAILURES_TO_OPEN = 5;
/**
 * A circuit stops counting as open this long after its last failure. Its count stays, so one more failure reopens it.
 */
const RESET_TIMEOUT = 10_000;
const MAX_CIRCUITS = 4096;

/**
 * Counts consecutive failures for each service and backend. While a circuit is open, `fallback` stores webhooks
 * without waiting for the backend. The queue's attempts go on, and one success closes the circuit.
 */
export class CircuitBreaker {
  readonly #failing = new LRUCache<string, { failures: number; lastAt: number }>({ max: MAX_CIRCUITS });

  isOpen(service: string, backend: string): boolean {
    if (this.#failing.size === 0) return false;
    const circuit = this.#failing.get(`${service}:${backend}`);
    if (!circuit) return false;
    return circuit.failures >= FAILURES_TO_OPEN && performance.now() - circuit.lastAt < RESET_TIMEOUT;
  }

  recordSuccess(service: string, backend: string): void {
    if (this.#failing.size > 0) this.#failing.delete(`${service}:${backend}`);
  }

  recordFailure(service: string, backend: string): void {
    const key = `${service}:${backend}`;
    const failures = (this.#failing.get(key)?.failures ?? 0) + 1;
    this.#failing.set(key, { failures, lastAt: performance.now() });
  }

  /** Closes the backend's circuits for all services. */
  reset(backend: string): void {
    for (const key of [...this.#failing.keys()]) {
      if (key.endsWith(`:${backend}`)) this.#failing.delete(key);
    }
  }
}
