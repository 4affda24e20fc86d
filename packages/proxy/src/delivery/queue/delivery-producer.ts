import { HookmuxError } from '../../errors/catalogue.js';
import type { Backend } from '../../model/backend.js';
import { isWhole, type Webhook } from '../../model/webhook.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { Unmatched, Unsure } from '../../routing/decision.js';
import type { RoutedWebhook, DeliveryResult } from '../routed-webhook.js';
import type { Failure } from '../retry.js';
import type { PendingProcessor } from './pending-processor.js';
import { createDeliveryId, type Delivery } from './delivery.js';
import { awaiting, encodeRequest } from './format.js';
import type { DeliveryLifecycle } from './delivery-lifecycle.js';
import type { Contents, DeliveryStore } from './delivery-store.js';
import type { DeliveryWorker } from './delivery-worker.js';

export interface DeliveryProducerDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly records: DeliveryStore;
  readonly lifecycle: DeliveryLifecycle;
  readonly attempts: PendingProcessor;
  readonly worker: DeliveryWorker;
}

/** What Redis needs for a delivery and for each thing that it awaits, beside the webhook's own bytes. */
const OVERHEAD = { delivery: 1024, awaited: 128 };
/** A lookup has timed out already, and the provider is owed its 503 within a second. */
const LAST_CHANCE = 300;

/** Stores webhooks. A receipt means that Redis has it; anything else is a 503. */
export class DeliveryProducer {
  readonly #deps: DeliveryProducerDependencies;

  constructor(deps: DeliveryProducerDependencies) {
    this.#deps = deps;
  }

  /** `failure` is that of an attempt that was made, under the same id, before the webhook was stored. */
  async enqueue(
    routed: RoutedWebhook,
    { name: backend, label }: Backend,
    id?: string,
    failure?: Failure,
  ): Promise<DeliveryResult> {
    const { snapshot, records, lifecycle, attempts, worker } = this.#deps;
    const { webhook, contents, fresh } = prepare(routed, [], id);
    const pending: Delivery = { ...fresh, backend, label };
    const delivery = failure ? attempts.afterFailure(pending, failure, routed.service.retry.delays) : pending;

    if (!(await records.create(delivery, contents, snapshot().config.limits.stored))) {
      throw new HookmuxError('overloaded', 'The backend has as many stored webhooks as limits.stored allows.');
    }
    if (failure) void lifecycle.follow(delivery);
    else worker.takeFirst(delivery, webhook);
    return { outcome: 'queued', delivery: delivery.id };
  }

  async park(routed: RoutedWebhook, decision: Unmatched | Unsure): Promise<DeliveryResult> {
    const { snapshot, records, lifecycle } = this.#deps;
    const awaited = routed.identity.all().map((identifier) => awaiting.mapping(routed.service.name, identifier));
    awaited.push(awaiting.config, ...(decision.reason === 'unmatched' ? [] : [awaiting.backend]));
    const { contents, fresh } = prepare(routed, awaited);
    const detail = decision.kind === 'unsure' ? { calls: decision.calls } : { identifier: decision.identifier };
    const delivery: Delivery = {
      ...fresh,
      state: 'parked',
      wait: { reason: decision.reason, since: fresh.at, park: routed.service.unmatched.park, ...detail },
    };

    const isRedisLate = decision.kind === 'unsure' && decision.error.code === 'store_unavailable';
    if (
      !(await records.create(
        delivery,
        contents,
        snapshot().config.limits.parked,
        isRedisLate ? LAST_CHANCE : undefined,
      ))
    ) {
      throw new HookmuxError('overloaded', 'The service has as many parked webhooks as limits.parked allows.');
    }
    // Its first turn is due at once. A mapping that came too early to wake it is found then.
    void lifecycle.follow(delivery);
    return { outcome: 'parked', delivery: delivery.id };
  }
}

function prepare(
  { service, webhook, mark }: RoutedWebhook,
  awaited: readonly string[],
  id = createDeliveryId(),
): { webhook: Webhook; contents: Contents; fresh: Delivery } {
  if (!isWhole(webhook)) throw new Error('A webhook that may be stored must be read whole.');
  const { body, requestId, receivedAt } = webhook;
  const request = encodeRequest(webhook);
  const size = body.length + request.length + OVERHEAD.delivery + awaited.length * OVERHEAD.awaited;
  return {
    webhook,
    contents: { request, body, awaited: awaited.join(' ') },
    fresh: {
      id,
      turn: 0,
      state: 'pending',
      service: service.name,
      size,
      at: Date.now(),
      requestId,
      receivedAt,
      attempts: 0,
      failures: 0,
      mark,
    },
  };
}
