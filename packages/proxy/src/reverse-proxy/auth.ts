import type Koa from 'koa';
import type { Auth } from '../config/schema/route-access.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Hooks } from '../hooks/types.js';
import { secretsMatch } from '../http/secrets-match.js';

/** Headers that make a response partial or conditional. They must not be copied to a request for another resource. */
export const CONDITIONAL_HEADERS = [
  'if-match',
  'if-modified-since',
  'if-none-match',
  'if-range',
  'if-unmodified-since',
  'range',
];

// Auth services that were written for nginx read the request from these, so a client must not be able to set them.
const ORIGINAL_REQUEST_HEADERS = ['x-original-method', 'x-original-uri', 'x-original-url'];

/** Lets through only the requests that the route's `auth` accepts. */
export function auth(settings: Auth): Hooks {
  if (settings.url !== undefined) return forwardAuth(settings);
  return settings.bearer ? bearer(settings.bearer) : basic(settings.basic);
}

function bearer(tokens: readonly string[]): Hooks {
  return {
    rewriteRequest({ headers }, ctx) {
      const given = /^Bearer +(.+)$/i.exec(ctx.get('Authorization'))?.[1];
      if (!tokens.some((token) => secretsMatch(given, token))) refuse(ctx, 'Bearer realm="hookmux"');
      headers.delete('authorization');
    },
  };
}

function basic(users: ReadonlyMap<string, string>): Hooks {
  return {
    rewriteRequest({ headers }, ctx) {
      const given = Buffer.from(/^Basic +(.+)$/i.exec(ctx.get('Authorization'))?.[1] ?? '', 'base64').toString();
      // Name and password are compared as one, so that the time taken does not reveal which names exist.
      const [user] = [...users].find(([name, password]) => secretsMatch(given, `${name}:${password}`)) ?? [];
      if (user === undefined) refuse(ctx, 'Basic realm="hookmux", charset="UTF-8"');
      headers.delete('authorization');
      headers.set('Hookmux-User', user);
    },
  };
}

function refuse(ctx: Koa.Context, challenge: string): never {
  ctx.set('WWW-Authenticate', challenge);
  throw new HookmuxError('unauthorized', 'This route needs valid credentials in Authorization.');
}

/** Sends the request's headers to the auth URL. A 2xx lets it in, and a 3xx or 4xx is the client's answer. */
function forwardAuth({ url, tls = {}, copyHeaders }: Auth): Hooks {
  return {
    async performRequest(request, { send, proxy }) {
      const authRequest = request.clone();
      Object.assign(authRequest, {
        backend: url,
        tls,
        method: 'GET',
        path: '',
        search: '',
        body: null,
        websocket: false,
      });
      authRequest.headers.delete(
        'accept-encoding',
        'content-type',
        ...CONDITIONAL_HEADERS,
        ...ORIGINAL_REQUEST_HEADERS,
      );
      authRequest.headers.set('X-Forwarded-Method', request.method);
      // The path that the backend will serve, whatever a proxy in front says.
      authRequest.headers.set('X-Forwarded-Uri', request.path + request.search);

      const authResponse = await send(authRequest);
      if (authResponse.status >= 500) {
        throw new HookmuxError('backend_unreachable', `The auth service answered ${authResponse.status}.`);
      }
      if (authResponse.status >= 300) return authResponse;
      for (const name of copyHeaders) request.headers.set(name, authResponse.headers.getAll(name));
      // This frees its connection now, whereas the request may go on for hours.
      authResponse.stream().resume();
      return proxy();
    },
  };
}
