import { LimitError } from '@hookmux/matcher';
import { HookmuxError } from './catalogue.js';

export function toHookmuxError(error: unknown): HookmuxError {
  if (error instanceof HookmuxError) return error;
  if (error instanceof LimitError) return new HookmuxError('too_large', error.message);
  return new HookmuxError('internal', 'hookmux failed on this request. Its log has the cause.', { cause: error });
}

/** One line on an error and its causes. Properties are left out, since libraries put passwords and bodies there. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // A failed connection to a name with several addresses has no message of its own.
  const own = error instanceof AggregateError ? error.errors.map(describeError).join('; ') : error.message;
  return error.cause === undefined ? own : `${own} (${describeError(error.cause)})`;
}
