import { DelayedError, type Job, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import { hasCode } from '../../errors/catalogue.js';
import { describeError } from '../../errors/describe-error.js';
import type { Client } from '../../redis/clients.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { within } from '../../redis/within.js';
import { type JobData, timeOfId } from './delivery.js';
import type { DeliveryStore } from './delivery-store.js';
import { PrefetchLimit } from './prefetch-limit.js';
import type { QueueConnection } from './queue-connection.js';
import { LEASE } from './scripts.js';

/** Runs one job. If the job cannot run yet, it resolves to the time at which to try again. */
export type JobProcessor = (job: JobData) => Promise<number | undefined>;

export const CONCURRENCY = 1024;

// Both names are stored in Redis.
const QUEUE_NAME = 'turns';
const JOB_NAME = 'turn';

/**
 * How long after a job was due the sweep adds it again, in case a failover lost it. BullMQ ignores a job whose id it
 * has. The wait grows with the delivery's age, so that a long backlog is not added over and over.
 */
const RECHECK = { min: 15_000, max: 5 * 60_000 };
const WARNING_INTERVAL = 10_000;
const CLOSE_TIMEOUT = 1000;

// A backend's failure completes the job, and the retry is a new job. BullMQ repeats a job only when hookmux or Redis
// failed, and must then never give up.
const JOB_OPTIONS = { attempts: 1e9, backoff: 1000, stackTraceLimit: 0, removeOnComplete: true, removeOnFail: true };
const WORKER_OPTIONS = {
  concurrency: CONCURRENCY,
  lockDuration: LEASE,
  stalledInterval: 2500,
  maxStalledCount: 1e9,
  runRetryDelay: 500,
};

export interface JobQueueDependencies {
  readonly redis: RedisConnection;
  readonly connection: QueueConnection;
  readonly records: DeliveryStore;
  readonly logger: Logger;
}

/** Wraps BullMQ, which runs each job on one replica when it is due, and on another if that one dies. */
export class JobQueue {
  readonly #deps: JobQueueDependencies;
  readonly #queue: Queue<JobData>;
  #worker: Worker<JobData> | undefined;
  #process: JobProcessor | undefined;
  #warnedAt = -Infinity;

  constructor(deps: JobQueueDependencies) {
    this.#deps = deps;
    this.#queue = new Queue(QUEUE_NAME, {
      connection: deps.connection.client,
      prefix: deps.connection.prefix,
      defaultJobOptions: JOB_OPTIONS,
      // BullMQ runs these steps only once. A queue that failed one because Redis was down would stay broken.
      skipVersionCheck: true,
      skipWaitingForReady: true,
      skipMetasUpdate: true,
    });
    this.#queue.on('error', (error) => this.#warn(error));
  }

  /** Starts processing jobs. BullMQ requires a connection that waits for Redis rather than fails. */
  start(connection: Client, process: JobProcessor): void {
    this.#process = process;
    const runJob = async (job: Job<JobData>, token?: string): Promise<void> => {
      prefetchLimit.noteStarted();
      const retryAt = await process(job.data);
      if (retryAt === undefined) return;
      await job.moveToDelayed(Math.ceil(retryAt), token);
      throw new DelayedError();
    };
    this.#worker = new Worker(QUEUE_NAME, runJob, {
      ...WORKER_OPTIONS,
      connection,
      prefix: this.#deps.connection.prefix,
    });
    const prefetchLimit = new PrefetchLimit(this.#worker);
    this.#worker.on('error', (error) => this.#warn(error));
    this.#worker.on('failed', (_job, error) => {
      if (!hasCode(error, 'store_unavailable')) this.#warn(error);
    });
  }

  /** Returns false if the job could not be added. The sweep then adds it once the delivery's lease has expired. */
  async add({ id, turn, service, backend, size, at }: JobData): Promise<boolean> {
    const { connection, records } = this.#deps;
    const job = { id, turn, service, backend, size, at };
    const delay = Math.max(0, Math.ceil(at - Date.now()));
    const recheck = Math.min(Math.max(Date.now() - timeOfId(id), RECHECK.min), RECHECK.max);
    try {
      await connection.run(() => this.#queue.add(JOB_NAME, job, { jobId: `${id}-${turn}`, delay }), LEASE);
      await records.postponeSweep([job], delay + recheck);
      return true;
    } catch (error) {
      this.#warn(error);
      return false;
    }
  }

  /** Runs a due job here if it cannot be added. A full Redis accepts no job, and only delivering can empty it. */
  async addOrRun(job: JobData): Promise<void> {
    const isAdded = await this.add(job);
    if (isAdded || job.at > Date.now()) return;
    this.#process?.(job).catch((error: unknown) => this.#warn(error));
  }

  /** Stops fetching jobs. Those that are running continue. */
  async pause(): Promise<void> {
    await this.#worker?.pause(true);
  }

  /** A job that is cut short goes to another replica when its lock runs out. */
  async close(): Promise<void> {
    const closing = Promise.all([this.#worker?.close(true), this.#queue.close()]);
    await within(CLOSE_TIMEOUT, closing).catch(() => undefined);
  }

  /** `RedisConnection` logs an outage once. Here it would be a line for each job and each attempt to connect. */
  #warn(error: unknown): void {
    const { redis, logger } = this.#deps;
    if (!redis.isUp() || redis.isRecovering() || performance.now() - this.#warnedAt < WARNING_INTERVAL) return;
    this.#warnedAt = performance.now();
    logger.warn({ cause: describeError(error) }, 'The queue had trouble');
  }
}
