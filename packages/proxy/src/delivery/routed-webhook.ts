import type { ServerResponse } from 'node:http';
import type { Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import type { Answer } from '../upstream/exchange.js';
import type { AnyWebhook } from '../model/webhook.js';
import type { Backends } from '../routing/backends.js';
import type { Decision } from '../routing/decision.js';
import type { Identity } from '../routing/identity.js';

/** A webhook, or a part of a split batch, with the decision on its owner. */
export interface RoutedWebhook {
  readonly service: Service;
  readonly backends: Backends;
  readonly webhook: AnyWebhook;
  readonly message: Message;
  readonly identity: Identity;
  readonly decision: Decision;
  /** Takes the milliseconds that the backend needed, which are not hookmux's own. */
  readonly clock: { backendTime: number };
  /** The time limit of the attempt that the provider waits for, if its deadline leaves less than `service.timeout`. */
  readonly timeout?: number;
  /** Who waits for the answer. A relay ends when it leaves. */
  readonly client?: ServerResponse;
  /** For a part, its places in the batch. */
  readonly elements?: readonly number[];
  /** What `dedupe` knows it by. */
  readonly mark?: string;
}

/** What became of a parcel that was not refused. */
export type DeliveryResult =
  /** The backend answered with 2xx or 3xx, with 4xx, or with 5xx. */
  | { readonly outcome: 'delivered' | 'rejected' | 'failed'; readonly answer: Answer }
  | { readonly outcome: 'queued' | 'parked'; readonly delivery: string }
  /** `dropped`: nobody owns it, and `unmatched.status` is 2xx. */
  | { readonly outcome: 'duplicate' | 'dropped' };

export function resultOfAnswer(answer: Answer): DeliveryResult {
  return { outcome: answer.status < 400 ? 'delivered' : answer.status < 500 ? 'rejected' : 'failed', answer };
}

/** Whether the provider need not send it again. */
export function isAccepted(result: DeliveryResult): boolean {
  return !('answer' in result) || result.answer.status < 300;
}
