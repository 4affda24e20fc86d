import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { CircuitBreaker } from '../delivery/circuit-breaker.js';
import type { BackgroundTasks } from '../concurrency/background-tasks.js';
import { Dedupe } from '../delivery/dedupe.js';
import { Deliveries } from '../delivery/deliveries.js';
import { watchDurability } from '../delivery/durability.js';
import { PendingProcessor } from '../delivery/queue/pending-processor.js';
import { awaiting } from '../delivery/queue/format.js';
import { measureDeliveries } from '../delivery/queue/gauges.js';
import { DeliveryProducer } from '../delivery/queue/delivery-producer.js';
import { JobQueue } from '../delivery/queue/job-queue.js';
import { DeliveryLifecycle } from '../delivery/queue/delivery-lifecycle.js';
import { ParkedProcessor, type ResolveAgain } from '../delivery/queue/parked-processor.js';
import { DeliveryStore } from '../delivery/queue/delivery-store.js';
import { DeliveryWorker } from '../delivery/queue/delivery-worker.js';
import type { WebhookForwarder } from '../delivery/webhook-forwarder.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import { Identity, toMessage } from '../routing/identity.js';
import type { Resolver } from '../routing/resolver.js';
import { connect, FAIL_FAST, firstAttempt } from '../redis/clients.js';
import type { RedisStore } from '../store/redis/redis-store.js';

export interface QueueDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: RedisStore;
  readonly resolver: Resolver;
  readonly forwarder: WebhookForwarder;
  readonly breaker: CircuitBreaker;
  readonly budget: MemoryBudget;
  readonly inFlight: InFlightLimiter;
  readonly tasks: BackgroundTasks;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

/** All of delivery that needs Redis. */
export interface Queue {
  readonly producer: DeliveryProducer;
  readonly dedupe: Dedupe;
  readonly deliveries: Deliveries;
  /** Has parked webhooks resolved again, after a reload or a backend's registration. */
  wake(changed: 'config' | 'backend'): void;
  /** Takes no more turns. Those in hand go on. */
  pause(): Promise<void>;
  close(): Promise<void>;
}

/** Longer than BullMQ ever blocks, and long enough for the largest body to cross a slow link. */
const SILENCE_LIMIT = 15_000;

/** Every replica with Redis is a worker, whatever its config: an earlier config may have left webhooks behind. */
export async function startQueue(deps: QueueDependencies): Promise<Queue> {
  const { snapshot, store, resolver, forwarder, breaker, budget, inFlight, tasks, metrics, logger } = deps;
  const { redis, config } = store;
  const client = connect(config, { ...FAIL_FAST, socketTimeout: SILENCE_LIMIT });
  const workerClient = connect(config, { maxRetriesPerRequest: null, socketTimeout: SILENCE_LIMIT });
  // The link reports on Redis for all connections.
  for (const connection of [client, workerClient]) connection.on('error', () => undefined);

  const resolveAgain: ResolveAgain = async (service, webhook, calls) => {
    const { config, backends } = snapshot();
    const identity = new Identity(service, toMessage(webhook, config.limits));
    const decision = await resolver.resolve({ ...service, hold: 0 }, backends, identity, { calls, dryRun: true });
    return { decision, identifiers: identity.all() };
  };

  const dedupe = new Dedupe(redis);
  const records = new DeliveryStore(redis, client);
  const jobs = new JobQueue({ redis, records, client, logger });
  const lifecycle = new DeliveryLifecycle({ snapshot, records, jobs, dedupe, metrics, logger });
  const attempts = new PendingProcessor({ snapshot, forwarder, lifecycle, breaker, inFlight, metrics });
  const parking = new ParkedProcessor({ snapshot, resolveAgain, lifecycle });
  const worker = new DeliveryWorker({ records, jobs, attempts, parking, tasks, budget });

  jobs.work(workerClient, (ticket) => worker.take(ticket));
  metrics.onScrape(() => measureDeliveries(records, snapshot, metrics));
  store.changes.onMappedHere((service, identifier) => {
    const parks = snapshot().config.services.get(service)?.unmatched.park !== undefined;
    if (parks) void tasks.run(() => lifecycle.wake(awaiting.mapping(service, identifier)));
  });
  const storesWebhooks = (): boolean =>
    [...snapshot().config.services.values()].some(({ delivery, unmatched }) => delivery !== 'relay' || unmatched.park);
  await Promise.all([redis.isUp() && firstAttempt(client), watchDurability(redis, logger, storesWebhooks)]);

  return {
    producer: new DeliveryProducer({ snapshot, records, lifecycle, attempts, worker }),
    dedupe,
    deliveries: new Deliveries(records, lifecycle),
    wake: (changed) => void lifecycle.wake(awaiting[changed]),
    async pause() {
      lifecycle.close();
      await jobs.pause();
    },
    async close() {
      worker.close();
      await jobs.close();
      for (const connection of [client, workerClient]) connection.disconnect();
    },
  };
}
