import type { Cap } from '../../config/schema/limits.js';
import type { Cipher } from '../../encryption/cipher.js';
import { HookmuxError } from '../../errors/catalogue.js';
import type { Backend } from '../../model/backend.js';
import type { Unmatched, Unsure } from '../../model/decision.js';
import { isWhole, type Webhook } from '../../model/webhook.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import { parkingTimeOf } from '../parking.js';
import type { Failure } from '../retry.js';
import type { DeliveryResult, RoutedWebhook } from '../routed-webhook.js';
import { createDeliveryId, type Delivery, type Wait } from './delivery.js';
import type { DeliveryLifecycle } from './delivery-lifecycle.js';
import type { DeliveryStore, NewDelivery } from './delivery-store.js';
import type { DeliveryWorker } from './delivery-worker.js';
import { awaiting, encodePayload } from './format.js';
import type { PendingProcessor } from './pending-processor.js';
import type { ReplicationBarrier } from './replication-barrier.js';

export interface DeliveryProducerDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly records: DeliveryStore;
  /** Undefined without `redis.minReplicas`. */
  readonly replication: ReplicationBarrier | undefined;
  readonly lifecycle: DeliveryLifecycle;
  readonly pending: PendingProcessor;
  readonly worker: DeliveryWorker;
  readonly cipher: Cipher;
}

/** An attempt that was made, under the delivery's id, before the webhook was stored. */
export interface FailedAttempt {
  readonly failure: Failure;
  /** When the attempt began, by `performance.now()`. */
  readonly startedAt: number;
}

/** The bytes that Redis needs for a delivery and for each key that it awaits, beside the webhook's own. */
const OVERHEAD = { delivery: 1024, awaited: 128 };
/** The time left to store a webhook whose lookup has timed out, if the provider is to get its 503 within a second. */
const TIMEOUT_AFTER_LOOKUP = 300;

/** Stores webhooks. Its methods resolve only once Redis has the webhook, and otherwise reject with a 503. */
export class DeliveryProducer {
  readonly #deps: DeliveryProducerDependencies;

  constructor(deps: DeliveryProducerDependencies) {
    this.#deps = deps;
  }

  async enqueue(
    routed: RoutedWebhook,
    backend: Backend,
    id = createDeliveryId(),
    attempt?: FailedAttempt,
  ): Promise<DeliveryResult> {
    const { snapshot, pending, worker } = this.#deps;
    const webhook = requireWholeWebhook(routed);
    const prepared = this.#prepare(id, routed, webhook, []);
    const owned: Delivery = { ...prepared.delivery, backend: backend.name, label: backend.label };
    const delivery = attempt ? pending.afterFailure(owned, attempt.failure, routed.service.retry.delays) : owned;

    if (!(await this.#store({ ...prepared, delivery }, snapshot().config.limits.stored))) {
      throw new HookmuxError('overloaded', 'The backend has as many stored webhooks as limits.stored allows.');
    }
    if (!attempt) {
      worker.runNew(delivery, webhook);
      return { outcome: 'queued', delivery: id };
    }
    void this.#scheduleRetry(delivery, backend, attempt);
    const { cause, answer } = attempt.failure;
    return { outcome: 'queued', delivery: id, failedAttempt: { cause, answer } };
  }

  async park(routed: RoutedWebhook, decision: Unmatched | Unsure): Promise<DeliveryResult> {
    const { snapshot, worker } = this.#deps;
    const { service, identity } = routed;
    const awaited = [
      ...identity.all().map((identifier) => awaiting.mapping(service.name, identifier)),
      awaiting.config,
    ];
    if (decision.reason !== 'unmatched') awaited.push(awaiting.backend);

    const webhook = requireWholeWebhook(routed);
    const prepared = this.#prepare(createDeliveryId(), routed, webhook, awaited);
    const detail =
      decision.kind === 'unsure'
        ? { calls: decision.calls, graceUntil: decision.graceUntil }
        : { identifier: decision.identifier };
    const { reason } = decision;
    const wait: Wait = { reason, since: Date.now(), park: parkingTimeOf(service, reason), ...detail };
    const delivery: Delivery = { ...prepared.delivery, state: 'parked', wait };

    const hasLookupFailed = decision.kind === 'unsure' && decision.error.code === 'store_unavailable';
    const timeout = hasLookupFailed ? TIMEOUT_AFTER_LOOKUP : undefined;
    if (!(await this.#store({ ...prepared, delivery }, snapshot().config.limits.parked, timeout))) {
      throw new HookmuxError('overloaded', 'The service has as many parked webhooks as limits.parked allows.');
    }
    // The delivery is routed again at once, since a mapping that was written just before its record could not wake it.
    worker.runNew(delivery, webhook);
    return { outcome: 'parked', delivery: delivery.id };
  }

  #prepare(id: string, { service, dedupeKey }: RoutedWebhook, webhook: Webhook, awaited: string[]): NewDelivery {
    const { requestId, receivedAt, event } = webhook;
    const payload = encodePayload(id, webhook, this.#deps.cipher);
    const size = payload.body.length + payload.request.length + OVERHEAD.delivery + awaited.length * OVERHEAD.awaited;
    const delivery: Delivery = {
      id,
      turn: 0,
      state: 'pending',
      service: service.name,
      size,
      at: Date.now(),
      requestId,
      receivedAt,
      event,
      attempts: 0,
      failures: 0,
      mark: dedupeKey,
    };
    return { delivery, payload, awaited };
  }

  /** Returns false if the cap is reached. A record that is not confirmed stays, and the sweep has it delivered. */
  async #store(created: NewDelivery, cap: Cap, timeout?: number): Promise<boolean> {
    const { records, replication } = this.#deps;
    if (!(await records.create(created, cap, timeout))) return false;
    if (replication) await replication.confirm(created.delivery.id);
    return true;
  }

  async #scheduleRetry(delivery: Delivery, backend: Backend, { startedAt }: FailedAttempt): Promise<void> {
    const { lifecycle } = this.#deps;
    await lifecycle.schedule(delivery);
    if (backend.tunnel) await lifecycle.expediteIfMissed(delivery, startedAt);
  }
}

function requireWholeWebhook({ webhook }: RoutedWebhook): Webhook {
  if (!isWhole(webhook)) throw new Error('A webhook that may be stored must be read whole.');
  return webhook;
}
