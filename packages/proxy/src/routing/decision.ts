import type { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';

export interface Owned {
  readonly kind: 'owned';
  readonly backend: Backend;
  readonly reason: 'backendFrom' | 'static' | 'learned' | 'manual' | 'default';
  /** The one that decided, if a mapping did. */
  readonly identifier?: string;
}

export interface Unmatched {
  readonly kind: 'unmatched';
  /** `bad_tag`: the payload names a backend that is unknown or not allowed. */
  readonly reason: 'unmatched' | 'owner_gone' | 'bad_tag';
  readonly identifier?: string;
}

export interface Unsure {
  readonly kind: 'unsure';
  readonly reason: 'unsure';
  /** The answer, unless the webhook is stored. */
  readonly error: HookmuxError;
  /** The calls that it still waited for, if it got as far as knowing them. */
  readonly calls?: readonly string[];
}

/** Who owns a webhook, and why. */
export type Decision = Owned | Unmatched | Unsure;
