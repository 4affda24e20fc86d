import type { IncomingMessage, RequestListener } from 'node:http';
import { HookmuxError } from '../../errors/catalogue.js';
import { sendError } from '../../errors/send-error.js';

const LOCAL_HOST = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\]|host\.docker\.internal)(:\d+)?$/i;

/**
 * Wraps a handler so that requests from web pages get a 403. The port of `hookmux listen` requires no token, and any
 * page that the user opens can send requests to loopback. A browser adds Origin or Sec-Fetch-Site to such requests.
 * After DNS rebinding it may add neither, but Host is then the page's own host name, so Host must be local too.
 */
export function refuseBrowsers(handle: RequestListener): RequestListener {
  return (req, res) => {
    if (isFromLocalProgram(req)) return handle(req, res);
    const message = 'The port of `hookmux listen` serves programs that call it as localhost, and no web pages.';
    sendError(res, new HookmuxError('unauthorized', message, { status: 403 }));
  };
}

function isFromLocalProgram({ headers }: IncomingMessage): boolean {
  const isBrowser = headers.origin !== undefined || headers['sec-fetch-site'] !== undefined;
  return !isBrowser && LOCAL_HOST.test(headers.host ?? 'localhost');
}
