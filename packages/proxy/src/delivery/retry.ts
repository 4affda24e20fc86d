import { describeError } from '../errors/describe-error.js';
import type { Answer } from '../upstream/exchange.js';
import { getHeader } from '../http/header-list.js';

/** Why an attempt did not deliver a webhook. */
export interface Failure {
  readonly cause: string;
  /** Trying again would get the same answer. */
  readonly isFinal: boolean;
  /** The wait, in milliseconds, that the backend asked for. */
  readonly retryAfter?: number;
}

const JITTER = 0.2;
const LONGEST_RETRY_AFTER = 24 * 3_600_000;

/** Whether the backend is in trouble, as opposed to refusing this one webhook. */
export function isTransient(status: number): boolean {
  return status >= 500 || status === 408 || status === 429;
}

/** For any answer but 2xx. A redirect is retried: it is often a login page in front of a deploy. */
export function failureOfAnswer({ status, headers }: Pick<Answer, 'status' | 'headers'>): Failure {
  const retryAfter = parseRetryAfter(getHeader(headers, 'retry-after'));
  return { cause: `The backend answered ${status}.`, isFinal: status >= 400 && !isTransient(status), retryAfter };
}

export function failureOfError(error: unknown): Failure {
  return { cause: describeError(error), isFinal: false };
}

/** The wait before the next attempt, when `earlier` attempts failed before this one. Undefined if there is none. */
export function retryDelay(
  delays: readonly number[],
  earlier: number,
  { isFinal, retryAfter = 0 }: Failure,
): number | undefined {
  const delay = delays[earlier];
  if (isFinal || delay === undefined) return undefined;
  const jitter = Math.random() * JITTER;
  return Math.round(Math.max(delay * (1 - JITTER / 2 + jitter), retryAfter * (1 + jitter)));
}

function parseRetryAfter(value = ''): number | undefined {
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return wait > 0 ? Math.min(wait, LONGEST_RETRY_AFTER) : undefined;
}
