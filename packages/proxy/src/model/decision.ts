import type { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from './backend.js';

/** The API call that taught a mapping, or the first mapping of a link's chain. */
export interface MappingOrigin {
  /** The call's method and path. */
  readonly call: string;
  readonly traceparent?: string;
}

/** Why a webhook belongs to its owner. */
export interface Ownership {
  readonly reason: 'backendFrom' | 'static' | 'learned' | 'manual' | 'default';
  /** The identifier whose mapping decided, if one did. */
  readonly identifier?: string;
  /** If that mapping is a link: the identifier, then each one that it came through. */
  readonly chain?: readonly string[];
  readonly origin?: MappingOrigin;
  /** When the mapping was made, or for a link when its flow began, by `Date.now()`. */
  readonly mappedAt?: number;
  /** What the call that taught the mapping named and did not create. Undefined if that was not recorded. */
  readonly existing?: readonly string[];
  /** The webhook may be another backend's after all: that one has an open flow, or a doubt was passed over. */
  readonly isContested?: boolean;
}

export interface Owned extends Ownership {
  readonly kind: 'owned';
  readonly backend: Backend;
}

export interface Unmatched {
  readonly kind: 'unmatched';
  /**
   * `bad_tag`: the payload names a backend that is unknown or not allowed.
   * `unreadable`: the body cannot be read, and `whenUnreadable` keeps it from `default`.
   */
  readonly reason: 'unmatched' | 'owner_gone' | 'bad_tag' | 'unreadable';
  readonly identifier?: string;
  /** The backend that would own the webhook, had that backend not been retired or forgotten. */
  readonly goneOwner?: Ownership & { readonly name: string };
}

export interface Unsure {
  readonly kind: 'unsure';
  readonly reason: 'unsure';
  /** The error that the provider gets, unless the webhook is stored. */
  readonly error: HookmuxError;
  /** The calls that the webhook was still waiting for, if they are known. */
  readonly calls?: readonly string[];
  /** Set if the webhook is to wait in Redis for a link: when its grace ends, by `Date.now()`. */
  readonly graceUntil?: number;
}

/** Who owns a webhook, and why. */
export type Decision = Owned | Unmatched | Unsure;

/** A time for which a webhook was kept waiting before its owner was decided. */
export interface RoutingWait {
  readonly kind: 'hold' | 'grace';
  /** When the wait began, by `Date.now()`. */
  readonly startedAt: number;
  readonly ms: number;
  /**
   * `mapped` (hold) or `linked` (grace): an owner turned up. `ended`: the calls or flows ended. `expired`: the grace
   * ran out. `unsure`: the hold ran out, or Redis failed. `stored`: the wait goes on in Redis. `skipped`: `explain`
   * did not wait.
   */
  readonly result: 'mapped' | 'linked' | 'ended' | 'expired' | 'unsure' | 'stored' | 'skipped';
}

/** Writes a link's chain as `in_1 via sub_1 via cs_1`. */
export function describeChain(chain: readonly string[]): string {
  return chain.join(' via ');
}
