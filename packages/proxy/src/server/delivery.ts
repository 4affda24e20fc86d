import { CircuitBreaker } from '../delivery/circuit-breaker.js';
import { BackgroundTasks } from '../concurrency/background-tasks.js';
import { DeliveryService } from '../delivery/delivery-service.js';
import { Mirror } from '../delivery/mirror.js';
import { type Sign, WebhookForwarder } from '../delivery/webhook-forwarder.js';
import { MemoryBudget } from '../concurrency/memory-budget.js';
import { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import { UndiciTransport } from '../upstream/undici-transport.js';
import type { RedisStore } from '../store/redis/redis-store.js';
import type { Queue, QueueDependencies } from './queue.js';

export interface DeliveryDependencies extends Omit<QueueDependencies, 'store' | 'forwarder' | 'breaker' | 'tasks'> {
  readonly redis: RedisStore | undefined;
  readonly sign: Sign;
  readonly router?: unknown;
  readonly observer?: unknown;
  readonly tracer?: unknown;
  readonly tunnels?: unknown;
}

export interface DeliveryParts {
  readonly deliveryService: DeliveryService;
  /** Undefined without Redis. */
  readonly queue: Queue | undefined;
  close(deadline: number): Promise<void>;
}

/** Copies for mirrors may hold this share of `limits.buffered`, on top of it. */
const MIRROR_SHARE = 1 / 4;
/** Time for an attempt that was cut to leave a job for another replica. Without one it waits for its lease to run out. */
const HANDOVER = 500;

export async function startDelivery({ redis, sign, ...deps }: DeliveryDependencies): Promise<DeliveryParts> {
  const { budget, inFlight, metrics } = deps;
  const transport = new UndiciTransport(inFlight);
  const forwarder = new WebhookForwarder(transport, sign);
  const breaker = new CircuitBreaker();

  const tasks = new BackgroundTasks();
  const mirrorBudget = new MemoryBudget(() => budget.limit() * MIRROR_SHARE);
  const mirrorTransport = new UndiciTransport(new InFlightLimiter(mirrorBudget));
  const mirror = new Mirror({
    forwarder: new WebhookForwarder(mirrorTransport, sign),
    budget: mirrorBudget,
    tasks,
    metrics,
  });

  const queue =
    redis && (await (await import('./queue.js')).startQueue({ ...deps, store: redis, forwarder, breaker, tasks }));

  return {
    deliveryService: new DeliveryService({
      forwarder,
      mirror,
      breaker,
      metrics,
      producer: queue?.producer,
      dedupe: queue?.dedupe,
    }),
    queue,
    async close(deadline) {
      tasks.isClosing = true;
      await queue?.pause();
      await tasks.idle(deadline);
      transport.close();
      mirrorTransport.close();
      await tasks.idle(Date.now() + HANDOVER);
      await queue?.close();
    },
  };
}
