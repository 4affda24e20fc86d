import type { Metrics } from '@hookmux/metrics';
import { EventLoopBatch } from '../concurrency/event-loop-batch.js';
import type { Service } from '../config/schema/services.js';
import { clientGone, hasCode, HookmuxError } from '../errors/catalogue.js';
import { type Backend, deliveryModeOf } from '../model/backend.js';
import type { Unmatched, Unsure } from '../model/decision.js';
import { isWhole } from '../model/webhook.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import type { Answer, PendingAnswer } from '../upstream/transport.js';
import type { CircuitBreaker } from './circuit-breaker.js';
import type { Dedupe } from './dedupe.js';
import type { Mirror } from './mirror.js';
import type { Pacer } from './pacer.js';
import { isParkable } from './parking.js';
import { createDeliveryId } from './queue/delivery.js';
import type { DeliveryProducer } from './queue/delivery-producer.js';
import { type Failure, failureOfAnswer, failureOfError, isTransient } from './retry.js';
import { type DeliveryResult, isAccepted, resultOfAnswer, type RoutedWebhook } from './routed-webhook.js';
import { attemptHeaders, type WebhookForwarder } from './webhook-forwarder.js';

export interface DeliveryServiceDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly forwarder: WebhookForwarder;
  readonly mirror: Mirror;
  readonly breaker: CircuitBreaker;
  readonly metrics: Metrics;
  /** Undefined without Redis. Every webhook is then relayed. */
  readonly queue: QueueServices | undefined;
}

export interface QueueServices {
  readonly producer: DeliveryProducer;
  readonly dedupe: Dedupe;
  readonly pacer: Pacer;
}

/** The least time that a backend gets, however long its webhook waited for the rate limit. */
const MIN_TIMEOUT = 100;

/** Sends a routed webhook to its owner, stores it or refuses it, as the service and the backend are configured. */
export class DeliveryService {
  readonly #deps: DeliveryServiceDependencies;
  readonly #loopBatch = new EventLoopBatch();

  constructor(deps: DeliveryServiceDependencies) {
    this.#deps = deps;
  }

  /** Whether a webhook for this backend may have to be stored, so that its body must be read whole. */
  mayStore(service: Service, backend: Backend): boolean {
    if (!this.#deps.queue || service.observe) return false;
    if (deliveryModeOf(service, backend) !== 'relay' || backend.rateLimit !== undefined) return true;
    return this.#deps.snapshot().backends.stateOf(backend.name).paused === true;
  }

  deliver(routed: RoutedWebhook): Promise<DeliveryResult> {
    const { queue } = this.#deps;
    const { dedupe, observe } = routed.service;
    return queue && dedupe && !observe ? this.#deliverOnce(routed, queue.dedupe) : this.#dispatch(routed);
  }

  async #deliverOnce(routed: RoutedWebhook, dedupe: Dedupe): Promise<DeliveryResult> {
    const original = await dedupe.check(routed);
    if (original === 'duplicate') return { outcome: 'duplicate' };
    let isHandled = false;
    try {
      const result = await this.#dispatch({ ...routed, dedupeKey: original?.dedupeKey });
      isHandled = result.outcome !== 'dropped' && isAccepted(result);
      return result;
    } finally {
      // This is written before the provider is answered, so that the provider's retry sees it.
      await original?.settle(isHandled);
    }
  }

  #dispatch(routed: RoutedWebhook): Promise<DeliveryResult> {
    const { service, backends, webhook, decision } = routed;
    const { mirror, queue } = this.#deps;
    if (service.mirror.length > 0) mirror.copy(routed);
    if (decision.kind !== 'owned') return this.#handleUnowned(routed, decision);

    const { backend } = decision;
    if (!queue || !this.mayStore(service, backend) || !isWhole(webhook)) return this.#relay(routed, backend);
    if (deliveryModeOf(service, backend) === 'queue' || backends.stateOf(backend.name).paused) {
      return queue.producer.enqueue(routed, backend);
    }
    if (backend.rateLimit !== undefined) return this.#sendPaced(routed, backend, backend.rateLimit, queue);
    return this.#sendOrStore(routed, backend, queue.producer);
  }

  async #handleUnowned(routed: RoutedWebhook, decision: Unmatched | Unsure): Promise<DeliveryResult> {
    const { service } = routed;
    const { queue } = this.#deps;
    if (queue && isParkable(service, decision)) return queue.producer.park(routed, decision);
    if (decision.kind === 'unsure') throw decision.error;
    if (service.unmatched.status < 300) return { outcome: 'dropped' };
    throw new HookmuxError('unmatched', 'No environment owns this webhook.', { status: service.unmatched.status });
  }

  /** A webhook that is over the backend's `rateLimit` is stored, whatever the mode. */
  async #sendPaced(
    routed: RoutedWebhook,
    backend: Backend,
    rateLimit: number,
    { pacer, producer }: QueueServices,
  ): Promise<DeliveryResult> {
    const askedAt = performance.now();
    // Without Redis the webhook cannot be stored either, and sending it early is better than refusing it.
    const maySend = await pacer.tryAcquire(backend.name, rateLimit).catch(() => true);
    if (!maySend) return producer.enqueue(routed, backend);

    const waited = Math.round(performance.now() - askedAt);
    const paced = { ...routed, timeout: routed.timeout && Math.max(routed.timeout - waited, MIN_TIMEOUT) };
    if (deliveryModeOf(routed.service, backend) === 'relay') return this.#relay(paced, backend);
    return this.#sendOrStore(paced, backend, producer);
  }

  async #relay(routed: RoutedWebhook, backend: Backend): Promise<DeliveryResult> {
    const { service, webhook, client, timeout } = routed;
    if (client?.destroyed) throw clientGone();
    const pending = this.#deps.forwarder.send(service, backend, webhook, { timeout });
    client?.on('close', () => {
      if (!client.writableEnded) pending.cancel(clientGone());
    });
    return resultOfAnswer(await this.#awaitAnswer(routed, backend, pending));
  }

  /** The `fallback` mode. The attempt goes on if the provider disconnects, since some providers never retry. */
  async #sendOrStore(routed: RoutedWebhook, backend: Backend, producer: DeliveryProducer): Promise<DeliveryResult> {
    const { forwarder, breaker } = this.#deps;
    const { service, webhook, timeout } = routed;
    const id = createDeliveryId();
    if (breaker.isOpen(service.name, backend.name)) {
      // If Redis cannot store the webhook, the failing backend is its only chance.
      const result = await producer.enqueue(routed, backend, id).catch(() => undefined);
      if (result) return result;
    }

    const startedAt = performance.now();
    let failure: Failure;
    try {
      const pending = forwarder.send(service, backend, webhook, { headers: attemptHeaders(id, 1), timeout });
      const answer = await this.#awaitAnswer(routed, backend, pending);
      if (!isTransient(answer.status, backend)) {
        breaker.recordSuccess(service.name, backend.name);
        return resultOfAnswer(answer);
      }
      answer.discard();
      failure = failureOfAnswer(answer, backend);
    } catch (error) {
      if (hasCode(error, 'overloaded')) return producer.enqueue(routed, backend, id);
      failure = failureOfError(error);
    }
    if (failure.kind !== 'offline') breaker.recordFailure(service.name, backend.name);
    return producer.enqueue(routed, backend, id, { failure, startedAt });
  }

  async #awaitAnswer({ service, clock }: RoutedWebhook, backend: Backend, pending: PendingAnswer): Promise<Answer> {
    const sentAt = performance.now();
    try {
      const answer = await pending.answer;
      await this.#loopBatch.join();
      return answer;
    } finally {
      const waited = performance.now() - sentAt;
      // The parts of a batch are sent in parallel and share one clock.
      clock.backendTime = Math.max(clock.backendTime, waited);
      this.#deps.metrics.backendDuration.labels(service.name, backend.label).observe(waited / 1000);
    }
  }
}
