import { unreachable } from './errors.js';
import type { OriginTable } from './origin-table.js';
import type { Settings } from './settings.js';

interface Hop {
  readonly url: URL;
  readonly method: string;
  readonly headers: Headers;
  readonly body: ArrayBuffer | undefined;
}

// These follow "HTTP-redirect fetch" in the Fetch standard.
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;
const BODY_HEADERS = ['Content-Encoding', 'Content-Language', 'Content-Length', 'Content-Location', 'Content-Type'];
const CREDENTIAL_HEADERS = ['Authorization', 'Cookie', 'Proxy-Authorization'];

/** A `fetch` that sends providers' calls through hookmux, and hands every other to `inner` as it is. */
export function wrapFetch(inner: typeof fetch, table: OriginTable, settings: Settings): typeof fetch {
  async function send({ url, ...hop }: Hop, signal: AbortSignal): Promise<Response> {
    const destination = table.destinationOf(url.origin, url.pathname + url.search);
    if (destination.kind === 'refused') throw destination.error;
    const init = { ...hop, signal, redirect: 'manual' } as const;
    if (destination.kind === 'direct') return inner(url, init);

    const headers = new Headers(hop.headers);
    for (const [name, value] of Object.entries(settings.headers)) headers.set(name, value);
    try {
      return await inner(settings.url.origin + destination.path, { ...init, headers });
    } catch (error) {
      throw signal.aborted ? error : unreachable(settings.url, error);
    }
  }

  /** Left to `inner`, a redirect would take the backend's token to another origin, or go round hookmux. */
  async function follow(request: Request): Promise<Response> {
    const body = request.body ? await request.arrayBuffer() : undefined;
    let hop: Hop = { url: new URL(request.url), method: request.method, headers: request.headers, body };
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await send(hop, request.signal);
      const location = REDIRECT_STATUSES.includes(response.status) ? response.headers.get('Location') : null;
      if (location === null || request.redirect === 'manual') {
        return Object.defineProperties(response, {
          url: { value: hop.url.href },
          redirected: { value: redirects > 0 },
        });
      }
      await response.body?.cancel();
      if (request.redirect === 'error') throw new TypeError(`${hop.url.origin} answered with a redirect.`);
      hop = nextHop(hop, response.status, new URL(location, hop.url));
    }
    throw new TypeError(`${hop.url.origin} redirected more than ${MAX_REDIRECTS} times.`);
  }

  return async function fetch(input, init) {
    const href = input instanceof Request ? input.url : String(input);
    if (!/^\s*https?:/i.test(href) || !URL.canParse(href)) return inner(input, init);
    await table.start();
    const { origin, pathname, search } = new URL(href);
    if (table.destinationOf(origin, pathname + search).kind === 'direct') return inner(input, init);
    return follow(new Request(input, init));
  };
}

function nextHop(hop: Hop, status: number, url: URL): Hop {
  if (!/^https?:$/.test(url.protocol)) throw new TypeError(`${hop.url.origin} redirected to a ${url.protocol} URL.`);
  const becomesGet = status === 303 ? hop.method !== 'HEAD' : status < 303 && hop.method === 'POST';
  const headers = new Headers(hop.headers);
  const dropped = [...(becomesGet ? BODY_HEADERS : []), ...(url.origin === hop.url.origin ? [] : CREDENTIAL_HEADERS)];
  for (const name of dropped) headers.delete(name);
  return becomesGet ? { url, method: 'GET', headers, body: undefined } : { ...hop, url, headers };
}
