import type { IncomingMessage } from 'node:http';
import { filterHeaders } from '../http/header-list.js';
import { type Client, forwardedHeaders } from '../http/header-policy.js';

// Backends trust these to come from a proxy.
const PROXY_HEADERS = /^(forwarded|x-forwarded-.*|x-real-ip)$/;
// Some frameworks serve the path in these headers in place of the routed one, which would bypass `auth`. They are
// dropped even behind a trusted proxy, since load balancers pass a client's values on.
const PATH_OVERRIDES = /^(x-original-ur[il]|x-rewrite-url)$/;
const SET_BY_HOOKMUX = /^(x-forwarded-(for|proto|host|uri)$|hookmux-)/;

/** CGI and its successors (PHP, Rack, WSGI) read `X_User` as `X-User`. */
export function normalizeHeaderName(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}

/** The headers of a routed request, without those in which a client could forge its address or its identity. */
export function routedHeaders(
  req: IncomingMessage,
  client: Client,
  requestId: string,
  { trustProxy, identityHeaders }: { trustProxy: number; identityHeaders?: ReadonlySet<string> },
): string[] {
  return filterHeaders(forwardedHeaders(req, client, requestId), (name) => {
    const normalized = normalizeHeaderName(name);
    if (PATH_OVERRIDES.test(normalized)) return false;
    if (SET_BY_HOOKMUX.test(normalized)) return normalized === name;
    return PROXY_HEADERS.test(normalized) ? trustProxy > 0 && normalized === name : !identityHeaders?.has(normalized);
  });
}
