import type { Service } from '../config/schema/services.js';
import type { AnyWebhook } from '../model/webhook.js';

/** Unverified webhooks can be forged, so they teach links only if `link.unverified` is set. */
export function serviceLearnsLinks({ link, secret }: Service): boolean {
  return link.rules.length > 0 && (secret !== undefined || link.unverified);
}

export function canLearnLinksFrom({ link }: Service, { proof }: AnyWebhook): boolean {
  return link.rules.length > 0 && (proof !== undefined || link.unverified);
}

/**
 * An open flow is something that a backend created and that can still bring new objects. Webhooks wait for its links,
 * so a service without links has no use for it.
 */
export function tracksOpenFlows(service: Service): boolean {
  return service.grace.wait > 0 && service.grace.flows.size > 0 && serviceLearnsLinks(service);
}
