import {
  adoptResult,
  createJob,
  createMessage,
  type JobResult,
  type Matcher,
  type Message,
  type MessageParts,
  type Splitter,
  WORKER_MODULE,
} from '@hookmux/matcher';
import type { Tinypool } from 'tinypool';
import { copyInSteps } from '../concurrency/copy-in-steps.js';
import { Semaphore } from '../concurrency/semaphore.js';
import { HookmuxError } from '../errors/catalogue.js';

/** XML, the slowest format, takes about 20 ms to read at this size. */
export const MAX_INLINE_SIZE = 256 * 1024;

/**
 * With two threads, one slow document does not delay every other large body. Each keeps copies of the body it reads.
 */
const WORKERS = 2;
/** `limits.buffered` does not bound the queue, since a body that inflates to a large size may be tiny. */
const MAX_WAITING = 1024;
const IDLE_TIMEOUT = 10_000;

/** Keeps the matching of large bodies off the event loop. Its worker threads start on demand and stop when idle. */
export class BodyReader {
  readonly #workers = new Semaphore(WORKERS);
  readonly #idleTimeout: number;
  #pool: Promise<Tinypool> | undefined;
  #isClosed = false;

  constructor(idleTimeout: number = IDLE_TIMEOUT) {
    this.#idleTimeout = idleTimeout;
  }

  /**
   * Creates a message on which these matchers and this splitter do little work. For a small body it returns at once.
   * For a large one, they are run in a worker thread first. The promise rejects with `overloaded` if too many wait.
   */
  prepare(parts: MessageParts, matchers: readonly Matcher[], splitter?: Splitter): Message | Promise<Message> {
    const message = createMessage(parts);
    const readsBody = splitter !== undefined || matchers.some(({ needsBody }) => needsBody);
    if (!readsBody || !message.body.isLargerThan(MAX_INLINE_SIZE)) return message;
    if (this.#workers.queueLength >= MAX_WAITING) {
      return Promise.reject(new HookmuxError('overloaded', 'Too many large bodies are waiting to be read.'));
    }

    // The worker needs its own copy of the body, which is made only when a worker is free.
    return this.#workers.run(async () => {
      const copy = await copyInSteps(parts.body ? [parts.body] : []);
      const pool = await this.#openPool();
      if (this.#isClosed) throw new HookmuxError('overloaded', 'This replica is stopping.');
      const job = createJob(parts, copy.buffer, matchers, splitter);
      const result = (await pool.run(job, { transferList: [job.body] })) as JobResult;
      adoptResult(message, job, result);
      return message;
    });
  }

  async workerCount(): Promise<number> {
    const pool = await this.#pool;
    return pool?.threads.length ?? 0;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const pool = await this.#pool;
    await pool?.destroy();
  }

  #openPool(): Promise<Tinypool> {
    this.#pool ??= import('tinypool').then(({ Tinypool }) => {
      const pool = new Tinypool({
        filename: WORKER_MODULE,
        name: 'runJob',
        minThreads: 0,
        maxThreads: WORKERS,
        idleTimeout: this.#idleTimeout,
        // A worker would otherwise load whatever the process was started with through --import or --require.
        execArgv: [],
      });
      // tinypool reports a worker that fails to start only here, and leaves the job that waits for it unsettled.
      pool.on('error', () => pool.cancelPendingTasks());
      return pool;
    });
    return this.#pool;
  }
}
