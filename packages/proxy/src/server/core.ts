import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import { createAdmin } from '../admin/admin.js';
import { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Config } from '../config/schema/config.js';
import { BodyReader } from '../http/body-reader.js';
import { createInbound } from '../inbound/inbound.js';
import { readWebhookAddress } from '../inbound/webhook-address.js';
import { refusesWhenStoreDown } from '../learning/claim-identifier.js';
import { LinkLearner } from '../learning/link-learner.js';
import { OpenFlows } from '../learning/open-flows.js';
import { createClaim } from '../outbound/claim.js';
import { createOutbound } from '../outbound/outbound.js';
import { Providers } from '../providers/providers.js';
import { configWarnings } from '../providers/warnings.js';
import { createRoutes } from '../reverse-proxy/routes.js';
import { Backends, type ConfigSnapshot } from '../routing/backends.js';
import { MessageReader } from '../routing/message-reader.js';
import { Resolver } from '../routing/resolver.js';
import { Router } from '../routing/router.js';
import { createMemoryStore } from '../store/memory/memory-store.js';
import type { RedisStore } from '../store/redis/redis-store.js';
import { createLogObserver } from '../telemetry/log-observer.js';
import { createMetricsObserver } from '../telemetry/metrics-observer.js';
import { ObserverList } from '../telemetry/observer-list.js';
import { loadTracing } from '../tracing/load-tracing.js';
import { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import { StreamProxy } from '../upstream/stream-proxy.js';
import { createConsole } from './console.js';
import { startDelivery } from './delivery.js';
import { startHistory } from './history.js';
import { createProbes } from './probes.js';
import { RequestListeners } from './request-listeners.js';
import { createTunnels } from './tunnels.js';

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
export async function createCore(first: Config, instruments: Instruments): Promise<Core> {
  const { logger, metrics } = instruments;
  let config = first;
  const redis = await connectStore(() => config, instruments);
  const store = redis ?? createMemoryStore();
  const takeSnapshot = (): ConfigSnapshot => {
    for (const warning of configWarnings(config)) logger.warn(warning);
    return { config, backends: new Backends(config.backends, store.registry) };
  };
  let current = takeSnapshot();
  let isReady = true;
  const snapshot = (): ConfigSnapshot => current;

  const budget = new MemoryBudget(() => config.limits.buffered);
  metrics.onScrape(() => {
    metrics.bufferedBytes.labels().set(budget.used);
    metrics.bufferedLimit.labels().set(budget.limit());
  });

  const observer = new ObserverList(logger);
  observer.add(createLogObserver(logger));
  observer.add(createMetricsObserver(metrics));
  const tracing = await loadTracing(logger);
  observer.add(tracing?.observer);

  const flows = new OpenFlows(store);
  const providers = new Providers();
  const bodyReader = new BodyReader();
  const messageReader = new MessageReader(bodyReader, (service) => providers.of(service)?.bodyMatchers ?? []);
  const router = new Router(messageReader, new Resolver(store, flows), new LinkLearner(store.mappings, flows, metrics));
  const inFlight = new InFlightLimiter(budget);
  const proxy = new StreamProxy();
  // Each part declares which of these it depends on.
  const parts = {
    snapshot,
    redis,
    store,
    flows,
    bodyReader,
    messageReader,
    router,
    providers,
    budget,
    inFlight,
    proxy,
    observer,
    tracer: tracing?.tracer,
    metrics,
    logger,
  };

  const tunnelBackends = new WeakMap<IncomingMessage, string>();
  const callers = { ...parts, tunnelBackendOf: (req: IncomingMessage) => tunnelBackends.get(req) };
  const calls = [createOutbound(callers), createClaim({ ...callers, mappings: store.mappings })];
  const listeners = new RequestListeners(logger);
  const handleTunnelCall = listeners.create(calls);
  const serveAs = (backend: string, req: IncomingMessage, res: ServerResponse): void => {
    tunnelBackends.set(req, backend);
    handleTunnelCall(req, res);
  };

  const historyParts = await startHistory(parts);
  const { history } = historyParts;
  observer.add(history.recorder);
  const tunnels = await createTunnels({ ...parts, serveAs, retryNow: (name) => delivery.retryNow(name) });
  observer.add(tunnels.observer);
  const delivery = await startDelivery({ ...parts, sign: providers.sign, tunnels: tunnels.transport });
  const { deliveryService, queue } = delivery;
  const routes = createRoutes(parts);
  const adminParts = {
    ...parts,
    deliveries: queue?.deliveries,
    history,
    forwarder: delivery.forwarder,
    onlineTunnels: tunnels.online,
    onBackendPut: () => queue?.wake('backend'),
  };
  const admin = createAdmin(adminParts);

  return {
    handlePublic: listeners.create([
      tunnels.middleware,
      createInbound({ ...parts, deliveryService }),
      routes.middleware,
    ]),
    // Outbound calls come first, since one that is addressed by Host may have any path.
    handleInternal: listeners.create([...calls, admin, createConsole(), createProbes(metrics, () => isReady)]),
    takesPublic(req) {
      const [path = ''] = (req.url ?? '').split('?', 1);
      return readWebhookAddress(config, path) !== undefined || tunnels.takes(req) || routes.takes(req);
    },
    closeLongLivedStreams: () => proxy.closeLongLivedStreams(),
    apply(next) {
      config = next;
      current = takeSnapshot();
      queue?.wake('config');
      tunnels.recheck();
    },
    markNotReady() {
      isReady = false;
      tunnels.handOver();
      history.endLongRequests();
    },
    async close(deadline) {
      await listeners.idle(deadline);
      await delivery.close(deadline);
      await tunnels.close(deadline);
      await historyParts.close();
      proxy.close();
      await bodyReader.close();
      await store.close(deadline);
      await tracing?.close(deadline);
    },
  };
}

/** ioredis and BullMQ cost start-up time and memory, so only a replica with Redis loads them. */
async function connectStore(config: () => Config, { metrics, logger }: Instruments): Promise<RedisStore | undefined> {
  const { redis } = config();
  if (!redis) return undefined;
  const { createRedisStore } = await import('../store/redis/redis-store.js');
  return createRedisStore(redis, metrics, logger, {
    allowsStaleCache(name) {
      const service = config().services.get(name);
      return !service || !refusesWhenStoreDown(service);
    },
  });
}
