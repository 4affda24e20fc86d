import { describeError } from '../errors/describe-error.js';
import { getHeader } from '../http/header-list.js';
import type { Backend } from '../model/backend.js';
import type { AnswerRecord } from '../model/outcome.js';
import { BackendOffline } from './backend-offline.js';

/** Why an attempt did not deliver a webhook. */
export interface Failure {
  readonly cause: string;
  /**
   * `transient`: a later attempt may succeed. `final`: it would get the same answer. `offline`: a tunnel's far end is
   * away, which is normal for a laptop, so the attempt uses up no retry and does not count for the circuit breaker.
   */
  readonly kind: 'transient' | 'final' | 'offline';
  /** The wait, in milliseconds, that the backend asked for. */
  readonly retryAfter?: number;
  readonly answer?: AnswerRecord;
}

const JITTER = 0.2;
const MAX_RETRY_AFTER = 24 * 3_600_000;

/** Whether the status says that the backend is in trouble, as opposed to refusing this one webhook. */
export function isTransient(status: number, { retryOn }: Pick<Backend, 'retryOn'>): boolean {
  return status >= 500 || status === 408 || status === 429 || retryOn.includes(status);
}

/**
 * Classifies any answer but a 2xx. A redirect is retried, because it often leads to a login page in front of a deploy.
 */
export function failureOfAnswer(answer: AnswerRecord, backend: Pick<Backend, 'retryOn'>): Failure {
  const { status, headers } = answer;
  return {
    cause: `The backend answered ${status}.`,
    kind: status < 400 || isTransient(status, backend) ? 'transient' : 'final',
    retryAfter: parseRetryAfter(getHeader(headers, 'retry-after')),
    answer,
  };
}

export function failureOfError(error: unknown): Failure {
  return { cause: describeError(error), kind: error instanceof BackendOffline ? 'offline' : 'transient' };
}

/** The wait before the next attempt, after `earlierFailures` and this failure. Undefined if there is no next attempt. */
export function retryDelay(delays: readonly number[], earlierFailures: number, failure: Failure): number | undefined {
  const delay = delays[earlierFailures];
  if (failure.kind === 'final' || delay === undefined) return undefined;
  const jitter = Math.random() * JITTER;
  return Math.round(Math.max(delay * (1 - JITTER / 2 + jitter), (failure.retryAfter ?? 0) * (1 + jitter)));
}

export interface Backoff {
  readonly min: number;
  readonly max: number;
}

/** The time of the next check of something that has been waited for since `since`. Each interval is twice the last. */
export function nextCheckAt(since: number, { min, max }: Backoff): number {
  const now = Date.now();
  return now + Math.min(Math.max(now - since, min), max);
}

/** `Retry-After` contains seconds or an HTTP date (RFC 9110, section 10.2.3). */
function parseRetryAfter(value = ''): number | undefined {
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return wait > 0 ? Math.min(wait, MAX_RETRY_AFTER) : undefined;
}
