import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Config } from '../config/schema/config.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Hooks } from '../hooks/types.js';
import { refuseLoop } from '../http/header-policy.js';
import type { Context, Middleware } from '../http/request-state.js';
import { CallLearner, type CallLearnerDependencies } from '../learning/call-learner.js';
import { rulesFor } from '../learning/rules.js';
import type { CallOutcome, OutcomeObserver } from '../model/outcome.js';
import type { Tracer } from '../model/tracer.js';
import type { ConfigSnapshot, CurrentSnapshot } from '../routing/backends.js';
import type { StreamProxy } from '../upstream/stream-proxy.js';
import { type Address, destinationOf, readAddress } from './address.js';
import { withCallOutcome } from './call-outcome.js';
import { identifyCaller, type TunnelBackendOf } from './caller.js';
import { callWithHooks } from './hooked-call.js';
import { PlainCaller } from './plain-caller.js';

export interface OutboundDependencies extends CallLearnerDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly proxy: StreamProxy;
  readonly budget: MemoryBudget;
  readonly observer: Required<OutcomeObserver>;
  readonly tracer: Tracer | undefined;
  readonly tunnelBackendOf: TunnelBackendOf;
}

/** Redis keeps a small hash compact only while each of its values has at most 64 bytes (hash-max-listpack-value). */
const MAX_CALL_DESCRIPTION = 64;

/** Serves `/s/{service}.{backend}/…`: passes an application's API call to the provider, and learns from it. */
export function createOutbound(deps: OutboundDependencies): Middleware {
  const { snapshot, proxy, budget, observer, tracer, tunnelBackendOf } = deps;
  const plainCaller = new PlainCaller(proxy);

  async function serve(
    ctx: Context,
    { config, backends }: ConfigSnapshot,
    address: Address,
    outcome: CallOutcome,
  ): Promise<void> {
    const service = config.services.get(address.service);
    if (!service) throw new HookmuxError('unknown_service', 'The config has no such service.');
    outcome.service = service;
    const { outbound } = service;
    if (!outbound) throw new HookmuxError('not_found', `The service ${service.name} has no outbound.url.`);
    refuseLoop(ctx.req);
    const backend = await identifyCaller(ctx, backends, address.backend, tunnelBackendOf(ctx.req));
    outcome.backend = backend;

    const destination = destinationOf(outbound, address.path);
    const rules = rulesFor(outbound.learn, ctx.method, destination.path, destination.origin);
    const reservation = budget.reserve();
    let learner: CallLearner | undefined;
    if (backend && rules.length > 0) {
      // Some APIs have a token in the path, so a path is kept only if a rule has named its shape.
      const call = rules.some(({ paths }) => paths) ? `${ctx.method} ${destination.path}` : ctx.method;
      const origin = { call: shorten(call), traceparent: outcome.span?.traceparent };
      const learning = { service, outbound, backend: backend.name, rules, origin, reservation };
      learner = new CallLearner(deps, { maxBodySize: config.limits.body, ...learning });
    } else {
      outcome.notLearned = [backend ? 'no_rule' : 'no_backend'];
    }

    const call = { outbound, destination, learner, limits: config.limits, reservation };
    try {
      if (service.hooks) await callWithHooks(ctx, call, service.hooks as Hooks, proxy);
      else await plainCaller.call(ctx, call);
    } finally {
      reservation.release();
      learner?.close();
      if (learner) Object.assign(outcome, learner.results());
    }
  }

  return async (ctx, next) => {
    const current = snapshot();
    const { path } = ctx.state.url;
    // A tunnel's client chooses the Host header, and may not use it to address anything.
    const host = tunnelBackendOf(ctx.req) === undefined ? ctx.req.headers.host : undefined;
    const address = readAddress(current.config, host, path);
    if (!address) return next() as Promise<void>;
    if (address.service === '' && path === '/s/' && ctx.method === 'GET') {
      ctx.body = { origins: listOrigins(current.config) };
      return;
    }

    ctx.respond = false;
    await withCallOutcome(ctx, 'outbound', observer, (outcome) => {
      outcome.span = tracer?.startCall(ctx.req.rawHeaders);
      return serve(ctx, current, address, outcome);
    });
  };
}

function shorten(text: string): string {
  if (text.length <= MAX_CALL_DESCRIPTION) return text;
  const half = MAX_CALL_DESCRIPTION / 2;
  return `${text.slice(0, half - 3)}...${text.slice(-half)}`;
}

/** Tells `@hookmux/client` which calls to send here. Credentials and queries of the URLs are left out. */
function listOrigins({ services }: Config): { service: string; url: string; prefix: string }[] {
  return [...services.values()].flatMap(({ name, outbound }) => {
    if (!outbound) return [];
    const named = [...outbound.origins].map(([origin, url]) => ({ url, prefix: `/@${origin}` }));
    return [{ url: outbound.url, prefix: '' }, ...named].map(({ url, prefix }) => {
      const { origin, pathname } = new URL(url);
      return { service: name, url: origin + pathname.replace(/\/$/, ''), prefix };
    });
  });
}
