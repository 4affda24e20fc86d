import type Koa from 'koa';
import type { Auth } from '../config/schema/route-access.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Hooks } from '../hooks/types.js';
import { tokensMatch } from '../http/tokens.js';

/** Those that would make an answer partial or conditional, though they were meant for another resource. */
export const CONDITIONS = [
  'if-match',
  'if-modified-since',
  'if-none-match',
  'if-range',
  'if-unmodified-since',
  'range',
];

// Servers that authenticate for nginx read the request from these.
const RIVALS = ['x-original-method', 'x-original-uri', 'x-original-url'];

/** Lets through only the requests that the route's `auth` accepts. */
export function auth(settings: Auth): Hooks {
  if (settings.url !== undefined) return askFirst(settings);
  return settings.bearer ? bearer(settings.bearer) : basic(settings.basic);
}

function bearer(tokens: readonly string[]): Hooks {
  return {
    rewriteRequest({ headers }, ctx) {
      const given = /^Bearer +(.+)$/i.exec(ctx.get('Authorization'))?.[1];
      if (!tokens.some((token) => tokensMatch(given, token))) refuse(ctx, 'Bearer realm="hookmux"');
      headers.delete('authorization');
    },
  };
}

function basic(users: ReadonlyMap<string, string>): Hooks {
  return {
    rewriteRequest({ headers }, ctx) {
      const given = Buffer.from(/^Basic +(.+)$/i.exec(ctx.get('Authorization'))?.[1] ?? '', 'base64').toString();
      // Name and password are compared as one, so that the time taken does not tell which names exist.
      const [user] = [...users].find(([name, password]) => tokensMatch(given, `${name}:${password}`)) ?? [];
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
function askFirst({ url, tls = {}, copyHeaders }: Auth): Hooks {
  return {
    async performRequest(request, { send, proxy }) {
      const question = request.clone();
      Object.assign(question, { backend: url, tls, method: 'GET', path: '', search: '', body: null, websocket: false });
      question.headers.delete('accept-encoding', 'content-type', ...CONDITIONS, ...RIVALS);
      question.headers.set('X-Forwarded-Method', request.method);
      // The path that the backend will serve, whatever a proxy in front says.
      question.headers.set('X-Forwarded-Uri', request.path + request.search);

      const verdict = await send(question);
      if (verdict.status >= 500) {
        throw new HookmuxError('backend_unreachable', `The auth service answered ${verdict.status}.`);
      }
      if (verdict.status >= 300) return verdict;
      for (const name of copyHeaders) request.headers.set(name, verdict.headers.getAll(name));
      // This frees its connection now, whereas the request may go on for hours.
      verdict.stream().resume();
      return proxy();
    },
  };
}
