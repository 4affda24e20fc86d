import type Koa from 'koa';
import { readableAnswers } from './codings.js';
import type { Side } from './payload.js';
import { Request } from './request.js';
import { Response } from './response.js';
import { type Answer, type Hooks, PASS, type ProxyRequest, type Ways } from './types.js';

export interface Ends {
  readonly ctx: Koa.Context;
  readonly side: Side;
  readonly send: (request: Request) => Promise<Response>;
}

/** Carries a `next()` out through the `proxy()` of the hooks before it. */
export class Passed extends Error {}

/** Runs a request in through each set of hooks to its backend, and the answer back out through them. */
export async function runChain(chain: readonly Hooks[], request: Request, ends: Ends): Promise<Response> {
  const [hooks, ...later] = chain;
  if (!hooks) return ends.send(request);
  const { ctx } = ends;
  const ways: Ways = {
    proxy: (other = request) => watched(runChain(later, checked(other), ends)),
    send: (other) => watched(ends.send(checked(other))),
    next: () => PASS,
  };

  await hooks.rewriteRequest?.(request, ctx);
  const result = await (hooks.performRequest ? hooks.performRequest(request, ways, ctx) : ways.proxy());
  if (result === PASS) throw new Passed();
  const response = result instanceof Response ? result : Response.of(checkedAnswer(result), ends.side);
  await hooks.rewriteResponse?.(response, request, ctx);
  return response;
}

/** A user's hooks, with what lets them read any answer. */
export function chainOf(hooks: Hooks | undefined): Hooks[] {
  if (!hooks) return [];
  return (hooks.rewriteResponse ?? hooks.performRequest) ? [readableAnswers, hooks] : [hooks];
}

/** A call that a hook starts and never awaits must not end the process when it fails. */
function watched<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}

function checked(request: ProxyRequest): Request {
  if (request instanceof Request) return request;
  throw new Error("proxy() and send() take the hook's request, or a clone() of it.");
}

function checkedAnswer(result: unknown): Answer {
  const isAnswer = (keys: string[]): boolean =>
    keys.length > 0 && keys.every((key) => /^(status|headers|body)$/.test(key));
  if (typeof result === 'object' && result !== null && isAnswer(Object.keys(result))) return result;
  throw new Error('performRequest must return proxy(), next() or { status, headers, body }.');
}
