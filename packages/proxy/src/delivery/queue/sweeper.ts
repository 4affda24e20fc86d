import type { DeliveryStore } from './delivery-store.js';
import type { JobQueue } from './job-queue.js';

const INTERVAL = 1000;

/**
 * Adds the missing job of any delivery that is overdue, and removes the dead deliveries that have expired. A job is
 * missing when a replica died during a first attempt, or between writing a record and adding its job.
 */
export class Sweeper {
  readonly #records: DeliveryStore;
  readonly #jobs: JobQueue;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(records: DeliveryStore, jobs: JobQueue) {
    this.#records = records;
    this.#jobs = jobs;
  }

  start(): void {
    this.#timer = setTimeout(() => void this.#sweep(), INTERVAL);
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  async #sweep(): Promise<void> {
    let hasMore = true;
    while (hasMore && !this.#isStopped) {
      // The connection has counted a failure, and the next sweep tries again.
      const page = await this.#records.sweep().catch(() => ({ overdue: [], hasMore: false }));
      await Promise.all(page.overdue.map((job) => this.#jobs.addOrRun(job)));
      hasMore = page.hasMore;
    }
    if (!this.#isStopped) this.start();
  }
}
