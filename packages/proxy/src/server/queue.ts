import type { Metrics } from '@hookmux/metrics';
import { Cluster } from 'ioredis';
import type { Logger } from 'pino';
import type { BackgroundTasks } from '../concurrency/background-tasks.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import { BackendWatcher } from '../delivery/backend-watcher.js';
import type { CircuitBreaker } from '../delivery/circuit-breaker.js';
import { Dedupe } from '../delivery/dedupe.js';
import { Deliveries } from '../delivery/deliveries.js';
import type { QueueServices } from '../delivery/delivery-service.js';
import { watchDurability } from '../delivery/durability.js';
import { Pacer } from '../delivery/pacer.js';
import { parksWebhooks } from '../delivery/parking.js';
import { DeliveryLifecycle } from '../delivery/queue/delivery-lifecycle.js';
import { DeliveryProducer } from '../delivery/queue/delivery-producer.js';
import { DeliveryStore } from '../delivery/queue/delivery-store.js';
import { DeliveryWorker } from '../delivery/queue/delivery-worker.js';
import { awaiting } from '../delivery/queue/format.js';
import { measureDeliveries } from '../delivery/queue/gauges.js';
import { JobQueue } from '../delivery/queue/job-queue.js';
import { Lanes } from '../delivery/queue/lanes.js';
import { guardDefinedScripts } from '../delivery/queue/migration-guard.js';
import { ParkedProcessor } from '../delivery/queue/parked-processor.js';
import { PendingProcessor } from '../delivery/queue/pending-processor.js';
import { QueueConnection, queuePrefixOf } from '../delivery/queue/queue-connection.js';
import { ReplicationBarrier } from '../delivery/queue/replication-barrier.js';
import { Sweeper } from '../delivery/queue/sweeper.js';
import type { WebhookForwarder } from '../delivery/webhook-forwarder.js';
import { Cipher } from '../encryption/cipher.js';
import type { OutcomeObserver } from '../model/outcome.js';
import type { Tracer } from '../model/tracer.js';
import { type Client, connect, FAIL_FAST, firstAttempt } from '../redis/clients.js';
import type { ConfigSnapshot, CurrentSnapshot } from '../routing/backends.js';
import type { Router } from '../routing/router.js';
import type { RedisStore } from '../store/redis/redis-store.js';
import type { InFlightLimiter } from '../upstream/in-flight-limiter.js';

export interface QueueDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: RedisStore;
  readonly router: Router;
  readonly forwarder: WebhookForwarder;
  readonly breaker: CircuitBreaker;
  readonly budget: MemoryBudget;
  readonly inFlight: InFlightLimiter;
  readonly tasks: BackgroundTasks;
  readonly observer: OutcomeObserver;
  readonly tracer?: Tracer;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

/** The parts of delivery that need Redis. */
export interface Queue extends QueueServices {
  readonly deliveries: Deliveries;
  /** Has parked webhooks routed again, after a reload or a backend's registration. */
  wake(changed: 'config' | 'backend'): void;
  /** Makes all of a backend's pending deliveries due. */
  retryNow(backend: string): void;
  /** Takes no more jobs. Those that are running go on. */
  pause(): Promise<void>;
  close(): Promise<void>;
}

/** Longer than BullMQ ever blocks, and long enough for the largest body to cross a slow network. */
const SOCKET_TIMEOUT = 15_000;

/** Every replica with Redis is a worker, whatever its config: an earlier config may have left webhooks behind. */
export async function startQueue(deps: QueueDependencies): Promise<Queue> {
  const { snapshot, store, router, breaker, budget, tasks, observer, tracer, metrics, logger } = deps;
  const { redis, registry, changes } = store;
  const clients: Client[] = [];
  const openClient = (options: Parameters<typeof connect>[1]): Client => {
    const client = connect(store.config, { ...options, socketTimeout: SOCKET_TIMEOUT });
    // `RedisConnection` logs an outage once, for all connections.
    client.on('error', () => undefined);
    if (client instanceof Cluster) guardDefinedScripts(client, queuePrefixOf(redis));
    clients.push(client);
    return client;
  };

  const { minReplicas } = store.config;
  const connection = new QueueConnection(redis, openClient(FAIL_FAST));
  const replication =
    minReplicas > 0
      ? new ReplicationBarrier(new QueueConnection(redis, openClient(FAIL_FAST)), minReplicas)
      : undefined;
  const connected = Promise.all(redis.isUp() ? clients.map(firstAttempt) : []);

  const cipher = new Cipher(() => snapshot().config.encryptionKey);
  const dedupe = new Dedupe(redis);
  const pacer = new Pacer(redis);
  const records = new DeliveryStore(connection);
  const lanes = new Lanes(connection);
  const jobs = new JobQueue({ redis, connection, records, logger });
  const lifecycle = new DeliveryLifecycle({ snapshot, records, jobs, dedupe, observer });
  const pending = new PendingProcessor({ ...deps, registry, lifecycle, pacer, tracer });
  const parked = new ParkedProcessor({ snapshot, router, lifecycle, budget, metrics });
  const worker = new DeliveryWorker({ records, jobs, lifecycle, pending, parked, cipher, tasks, budget, logger });
  const sweeper = new Sweeper(records, jobs);

  const wake = (awaited: string): void => {
    void tasks.run(() => lifecycle.wake(awaited));
  };
  const retryNow = (backend: string): void => {
    breaker.reset(backend);
    void tasks.run(() => lifecycle.expedite(backend));
  };
  changes.onMappedHere((name, identifier) => {
    const service = snapshot().config.services.get(name);
    if (service && parksWebhooks(service)) wake(awaiting.mapping(name, identifier));
  });
  const watcher = new BackendWatcher();
  const stopWatching = changes.onBackendChanged((name) => {
    if (watcher.releasesDeliveries(name, registry.cachedState(name))) retryNow(name);
  });
  metrics.onScrape(() => measureDeliveries(lanes, snapshot, metrics));

  jobs.start(openClient({ maxRetriesPerRequest: null }), (job) => worker.runJob(job));
  worker.start();
  sweeper.start();
  await Promise.all([connected, watchDurability(redis, logger, () => storesWebhooks(snapshot()))]);

  return {
    producer: new DeliveryProducer({ snapshot, records, replication, lifecycle, pending, worker, cipher }),
    dedupe,
    pacer,
    deliveries: new Deliveries({ records, lanes, lifecycle, cipher }),
    wake: (changed) => wake(awaiting[changed]),
    retryNow,
    async pause() {
      stopWatching();
      sweeper.stop();
      lifecycle.stop();
      await jobs.pause();
    },
    async close() {
      worker.stop();
      await jobs.close();
      for (const client of clients) client.disconnect();
    },
  };
}

function storesWebhooks({ config }: ConfigSnapshot): boolean {
  if ([...config.services.values()].some(parksWebhooks)) return true;
  return [...config.backends.values()].some(
    ({ delivery = 'relay', tunnel, rateLimit }) => delivery !== 'relay' || tunnel || rateLimit !== undefined,
  );
}
