import type { IncomingMessage, RequestListener } from 'node:http';
import { HookmuxError } from '../../errors/catalogue.js';
import { sendError } from '../../errors/send-error.js';

const LOCAL_HOST = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\]|host\.docker\.internal)(:\d+)?$/i;

/**
 * The port of `listen` takes no token, and any web page that its user opens can send requests to loopback. A browser
 * marks those with Origin or Sec-Fetch-Site. After DNS rebinding it may send neither, but Host then names the page.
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
