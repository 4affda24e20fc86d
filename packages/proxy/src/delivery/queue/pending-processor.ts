import type { Metrics } from '@hookmux/metrics';
import { DEFAULT_RETRY_DELAYS, type Service } from '../../config/schema/services.js';
import { hasCode } from '../../errors/catalogue.js';
import { setHeaders } from '../../http/header-list.js';
import type { Backend } from '../../model/backend.js';
import type { Tracer } from '../../model/tracer.js';
import type { Webhook } from '../../model/webhook.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { BackendState, Registry } from '../../store/store.js';
import type { InFlightLimiter } from '../../upstream/in-flight-limiter.js';
import type { Answer } from '../../upstream/transport.js';
import type { CircuitBreaker } from '../circuit-breaker.js';
import type { Pacer } from '../pacer.js';
import { type Backoff, type Failure, failureOfAnswer, failureOfError, nextCheckAt, retryDelay } from '../retry.js';
import { attemptHeaders, type WebhookForwarder } from '../webhook-forwarder.js';
import { type Delivery, isForgotten, type JobData } from './delivery.js';
import type { AttemptDetails, DeliveryLifecycle } from './delivery-lifecycle.js';

export interface PendingProcessorDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly registry: Registry;
  readonly forwarder: WebhookForwarder;
  readonly lifecycle: DeliveryLifecycle;
  readonly pacer: Pacer;
  readonly breaker: CircuitBreaker;
  readonly inFlight: InFlightLimiter;
  readonly metrics: Metrics;
  readonly tracer: Tracer | undefined;
}

/**
 * `done`: the delivery's next state is written. Otherwise its record is unchanged, and the same job must run again:
 * at `retryAt`, or, if the backend is `busy` or the replica is stopping, as soon as there is capacity.
 */
export type ProcessingResult = 'done' | 'busy' | { readonly retryAt: number };

/** A resume or a tunnel's return makes deliveries due at once, so these checks only cover a signal that was lost. */
const WHILE_AWAY: Backoff = { min: 5000, max: 15 * 60_000 };
/** An offline tunnel's deliveries are kept this long, or for the sum of `retry.delays` if that is longer. */
const MIN_OFFLINE_RETENTION = 7 * 24 * 3_600_000;
/** How long a delivery counts as new. */
const NEW_FOR = 1000;

/** Makes the attempts at pending deliveries. A delivery's backend is fixed: whatever happens to it, no other gets the webhook. */
export class PendingProcessor {
  readonly #deps: PendingProcessorDependencies;

  constructor(deps: PendingProcessorDependencies) {
    this.#deps = deps;
  }

  /** Whether the job's backend can accept another request, so that it is worth reading the webhook from Redis. */
  hasCapacity({ backend: name, size }: JobData): boolean {
    const backend = name === undefined ? undefined : this.#deps.snapshot().backends.cached(name);
    return !backend || this.#deps.inFlight.hasRoom(backend, size);
  }

  async process(delivery: Delivery, webhook: Webhook): Promise<ProcessingResult> {
    const { snapshot, lifecycle, pacer } = this.#deps;
    const { config, backends } = snapshot();
    const name = delivery.backend ?? '';
    const startedAt = performance.now();

    // The backend is looked up before its state, so that a successor is never seen without its `forgottenAt`.
    const backend = backends.cached(name) ?? (await backends.find(name));
    const state = await this.#stateOf(name, delivery);
    if (isForgotten(delivery, state)) {
      await lifecycle.fail(lifecycle.asDead(delivery, `The backend ${name} that owned it was forgotten.`), { webhook });
      return 'done';
    }
    if (state.paused) {
      await lifecycle.advance({ ...delivery, at: nextCheckAt(waitingSince(delivery), WHILE_AWAY) });
      await lifecycle.expediteIfMissed(delivery, startedAt);
      return 'done';
    }

    const service = config.services.get(delivery.service);
    if (!service || !backend) {
      // A missing name is retried, since during a rollout it may be only this replica's config that lacks it.
      const cause = service ? `There is no backend ${name}.` : `There is no service ${delivery.service}.`;
      const delays = service?.retry.delays ?? DEFAULT_RETRY_DELAYS;
      await lifecycle.fail(this.afterFailure(delivery, { cause, kind: 'transient' }, delays), { webhook });
      return 'done';
    }

    const retryAt = backend.rateLimit && (await pacer.acquireOrDefer(name, backend.rateLimit));
    return retryAt ? { retryAt } : this.#attempt(service, backend, delivery, webhook);
  }

  /** Returns a copy of the delivery with one more failed attempt, either rescheduled or dead, without writing it. */
  afterFailure(delivery: Delivery, failure: Failure, delays: readonly number[]): Delivery {
    const { lifecycle } = this.#deps;
    const now = Date.now();
    const attempted = { ...delivery, attempts: delivery.attempts + 1, lastAttemptAt: now, lastError: failure.cause };

    if (failure.kind === 'offline') {
      const since = waitingSince(delivery);
      const scheduleLength = delays.reduce((sum, delay) => sum + delay, 0);
      const hasExpired = now - since >= Math.max(scheduleLength, MIN_OFFLINE_RETENTION);
      if (hasExpired) return lifecycle.asDead(attempted, failure.cause);
      return { ...attempted, at: nextCheckAt(since, WHILE_AWAY) };
    }
    const failed = { ...attempted, failures: delivery.failures + 1 };
    const delay = retryDelay(delays, delivery.failures, failure);
    return delay === undefined ? lifecycle.asDead(failed, failure.cause) : { ...failed, at: now + delay };
  }

  /**
   * A delivery that has waited gets the state from Redis, because this replica's copy may lag behind a `--forget`.
   * A new one was routed with that copy a moment ago, so the common case costs no read.
   */
  #stateOf(name: string, { turn, receivedAt }: Delivery): BackendState | Promise<BackendState> {
    const { registry } = this.#deps;
    const isNew = turn === 0 && Date.now() - receivedAt < NEW_FOR;
    return isNew ? registry.cachedState(name) : registry.getState(name);
  }

  async #attempt(service: Service, backend: Backend, delivery: Delivery, webhook: Webhook): Promise<'done' | 'busy'> {
    const { forwarder, lifecycle, breaker, metrics, tracer } = this.#deps;
    const span = tracer?.startAttempt(webhook);
    const traced = span && { ...webhook, headers: setHeaders(webhook.headers, ['traceparent', span.traceparent]) };
    const headers = attemptHeaders(delivery.id, delivery.attempts + 1);
    const startedAt = Date.now();
    const sentAt = performance.now();

    let answer: Answer | undefined;
    let failure: Failure | undefined;
    try {
      answer = await forwarder.send(service, backend, traced ?? webhook, { headers }).answer;
      answer.discard();
      if (answer.status >= 300) failure = failureOfAnswer(answer, backend);
    } catch (error) {
      // `client_gone` means that this replica closed its transport in order to stop.
      if (hasCode(error, 'overloaded') || hasCode(error, 'client_gone')) return 'busy';
      failure = failureOfError(error);
    }
    const ms = performance.now() - sentAt;
    metrics.backendDuration.labels(service.name, backend.label).observe(ms / 1000);
    if (failure?.kind === 'transient') breaker.recordFailure(service.name, backend.name);
    else if (answer) breaker.recordSuccess(service.name, backend.name);

    const details: AttemptDetails = { startedAt, ms, answer, webhook, span };
    if (failure) {
      await lifecycle.fail(this.afterFailure(delivery, failure, service.retry.delays), details);
      if (backend.tunnel) await lifecycle.expediteIfMissed(delivery, sentAt);
    } else {
      await lifecycle.complete({ ...delivery, attempts: delivery.attempts + 1 }, 'delivered', details);
    }
    return 'done';
  }
}

function waitingSince({ replayedAt, receivedAt }: Delivery): number {
  return replayedAt ?? receivedAt;
}
