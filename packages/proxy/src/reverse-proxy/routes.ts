import type { IncomingMessage } from 'node:http';
import type { Metrics } from '@hookmux/metrics';
import { isBackendName } from '../config/schema/names.js';
import type { Route } from '../config/schema/routes.js';
import type { Config } from '../config/schema/config.js';
import { HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import type { Backend } from '../model/backend.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import { identifyClient, refuseLoop } from '../http/header-policy.js';
import { chainOf } from '../hooks/chain.js';
import { backendAt, ProxySession } from '../hooks/proxy-session.js';
import type { Hooks, ProxyRequest } from '../hooks/types.js';
import type { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import type { Context, LogEntry, Middleware } from '../http/request-state.js';
import type { StreamProxy } from '../upstream/stream-proxy.js';
import type { CurrentSnapshot, ConfigSnapshot } from '../routing/backends.js';
import { auth } from './auth.js';
import { cors } from './cors.js';
import { parseHost } from './hosts.js';
import { merge } from './merge.js';
import { redirect } from './redirect.js';
import { routedHeaders } from './request-headers.js';
import { rewrites } from './rewrites.js';
import { RouteTable } from './route-table.js';
import { fillIn, type RouteMatch } from './route-match.js';

export interface RoutesDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly proxy: StreamProxy;
  readonly budget: MemoryBudget;
  readonly inFlight: InFlightLimiter;
  readonly metrics: Metrics;
}

export interface Routes {
  readonly middleware: Middleware;
  /** Whether any route fits. */
  readonly takes: (req: IncomingMessage) => boolean;
}

/** Builds a route's chain of hooks, ordered from the client's side to the backend's. */
function chainFor(route: Route, match: RouteMatch, log: LogEntry): Hooks[] {
  return [
    route.cors && cors(route.cors),
    route.auth && auth(route.auth),
    rewrites(route, match),
    ...chainOf(route.hooks as Hooks | undefined),
    route.redirect && redirect(route.redirect, match),
    route.merge && merge(route.merge, match, log),
  ].filter((hooks) => hooks !== undefined);
}

/** Serves the config's reverse-proxy `routes`. The first that fits handles the request, unless its hooks pass it on. */
export function createRoutes({ snapshot, proxy, budget, inFlight, metrics }: RoutesDependencies): Routes {
  const tables = new WeakMap<Config, RouteTable>();

  function getOrBuildTable(config: Config): RouteTable {
    let table = tables.get(config);
    if (!table) {
      table = new RouteTable(config.routes);
      tables.set(config, table);
    }
    return table;
  }

  /** Resolves to whether the route answered. */
  async function serveRoute(
    ctx: Context,
    { config, backends }: ConfigSnapshot,
    route: Route,
    match: RouteMatch,
  ): Promise<boolean> {
    const { log, url } = ctx.state;
    const { limits, trustProxy } = config;
    const locate = async ({ backend: name = '' }: ProxyRequest): Promise<Backend> => {
      if (name === '' || name.includes(':')) return backendAt(name);
      const backend = isBackendName(name) && (backends.cached(name) ?? (await backends.find(name)));
      if (!backend) throw new HookmuxError('unknown_backend', 'No such backend is configured or registered.');
      if (backend.tunnel)
        throw new HookmuxError('unknown_backend', 'This backend is a tunnel, which only carries webhooks.');
      if (!route.merge) log.backend = name;
      return backend;
    };
    const { identityHeaders } = getOrBuildTable(config);
    const start = {
      url,
      backend: route.backend && fillIn(route.backend, match, ''),
      headers: routedHeaders(ctx.req, match.client, log.requestId, { trustProxy, identityHeaders }),
      timeout: route.timeout,
    };
    const reservation = budget.reserve();
    try {
      const session = new ProxySession(ctx, {
        proxy,
        limits,
        reservation,
        inFlight,
        streaming: route.streaming,
        locate,
      });
      return await session.run(chainFor(route, match, log), start);
    } finally {
      reservation.release();
    }
  }

  function record({ state }: Context, { name }: Route, outcome: string): void {
    state.kind = 'route';
    state.log.route = name;
    metrics.routeRequests.labels(name, outcome).inc();
    metrics.routeDuration.labels(name).observe((performance.now() - state.startedAt) / 1000);
  }

  const middleware: Middleware = async (ctx, next) => {
    const current = snapshot();
    const { config } = current;
    if (config.routes.length === 0) return next() as Promise<void>;
    const { path } = ctx.state.url;
    const client = identifyClient(ctx.req, config.trustProxy);
    const hostname = client.host === '' ? '' : parseHost(client.host)?.name;
    if (hostname === undefined) throw new HookmuxError('bad_request', 'The Host is not a valid name and port.');

    for (const [route, { isExact, subdomain }] of getOrBuildTable(config).search(ctx.req, hostname, path)) {
      try {
        if (!isExact) throw new HookmuxError('bad_request', 'The path is another spelling of one that a route guards.');
        refuseLoop(ctx.req);
        const wasAnswered = await serveRoute(ctx, current, route, { client, hostname, subdomain, path });
        if (!wasAnswered) continue;
      } catch (error) {
        record(ctx, route, toHookmuxError(error).code);
        throw error;
      }
      return record(ctx, route, `${Math.floor(ctx.status / 100)}xx`);
    }
    return next() as Promise<void>;
  };

  function takes(req: IncomingMessage): boolean {
    const { config } = snapshot();
    const hostname = parseHost(identifyClient(req, config.trustProxy).host)?.name ?? '';
    return !getOrBuildTable(config)
      .search(req, hostname, req.url?.split('?', 1)[0] ?? '')
      .next().done;
  }

  return { middleware, takes };
}
