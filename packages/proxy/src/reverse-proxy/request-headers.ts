import type { IncomingMessage } from 'node:http';
import { filterHeaders } from '../http/header-list.js';
import { type Client, forwardedHeaders } from '../http/header-policy.js';

// What else backends believe of a proxy.
const FROM_A_PROXY = /^(forwarded|x-forwarded-.*|x-real-ip)$/;
// Some serve this path in place of the routed one, past any `auth`. A balancer passes a client's own on.
const OTHER_PATH = /^(x-original-ur[il]|x-rewrite-url)$/;
const OWN = /^(x-forwarded-(for|proto|host|uri)$|hookmux-)/;

/** CGI and its heirs (PHP, Rack, WSGI) read `X_User` as `X-User`. */
export function asCgiReads(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}

/** The headers of a routed request. A client's own word on where it came from, or on who it is, goes no further. */
export function routedHeaders(
  req: IncomingMessage,
  client: Client,
  requestId: string,
  { trustProxy, identityHeaders }: { trustProxy: number; identityHeaders?: ReadonlySet<string> },
): string[] {
  return filterHeaders(forwardedHeaders(req, client, requestId), (name) => {
    const read = asCgiReads(name);
    if (OTHER_PATH.test(read)) return false;
    if (OWN.test(read)) return read === name;
    return FROM_A_PROXY.test(read) ? trustProxy > 0 && read === name : !identityHeaders?.has(read);
  });
}
