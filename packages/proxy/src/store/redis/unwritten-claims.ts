import type { Claim } from '../store.js';

/** A claim to write, to repeat in case Redis has lost it, or to take back. */
export interface Unwritten {
  readonly claim: Claim;
  readonly step: 'write' | 'repeat' | 'undo';
}

const CAPACITY = 32 * 1024 * 1024;
const BATCH = 500;
const sizeOf = ({ identifier }: Claim): number => 256 + 2 * identifier.length;

/** What this replica learned and Redis has not taken yet, oldest first. */
export class UnwrittenClaims {
  readonly #entries = new Map<Claim, Unwritten>();
  #bytes = 0;
  #draining: Promise<void> | undefined;

  get size(): number {
    return this.#entries.size;
  }

  has(claim: Claim): boolean {
    return this.#entries.has(claim);
  }

  /** False if there is no room. An undo takes the place of its claim, and nothing takes the place of an undo. */
  add(entry: Unwritten): boolean {
    if (!this.has(entry.claim)) {
      if (this.#bytes + sizeOf(entry.claim) > CAPACITY) return false;
      this.#bytes += sizeOf(entry.claim);
    } else if (entry.step !== 'undo') {
      return true;
    }
    this.#entries.set(entry.claim, entry);
    return true;
  }

  /** Writes entries until none is left or some fail. Those stay for the next time. */
  drain(write: (entry: Unwritten) => Promise<unknown>): Promise<void> {
    return (this.#draining ??= this.#drain(write).finally(() => (this.#draining = undefined)));
  }

  async #drain(write: (entry: Unwritten) => Promise<unknown>): Promise<void> {
    const writeOne = async (entry: Unwritten): Promise<void> => {
      await write(entry);
      if (this.#entries.get(entry.claim) !== entry) return;
      this.#entries.delete(entry.claim);
      this.#bytes -= sizeOf(entry.claim);
    };
    while (this.#entries.size > 0) {
      const batch: Promise<void>[] = [];
      for (const entry of this.#entries.values()) if (batch.push(writeOne(entry)) === BATCH) break;
      const results = await Promise.allSettled(batch);
      if (results.some(({ status }) => status === 'rejected')) return;
    }
  }
}
