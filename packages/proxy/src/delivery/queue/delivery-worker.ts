import type { MemoryBudget } from '../../concurrency/memory-budget.js';
import type { Webhook } from '../../model/webhook.js';
import type { BackgroundTasks } from '../../concurrency/background-tasks.js';
import type { PendingProcessor } from './pending-processor.js';
import type { Delivery, JobData } from './delivery.js';
import { CONCURRENCY, type JobQueue } from './job-queue.js';
import type { ParkedProcessor } from './parked-processor.js';
import { PAGE, type DeliveryStore } from './delivery-store.js';
import { LEASE } from './scripts.js';
import { Bulkhead } from './bulkhead.js';

export interface DeliveryWorkerDependencies {
  readonly records: DeliveryStore;
  readonly jobs: JobQueue;
  readonly attempts: PendingProcessor;
  readonly parking: ParkedProcessor;
  readonly tasks: BackgroundTasks;
  readonly budget: MemoryBudget;
}

/** A backlog reaches a backend that has just come back at a gentler pace than new webhooks may. */
const FOR_JOBS = { total: CONCURRENCY, each: 64 };
const FOR_ARRIVALS = { total: 4096, each: 512 };

/** Takes the turns of deliveries on this replica, as far as it has room. */
export class DeliveryWorker {
  readonly #deps: DeliveryWorkerDependencies;
  readonly #forJobs: Bulkhead;
  readonly #forArrivals: Bulkhead;
  /** First attempts in flight, which have no job to hold them. */
  readonly #leased = new Set<JobData>();
  readonly #renewal = setInterval(() => this.#renewLeases(), LEASE / 4);

  constructor(deps: DeliveryWorkerDependencies) {
    this.#deps = deps;
    this.#forJobs = new Bulkhead(FOR_JOBS, deps.budget);
    this.#forArrivals = new Bulkhead(FOR_ARRIVALS, deps.budget);
  }

  /** The turn that a job stands for. It resolves to a later time if there is no room now. */
  async take(ticket: JobData): Promise<number | undefined> {
    const key = ticket.backend ?? `${ticket.service} parked`;
    const { tasks, attempts } = this.#deps;
    const leave = !tasks.isClosing && attempts.hasRoom(ticket) && this.#forJobs.take(key, ticket.size);
    const isTaken = leave && (await tasks.run(() => this.#takeStored(ticket)).finally(leave));
    return isTaken ? undefined : this.#forJobs.nextChance(key);
  }

  /**
   * The first attempt at a webhook that this replica has just stored and still holds. Most need no other, and so
   * never cost a job or a read. Should this replica die, the lease runs out and the sweep makes the job.
   */
  takeFirst(delivery: Delivery, webhook: Webhook): void {
    const { jobs, attempts, tasks } = this.#deps;
    const leave = this.#forArrivals.take(delivery.backend ?? '', delivery.size);
    void tasks.run(async () => {
      this.#leased.add(delivery);
      const isTaken = leave && (await attempts.make(delivery, webhook).catch(() => false));
      this.#leased.delete(delivery);
      leave?.();
      if (!isTaken) await jobs.add(delivery);
    });
  }

  close(): void {
    clearInterval(this.#renewal);
  }

  async #takeStored(ticket: JobData): Promise<boolean> {
    const { records, attempts, parking } = this.#deps;
    const stored = await records.load(ticket);
    // The job is left over: the delivery has since been woken, replayed or deleted.
    if (stored?.delivery.turn !== ticket.turn) return true;
    const { delivery, webhook } = stored;
    if (!delivery.wait) return attempts.make(delivery, webhook);
    await parking.review(delivery, delivery.wait, webhook);
    return true;
  }

  #renewLeases(): void {
    const leased = [...this.#leased];
    // A lease that runs out costs a duplicate at worst.
    while (leased.length > 0) this.#deps.records.postpone(leased.splice(0, PAGE), LEASE).catch(() => undefined);
  }
}
