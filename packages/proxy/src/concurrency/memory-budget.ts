import { HookmuxError } from '../errors/catalogue.js';

/** The bytes of bodies that a replica may hold in memory at once. */
export class MemoryBudget {
  used = 0;
  readonly limit: () => number;

  constructor(limit: () => number) {
    this.limit = limit;
  }

  reserve(): Reservation {
    return new Reservation(this);
  }
}

/** One request's share of a budget. */
export class Reservation {
  readonly #budget: MemoryBudget;
  #bytes = 0;

  constructor(budget: MemoryBudget) {
    this.#budget = budget;
  }

  tryGrow(bytes: number): boolean {
    if (this.#budget.used + bytes > this.#budget.limit()) return false;
    this.#budget.used += bytes;
    this.#bytes += bytes;
    return true;
  }

  grow(bytes: number): void {
    if (!this.tryGrow(bytes)) throw bufferFull();
  }

  release(): void {
    this.#budget.used -= this.#bytes;
    this.#bytes = 0;
  }
}

export function bufferFull(): HookmuxError {
  return new HookmuxError('overloaded', 'This replica holds as many bytes as limits.buffered allows.');
}
