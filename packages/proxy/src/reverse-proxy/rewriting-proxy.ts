import type Koa from 'koa';
import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import { MemoryBudget } from '../concurrency/memory-budget.js';
import { setHeaders } from '../http/header-list.js';
import { identifyClient, refuseLoop, refuseTransferCoding } from '../http/header-policy.js';
import { chainOf } from '../hooks/chain.js';
import { backendAt, ProxySession } from '../hooks/proxy-session.js';
import type { ProxyRequest } from '../hooks/types.js';
import { StreamProxy } from '../upstream/stream-proxy.js';
import { splitUrl } from '../http/target.js';
import type { LogEntry } from '../http/request-state.js';
import { createLogEntry, DECLINED, runRequest } from '../http/run-request.js';
import { compileCondition } from './condition.js';
import { allowedUrl, parseHost } from './hosts.js';
import { LEVELS, readOptions, type RewritingProxyOptions, type Settings } from './options.js';
import { routedHeaders } from './request-headers.js';

/** A Koa middleware that passes requests to a backend, with hooks to rewrite them and their answers. */
export function rewritingProxy(options: RewritingProxyOptions): Koa.Middleware {
  const settings = readOptions(options);
  const { backend, limits, streaming, timeout, tls, trustProxy } = settings;
  const { when, credentials, logger = console, logLevel = options.logger ? 'debug' : 'warn' } = options;
  const takes = typeof when === 'function' ? when : createPredicate(settings);
  const basic = credentials && Buffer.from(`${credentials.username}:${credentials.password}`).toString('base64');
  const chain = chainOf(options);
  const proxy = new StreamProxy();
  const budget = new MemoryBudget(() => limits.buffered);

  async function handle(ctx: Koa.Context, log: LogEntry): Promise<typeof DECLINED | undefined> {
    const { req } = ctx;
    const client = identifyClient(req, trustProxy);
    const isTaken = await takes(ctx);
    if (!isTaken) return DECLINED;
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
      const wasAnswered = await session.run(chain, { backend, url, headers, timeout });
      return wasAnswered ? undefined : DECLINED;
    } finally {
      reservation.release();
    }
  }

  return async (ctx, next) => {
    const log = createLogEntry(ctx.req);
    const level = await runRequest(ctx, log, () => handle(ctx, log));
    // Later middleware runs outside runRequest, since its errors are the app's own to handle.
    if (level === DECLINED) await next();
    else if (LEVELS.indexOf(level) >= LEVELS.indexOf(logLevel)) logger[level](log, 'proxy');
  };
}

function createPredicate({ when, trustProxy }: Settings): (ctx: Koa.Context) => boolean {
  const test = compileCondition(when ?? {});
  return ({ req, method }) => {
    const hostname = parseHost(identifyClient(req, trustProxy).host)?.name ?? '';
    return test({ hostname, method, path: req.url?.split('?', 1)[0] ?? '' })?.isExact ?? false;
  };
}
