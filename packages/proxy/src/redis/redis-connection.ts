import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { RedisConfig } from '../config/schema/redis.js';
import { describeError } from '../errors/describe-error.js';
import { storeUnavailable } from '../errors/store-errors.js';
import { topics } from './changes.js';
import {
  addressOf,
  type Client,
  connect,
  everyMaster,
  FAIL_FAST,
  firstAttempt,
  isDemotion,
  onDisconnected,
} from './clients.js';
import { requirePrimary, Script } from './script.js';
import { within } from './within.js';

const COMMAND_TIMEOUT = 500;
const PING_INTERVAL = 250;
/** Time for every replica to reconnect, announce its calls and begin to write what it learned meanwhile. */
const RECOVERY_PERIOD = 3000;
/** For how long a lost connection is waited for, since it may be a single dropped connection and not an outage. */
const RECONNECT_WAIT = 750;
const ANNOUNCE_INTERVAL = 100;

const pingPrimary = new Script<null>(requirePrimary('HDEL'));

const publishAtKey = new Script<number>(`
return redis.call('PUBLISH', ARGV[1], ARGV[2])`);

/** The connection for commands. It gives each a deadline, and remembers when Redis last failed. */
export class RedisConnection {
  readonly config: RedisConfig;
  readonly client: Client;
  /** What every key and channel starts with. It holds the format version. */
  readonly prefix: string;
  /** The channel of changes, which every replica subscribes to. */
  readonly channel: string;
  /** A key that is never written, for scripts that only need to reach a primary. */
  readonly #probeKey: string;
  readonly #metrics: Metrics;
  readonly #logger: Logger;
  readonly #returnListeners: ((isNewConnection: boolean) => void)[] = [];
  readonly #primaryListeners: (() => void)[] = [];
  #pingTimer: NodeJS.Timeout | undefined;
  #recoveryStartedAt = -Infinity;
  #announcedAt = -Infinity;
  #lastError: unknown = new Error('Not connected yet.');
  #clusterMasters: readonly string[] = [];
  #isFailing = false;
  #wasDisconnected = false;
  #wasDemoted = false;
  #reconnection: Promise<boolean> | undefined;
  #isClosed = false;

  constructor(config: RedisConfig, metrics: Metrics, logger: Logger) {
    this.config = config;
    this.prefix = `${config.prefix}:v1:`;
    this.channel = `${this.prefix}changes`;
    this.#probeKey = `${this.prefix}probe`;
    this.#metrics = metrics;
    this.#logger = logger;
    this.client = connect(config, FAIL_FAST);
    this.client.on('error', (error: Error) => this.#noteFailure(error));
    this.client.on('ready', () => {
      if (this.#isFailing) this.extendRecovery();
    });
    onDisconnected(this.client, () => this.#noteDisconnected());
    metrics.onScrape(() => metrics.storeUp.labels('commands').set(Number(this.isHealthy())));
  }

  /** Resolves when the first attempt to connect has ended, either way. */
  start(): Promise<void> {
    this.#pingTimer = setInterval(() => void this.#ping(), PING_INTERVAL);
    return firstAttempt(this.client);
  }

  isUp(): boolean {
    return this.client.status === 'ready';
  }

  /** Connected, and the last ping was answered in time. */
  isHealthy(): boolean {
    return this.isUp() && !this.#isFailing;
  }

  /** True during a failure and for some seconds after, while replicas may hold mappings that Redis lacks. */
  isRecovering(): boolean {
    return performance.now() - this.#recoveryStartedAt < RECOVERY_PERIOD;
  }

  /** Starts the recovery period afresh, on this replica. */
  extendRecovery(): void {
    this.#recoveryStartedAt = performance.now();
  }

  /** Does so on every replica, because this one has something unwritten. It works also when Redis refuses writes. */
  announceRecovery(): void {
    this.extendRecovery();
    if (!this.isUp() || this.#recoveryStartedAt - this.#announcedAt < ANNOUNCE_INTERVAL) return;
    this.#announcedAt = this.#recoveryStartedAt;
    this.publish(this.channel, topics.recovering).catch(() => undefined);
  }

  /** Calls `listener` whenever Redis answers again after a failure. On a new connection it may be another server. */
  onReturn(listener: (isNewConnection: boolean) => void): void {
    this.#returnListeners.push(listener);
  }

  /** Calls `listener` when a primary was demoted, and this connection has found the new one. */
  onPrimaryMoved(listener: () => void): void {
    this.#primaryListeners.push(listener);
  }

  /** Whether a connection that was lost a moment ago comes back in time. At any other time it is false at once. */
  reconnectsSoon(): Promise<boolean> {
    return this.#reconnection ?? Promise.resolve(false);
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
      if (isDemotion(error)) {
        this.#wasDemoted = true;
        this.#noteFailure(error);
      }
      this.#metrics.storeErrors.labels(operation).inc();
      throw storeUnavailable(error);
    }
  }

  /**
   * Publishes a message, or rejects with `store_unavailable`. Resolves to the number of subscribers that got it, which
   * in a Cluster counts those of one node only.
   */
  publish(channel: string, message: string | Buffer, timeout = COMMAND_TIMEOUT): Promise<number> {
    // A Cluster client sends PUBLISH to any node that it knows, and one that has left the Cluster accepts it and
    // passes it to nobody. A script with a key runs only on the master that serves the key.
    const send = (client: Client): Promise<number> =>
      client.isCluster
        ? publishAtKey.run(client, [this.#probeKey], [channel, message])
        : client.publish(channel, message);
    return this.run('publish', send, timeout);
  }

  async close(): Promise<void> {
    clearInterval(this.#pingTimer);
    this.#isClosed = true;
    if (this.isUp()) await within(COMMAND_TIMEOUT, this.client.quit()).catch(() => undefined);
    this.client.disconnect();
  }

  /** Every replica must notice an outage, also one that had nothing to ask: another may have learned meanwhile. */
  async #ping(): Promise<void> {
    if (!this.isUp()) return;
    try {
      await this.run('ping', (client) =>
        client.isCluster ? this.#pingCluster() : pingPrimary.run(client, [this.#probeKey]),
      );
    } catch (error) {
      this.#noteFailure((error as Error).cause);
      return;
    }
    if (this.#isFailing && !this.#isClosed) this.#noteReturn();
  }

  async #pingCluster(): Promise<null> {
    const servers = everyMaster(this.client);
    const addresses = servers.map(addressOf);
    const former = this.#clusterMasters.find((address) => !addresses.includes(address));
    this.#clusterMasters = addresses;
    // A takeover by a replica can lose writes without closing any connection, so it counts as a reconnection.
    if (former !== undefined) {
      this.#wasDisconnected = true;
      this.#wasDemoted = true;
      this.#noteFailure(new Error(`The node at ${former} is no longer a master with slots.`));
    }
    await Promise.all(servers.map((server) => server.ping()));
    return null;
  }

  #noteReturn(): void {
    const isNewConnection = this.#wasDisconnected;
    const hasPrimaryMoved = this.#wasDemoted;
    this.#isFailing = false;
    this.#wasDisconnected = false;
    this.#wasDemoted = false;
    this.extendRecovery();
    this.#logger.info('Redis answers again');
    for (const listener of this.#returnListeners) listener(isNewConnection);
    if (hasPrimaryMoved) for (const listener of this.#primaryListeners) listener();
  }

  #noteDisconnected(): void {
    this.#noteFailure(undefined);
    const wasConnected = !this.#wasDisconnected;
    this.#wasDisconnected = true;
    // A Cluster client that has lost one node stays up, and tries each command again by itself.
    if (!wasConnected || this.isUp() || this.#isClosed) return;
    const ready = new Promise<boolean>((resolve) => this.client.once('ready', () => resolve(true)));
    this.#reconnection = within(RECONNECT_WAIT, ready)
      .catch(() => false)
      .finally(() => {
        this.#reconnection = undefined;
      });
  }

  /** `error` is undefined for a connection that has closed. An earlier error then explains more. */
  #noteFailure(error: unknown): void {
    if (this.#isClosed) return;
    this.#lastError = error ?? (this.#isFailing ? this.#lastError : new Error('The connection closed.'));
    this.extendRecovery();
    if (!this.#isFailing) this.#logger.error({ cause: describeError(this.#lastError) }, 'Redis is unavailable');
    this.#isFailing = true;
  }
}
