import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { HookmuxError } from './catalogue.js';

const RETRY_AFTER_SECONDS = '1';

/**
 * The one place that turns an error into an answer. With `isForSdk` the message is repeated as `error_description`,
 * which is the only field that stripe-node shows when `error` is a string.
 */
export function sendError(res: ServerResponse, error: HookmuxError, isForSdk = false): void {
  if (res.writableEnded) return;
  // A cut response must never look complete.
  if (res.headersSent || error.code === 'client_gone') return cut(res);

  const { code, message } = error;
  const body = JSON.stringify({
    error: code,
    message,
    error_description: isForSdk ? `hookmux: ${message}` : undefined,
  });
  res.writeHead(error.status, STATUS_CODES[error.status] ?? 'Error', {
    'Content-Type': 'application/json; charset=utf-8',
    'Content-Length': Buffer.byteLength(body),
    'Hookmux-Error': error.code,
    ...((error.status === 503 || error.status === 429) && { 'Retry-After': RETRY_AFTER_SECONDS }),
    ...(error.code === 'request_timeout' && { Connection: 'close' }),
  });
  res.end(body);
}

/** The status that a request ends with. An error that comes after the response has begun cannot change it. */
export function statusOf(res: ServerResponse, error: HookmuxError | undefined): number {
  return error && !res.headersSent ? error.status : res.statusCode;
}

function cut(res: ServerResponse): void {
  // To an HTTP/1.0 client an orderly close is the end of the body, so reset where the socket allows it.
  if (res.req.httpVersion === '1.0' && res.socket && !('encrypted' in res.socket)) res.socket.resetAndDestroy();
  res.destroy();
}
