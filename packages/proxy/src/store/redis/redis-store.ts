import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { RedisConfig } from '../../config/schema/redis.js';
import { Changes, topics } from '../../redis/changes.js';
import type { Store } from '../store.js';
import { MappingCache } from './mapping-cache.js';
import { RedisCalls } from './calls.js';
import { firstAttempt, SILENCE_LIMIT } from '../../redis/clients.js';
import { ClaimWriter } from './claim-writer.js';
import { RedisConnection, within } from '../../redis/redis-connection.js';
import { RedisMappings } from './mappings.js';
import { RedisRegistry } from './registry.js';
import { Subscription } from '../../redis/subscription.js';

export interface RedisStore extends Store {
  readonly config: RedisConfig;
  readonly redis: RedisConnection;
}

const BACKEND_TOPIC = topics.backend('');
const OVERRULED_TOPIC = topics.overruled('');

/** Waits briefly for Redis, and resolves without it too: the store connects whenever Redis comes. */
export async function createRedisStore(config: RedisConfig, metrics: Metrics, logger: Logger): Promise<RedisStore> {
  const redis = new RedisConnection(config, metrics, logger);
  const subscription = new Subscription(config, redis, logger);
  const changes = new Changes();
  const cache = new MappingCache();
  const calls = new RedisCalls(redis, changes);
  const registry = new RedisRegistry(redis);
  const learning = new ClaimWriter({
    redis,
    metrics,
    logger,
    onChanged(service, identifier, isMapped) {
      cache.forget(topics.mapping(service, identifier));
      if (isMapped) changes.mappedHere(service, identifier);
    },
  });
  // In a failover the subscription may move first, and the cache then fills from the old master.
  redis.onReturn((isNewConnection) => isNewConnection && cache.clear());
  metrics.onScrape(() => {
    metrics.cacheEntries.labels().set(cache.size);
    metrics.storeUp.labels('subscription').set(Number(subscription.isActive));
  });

  await firstAttempt(redis.client);
  const subscribing = subscription.start({
    onMessage(topic) {
      if (topic === topics.recovering) return redis.noteTrouble();
      if (topic.startsWith(BACKEND_TOPIC)) return void registry.reload(topic.slice(BACKEND_TOPIC.length));
      if (topic.startsWith(OVERRULED_TOPIC)) return learning.noteOverruled(topic.slice(OVERRULED_TOPIC.length));
      cache.forget(topic);
      changes.emit(topic);
    },
    onSubscribed() {
      cache.clear();
      void registry.reload();
    },
  });
  if (redis.isUp())
    await within(
      SILENCE_LIMIT,
      subscribing.then(() => registry.reload()),
    ).catch(() => undefined);
  else redis.noteTrouble();

  return {
    config,
    redis,
    changes,
    calls,
    registry,
    mappings: new RedisMappings({ redis, subscription, cache, learning, changes, metrics }),
    isRecovering: () => redis.isRecovering(),
    async close(deadline = 0) {
      registry.close();
      await calls.close();
      await learning.close(deadline);
      subscription.close();
      await redis.close();
    },
  };
}
