import type { Metrics } from '@hookmux/metrics';
import type { Middleware } from '../http/request-state.js';

const PATHS = new Set(['/healthz', '/readyz', '/metrics']);

/** Readiness ignores Redis: were it to count, an outage would take every replica out of the balancer at once. */
export function createProbes(metrics: Metrics, isReady: () => boolean): Middleware {
  return async (ctx, next) => {
    const { path } = ctx.state.url;
    if (!PATHS.has(path) || (ctx.method !== 'GET' && ctx.method !== 'HEAD')) return next() as Promise<void>;
    ctx.state.kind = 'probe';
    if (path === '/metrics') {
      ctx.body = await metrics.scrape();
      ctx.set('Content-Type', metrics.contentType);
    } else {
      const isWell = path === '/healthz' || isReady();
      ctx.status = isWell ? 200 : 503;
      ctx.body = { status: isWell ? 'ok' : 'stopping' };
    }
  };
}
