import { z } from 'zod';
import type { Service } from '../config/schema/services.js';
import { type Delivery, STATES } from '../delivery/queue/delivery.js';
import { headerPairs } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';
import { maskBody, maskHeader, maskTarget } from './masking.js';
import { toBodyView } from './body-view.js';
import { instant, formatInstant } from './values.js';

export const deliveryView = z
  .object({
    id: z.string().describe('As in the Hookmux-Delivery header.'),
    state: z.enum(STATES),
    service: z.string(),
    backend: z.string().nullable().describe('Null while nobody owns it.'),
    reason: z.string().optional().describe('Why nobody owns it, in the words of explain.'),
    requestId: z.string(),
    event: z.string().optional().describe("The provider's id for the event, read by eventId."),
    type: z.string().optional().describe('The type of the event, read by eventType.'),
    receivedAt: instant,
    attempts: z.int(),
    lastAttemptAt: instant.optional(),
    lastError: z.string().optional(),
    nextAttemptAt: instant.optional().describe('When a pending one is next tried.'),
    expiresAt: instant.optional().describe('When a dead one is removed.'),
  })
  .meta({ title: 'Delivery' });

export type DeliveryView = z.infer<typeof deliveryView>;

export const deliveryCounts = z
  .object({
    items: z.array(deliveryView.pick({ service: true, backend: true, state: true }).extend({ count: z.int() })),
  })
  .meta({ title: 'DeliveryCounts' });

const requestView = z.object({
  method: z.string(),
  target: z.string().describe('The subpath and the query, masked.'),
  headers: z.array(z.object({ name: z.string(), value: z.string() })).describe('In order, with secrets masked.'),
  body: z.string(),
  bodyEncoding: z.enum(['utf8', 'base64']),
  bodySize: z.int().describe('In bytes, as stored.'),
  bodyMasked: z.boolean().describe('Whether a secret was taken out of the body. Otherwise it is exact.'),
});

export const deliveryDetail = deliveryView.extend({ request: requestView }).meta({ title: 'DeliveryDetail' });

export type DeliveryDetail = z.infer<typeof deliveryDetail>;

export function toDeliveryView(delivery: Delivery): DeliveryView {
  const { id, state, service, backend = null, requestId, attempts, lastError, at } = delivery;
  return {
    id,
    state,
    service,
    backend,
    reason: delivery.wait?.reason,
    requestId,
    event: delivery.event?.id,
    type: delivery.event?.type,
    receivedAt: new Date(delivery.receivedAt).toISOString(),
    attempts,
    lastAttemptAt: formatInstant(delivery.lastAttemptAt),
    lastError,
    nextAttemptAt: state === 'pending' ? formatInstant(at) : undefined,
    expiresAt: state === 'dead' ? formatInstant(at) : undefined,
  };
}

/** `service` is undefined if it has left the config. */
export function toRequestView(webhook: Webhook, service: Service | undefined): DeliveryDetail['request'] {
  return {
    method: webhook.method,
    target: maskTarget(webhook.subpath + webhook.search),
    headers: headerPairs(webhook.headers).map(([name, value]) => ({
      name,
      value: maskHeader(name, value, service?.signature?.hmac?.header),
    })),
    ...toBodyView(webhook.body),
    bodySize: webhook.body.length,
    bodyMasked: !maskBody(webhook.body).equals(webhook.body),
  };
}
