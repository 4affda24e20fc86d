import { randomUUID } from 'node:crypto';
import type { Unmatched, Unsure } from '../../model/decision.js';
import type { AttemptOutcome } from '../../model/outcome.js';
import type { WebhookEvent } from '../../model/webhook.js';
import type { BackendState } from '../../store/store.js';

export const STATES = ['pending', 'parked', 'dead'] as const;
export type State = (typeof STATES)[number];

/** The data of a BullMQ job: which version of which delivery is to be processed, and when. */
export interface JobData {
  readonly id: string;
  /** The record's version. A write names the version that it read, so only one of two racing writes takes effect. */
  readonly turn: number;
  readonly service: string;
  /** The owner. Undefined while the webhook has none. */
  readonly backend?: string;
  /** The bytes that count against its cap. */
  readonly size: number;
  /** When the delivery is next processed or, once it is dead, when it expires. */
  readonly at: number;
}

/** Why a webhook has no owner yet. */
export interface Wait {
  readonly reason: Unmatched['reason'] | Unsure['reason'];
  /** The identifier whose owner is gone. */
  readonly identifier?: string;
  /** The calls that an unsure webhook waits for. */
  readonly calls?: readonly string[];
  /** When the grace ends, for an unsure webhook that waits for a link. */
  readonly graceUntil?: number;
  /** When the wait began. */
  readonly since: number;
  /**
   * How long the delivery may stay parked, as configured when it was parked. During a rollout, another replica's config
   * may differ.
   */
  readonly park?: number;
}

/** The record of a stored webhook, without its request. Times are by `Date.now()`. */
export interface Delivery extends JobData {
  readonly state: State;
  /** The label of the delivery's backend in metrics. */
  readonly label?: string;
  readonly requestId: string;
  readonly receivedAt: number;
  readonly event?: WebhookEvent;
  /** When an operator last replayed the delivery. */
  readonly replayedAt?: number;
  /** When an operator chose its backend. Without this, it belongs to the backend that had the name when it arrived. */
  readonly assignedAt?: number;
  readonly attempts: number;
  /** Failed attempts since it was stored or replayed: its place in `retry.delays`. */
  readonly failures: number;
  readonly lastAttemptAt?: number;
  readonly lastError?: string;
  readonly wait?: Wait;
  /** For a delivery that was parked: why it went to its backend. */
  readonly decision?: AttemptOutcome['decision'];
  /** The webhook's dedupe key, which is deleted if the delivery becomes dead. */
  readonly mark?: string;
}

const TIME_DIGITS = 9;

/** Ids sort by time, so a list of them is in order of arrival. */
export function createDeliveryId(now = Date.now()): string {
  // These digits of a UUID are all random, and `randomUUID` is faster than `randomBytes` because it caches entropy.
  const random = randomUUID();
  return now.toString(36).padStart(TIME_DIGITS, '0') + random.slice(0, 8) + random.slice(-7);
}

export function isDeliveryId(text: string): boolean {
  return /^[0-9a-z]{24}$/.test(text);
}

export function timeOfId(id: string): number {
  return parseInt(id.slice(0, TIME_DIGITS), 36);
}

/** Whether the delivery dates from before its backend's name was forgotten, and so must never go to that name. */
export function isForgotten({ assignedAt, receivedAt }: Delivery, { forgottenAt }: BackendState): boolean {
  return forgottenAt !== undefined && (assignedAt ?? receivedAt) <= forgottenAt;
}
