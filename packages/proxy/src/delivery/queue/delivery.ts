import { randomUUID } from 'node:crypto';
import type { Unmatched, Unsure } from '../../routing/decision.js';

export const STATES = ['pending', 'parked', 'dead'] as const;
export type State = (typeof STATES)[number];

/** What a worker needs in order to take a delivery's next turn. It is the data of a BullMQ job. */
export interface JobData {
  readonly id: string;
  /** Rises with every change. A change names the turn that it follows, so of two that race only one takes effect. */
  readonly turn: number;
  readonly service: string;
  /** Undefined while nobody owns it. */
  readonly backend?: string;
  /** The bytes that count against its cap. */
  readonly size: number;
  /** When its next turn is due or, once it is dead, when it expires. */
  readonly at: number;
}

/** Why a webhook has no owner yet. */
export interface Wait {
  readonly reason: Unmatched['reason'] | Unsure['reason'];
  /** The identifier whose owner is gone. */
  readonly identifier?: string;
  /** The calls that an unsure webhook waits for. */
  readonly calls?: readonly string[];
  /** When the wait began. */
  readonly since: number;
  /** `unmatched.park` as it was then. During a rollout, another replica's config may not have it yet. */
  readonly park?: number;
}

/** A stored webhook, without its request. Times are by `Date.now()`. */
export interface Delivery extends JobData {
  readonly state: State;
  /** What its backend counts as in metrics. */
  readonly label?: string;
  readonly requestId: string;
  readonly receivedAt: number;
  readonly attempts: number;
  /** Failed attempts since it was stored or replayed: its place in `retry.delays`. */
  readonly failures: number;
  readonly lastAttemptAt?: number;
  readonly lastError?: string;
  readonly wait?: Wait;
  /** The mark that makes the provider's next copy a duplicate. */
  readonly mark?: string;
}

const TIME_DIGITS = 9;

/** Ids sort by time, so a list of them is in order of arrival. */
export function createDeliveryId(now = Date.now()): string {
  const random = randomUUID();
  return now.toString(36).padStart(TIME_DIGITS, '0') + random.slice(0, 8) + random.slice(-7);
}

export function isDeliveryId(text: string): boolean {
  return /^[0-9a-z]{24}$/.test(text);
}

export function timeOfId(id: string): number {
  return parseInt(id.slice(0, TIME_DIGITS), 36);
}
