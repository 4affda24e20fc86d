import type { Metrics } from '@hookmux/metrics';
import { DEFAULT_RETRY_DELAYS, type Service } from '../../config/schema/services.js';
import { hasCode } from '../../errors/catalogue.js';
import type { Backend } from '../../model/backend.js';
import type { InFlightLimiter } from '../../upstream/in-flight-limiter.js';
import type { Webhook } from '../../model/webhook.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { CircuitBreaker } from '../circuit-breaker.js';
import { type Failure, failureOfAnswer, failureOfError, retryDelay } from '../retry.js';
import { attemptHeaders, type WebhookForwarder } from '../webhook-forwarder.js';
import type { Delivery, JobData } from './delivery.js';
import type { DeliveryLifecycle } from './delivery-lifecycle.js';

export interface PendingProcessorDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly forwarder: WebhookForwarder;
  readonly lifecycle: DeliveryLifecycle;
  readonly breaker: CircuitBreaker;
  readonly inFlight: InFlightLimiter;
  readonly metrics: Metrics;
}

/** The turn of a pending delivery. Its backend is fixed: whatever happens to it, no other gets the webhook. */
export class PendingProcessor {
  readonly #deps: PendingProcessorDependencies;

  constructor(deps: PendingProcessorDependencies) {
    this.#deps = deps;
  }

  /** Whether it is worth reading the webhook from Redis. */
  hasRoom({ backend: name, size }: JobData): boolean {
    const backend = name === undefined ? undefined : this.#deps.snapshot().backends.cached(name);
    return !backend || this.#deps.inFlight.hasRoom(backend, size);
  }

  /** False if the backend had no room or the replica is stopping, so that the turn is still to be taken. */
  async make(delivery: Delivery, webhook: Webhook): Promise<boolean> {
    const { snapshot, lifecycle } = this.#deps;
    const { config, backends } = snapshot();
    const service = config.services.get(delivery.service);
    const name = delivery.backend ?? '';
    const backend = backends.cached(name) ?? (await backends.find(name));

    // A missing name is retried too, since during a rollout it may be only this replica's config that lacks it.
    const missing = {
      cause: `There is no ${service ? `backend ${name}` : `service ${delivery.service}`}.`,
      isFinal: false,
    };
    const result = service && backend ? await this.#send(service, backend, delivery, webhook) : missing;
    if (result === 'put off') return false;
    if (result === 'delivered') await lifecycle.conclude({ ...delivery, attempts: delivery.attempts + 1 }, result);
    else await lifecycle.conclude(this.afterFailure(delivery, result, service?.retry.delays ?? DEFAULT_RETRY_DELAYS));
    return true;
  }

  /** The delivery with one more failed attempt: due for the next, or dead. */
  afterFailure(delivery: Delivery, failure: Failure, delays: readonly number[]): Delivery {
    const { attempts, failures } = delivery;
    const now = Date.now();
    const delay = retryDelay(delays, failures, failure);
    const failed = {
      ...delivery,
      attempts: attempts + 1,
      failures: failures + 1,
      lastAttemptAt: now,
      lastError: failure.cause,
    };
    return delay === undefined ? this.#deps.lifecycle.dead(failed, failure.cause) : { ...failed, at: now + delay };
  }

  async #send(
    service: Service,
    backend: Backend,
    { id, attempts }: Delivery,
    webhook: Webhook,
  ): Promise<'delivered' | 'put off' | Failure> {
    const { forwarder, breaker, metrics } = this.#deps;
    const sentAt = performance.now();
    let failure: Failure | undefined;
    try {
      const answer = await forwarder.send(service, backend, webhook, attemptHeaders(id, attempts + 1)).answer;
      answer.discard();
      if (answer.status >= 300) failure = failureOfAnswer(answer);
    } catch (error) {
      if (hasCode(error, 'overloaded') || hasCode(error, 'client_gone')) return 'put off';
      failure = failureOfError(error);
    }
    metrics.backendDuration.labels(service.name, backend.label).observe((performance.now() - sentAt) / 1000);
    breaker.note(service.name, backend.name, failure?.isFinal === false);
    return failure ?? 'delivered';
  }
}
