import type { RemoteTopics } from '../../redis/changes.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Subscription } from '../../redis/subscription.js';
import { within } from '../../redis/within.js';

/** A read waits no longer than this for a subscription. Watchers also poll, so going ahead only costs them time. */
const SUBSCRIBE_TIMEOUT = 100;

/** The channel of one topic, which only the replicas that watch it subscribe to. */
export function watchChannel(redis: RedisConnection, topic: string): string {
  return `${redis.prefix}watch:${topic}`;
}

/**
 * Subscribes to each topic that this replica is waiting on. New mappings and ended calls are published on such
 * channels and not to everyone, so the work that a call makes for Redis does not grow with the number of replicas.
 */
export class WatchedTopics implements RemoteTopics {
  readonly #redis: RedisConnection;
  readonly #subscription: Subscription;
  readonly #onChange: (topic: string) => void;
  readonly #unconfirmed = new Map<string, Promise<void>>();
  #latest: Promise<void> | undefined;

  constructor(redis: RedisConnection, subscription: Subscription, onChange: (topic: string) => void) {
    this.#redis = redis;
    this.#subscription = subscription;
    this.#onChange = onChange;
  }

  add(topic: string): void {
    const subscribed = this.#subscription.subscribe(watchChannel(this.#redis, topic), () => this.#onChange(topic));
    const settle = (): void => {
      if (this.#unconfirmed.get(topic) === confirmation) this.#unconfirmed.delete(topic);
      if (this.#latest === confirmation) this.#latest = undefined;
    };
    const confirmation = within(SUBSCRIBE_TIMEOUT, subscribed).then(settle, settle);
    this.#unconfirmed.set(topic, confirmation);
    this.#latest = confirmation;
  }

  remove(topic: string): void {
    this.#subscription.unsubscribe(watchChannel(this.#redis, topic));
  }

  /**
   * What a read must wait for, if Redis has not yet confirmed the subscription to this topic. A change between an
   * earlier read and the confirmation would be neither read nor reported.
   */
  confirmationOf(topic: string): Promise<void> | undefined {
    return this.#unconfirmed.get(topic);
  }

  /** The same for all topics. Redis confirms subscriptions in order, so the latest stands for all. */
  confirmationOfAll(): Promise<void> | undefined {
    return this.#latest;
  }
}
