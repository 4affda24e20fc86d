import type { Logger } from 'pino';
import type { BackgroundTasks } from '../../concurrency/background-tasks.js';
import type { MemoryBudget } from '../../concurrency/memory-budget.js';
import { type Cipher, DecryptionError } from '../../encryption/cipher.js';
import type { Webhook } from '../../model/webhook.js';
import { type Backoff, nextCheckAt } from '../retry.js';
import { Bulkhead, type BulkheadLimits } from './bulkhead.js';
import type { Delivery, JobData } from './delivery.js';
import type { DeliveryLifecycle } from './delivery-lifecycle.js';
import { type DeliveryStore, PAGE_SIZE } from './delivery-store.js';
import { decodePayload } from './format.js';
import { CONCURRENCY, type JobQueue } from './job-queue.js';
import type { ParkedProcessor } from './parked-processor.js';
import type { PendingProcessor, ProcessingResult } from './pending-processor.js';
import { LEASE } from './scripts.js';

export interface DeliveryWorkerDependencies {
  readonly records: DeliveryStore;
  readonly jobs: JobQueue;
  readonly lifecycle: DeliveryLifecycle;
  readonly pending: PendingProcessor;
  readonly parked: ParkedProcessor;
  readonly cipher: Cipher;
  readonly tasks: BackgroundTasks;
  readonly budget: MemoryBudget;
  readonly logger: Logger;
}

/** Jobs get the lower limit, so that a backlog does not flood a backend that has only just come back. */
const JOB_LIMITS: BulkheadLimits = { total: CONCURRENCY, perKey: 64 };
const NEW_DELIVERY_LIMITS: BulkheadLimits = { total: 4096, perKey: 512 };

const WHILE_KEY_IS_MISSING: Backoff = { min: 1000, max: 60_000 };
const ERROR_INTERVAL = 10_000;

/** Processes deliveries on this replica, within its limits of concurrency and memory. */
export class DeliveryWorker {
  readonly #deps: DeliveryWorkerDependencies;
  readonly #jobBulkhead: Bulkhead;
  readonly #newDeliveryBulkhead: Bulkhead;
  /** The new deliveries in progress. They have no job, so only their lease keeps the sweep from taking them over. */
  readonly #leased = new Set<JobData>();
  #renewalTimer: NodeJS.Timeout | undefined;
  #errorLoggedAt = -Infinity;

  constructor(deps: DeliveryWorkerDependencies) {
    this.#deps = deps;
    this.#jobBulkhead = new Bulkhead(JOB_LIMITS, deps.budget);
    this.#newDeliveryBulkhead = new Bulkhead(NEW_DELIVERY_LIMITS, deps.budget);
  }

  start(): void {
    this.#renewalTimer = setInterval(() => this.#renewLeases(), LEASE / 4);
  }

  stop(): void {
    clearInterval(this.#renewalTimer);
  }

  /** Runs one job. If it cannot run yet, because of a concurrency or rate limit, returns the time at which to try again. */
  async runJob(job: JobData): Promise<number | undefined> {
    const { tasks, pending } = this.#deps;
    const key = bulkheadKey(job);
    if (tasks.isClosing || !pending.hasCapacity(job)) return this.#jobBulkhead.defer(key);
    const release = this.#jobBulkhead.tryAcquire(key, job.size);
    if (!release) return this.#jobBulkhead.defer(key);

    try {
      const result = await tasks.run(() => this.#loadAndProcess(job));
      if (result === 'done') return undefined;
      return result === 'busy' ? this.#jobBulkhead.defer(key) : result.retryAt;
    } finally {
      release();
    }
  }

  /**
   * Processes a delivery that this replica has just stored, from memory. Most are delivered at once, and so never cost
   * a job or a read. If this replica dies, the lease runs out and the sweep adds the job.
   */
  runNew(delivery: Delivery, webhook: Webhook): void {
    const { jobs, tasks } = this.#deps;
    void tasks.run(async () => {
      const result = await this.#processUnderLease(delivery, webhook);
      if (result === 'busy') await jobs.add(delivery);
      else if (result !== 'done') await jobs.add({ ...delivery, at: result.retryAt });
    });
  }

  async #processUnderLease(delivery: Delivery, webhook: Webhook): Promise<ProcessingResult> {
    const release = this.#newDeliveryBulkhead.tryAcquire(bulkheadKey(delivery), delivery.size);
    if (!release) return 'busy';
    this.#leased.add(delivery);
    try {
      return await this.#process(delivery, webhook);
    } catch {
      // The job repeats the work, and reports the error if it lasts.
      return 'busy';
    } finally {
      this.#leased.delete(delivery);
      release();
    }
  }

  async #loadAndProcess(job: JobData): Promise<ProcessingResult> {
    const { records, cipher } = this.#deps;
    const stored = await records.getWithPayload(job);
    // The job is stale if the delivery has since been rescheduled, replayed or deleted.
    if (stored?.delivery.turn !== job.turn) return 'done';

    let webhook: Webhook;
    try {
      webhook = decodePayload(stored.delivery, stored.payload, cipher);
    } catch (error) {
      if (!(error instanceof DecryptionError)) throw error;
      await this.#keepUntilReadable(stored.delivery, error);
      return 'done';
    }
    return this.#process(stored.delivery, webhook);
  }

  async #process(delivery: Delivery, webhook: Webhook): Promise<ProcessingResult> {
    const { pending, parked } = this.#deps;
    if (!delivery.wait) return pending.process(delivery, webhook);
    await parked.process(delivery, delivery.wait, webhook);
    return 'done';
  }

  /**
   * Postpones a delivery that cannot be decrypted. No retry is used and nothing expires, so the delivery continues as
   * soon as a replica has its key.
   */
  async #keepUntilReadable(delivery: Delivery, error: DecryptionError): Promise<void> {
    const { lifecycle, logger } = this.#deps;
    if (performance.now() - this.#errorLoggedAt >= ERROR_INTERVAL) {
      this.#errorLoggedAt = performance.now();
      logger.error(
        { delivery: delivery.id, cause: error.message },
        'A stored webhook cannot be decrypted, and is kept',
      );
    }
    const at = nextCheckAt(delivery.receivedAt, WHILE_KEY_IS_MISSING);
    await lifecycle.advance({ ...delivery, lastError: error.message, at });
  }

  #renewLeases(): void {
    const leased = [...this.#leased];
    for (let start = 0; start < leased.length; start += PAGE_SIZE) {
      // If this fails and a lease runs out, at worst the webhook is delivered twice.
      this.#deps.records.postponeSweep(leased.slice(start, start + PAGE_SIZE), LEASE).catch(() => undefined);
    }
  }
}

function bulkheadKey({ backend, service }: JobData): string {
  return backend ?? `${service} parked`;
}
