import { setTimeout as sleep } from 'node:timers/promises';
import { type Metrics, NONE } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { Cap } from '../../config/schema/limits.js';
import { hasCode } from '../../errors/catalogue.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { Dedupe } from '../dedupe.js';
import type { Delivery } from './delivery.js';
import type { JobQueue } from './job-queue.js';
import { PAGE, type DeliveryStore } from './delivery-store.js';

export interface DeliveryLifecycleDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly records: DeliveryStore;
  readonly jobs: JobQueue;
  readonly dedupe: Dedupe;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

const SWEEP_EVERY = 1000;
const PATIENCE = { tries: 120, pause: 250 };

/** Moves deliveries from turn to turn: first the record, which is the truth, and then the job that goes with it. */
export class DeliveryLifecycle {
  readonly #deps: DeliveryLifecycleDependencies;
  #timer: NodeJS.Timeout | undefined;

  constructor(deps: DeliveryLifecycleDependencies) {
    this.#deps = deps;
    this.#sweepLater();
  }

  /** Writes a changed delivery. False if somebody else changed or removed it first, or `cap` leaves no room. */
  async advance(delivery: Delivery, cap?: Cap): Promise<boolean> {
    if (!(await this.#deps.records.update(delivery, cap))) return false;
    await this.follow({ ...delivery, turn: delivery.turn + 1 });
    return true;
  }

  /** Does what a delivery's stored state calls for. Never rejects. */
  async follow(delivery: Delivery): Promise<void> {
    if (delivery.state !== 'dead') return void (await this.#deps.jobs.add(delivery));
    // The provider's own resend must get through, now that ours has failed for good.
    if (delivery.mark !== undefined) await this.#deps.dedupe.forget(delivery.mark);
  }

  /** Writes the result of a turn, which is the delivery's next state or its end. It counts it and logs it. */
  async conclude(delivery: Delivery, end?: 'delivered' | 'dropped'): Promise<void> {
    const { records, metrics, logger } = this.#deps;
    const { id, turn, requestId, service, backend, label = NONE, attempts, state, lastError } = delivery;
    const result = end ?? (state === 'dead' ? 'dead' : 'retried');
    const isOurs = await this.#persist(() => (end ? records.remove(id, turn) : this.advance(delivery)));
    // The write that took effect may have been an earlier try of our own, which timed out.
    if (!isOurs && result === 'dead') return this.follow(delivery);

    metrics.deliveryAttempts.labels(service, label, result).inc();
    const line = {
      requestId,
      delivery: id,
      service,
      backend,
      attempts,
      outcome: result,
      cause: end ? undefined : lastError,
    };
    logger[end ? 'info' : 'warn'](line, 'delivery');
  }

  /** The delivery as dead, for the reason given. */
  dead(delivery: Delivery, lastError: string): Delivery {
    return { ...delivery, state: 'dead', lastError, at: Date.now() + this.#deps.snapshot().config.limits.deadTtl };
  }

  /** Has the parked deliveries that await this resolved again. Never rejects, since they are also polled. */
  async wake(awaited: string): Promise<void> {
    const { records, jobs } = this.#deps;
    for (let after: string | undefined = ''; after !== undefined;) {
      const from: string = after;
      const woken = await this.#persist(() => records.wake(awaited, from)).catch(() => []);
      await Promise.all(woken.map((ticket) => jobs.add(ticket)));
      after = woken[PAGE - 1]?.id;
    }
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Waits out a short outage. Forgetting that a webhook has arrived would send it again. */
  async #persist<Result>(write: () => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        return await write();
      } catch (error) {
        if (!hasCode(error, 'store_unavailable') || tries === PATIENCE.tries || !this.#timer) throw error;
        await sleep(PATIENCE.pause);
      }
    }
  }

  #sweepLater(): void {
    this.#timer = setTimeout(() => void this.#sweep().then(() => this.#timer && this.#sweepLater()), SWEEP_EVERY);
  }

  /** Finds the deliveries that no job stands for: a replica died with them in hand, or between record and job. */
  async #sweep(): Promise<void> {
    const { records, jobs } = this.#deps;
    for (let hasMore = true; hasMore && this.#timer;) {
      // The link has counted a failure, and the next sweep tries again.
      const page = await records.sweep().catch(() => ({ overdue: [], hasMore: false }));
      await Promise.all(page.overdue.map((ticket) => jobs.addOrTake(ticket)));
      hasMore = page.hasMore;
    }
  }
}
