import type Koa from 'koa';
import { narrowAcceptEncoding } from '../http/accept-encoding.js';
import { getHeader } from '../http/header-list.js';
import type { BodyPolicy } from './payload.js';
import { Request } from './request.js';
import { Response } from './response.js';
import { type Answer, type Hooks, PASS, type ProxyRequest, type Ways } from './types.js';

/** What every set of hooks in a chain shares. */
export interface ChainContext {
  readonly ctx: Koa.Context;
  readonly policy: BodyPolicy;
  readonly send: (request: Request) => Promise<Response>;
}

/** Thrown when a hook returns `next()`. It unwinds through the `proxy()` calls of the hooks before that one. */
export class PassedOn extends Error {}

/** Runs a request in through each set of hooks to its backend, and the answer back out through them. */
export async function runChain(
  chain: readonly Hooks[],
  request: Request,
  chainContext: ChainContext,
): Promise<Response> {
  const [hooks, ...later] = chain;
  if (!hooks) return chainContext.send(request);
  const { ctx } = chainContext;
  const ways: Ways = {
    proxy: (other = request) => markHandled(runChain(later, asRequest(other), chainContext)),
    send: (other) => markHandled(chainContext.send(asRequest(other))),
    next: () => PASS,
  };

  await hooks.rewriteRequest?.(request, ctx);
  const result = await (hooks.performRequest ? hooks.performRequest(request, ways, ctx) : ways.proxy());
  if (result === PASS) throw new PassedOn();
  const response = result instanceof Response ? result : Response.of(asAnswer(result), chainContext.policy);
  await hooks.rewriteResponse?.(response, request, ctx);
  return response;
}

/** Keeps a backend from choosing a coding that a hook could not read. */
const readableAnswers: Hooks = {
  rewriteRequest({ headers }) {
    const narrowed = narrowAcceptEncoding(headers.raw);
    if (narrowed !== headers.raw) headers.set('Accept-Encoding', getHeader(narrowed, 'accept-encoding') ?? []);
  },
};

/** The chain for a user's hooks. If they can see the response, the request offers only codings that they can read. */
export function chainOf(hooks: Hooks | undefined): Hooks[] {
  if (!hooks) return [];
  return (hooks.rewriteResponse ?? hooks.performRequest) ? [readableAnswers, hooks] : [hooks];
}

/** A call that a hook starts and never awaits must not end the process when it fails. */
function markHandled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}

function asRequest(request: ProxyRequest): Request {
  if (request instanceof Request) return request;
  throw new Error("proxy() and send() take the hook's request, or a clone() of it.");
}

function asAnswer(result: unknown): Answer {
  const isAnswer = (keys: string[]): boolean =>
    keys.length > 0 && keys.every((key) => /^(status|headers|body)$/.test(key));
  if (typeof result === 'object' && result !== null && isAnswer(Object.keys(result))) return result;
  throw new Error('performRequest must return proxy(), next() or { status, headers, body }.');
}
