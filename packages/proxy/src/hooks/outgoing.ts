import type { Tls } from '../config/schema/tls.js';
import type { Backend } from '../model/backend.js';
import { filterHeaders, setHeaders } from '../http/header-list.js';
import { responseHeaders } from '../http/header-policy.js';
import type { StreamRequest } from '../upstream/stream-proxy.js';
import { splitUrl, targetPath } from '../http/target.js';
import { WEBSOCKET_HEADERS } from '../http/websocket.js';
import type { Request } from './request.js';
import type { TlsOptions } from './types.js';

// Node's timers overflow above this, and then fire at once.
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Builds the request to send once hooks have run. What they set is checked and escaped, so they cannot break HTTP. */
export function toOutgoing(request: Request, backend: Backend): StreamRequest {
  const { timeout, host, payload, websocket } = request;
  if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) throw new Error(`A hook set the timeout ${timeout}.`);
  if (!/^(\/|$)/.test(request.path)) throw new Error('A hook set a path that does not start with "/".');
  const path = request.path.replace(/[^!-~]+|\?/gu, encodeURIComponent);
  splitUrl(path || '/');

  const own = filterHeaders(
    responseHeaders(request.headers.raw),
    (name) => name !== 'content-length' && name !== 'expect',
  );
  const headers = setHeaders(setHeaders(own, backend.headers), host === undefined ? [] : ['Host', host]);
  return {
    target: backend.target,
    tls: Object.keys(request.tls).length === 0 ? backend.tls : { ...backend.tls, ...pemAsText(request.tls) },
    method: request.method.toUpperCase(),
    path: targetPath(backend.target, path, request.search.replace(/[^!-~]+/gu, encodeURIComponent)),
    headers: websocket ? [...headers, ...WEBSOCKET_HEADERS] : headers,
    body: payload.take(),
    length: payload.length,
    timeout,
    websocket,
  };
}

export function pemAsText(tls: TlsOptions): Tls {
  const entries = Object.entries(tls).map(([key, value]): unknown[] => [
    key,
    Buffer.isBuffer(value) ? value.toString() : value,
  ]);
  return Object.fromEntries(entries) as Tls;
}
