import { randomUUID } from 'node:crypto';
import type Koa from 'koa';
import { HookmuxError } from '../errors/catalogue.js';
import { describeError, toHookmuxError } from '../errors/describe-error.js';
import { sendError } from '../errors/send-error.js';
import type { Backend } from '../model/backend.js';
import { MemoryBudget } from '../concurrency/memory-budget.js';
import { setHeaders } from '../http/header-list.js';
import { identifyClient, refuseLoop, refuseTransferCoding } from '../http/header-policy.js';
import { chainOf } from '../hooks/chain.js';
import { backendAt, ProxySession } from '../hooks/proxy-session.js';
import type { ProxyRequest } from '../hooks/types.js';
import { StreamProxy } from '../upstream/stream-proxy.js';
import { splitUrl } from '../http/target.js';
import { discardUpload } from '../http/upload.js';
import { createFitter } from './condition.js';
import { allowedUrl, parseHost } from './hosts.js';
import { LEVELS, readOptions, type RewritingProxyOptions, type Settings } from './options.js';
import { routedHeaders } from './request-headers.js';

/** A Koa middleware that passes requests to a backend, with hooks to rewrite them and their answers. */
export function rewritingProxy(options: RewritingProxyOptions): Koa.Middleware {
  const settings = readOptions(options);
  const { backend, limits, streaming, timeout, tls, trustProxy } = settings;
  const { when, credentials, logger = console, logLevel = options.logger ? 'debug' : 'warn' } = options;
  const picks = typeof when === 'function' ? when : createPicker(settings);
  const basic = credentials && Buffer.from(`${credentials.username}:${credentials.password}`).toString('base64');
  const chain = chainOf(options);
  const proxy = new StreamProxy();
  const budget = new MemoryBudget(() => limits.buffered);

  /** Resolves to whether the request was answered here. */
  async function handle(ctx: Koa.Context, log: Record<string, unknown> & { requestId: string }): Promise<boolean> {
    const { req } = ctx;
    const client = identifyClient(req, trustProxy);
    if (!(await picks(ctx))) return false;
    const url = splitUrl(req.url ?? '');
    refuseTransferCoding(req);
    refuseLoop(req);

    const locate = (request: ProxyRequest): Backend => {
      const scheme = client.proto === 'https' ? 'https' : 'http';
      const target = request.backend ?? allowedUrl(settings.allowedHosts, scheme, request.host ?? ctx.get('Host'));
      if (target === undefined) throw new HookmuxError('unknown_backend', 'No backend serves this host.');
      const found = backendAt(target);
      log.backend = found.name;
      return { ...found, tls };
    };
    const own = routedHeaders(req, client, log.requestId, settings);
    const headers = basic === undefined ? own : setHeaders(own, ['Authorization', `Basic ${basic}`]);
    const reservation = budget.reserve();
    try {
      const session = new ProxySession(ctx, { proxy, limits, reservation, streaming, locate });
      return await session.run(chain, { backend, url, headers, timeout });
    } finally {
      reservation.release();
    }
  }

  return async (ctx, next) => {
    const startedAt = performance.now();
    const log = { requestId: ctx.get('X-Request-Id') || randomUUID(), method: ctx.method };
    let failure: HookmuxError | undefined;
    try {
      // Not awaited, since the errors of later middleware are the app's own to handle.
      if (!(await handle(ctx, log))) return next() as Promise<void>;
    } catch (error) {
      failure = toHookmuxError(error);
      ctx.respond = false;
      sendError(ctx.res, failure);
    }
    discardUpload(ctx.req);

    const level = failure?.code === 'internal' ? 'error' : failure && failure.status >= 500 ? 'warn' : 'info';
    if (LEVELS.indexOf(level) < LEVELS.indexOf(logLevel)) return;
    const outcome = failure
      ? { status: failure.status, error: failure.code, cause: describeError(failure) }
      : { status: ctx.status };
    logger[level]({ ...log, ...outcome, ms: Math.round(performance.now() - startedAt) }, 'proxy');
  };
}

function createPicker({ when, trustProxy }: Settings): (ctx: Koa.Context) => boolean {
  const fit = createFitter(when ?? {});
  return ({ req, method }) => {
    const hostname = parseHost(identifyClient(req, trustProxy).host)?.name ?? '';
    return fit({ hostname, method, path: req.url?.split('?', 1)[0] ?? '' })?.isExact ?? false;
  };
}
