import { BackgroundTasks } from '../concurrency/background-tasks.js';
import { MemoryBudget } from '../concurrency/memory-budget.js';
import { CircuitBreaker } from '../delivery/circuit-breaker.js';
import { DeliveryService } from '../delivery/delivery-service.js';
import { Mirror } from '../delivery/mirror.js';
import { type Sign, WebhookForwarder } from '../delivery/webhook-forwarder.js';
import type { RedisStore } from '../store/redis/redis-store.js';
import { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import type { Transport } from '../upstream/transport.js';
import { UndiciTransport } from '../upstream/undici-transport.js';
import type { Queue, QueueDependencies } from './queue.js';

export interface DeliveryDependencies extends Omit<QueueDependencies, 'store' | 'forwarder' | 'breaker' | 'tasks'> {
  readonly redis: RedisStore | undefined;
  readonly sign: Sign;
  /** Carries the webhooks of backends with `tunnel: true`. It is closed with the other transports. */
  readonly tunnels?: Transport;
}

export interface DeliveryParts {
  readonly deliveryService: DeliveryService;
  readonly forwarder: WebhookForwarder;
  /** Undefined without Redis. */
  readonly queue: Queue | undefined;
  /** Makes all of a backend's pending deliveries due, whatever their schedule. Call it on one replica. */
  retryNow(backend: string): void;
  close(deadline: number): Promise<void>;
}

/** Copies for mirrors may hold this share of `limits.buffered`, on top of it. */
const MIRROR_SHARE = 1 / 4;
/** Time for an attempt that a shutdown cut to leave a job for another replica, which otherwise waits for the lease. */
const HANDOVER_TIME = 500;

export async function startDelivery({ redis, sign, tunnels, ...deps }: DeliveryDependencies): Promise<DeliveryParts> {
  const { snapshot, budget, inFlight, metrics } = deps;
  const transport = new UndiciTransport(inFlight);
  const forwarder = new WebhookForwarder({ direct: transport, tunnels }, sign);
  const breaker = new CircuitBreaker();

  const tasks = new BackgroundTasks();
  const mirrorBudget = new MemoryBudget(() => budget.limit() * MIRROR_SHARE);
  const mirrorTransport = new UndiciTransport(new InFlightLimiter(mirrorBudget));
  const mirror = new Mirror({
    forwarder: new WebhookForwarder({ direct: mirrorTransport, tunnels }, sign),
    budget: mirrorBudget,
    tasks,
    metrics,
  });

  let queue: Queue | undefined;
  if (redis) {
    // BullMQ costs start-up time and memory, so only a replica with Redis loads it.
    const { startQueue } = await import('./queue.js');
    queue = await startQueue({ ...deps, store: redis, forwarder, breaker, tasks });
  }

  return {
    deliveryService: new DeliveryService({ snapshot, forwarder, mirror, breaker, metrics, queue }),
    forwarder,
    queue,
    retryNow: (backend) => queue?.retryNow(backend),
    async close(deadline) {
      tasks.isClosing = true;
      await queue?.pause();
      await tasks.idle(deadline);
      transport.close();
      mirrorTransport.close();
      tunnels?.close();
      await tasks.idle(Date.now() + HANDOVER_TIME);
      await queue?.close();
    },
  };
}
