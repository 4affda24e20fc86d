import { DelayedError, type Job, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import { hasCode } from '../../errors/catalogue.js';
import { describeError } from '../../errors/describe-error.js';
import type { Client } from '../../redis/clients.js';
import { type RedisConnection, within } from '../../redis/redis-connection.js';
import { type JobData, timeOfId } from './delivery.js';
import type { DeliveryStore } from './delivery-store.js';
import { LEASE } from './scripts.js';

/** Takes a delivery's turn. It resolves to a time if the turn must be taken again then, for want of room now. */
export type TakeTurn = (ticket: JobData) => Promise<number | undefined>;

export const CONCURRENCY = 1024;

const QUEUE = 'turns';
/**
 * The sweep offers a late job again, in case a failover lost it. Offering one twice adds nothing. The wait grows with
 * the delivery's age, so that a long backlog is not offered over and over.
 */
const RECHECK = { least: 15_000, most: 5 * 60_000 };
const COMPLAIN_EVERY = 10_000;

// A job is one turn, so BullMQ repeats it only when hookmux or Redis failed, and then for as long as that takes.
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
  readonly records: DeliveryStore;
  /** The connection that `records` uses. */
  readonly client: Client;
  readonly logger: Logger;
}

/** BullMQ's part: it wakes one replica when a turn is due, and another if that one dies. The webhook is not in the job. */
export class JobQueue {
  readonly #deps: JobQueueDependencies;
  readonly #queue: Queue<JobData>;
  #worker: Worker<JobData> | undefined;
  #takeTurn: TakeTurn | undefined;
  #complainedAt = -Infinity;

  constructor(deps: JobQueueDependencies) {
    // These checks run once, and a queue that fails one because Redis is down would stay broken.
    const checks = { skipVersionCheck: true, skipWaitingForReady: true, skipMetasUpdate: true };
    this.#deps = deps;
    this.#queue = new Queue(QUEUE, {
      ...checks,
      connection: deps.client,
      prefix: deps.records.prefix,
      defaultJobOptions: JOB_OPTIONS,
    });
    this.#queue.on('error', (error) => this.#complain(error));
  }

  /** False if that failed. The delivery is stored, and the sweep offers a turn again until its job is confirmed. */
  async add({ id, turn, service, backend, size, at }: JobData): Promise<boolean> {
    const { redis, records } = this.#deps;
    const ticket = { id, turn, service, backend, size, at };
    const delay = Math.max(0, at - Date.now());
    const recheck = Math.min(Math.max(Date.now() - timeOfId(id), RECHECK.least), RECHECK.most);
    try {
      await redis.run('queue', () => this.#queue.add('turn', ticket, { jobId: `${id}-${turn}`, delay }), LEASE);
      await records.postpone([ticket], delay + recheck);
      return true;
    } catch (error) {
      this.#complain(error);
      return false;
    }
  }

  /** A full Redis takes no job, and only delivering can empty it. So a turn that is due is then taken without one. */
  async addOrTake(ticket: JobData): Promise<void> {
    if ((await this.add(ticket)) || ticket.at > Date.now()) return;
    this.#takeTurn?.(ticket).catch((error: unknown) => this.#complain(error));
  }

  /** `connection` must wait for Redis rather than fail. */
  work(connection: Client, takeTurn: TakeTurn): void {
    this.#takeTurn = takeTurn;
    const process = async (job: Job<JobData>, token?: string): Promise<void> => {
      const later = await takeTurn(job.data);
      if (later === undefined) return;
      await job.moveToDelayed(Math.ceil(later), token);
      throw new DelayedError();
    };
    this.#worker = new Worker(QUEUE, process, { ...WORKER_OPTIONS, connection, prefix: this.#deps.records.prefix });
    this.#worker.on('error', (error) => this.#complain(error));
    this.#worker.on('failed', (_job, error) => hasCode(error, 'store_unavailable') || this.#complain(error));
  }

  async pause(): Promise<void> {
    await this.#worker?.pause(true);
  }

  /** A job that is cut short goes to another replica when its lock runs out. */
  async close(): Promise<void> {
    await within(1000, Promise.all([this.#worker?.close(true), this.#queue.close()])).catch(() => undefined);
  }

  /** The link reports an outage, which here would be a line for each job and each attempt to connect. */
  #complain(error: unknown): void {
    const { redis, logger } = this.#deps;
    if (!redis.isUp() || redis.isRecovering() || performance.now() - this.#complainedAt < COMPLAIN_EVERY) return;
    this.#complainedAt = performance.now();
    logger.warn({ cause: describeError(error) }, 'The queue had trouble');
  }
}
