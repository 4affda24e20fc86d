import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { clientGone } from '../errors/catalogue.js';
import { backendUnreachable } from '../errors/backend-errors.js';
import { getHeader, type HeaderList, headerPairs, setHeaders } from './header-list.js';
import { responseHeaders } from './header-policy.js';

const PRINTABLE = /^[\t\x20-\x7e]*$/;

export function isEventStream(contentType: string | undefined): boolean {
  return contentType?.startsWith('text/event-stream') ?? false;
}

/** Starts a response with a backend's status and end-to-end headers. */
export function writeHead(res: ServerResponse, status: number, statusText: string, headers: HeaderList): void {
  const reason = PRINTABLE.test(statusText) ? statusText : '';
  const kept = withLengthLast(responseHeaders(headers));
  try {
    if (res.getHeaderNames().length === 0) {
      res.writeHead(status, reason, kept);
      return;
    }
    // Once any header has been set, writeHead keeps only the last of a list's repeats.
    const pairs = headerPairs(kept);
    for (const [name] of pairs) if (name.toLowerCase() !== 'set-cookie') res.removeHeader(name);
    for (const [name, value] of pairs) res.appendHeader(name, value);
    res.writeHead(status, reason);
  } catch (error) {
    throw backendUnreachable(error);
  }
}

/**
 * Node re-encodes a Content-Disposition that comes after a Content-Length, which changes or refuses its bytes outside
 * ASCII. So the length is moved to the end.
 */
function withLengthLast(headers: string[]): string[] {
  const length = getHeader(headers, 'content-disposition') && getHeader(headers, 'content-length');
  return length ? setHeaders(headers, ['Content-Length', length]) : headers;
}

/** Sends the head ahead of a body that is slow to come. `flushHeaders` would turn its bytes into UTF-8. */
export function flushHead(res: ServerResponse): void {
  res.write('', 'latin1');
}

/** Streams a body to the client at the client's pace. If either side breaks off, it releases the source and rejects. */
export function relayBody(source: Readable, res: ServerResponse): Promise<void> {
  return new Promise((resolve, reject) => {
    const onClientClose = (): void => {
      reject(clientGone());
      source.destroy();
    };
    const onSourceClose = (): void => {
      res.off('close', onClientClose);
      if (source.readableEnded) resolve();
      else reject(backendUnreachable(source.errored));
    };
    if (res.destroyed) return onClientClose();
    if (source.destroyed) return onSourceClose();
    res.once('close', onClientClose);
    source.on('error', onSourceClose).once('end', onSourceClose).once('close', onSourceClose);
    // An event stream may be silent for long, and its client needs the headers meanwhile.
    if (source.readableLength === 0) flushHead(res);
    source.pipe(res);
  });
}

/**
 * Ends a response. If the client is reading slowly, it returns a promise for the moment when all has been sent: until
 * then the body is in memory and must count against `limits.buffered`.
 */
export function endWith(res: ServerResponse, last: Buffer | undefined, timeout: number): Promise<void> | undefined {
  const isBehind = res.writableNeedDrain;
  res.end(last);
  if (!isBehind) return undefined;
  return new Promise((resolve, reject) => {
    res.once('close', resolve).setTimeout(timeout, () => {
      reject(clientGone());
      res.destroy();
    });
  });
}
