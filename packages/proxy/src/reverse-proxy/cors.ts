import type { IncomingMessage } from 'node:http';
import type { Cors } from '../config/schema/route-access.js';
import { PassedOn } from '../hooks/chain.js';
import type { Hooks } from '../hooks/types.js';
import { subdomainOf } from './hosts.js';

type Headers = Record<string, string>;

/** The method that a CORS preflight asks about. Undefined for any other request. */
export function preflightMethod({ method, headers }: IncomingMessage): string | undefined {
  return method === 'OPTIONS' && headers.origin !== undefined ? headers['access-control-request-method'] : undefined;
}

/** Answers preflights, which carry no credentials and so come before `auth`, and replaces the backend's own policy. */
export function cors(policy: Cors): Hooks {
  return {
    async performRequest(_request, { proxy }, ctx) {
      const granted = allowHeaders(policy, ctx.get('Origin'));
      if (preflightMethod(ctx.req) !== undefined) {
        const asked = ctx.get('Access-Control-Request-Headers');
        const headers = granted && { ...granted, ...preflightHeaders(policy, asked) };
        return { status: 204, headers: { ...headers, Vary: 'Origin, Access-Control-Request-Headers' } };
      }

      const response = await proxy().catch((error: unknown) => {
        // Without these headers, a page could not distinguish a 401 from a network failure.
        if (!(error instanceof PassedOn)) ctx.set({ ...granted, Vary: 'Origin' });
        throw error;
      });
      const { headers } = response;
      headers.delete(...[...headers].map(([name]) => name).filter((name) => /^access-control-/i.test(name)));
      for (const [name, value] of Object.entries(granted ?? {})) headers.set(name, value);
      if (!/(^|,)\s*(origin|\*)\s*(,|$)/i.test(headers.get('vary') ?? '')) headers.append('Vary', 'Origin');
      return response;
    },
  };
}

function allowHeaders({ origins, credentials, exposeHeaders }: Cors, origin: string): Headers | undefined {
  const isOpen = origins.includes('*');
  if (!isOpen && !origins.some((allowed) => fitsOrigin(allowed, origin))) return undefined;
  return {
    'Access-Control-Allow-Origin': isOpen ? '*' : origin,
    ...(credentials && { 'Access-Control-Allow-Credentials': 'true' }),
    ...(exposeHeaders.length > 0 && { 'Access-Control-Expose-Headers': exposeHeaders.join(', ') }),
  };
}

function preflightHeaders({ methods, headers, maxAge }: Cors, asked: string): Headers {
  const allowed = headers?.join(', ') ?? asked;
  return {
    'Access-Control-Allow-Methods': methods.join(', '),
    ...(allowed !== '' && { 'Access-Control-Allow-Headers': allowed }),
    'Access-Control-Max-Age': String(Math.floor(maxAge / 1000)),
  };
}

function fitsOrigin(allowed: string, origin: string): boolean {
  const [scheme, pattern = ''] = allowed.split('://');
  const [, given, host = ''] = /^([^:]+):\/\/([\w.:[\]-]+)$/.exec(origin.toLowerCase()) ?? [];
  return given === scheme && subdomainOf(pattern, host) !== undefined;
}
