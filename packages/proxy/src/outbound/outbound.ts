import { type Metrics, NONE } from '@hookmux/metrics';
import type { Outbound } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import { clientGone, HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import type { Backend } from '../model/backend.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import { EventLoopBatch } from '../concurrency/event-loop-batch.js';
import { setHeaders } from '../http/header-list.js';
import { bodyLength, outboundHeaders, refuseLoop } from '../http/header-policy.js';
import type { Hooks } from '../hooks/types.js';
import { relayBody, writeHead } from '../http/relay.js';
import type { Context, Middleware } from '../http/request-state.js';
import type { StreamProxy } from '../upstream/stream-proxy.js';
import { parseTarget, type Target, targetPath } from '../http/target.js';
import { tokensMatch } from '../http/tokens.js';
import type { Backends, CurrentSnapshot } from '../routing/backends.js';
import type { Store } from '../store/store.js';
import { type Address, readAddress } from './address.js';
import { callWithHooks } from './hooked-call.js';
import { CallLearner } from '../learning/call-learner.js';
import { rulesFor } from '../learning/rules.js';
import { type BodyLimits, learnFromRequest, learnFromResponse } from './learn-from-call.js';

export interface OutboundDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: Store;
  readonly proxy: StreamProxy;
  readonly budget: MemoryBudget;
  readonly metrics: Metrics;
}

/** Serves `/s/{service}.{backend}/…`: passes an application's API call to the provider, and learns from it. */
export function createOutbound({ snapshot, store, proxy, budget, metrics }: OutboundDependencies): Middleware {
  const targets = new WeakMap<Outbound, Target>();
  const loopBatch = new EventLoopBatch();

  async function call(
    ctx: Context,
    outbound: Outbound,
    path: string,
    learner: CallLearner | undefined,
    bodyLimits: BodyLimits,
  ): Promise<void> {
    const { req, res } = ctx;
    const { search } = ctx.state.url;
    let target = targets.get(outbound);
    if (!target) targets.set(outbound, (target = parseTarget(outbound.url)));
    const headers = outboundHeaders(req);

    const body = learner ? await learnFromRequest(req, { path, search }, learner, bodyLimits) : req;
    await learner?.open();

    const upstream = proxy.send(req, res, {
      target,
      tls: outbound.tls,
      method: ctx.method,
      path: targetPath(target, path, search),
      headers: target.authorization ? setHeaders(headers, ['Authorization', target.authorization]) : headers,
      body,
      length: bodyLength(req),
      timeout: outbound.timeout,
    });
    // The provider acts whether or not the caller stays, so a call that can teach is seen through.
    const teaches = learner !== undefined && learner.responseRules.length > 0;
    if (res.destroyed) upstream.cancel(clientGone());
    else if (!teaches) res.once('close', () => res.writableEnded || upstream.cancel(clientGone()));

    const response = await upstream.response.catch(async (error: unknown) => {
      if (teaches) learner.skip('no_response');
      if (!upstream.mayHaveArrived()) await learner?.undo();
      throw error;
    });
    await loopBatch.join();
    const status = response.statusCode ?? 0;
    try {
      if (teaches && status >= 200 && status < 300)
        return await learnFromResponse(response, res, learner, bodyLimits, outbound.timeout);
      if (teaches) learner.skip('status');
      if (status === 401 || status === 403) await learner?.undo();
      learner?.close();
      writeHead(res, status, response.statusMessage ?? '', response.rawHeaders);
      await relayBody(response, res);
    } catch (error) {
      response.destroy();
      throw error;
    }
  }

  return async (ctx, next) => {
    const { config, backends } = snapshot();
    const address = readAddress(config, ctx.req.headers.host, ctx.state.url.path);
    if (!address) return next() as Promise<void>;

    const { log, startedAt } = ctx.state;
    const service = config.services.get(address.service);
    const reservation = budget.reserve();
    let backend: Backend | undefined;
    let learner: CallLearner | undefined;
    let outcome: string | undefined;
    ctx.state.kind = 'outbound';
    log.service = service?.name;
    ctx.respond = false;
    try {
      const outbound = admit(ctx, service);
      backend = await identifyCaller(ctx, backends, address);
      log.backend = backend?.name;
      const rules = rulesFor(outbound.learn, ctx.method, address.path);
      if (service && backend && rules.length > 0) learner = new CallLearner(store, metrics, service, backend, rules);
      else log.notLearned = address.backend === undefined ? 'no_backend' : 'no_rule';

      const { body: limit, uploadTimeout: timeout } = config.limits;
      const hooks = service?.hooks as Hooks | undefined;
      const { path } = address;
      if (!hooks) await call(ctx, outbound, path, learner, { limit, timeout, reservation });
      else await callWithHooks(ctx, { hooks, outbound, path, learner, proxy, limits: config.limits, reservation });
    } catch (error) {
      outcome = toHookmuxError(error).code;
      throw error;
    } finally {
      reservation.release();
      learner?.close();
      learner?.record(log);
      const name = service?.name ?? NONE;
      metrics.outboundCalls.labels(name, backend?.label ?? NONE, outcome ?? `${Math.floor(ctx.status / 100)}xx`).inc();
      metrics.outboundDuration.labels(name).observe((performance.now() - startedAt) / 1000);
    }
  };
}

function admit(ctx: Context, service: Service | undefined): Outbound {
  if (!service) throw new HookmuxError('unknown_service', 'The config has no such service.');
  if (!service.outbound) throw new HookmuxError('not_found', `The service ${service.name} has no outbound.url.`);
  refuseLoop(ctx.req);
  return service.outbound;
}

async function identifyCaller(
  ctx: Context,
  backends: Backends,
  { backend: name }: Address,
): Promise<Backend | undefined> {
  if (name === undefined) return undefined;
  const backend = backends.cached(name) ?? (await backends.find(name));
  if (!backend) throw new HookmuxError('unknown_backend', 'No such backend is configured or registered.');
  if (backend.token !== undefined && !tokensMatch(ctx.get('Hookmux-Token') || undefined, backend.token)) {
    throw new HookmuxError('unauthorized', `A call as ${name} needs that backend's token in Hookmux-Token.`);
  }
  return backend;
}
