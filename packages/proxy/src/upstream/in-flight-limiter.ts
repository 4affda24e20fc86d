import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';

/** Counts the open requests to each backend, so that one that stalls cannot use all the sockets or all the memory. */
export class InFlightLimiter {
  readonly #budget: MemoryBudget;
  readonly #open = new Map<string, { requests: number; bytes: number }>();

  constructor(budget: MemoryBudget) {
    this.#budget = budget;
  }

  hasRoom(backend: Backend, bytes: number): boolean {
    return this.#refusal(backend, bytes) === undefined;
  }

  /**
   * Counts a request with `bytes` in memory, or throws `overloaded`. Call the returned function once when it has ended.
   */
  enter(backend: Backend, bytes = 0): () => void {
    const refusal = this.#refusal(backend, bytes);
    if (refusal !== undefined) throw new HookmuxError('overloaded', refusal);
    const { name } = backend;
    const open = this.#open.get(name) ?? { requests: 0, bytes: 0 };
    if (open.requests === 0) this.#open.set(name, open);
    open.requests += 1;
    open.bytes += bytes;
    return () => {
      open.requests -= 1;
      open.bytes -= bytes;
      if (open.requests === 0) this.#open.delete(name);
    };
  }

  #refusal({ name, maxInFlight }: Backend, bytes: number): string | undefined {
    const open = this.#open.get(name);
    if (!open) return undefined;
    if (open.requests >= maxInFlight) return 'The backend has as many open requests as its maxInFlight allows.';
    const holdsHalf = open.bytes > 0 && open.bytes + bytes > this.#budget.limit() / 2;
    return holdsHalf ? "The backend's open requests hold half of limits.buffered." : undefined;
  }
}
