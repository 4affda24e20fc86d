import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { RedisConfig } from '../config/schema/redis.js';
import { describeError } from '../errors/describe-error.js';
import { topics } from './changes.js';
import { storeUnavailable } from '../errors/store-errors.js';
import { type Client, connect, everyMaster, FAIL_FAST, onDisconnected } from './clients.js';

const COMMAND_TIMEOUT = 500;
const PING_EVERY = 250;
/** Time for every replica to reconnect, announce its calls and begin to write what it learned meanwhile. */
const RECOVERY = 3000;
/** How long a lost connection may still turn out to be this replica's own mishap rather than an outage. */
const PATIENCE = 750;
const ANNOUNCE_EVERY = 100;

/** The connection for commands. It gives each a deadline, and remembers when Redis was last in trouble. */
export class RedisConnection {
  readonly client: Client;
  /** What every key and channel starts with. It holds the format version. */
  readonly prefix: string;
  readonly channel: string;
  readonly #metrics: Metrics;
  readonly #logger: Logger;
  readonly #pinger: NodeJS.Timeout;
  readonly #returnListeners: ((isNewConnection: boolean) => void)[] = [];
  #troubleAt = -Infinity;
  #announcedAt = -Infinity;
  #lastError: unknown = new Error('Not connected yet.');
  #failing = false;
  #wasDisconnected = false;
  #comeback: Promise<boolean> | undefined;
  #isClosed = false;

  constructor(config: RedisConfig, metrics: Metrics, logger: Logger) {
    this.prefix = `${config.prefix}:v1:`;
    this.channel = `${this.prefix}changes`;
    this.#metrics = metrics;
    this.#logger = logger;
    this.client = connect(config, FAIL_FAST);
    this.client.on('error', (error: Error) => this.#fail(error));
    onDisconnected(this.client, () => this.#noteDisconnected());
    this.client.on('ready', () => this.#failing && this.noteTrouble());
    this.#pinger = setInterval(() => void this.#ping(), PING_EVERY);
    metrics.onScrape(() => metrics.storeUp.labels('commands').set(Number(this.isWell())));
  }

  isUp(): boolean {
    return this.client.status === 'ready';
  }

  /** Connected, and the last ping was answered in time. */
  isWell(): boolean {
    return this.isUp() && !this.#failing;
  }

  isRecovering(): boolean {
    return performance.now() - this.#troubleAt < RECOVERY;
  }

  noteTrouble(): void {
    this.#troubleAt = performance.now();
  }

  /** Tells every replica that this one has something unwritten. That gets through also when Redis refuses writes. */
  announceTrouble(): void {
    this.noteTrouble();
    if (!this.isUp() || this.#troubleAt - this.#announcedAt < ANNOUNCE_EVERY) return;
    this.#announcedAt = this.#troubleAt;
    this.client.publish(this.channel, topics.recovering).catch(() => undefined);
  }

  /** Calls `listener` whenever Redis answers again after trouble. On a new connection it may be another server. */
  onReturn(listener: (isNewConnection: boolean) => void): void {
    this.#returnListeners.push(listener);
  }

  /** Whether a connection that was lost a moment ago is back in time. At any other time it is false at once. */
  comesBack(): Promise<boolean> {
    return this.#comeback ?? Promise.resolve(false);
  }

  /** Runs commands, or rejects with `store_unavailable`. A command that timed out may still take effect. */
  async run<Result>(
    operation: string,
    commands: (client: Client) => Promise<Result>,
    timeout = COMMAND_TIMEOUT,
  ): Promise<Result> {
    try {
      if (!this.isUp()) throw this.#lastError;
      return await within(timeout, commands(this.client));
    } catch (error) {
      this.#metrics.storeErrors.labels(operation).inc();
      throw storeUnavailable(error);
    }
  }

  async close(): Promise<void> {
    clearInterval(this.#pinger);
    this.#isClosed = true;
    if (this.isUp()) await within(COMMAND_TIMEOUT, this.client.quit()).catch(() => undefined);
    this.client.disconnect();
  }

  /** Every replica must notice an outage, also one that had nothing to ask: another may have learned meanwhile. */
  async #ping(): Promise<void> {
    if (!this.isUp()) return;
    try {
      await this.run('ping', (client) => Promise.all(everyMaster(client).map((server) => server.ping())));
    } catch (error) {
      return this.#fail((error as Error).cause);
    }
    if (!this.#failing || this.#isClosed) return;
    const isNewConnection = this.#wasDisconnected;
    this.#failing = this.#wasDisconnected = false;
    this.noteTrouble();
    this.#logger.info('Redis answers again');
    for (const listener of this.#returnListeners) listener(isNewConnection);
  }

  #noteDisconnected(): void {
    this.#fail(undefined);
    const isFresh = !this.#wasDisconnected;
    this.#wasDisconnected = true;
    // A Cluster client that has lost one node stays up, and tries each command again by itself.
    if (!isFresh || this.isUp() || this.#isClosed) return;
    const ready = new Promise<boolean>((resolve) => this.client.once('ready', () => resolve(true)));
    this.#comeback = within(PATIENCE, ready)
      .catch(() => false)
      .finally(() => (this.#comeback = undefined));
  }

  #fail(error: unknown): void {
    if (this.#isClosed) return;
    this.#lastError = error ?? (this.#failing ? this.#lastError : new Error('The connection closed.'));
    this.noteTrouble();
    if (!this.#failing) this.#logger.error({ cause: describeError(this.#lastError) }, 'Redis is unavailable');
    this.#failing = true;
  }
}

export function within<Result>(timeout: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    // A stall of our own must not be blamed on Redis. The last stretch is timed afresh, since the command may have
    // left only after the stall, and one more turn of the event loop lets a waiting reply in.
    const giveUp = (): unknown => setImmediate(() => reject(new Error(`No reply within ${timeout} ms.`)));
    let timer = setTimeout(() => (timer = setTimeout(giveUp, timeout / 4)), timeout * 0.75);
    const stop = (): void => clearTimeout(timer);
    work.then(stop, stop);
    work.then(resolve, reject);
  });
}
