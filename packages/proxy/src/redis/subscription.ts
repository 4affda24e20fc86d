import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Address } from '../config/schema/redis.js';
import { describeError } from '../errors/describe-error.js';
import { connectToServer, FAIL_FAST, masters, RECONNECT_DELAY } from './clients.js';
import type { RedisConnection } from './redis-connection.js';

const HEARTBEAT_INTERVAL = 400;
const MAX_MISSED_HEARTBEATS = 5;
/** How far behind a subscription may be and still count as current. */
const MAX_LAG = 1000;

type MessageListener = (message: Buffer) => void;

/**
 * A Redis connection that listens to channels, and is made afresh after each gap.
 *
 * A PING cannot show that messages still arrive: a node that has left its Cluster answers it and hears nothing, and so
 * does a demoted primary that has lost its link. So the command connection publishes a heartbeat to a channel of this
 * subscription's own, which takes the same way as every other message.
 */
export class Subscription {
  readonly #redis: RedisConnection;
  readonly #logger: Logger;
  readonly #name: string;
  readonly #heartbeatChannel: string;
  readonly #listeners = new Map<string, MessageListener>();
  readonly #subscribedListeners: (() => void)[] = [];
  #client: Redis | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isActive = false;
  /** Whatever was published before this time, by `performance.now()`, has arrived. */
  #heardUpTo = -Infinity;
  #missedHeartbeats = 0;
  #attempts = 0;
  #hasWarned = false;

  /** `name` says in the log what the subscription is for. */
  constructor(redis: RedisConnection, logger: Logger, name: string) {
    this.#redis = redis;
    this.#logger = logger;
    this.#name = name;
    this.#heartbeatChannel = `${redis.prefix}heartbeat:${randomUUID()}`;
    this.#listeners.set(this.#heartbeatChannel, (sentAt) => {
      this.#heardUpTo = Math.max(this.#heardUpTo, Number(sentAt.toString()));
    });
  }

  get isActive(): boolean {
    return this.#isActive;
  }

  /** Whether every message that is more than a second old is known to have arrived. */
  isCurrent(): boolean {
    return this.#isActive && performance.now() - this.#heardUpTo < MAX_LAG;
  }

  /** Resolves when the first attempt has ended, either way. It then keeps trying until `close`. */
  start(): Promise<void> {
    this.#redis.onPrimaryMoved(() => {
      // Every node of a Cluster hears every message. Any other replica hears them only as late as it replicates.
      if (this.#client && !this.#redis.config.cluster) this.#reconnect(this.#client, 'The primary has moved.');
    });
    return this.#connect();
  }

  /**
   * Listens to a channel from now on, also across gaps. A channel has one listener, and its name must start with
   * `redis.prefix`. Resolves when Redis has confirmed, or at once if there is no connection. Never rejects.
   */
  async subscribe(channel: string, listener: MessageListener): Promise<void> {
    this.#listeners.set(channel, listener);
    // A connection that fails is made afresh, with every channel.
    if (this.#client?.status === 'ready') await this.#client.subscribe(channel).catch(() => undefined);
  }

  unsubscribe(channel: string): void {
    this.#listeners.delete(channel);
    if (this.#client?.status === 'ready') this.#client.unsubscribe(channel).catch(() => undefined);
  }

  /** Calls `listener` each time the subscription is in place. Whatever was published before may have been missed. */
  onSubscribed(listener: () => void): void {
    this.#subscribedListeners.push(listener);
  }

  close(): void {
    const client = this.#client;
    this.#isActive = false;
    this.#client = undefined;
    clearTimeout(this.#timer);
    client?.disconnect();
  }

  async #connect(): Promise<void> {
    const noRetries = { lazyConnect: true, retryStrategy: null, sentinelRetryStrategy: (): null => null };
    const client = connectToServer(this.#redis.config, { ...FAIL_FAST, ...noRetries }, this.#nextClusterNode());
    const onGap = (cause: unknown = 'The connection closed.'): void => this.#reconnect(client, cause);
    this.#client = client;
    client.on('error', onGap).on('close', onGap).on('end', onGap);
    client.on('messageBuffer', (channel: Buffer, message: Buffer) => {
      this.#missedHeartbeats = 0;
      this.#listeners.get(channel.toString())?.(message);
    });
    try {
      await client.connect();
      this.#heardUpTo = performance.now();
      await client.subscribe(...this.#listeners.keys());
    } catch (error) {
      onGap(error);
    }
    if (this.#client !== client) return;

    this.#missedHeartbeats = 0;
    this.#timer = setInterval(() => void this.#sendHeartbeat(client), HEARTBEAT_INTERVAL);
    this.#isActive = true;
    for (const listener of this.#subscribedListeners) listener();
    if (this.#hasWarned) this.#logger.info(`Subscribed to ${this.#name} again`);
    this.#hasWarned = false;
  }

  /** In a Cluster every node hears every message, so each attempt takes the next master. */
  #nextClusterNode(): Address | undefined {
    if (!this.#redis.config.cluster) return undefined;
    const servers = masters(this.#redis.client);
    const { host, port } = servers[this.#attempts % servers.length]?.options ?? {};
    this.#attempts += 1;
    return host !== undefined && port !== undefined ? { host, port } : undefined;
  }

  async #sendHeartbeat(client: Redis): Promise<void> {
    if (this.#missedHeartbeats >= MAX_MISSED_HEARTBEATS) {
      this.#reconnect(client, 'Published messages no longer arrive.');
      return;
    }
    try {
      await this.#redis.publish(this.#heartbeatChannel, String(performance.now()));
      this.#missedHeartbeats += 1;
    } catch {
      // With the command connection down there is no heartbeat, but a PING still finds a connection that is dead.
      await client.ping().catch((error: unknown) => this.#reconnect(client, error));
    }
  }

  #reconnect(failed: Redis, cause: unknown): void {
    if (this.#client !== failed) return;
    this.close();
    if (!this.#hasWarned) this.#logger.warn({ cause: describeError(cause) }, `No subscription to ${this.#name}`);
    this.#hasWarned = true;
    this.#timer = setTimeout(() => void this.#connect(), RECONNECT_DELAY);
  }
}
