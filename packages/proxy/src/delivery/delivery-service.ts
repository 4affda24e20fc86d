import type { Metrics } from '@hookmux/metrics';
import { clientGone, hasCode, HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import { EventLoopBatch } from '../concurrency/event-loop-batch.js';
import type { Answer, Exchange } from '../upstream/exchange.js';
import type { Unmatched, Unsure } from '../routing/decision.js';
import type { CircuitBreaker } from './circuit-breaker.js';
import type { Dedupe } from './dedupe.js';
import type { Mirror } from './mirror.js';
import { isAccepted, type RoutedWebhook, type DeliveryResult, resultOfAnswer } from './routed-webhook.js';
import { type Failure, failureOfAnswer, failureOfError, isTransient } from './retry.js';
import { createDeliveryId } from './queue/delivery.js';
import type { DeliveryProducer } from './queue/delivery-producer.js';
import { attemptHeaders, type WebhookForwarder } from './webhook-forwarder.js';

export interface DeliveryServiceDependencies {
  readonly forwarder: WebhookForwarder;
  readonly mirror: Mirror;
  readonly breaker: CircuitBreaker;
  readonly metrics: Metrics;
  /** Absent without Redis, and then no service's config asks for them. */
  readonly producer?: DeliveryProducer;
  readonly dedupe?: Dedupe;
}

/** Takes a parcel to its owner or into storage, as its service's `delivery` says, or refuses it. */
export class DeliveryService {
  readonly #deps: DeliveryServiceDependencies;
  readonly #loopBatch = new EventLoopBatch();

  constructor(deps: DeliveryServiceDependencies) {
    this.#deps = deps;
  }

  deliver(routed: RoutedWebhook): Promise<DeliveryResult> {
    const { dedupe } = this.#deps;
    return dedupe && routed.service.dedupe ? this.#deliverOnce(routed, dedupe) : this.#dispatch(routed);
  }

  async #deliverOnce(routed: RoutedWebhook, dedupe: Dedupe): Promise<DeliveryResult> {
    const original = await dedupe.claim(routed);
    if (original === 'duplicate') return { outcome: 'duplicate' };
    let result: DeliveryResult | undefined;
    try {
      return (result = await this.#dispatch({ ...routed, mark: original?.mark }));
    } finally {
      // Before the provider is answered, so that its retry meets the result.
      await original?.settle(result !== undefined && result.outcome !== 'dropped' && isAccepted(result));
    }
  }

  #dispatch(routed: RoutedWebhook): Promise<DeliveryResult> {
    const { service, decision } = routed;
    const { mirror, producer } = this.#deps;
    if (service.mirror.length > 0) mirror.copy(routed);
    if (decision.kind !== 'owned') return this.#withoutOwner(routed, decision);
    if (service.delivery === 'relay' || !producer) return this.#relay(routed, decision.backend);
    return service.delivery === 'queue'
      ? producer.enqueue(routed, decision.backend)
      : this.#fallBack(routed, decision.backend, producer);
  }

  async #withoutOwner(routed: RoutedWebhook, decision: Unmatched | Unsure): Promise<DeliveryResult> {
    const { delivery, unmatched } = routed.service;
    const { producer } = this.#deps;
    const isKept = unmatched.park !== undefined || (decision.kind === 'unsure' && delivery !== 'relay');
    if (isKept && producer) return producer.park(routed, decision);
    if (decision.kind === 'unsure') throw decision.error;
    if (unmatched.status < 300) return { outcome: 'dropped' };
    throw new HookmuxError('unmatched', 'No environment owns this webhook.', { status: unmatched.status });
  }

  async #relay(routed: RoutedWebhook, backend: Backend): Promise<DeliveryResult> {
    const { service, webhook, client } = routed;
    if (client?.destroyed) throw clientGone();
    const exchange = this.#deps.forwarder.send(service, backend, webhook);
    client?.on('close', () => client.writableEnded || exchange.cancel(clientGone()));
    return resultOfAnswer(await this.#timed(routed, backend, exchange));
  }

  /** The attempt goes on if the provider leaves, since some never try again. */
  async #fallBack(routed: RoutedWebhook, backend: Backend, producer: DeliveryProducer): Promise<DeliveryResult> {
    const { forwarder, breaker } = this.#deps;
    const { service, webhook } = routed;
    const id = createDeliveryId();
    if (breaker.isOpen(service.name, backend.name)) {
      // If Redis will not take it, the failing backend is the better bet after all.
      const result = await producer.enqueue(routed, backend, id).catch(() => undefined);
      if (result) return result;
    }

    let failure: Failure;
    try {
      const answer = await this.#timed(
        routed,
        backend,
        forwarder.send(service, backend, webhook, attemptHeaders(id, 1)),
      );
      if (!isTransient(answer.status)) {
        breaker.note(service.name, backend.name, false);
        return resultOfAnswer(answer);
      }
      answer.discard();
      failure = failureOfAnswer(answer);
    } catch (error) {
      if (hasCode(error, 'overloaded')) return producer.enqueue(routed, backend, id);
      failure = failureOfError(error);
    }
    breaker.note(service.name, backend.name, true);
    return producer.enqueue(routed, backend, id, failure);
  }

  async #timed({ service, clock }: RoutedWebhook, backend: Backend, exchange: Exchange): Promise<Answer> {
    const sentAt = performance.now();
    try {
      const answer = await exchange.answer;
      await this.#loopBatch.join();
      return answer;
    } finally {
      const waited = performance.now() - sentAt;
      clock.backendTime = Math.max(clock.backendTime, waited);
      this.#deps.metrics.backendDuration.labels(service.name, backend.label).observe(waited / 1000);
    }
  }
}
