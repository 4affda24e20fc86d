import { HookmuxError } from './catalogue.js';

export function backendTimeout(timeout: number): HookmuxError {
  return new HookmuxError('backend_timeout', `The backend did not answer within ${timeout} ms.`);
}

/** Wraps a transport error, whose own message names addresses. */
export function backendUnreachable(cause: unknown): HookmuxError {
  if (cause instanceof HookmuxError) return cause;
  return new HookmuxError('backend_unreachable', 'The backend could not be reached, or broke off its answer.', {
    cause,
  });
}
