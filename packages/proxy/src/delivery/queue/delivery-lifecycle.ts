import { setTimeout as sleep } from 'node:timers/promises';
import type { Cap } from '../../config/schema/limits.js';
import { hasCode } from '../../errors/catalogue.js';
import type { AttemptOutcome, OutcomeObserver } from '../../model/outcome.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { Dedupe } from '../dedupe.js';
import type { Delivery } from './delivery.js';
import type { DeliveryStore, RescheduledPage } from './delivery-store.js';
import type { JobQueue } from './job-queue.js';

export interface DeliveryLifecycleDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly records: DeliveryStore;
  readonly jobs: JobQueue;
  readonly dedupe: Dedupe;
  readonly observer: OutcomeObserver;
}

/** The fields that an attempt adds to its outcome. They are absent for a delivery that ends without an attempt. */
export type AttemptDetails = Partial<Pick<AttemptOutcome, 'startedAt' | 'ms' | 'answer' | 'webhook' | 'span'>>;

const WRITE_RETRIES = { attempts: 120, delay: 250 };

/**
 * Changes the state of deliveries. The record is written before the job is added, since the sweep can repair a missing
 * job.
 */
export class DeliveryLifecycle {
  readonly #deps: DeliveryLifecycleDependencies;
  #isStopping = false;

  constructor(deps: DeliveryLifecycleDependencies) {
    this.#deps = deps;
  }

  /** Writes a delivery's next version and schedules it. Returns false if it was changed meanwhile, or would exceed `cap`. */
  async advance(delivery: Delivery, cap?: Cap): Promise<boolean> {
    if (!(await this.#deps.records.update(delivery, cap))) return false;
    await this.schedule({ ...delivery, turn: delivery.turn + 1 });
    return true;
  }

  /** Adds the job for a delivery as it is stored, unless it is dead. Never rejects. */
  async schedule(delivery: Delivery): Promise<void> {
    if (delivery.state !== 'dead') {
      await this.#deps.jobs.add(delivery);
    } else if (delivery.mark !== undefined) {
      // Our attempts have failed for good, so the provider's own resend must not count as a duplicate.
      await this.#deps.dedupe.forget(delivery.mark);
    }
  }

  /** Removes a delivery that has ended, and reports it. */
  async complete(delivery: Delivery, result: 'delivered' | 'dropped', details: AttemptDetails): Promise<void> {
    await this.#retryWrite(() => this.#deps.records.remove(delivery.id, delivery.turn));
    // No backend has had a dropped webhook, so the provider's own resend must not count as a duplicate.
    if (result === 'dropped' && delivery.mark !== undefined) await this.#deps.dedupe.forget(delivery.mark);
    this.#report(delivery, result, details);
  }

  /** Writes a delivery that has failed, as pending or dead, and reports it. */
  async fail(delivery: Delivery, details: AttemptDetails): Promise<void> {
    const isWritten = await this.#retryWrite(() => this.advance(delivery));
    if (isWritten || delivery.state !== 'dead') {
      this.#report(delivery, delivery.state === 'dead' ? 'dead' : 'retried', details);
      return;
    }
    // The write that won may have been our own, which timed out and then took effect.
    await this.schedule(delivery);
  }

  /** Returns a dead copy of the delivery, without writing it. */
  asDead(delivery: Delivery, lastError: string): Delivery {
    return { ...delivery, state: 'dead', lastError, at: Date.now() + this.#deps.snapshot().config.limits.deadTtl };
  }

  /** Has the parked deliveries that await a key routed again. Never rejects, since they are also polled. */
  async wake(awaited: string): Promise<void> {
    await this.#addJobs((cursor) => this.#deps.records.wake(awaited, cursor)).catch(() => undefined);
  }

  /** Makes all of a backend's pending deliveries due. Never rejects, since they also keep their schedule. */
  async expedite(backend: string): Promise<void> {
    const { records } = this.#deps;
    const lanes = await this.#retryWrite(() => records.beginExpedite(backend)).catch(() => []);
    await Promise.allSettled(lanes.map((lane) => this.#addJobs((cursor) => records.expedite(lane, backend, cursor))));
  }

  /**
   * `expedite` skips a delivery that is being processed. A caller that has just postponed one therefore calls this with
   * the `performance.now()` at which it began, and the delivery is made due if `expedite` ran since. Never rejects.
   */
  async expediteIfMissed({ id, backend }: Delivery, startedAt: number): Promise<void> {
    const { records } = this.#deps;
    try {
      if (backend === undefined || !(await records.wasExpeditedSince(backend, startedAt))) return;
      const current = await records.get(id);
      if (current?.state === 'pending' && current.at > Date.now()) await this.advance({ ...current, at: Date.now() });
    } catch {
      // The delivery keeps its schedule.
    }
  }

  /** Failed writes are no longer retried, so that a shutdown does not wait for Redis. */
  stop(): void {
    this.#isStopping = true;
  }

  async #addJobs(reschedule: (cursor: string) => Promise<RescheduledPage>): Promise<void> {
    let cursor: string | undefined = '';
    while (cursor !== undefined) {
      const after: string = cursor;
      const page = await this.#retryWrite(() => reschedule(after));
      await Promise.all(page.jobs.map((job) => this.#deps.jobs.add(job)));
      cursor = page.cursor;
    }
  }

  /** Waits out a short outage of Redis. If the removal of a delivered webhook were lost, it would be sent again. */
  async #retryWrite<Result>(write: () => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await write();
      } catch (error) {
        if (!hasCode(error, 'store_unavailable') || attempt === WRITE_RETRIES.attempts || this.#isStopping) throw error;
        await sleep(WRITE_RETRIES.delay);
      }
    }
  }

  #report(delivery: Delivery, result: AttemptOutcome['result'], details: AttemptDetails): void {
    const { id, requestId, receivedAt, service, backend, label, attempts, lastError, at, decision } = delivery;
    this.#deps.observer.onAttempt?.({
      delivery: id,
      requestId,
      receivedAt,
      service,
      backend,
      label,
      attempts,
      result,
      cause: result === 'retried' || result === 'dead' ? lastError : undefined,
      nextAttemptAt: result === 'retried' ? at : undefined,
      decision,
      startedAt: Date.now(),
      ms: 0,
      ...details,
    });
  }
}
