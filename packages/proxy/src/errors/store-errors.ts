import { HookmuxError } from './catalogue.js';

export function storeUnavailable(cause: unknown): HookmuxError {
  return new HookmuxError('store_unavailable', 'Redis cannot answer just now. Try again.', { cause });
}

export function badCursor(): HookmuxError {
  return new HookmuxError('bad_request', 'The cursor is not one that this list gave.');
}

export function registryFull(limit: number): HookmuxError {
  return new HookmuxError('conflict', `There are ${limit} registered and retired backends already.`);
}
