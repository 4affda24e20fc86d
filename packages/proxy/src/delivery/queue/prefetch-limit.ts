import type { Worker } from 'bullmq';

export const MAX_PREFETCHED = 16;
/** Fetching resumes before the last job starts, since BullMQ does not notice a new concurrency while it waits. */
const RESUME_AT = 4;

/**
 * Limits the jobs that a worker has fetched and not started. BullMQ fetches one job per round trip, and starts none
 * until it has filled its concurrency. On a busy replica a thousand round trips outlast the jobs' locks, and nothing
 * is delivered meanwhile.
 */
export class PrefetchLimit {
  readonly #worker: Worker;
  readonly #concurrency: number;
  #prefetched = 0;

  constructor(worker: Worker) {
    this.#worker = worker;
    this.#concurrency = worker.concurrency;
    worker.on('active', () => this.#setPrefetched(this.#prefetched + 1));
    // BullMQ may fail a job without starting it, and such jobs must not add up.
    worker.on('drained', () => this.#setPrefetched(0));
  }

  /** The worker's processor must call this first. */
  noteStarted(): void {
    this.#setPrefetched(Math.max(0, this.#prefetched - 1));
  }

  #setPrefetched(count: number): void {
    this.#prefetched = count;
    if (count >= MAX_PREFETCHED) this.#worker.concurrency = 1;
    else if (count <= RESUME_AT) this.#worker.concurrency = this.#concurrency;
  }
}
