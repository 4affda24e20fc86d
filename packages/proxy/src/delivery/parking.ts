import type { Service } from '../config/schema/services.js';
import type { Unmatched, Unsure } from '../model/decision.js';

/** How long `whenUnreadable: park` keeps a webhook if the service has no `unmatched.park`. */
const UNREADABLE_PARK = 3 * 24 * 3_600_000;

/** How long a webhook that nobody owns for this reason stays parked. Undefined if the service does not park it. */
export function parkingTimeOf(service: Service, reason: (Unmatched | Unsure)['reason']): number | undefined {
  const parksUnreadable = reason === 'unreadable' && service.whenUnreadable === 'park';
  return service.unmatched.park ?? (parksUnreadable ? UNREADABLE_PARK : undefined);
}

/** Whether a webhook without an owner is stored. An unsure one is stored by every service that stores any webhook. */
export function isParkable(service: Service, decision: Unmatched | Unsure): boolean {
  if (service.observe) return false;
  if (parkingTimeOf(service, decision.reason) !== undefined) return true;
  return decision.kind === 'unsure' && (service.delivery !== 'relay' || decision.graceUntil !== undefined);
}

/** Whether a service can have parked webhooks, which a new mapping must then wake. */
export function parksWebhooks({ delivery, unmatched, whenUnreadable }: Service): boolean {
  return delivery !== 'relay' || unmatched.park !== undefined || whenUnreadable === 'park';
}
