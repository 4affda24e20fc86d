import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { RedisConfig } from '../config/schema/redis.js';
import { describeError } from '../errors/describe-error.js';
import { connectToServer, FAIL_FAST, masters, RECONNECT_DELAY } from './clients.js';
import type { RedisConnection } from './redis-connection.js';

const PING_EVERY = 1000;

export interface Subscriber {
  onMessage(topic: string): void;
  /** The subscription is in place. Whatever was published before may have been missed. */
  onSubscribed(): void;
}

/** Listens to the channel of changes, on a fresh connection after each gap. */
export class Subscription {
  isActive = false;
  readonly #config: RedisConfig;
  readonly #redis: RedisConnection;
  readonly #logger: Logger;
  #client: Redis | undefined;
  #timer: NodeJS.Timeout | undefined;
  #attempts = 0;
  #warned = false;

  constructor(config: RedisConfig, redis: RedisConnection, logger: Logger) {
    this.#config = config;
    this.#redis = redis;
    this.#logger = logger;
  }

  /** Resolves when this attempt has ended, either way. */
  async start(subscriber: Subscriber): Promise<void> {
    // In a Cluster every node hears every message, so any one will do.
    const servers = this.#config.cluster ? masters(this.#redis.client) : [];
    const { host, port } = servers[this.#attempts++ % servers.length]?.options ?? {};
    const node = host !== undefined && port !== undefined ? { host, port } : undefined;
    const once = { lazyConnect: true, retryStrategy: null, sentinelRetryStrategy: (): null => null };
    const client = (this.#client = connectToServer(this.#config, { ...FAIL_FAST, ...once }, node));

    const onGap = (error?: unknown): void => {
      if (this.#client !== client) return;
      this.close();
      if (!this.#warned) this.#logger.warn({ cause: describeError(error ?? 'closed') }, 'No subscription to changes');
      this.#warned = true;
      this.#timer = setTimeout(() => void this.start(subscriber), RECONNECT_DELAY);
    };
    client.on('error', onGap).on('close', onGap).on('end', onGap);
    client.on('message', (_channel: string, topic: string) => subscriber.onMessage(topic));
    try {
      await client.connect();
      await client.subscribe(this.#redis.channel);
    } catch (error) {
      return onGap(error);
    }
    if (this.#client !== client) return;

    // A half-open connection looks like a quiet one until something is due on it.
    this.#timer = setInterval(() => void client.ping().catch(onGap), PING_EVERY);
    subscriber.onSubscribed();
    this.isActive = true;
    if (this.#warned) this.#logger.info('Subscribed to changes again');
    this.#warned = false;
  }

  close(): void {
    const client = this.#client;
    this.isActive = false;
    this.#client = undefined;
    clearTimeout(this.#timer);
    client?.disconnect();
  }
}
