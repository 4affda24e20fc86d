import type { Service } from '../config/schema/services.js';
import type { AnyWebhook } from '../model/webhook.js';

/** Whether any webhook of the service can teach a link. Anyone can send an unverified one, so those need consent. */
export function teachesLinks({ link, secret }: Service): boolean {
  return link.rules.length > 0 && (secret !== undefined || link.unverified);
}

export function mayTeachLinks({ link }: Service, { proof }: AnyWebhook): boolean {
  return link.rules.length > 0 && (proof !== undefined || link.unverified);
}

/** Whether the service keeps track of open flows. Without links there would be nothing to wait for. */
export function hasGrace(service: Service): boolean {
  return service.grace.wait > 0 && service.grace.flows.size > 0 && teachesLinks(service);
}
