import type { ServerResponse } from 'node:http';
import type { Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import type { Decision } from '../model/decision.js';
import { type DeliveryOutcome, outcomeOfStatus } from '../model/outcome.js';
import type { AnyWebhook } from '../model/webhook.js';
import type { Backends } from '../routing/backends.js';
import type { Identity } from '../routing/identity.js';
import type { Answer } from '../upstream/transport.js';

/** A webhook, or a part of a split batch, with the decision on its owner. */
export interface RoutedWebhook {
  readonly service: Service;
  readonly backends: Backends;
  readonly webhook: AnyWebhook;
  readonly message: Message;
  readonly identity: Identity;
  readonly decision: Decision;
  /** Delivery writes here how many milliseconds the backend took, so that they do not count as hookmux's own. */
  readonly clock: { backendTime: number };
  /** The time limit of the attempt that the provider waits for, if its deadline leaves less than `service.timeout`. */
  readonly timeout?: number;
  /** The response to the provider. A relay is cancelled when it closes early. */
  readonly client?: ServerResponse;
  /** For a part, the positions of its elements in the batch. */
  readonly elements?: readonly number[];
  /** Set once `dedupe` has found that the webhook is no duplicate. */
  readonly dedupeKey?: string;
}

/** What became of a webhook that was not refused. */
export type DeliveryResult =
  /** The backend answered with 2xx or 3xx, with 4xx, or with 5xx. */
  | { readonly outcome: 'delivered' | 'rejected' | 'failed'; readonly answer: Answer }
  | {
      readonly outcome: 'queued' | 'parked';
      readonly delivery: string;
      readonly failedAttempt?: DeliveryOutcome['failedAttempt'];
    }
  /** `dropped`: nobody owns it, and `unmatched.status` is 2xx. */
  | { readonly outcome: 'duplicate' | 'dropped' };

export function resultOfAnswer(answer: Answer): DeliveryResult {
  return { outcome: outcomeOfStatus(answer.status), answer };
}

/** Whether the provider need not send the webhook again. */
export function isAccepted(result: DeliveryResult): boolean {
  return !('answer' in result) || result.answer.status < 300;
}
