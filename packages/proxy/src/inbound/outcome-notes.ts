import type { DeliveryResult } from '../delivery/routed-webhook.js';
import type { DeliveryOutcome, WebhookOutcome } from '../model/outcome.js';
import type { Routing } from '../routing/router.js';

// These copy what a phase found into the webhook's outcome record.

export function noteRouting(outcome: WebhookOutcome, { identity, message, waits, linked }: Routing): void {
  // Read first, since only a failure in the ranks that routing needed can have changed the owner.
  outcome.unreadable = message.unreadable();
  outcome.identifiers = identity.allReadable();
  outcome.tag = identity.tag();
  outcome.scope = identity.scope();
  outcome.waits = waits;
  outcome.linked = linked;
}

export function noteResult(outcome: DeliveryOutcome, result: DeliveryResult): void {
  outcome.outcome = result.outcome;
  if ('answer' in result) outcome.answer = result.answer;
  if ('delivery' in result) outcome.delivery = result.delivery;
  if ('failedAttempt' in result) outcome.failedAttempt = result.failedAttempt;
}

export function observedOf({ decision, parts }: Routing): WebhookOutcome['observed'] {
  if (parts && parts.length > 1) return { reason: 'split' };
  const backend = decision.kind === 'owned' ? decision.backend.name : undefined;
  return { backend, reason: decision.reason, decision };
}
