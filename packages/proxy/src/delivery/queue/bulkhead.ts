import { LRUCache } from 'lru-cache';
import type { MemoryBudget } from '../../concurrency/memory-budget.js';

interface Use {
  count: number;
  bytes: number;
}

/** A backend's turns that were put off: when the last is due, and when the backend last gave up a slot. */
interface Line {
  bookedUntil: number;
  freedAt: number;
}

const SPACING = { least: 0.5, most: 10 };
const SHORTEST_WAIT = 20;
const MAX_LINES = 1024;

/** Shares a replica's room for stored webhooks among backends, so that one that is slow cannot hold up the others. */
export class Bulkhead {
  readonly #total: number;
  readonly #each: number;
  readonly #budget: MemoryBudget;
  readonly #uses = new Map<string, Use>();
  readonly #lines = new LRUCache<string, Line>({ max: MAX_LINES });
  #count = 0;

  constructor({ total, each }: { total: number; each: number }, budget: MemoryBudget) {
    this.#total = total;
    this.#each = each;
    this.#budget = budget;
  }

  /** Takes a slot and its memory, and returns the function that gives them up. Undefined if there is no room. */
  take(key: string, bytes: number): (() => void) | undefined {
    const use = this.#uses.get(key) ?? { count: 0, bytes: 0 };
    const reservation = this.#budget.reserve();
    if (!this.#hasRoom(use, bytes) || !reservation.tryGrow(bytes)) return undefined;
    if (use.count === 0) this.#uses.set(key, use);
    this.#count += 1;
    use.count += 1;
    use.bytes += bytes;
    return () => {
      reservation.release();
      this.#count -= 1;
      use.count -= 1;
      use.bytes -= bytes;
      const line = this.#lines.peek(key);
      if (line) line.freedAt = Date.now();
      if (use.count === 0) this.#uses.delete(key);
    };
  }

  /** When to try again. Turns line up at about the pace at which slots come free, so a long backlog does not spin. */
  nextChance(key: string): number {
    const now = Date.now();
    const line = this.#lines.get(key) ?? { bookedUntil: 0, freedAt: now };
    this.#lines.set(key, line);
    const spacing = Math.min(Math.max(now - line.freedAt, SPACING.least), SPACING.most);
    return (line.bookedUntil = Math.max(line.bookedUntil, now + SHORTEST_WAIT) + spacing);
  }

  /** A backend gets less as the replica fills up, and webhooks that are arriving keep half of the memory. */
  #hasRoom(use: Use, bytes: number): boolean {
    const free = this.#total - this.#count;
    const memory = this.#budget.limit();
    if (use.count === 0) return free > 0 && (this.#count === 0 || this.#budget.used + bytes <= memory * 0.75);
    return (
      use.count < Math.min(this.#each, free / 4) &&
      use.bytes + bytes <= memory / 8 &&
      this.#budget.used + bytes <= memory / 2
    );
  }
}
