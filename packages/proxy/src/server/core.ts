import type { IncomingMessage, RequestListener } from 'node:http';
import type { Metrics } from '@hookmux/metrics';
import Koa from 'koa';
import type { Logger } from 'pino';
import { createAdmin } from '../admin/admin.js';
import type { Config } from '../config/schema/config.js';
import { HookmuxError } from '../errors/catalogue.js';
import { describeError } from '../errors/describe-error.js';
import { WaitGroup } from '../concurrency/wait-group.js';
import { MemoryBudget } from '../concurrency/memory-budget.js';
import { EventLoopBatch } from '../concurrency/event-loop-batch.js';
import { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import type { Middleware, RequestState } from '../http/request-state.js';
import { StreamProxy } from '../upstream/stream-proxy.js';
import { createInbound } from '../inbound/inbound.js';
import { createOutbound } from '../outbound/outbound.js';
import { Providers } from '../providers/providers.js';
import { configWarnings } from '../providers/warnings.js';
import { createRoutes } from '../reverse-proxy/routes.js';
import { Backends, type ConfigSnapshot } from '../routing/backends.js';
import { Resolver } from '../routing/resolver.js';
import { createMemoryStore } from '../store/memory/memory-store.js';
import { startDelivery } from './delivery.js';
import { createRequestLifecycle } from './request-lifecycle.js';
import { createProbes } from './probes.js';

export interface Instruments {
  readonly logger: Logger;
  readonly metrics: Metrics;
}

/** All of hookmux but its listeners. */
export interface Core {
  readonly handlePublic: RequestListener;
  readonly handleInternal: RequestListener;
  /** Whether a request is a webhook, or fits a route. */
  takesPublic(req: IncomingMessage): boolean;
  /** Requests that arrive from now on use this config. */
  apply(config: Config): void;
  markNotReady(): void;
  /** Cuts WebSockets and event streams. */
  closeLongLivedStreams(): void;
  /** Lets the work in hand finish until the deadline (by `Date.now()`), and lets go of every connection. */
  close(deadline: number): Promise<void>;
}

/** Wires the parts together. */
export async function createCore(config: Config, { logger, metrics }: Instruments): Promise<Core> {
  // ioredis and BullMQ cost start-up time and memory, so only a replica with Redis loads them.
  const redis =
    config.redis &&
    (await (await import('../store/redis/redis-store.js')).createRedisStore(config.redis, metrics, logger));
  const store = redis ?? createMemoryStore();
  const prepare = (config: Config): ConfigSnapshot => {
    for (const warning of configWarnings(config)) logger.warn(warning);
    return { config, backends: new Backends(config.backends, store.registry) };
  };
  let current = prepare(config);
  let isReady = true;
  const snapshot = (): ConfigSnapshot => current;

  const budget = new MemoryBudget(() => current.config.limits.buffered);
  const inFlight = new InFlightLimiter(budget);
  const proxy = new StreamProxy();
  const resolver = new Resolver(store, metrics);
  const providers = new Providers();
  const delivery = await startDelivery({
    snapshot,
    redis,
    resolver,
    inFlight,
    budget,
    metrics,
    logger,
    sign: providers.sign,
  });
  const { deliveryService, queue } = delivery;
  const routes = createRoutes({ snapshot, proxy, budget, inFlight, metrics });
  metrics.onScrape(() => {
    metrics.bufferedBytes.labels().set(budget.used);
    metrics.bufferedLimit.labels().set(budget.limit());
  });

  const openRequests = new WaitGroup();
  const loopBatch = new EventLoopBatch();
  const serve = (...handlers: Middleware[]): RequestListener => {
    const app = new Koa<RequestState>();
    for (const middleware of [createRequestLifecycle(logger, openRequests), ...handlers, notFound]) app.use(middleware);
    // What reaches Koa is a client's broken socket, which the request's own line has recorded.
    app.on('error', (error) => logger.debug({ cause: describeError(error) }, 'A connection failed'));
    const handle = app.callback();
    // By then a small body has arrived too, and can be taken without streaming.
    return (req, res) => void loopBatch.join().then(() => void handle(req, res));
  };

  return {
    handlePublic: serve(
      createInbound({ snapshot, providers, resolver, deliveryService, budget, metrics }),
      routes.middleware,
    ),
    handleInternal: serve(
      // First, since a call that is addressed by Host may have any path.
      createOutbound({ snapshot, store, proxy, budget, metrics }),
      createAdmin({
        snapshot,
        store,
        resolver,
        budget,
        deliveries: queue?.deliveries,
        onBackendPut: () => queue?.wake('backend'),
      }),
      createProbes(metrics, () => isReady),
    ),
    takesPublic: (req) => req.url?.startsWith('/h/') || routes.takes(req),
    closeLongLivedStreams: () => proxy.closeLongLivedStreams(),
    apply(config) {
      current = prepare(config);
      queue?.wake('config');
    },
    markNotReady() {
      isReady = false;
    },
    async close(deadline) {
      await loopBatch.join();
      await openRequests.idle(deadline);
      await delivery.close(deadline);
      proxy.close();
      await store.close(deadline);
    },
  };
}

function notFound(): never {
  throw new HookmuxError('not_found', 'This listener has nothing at this path.');
}
