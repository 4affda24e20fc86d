import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { RedisConfig } from '../../config/schema/redis.js';
import { Changes, topics } from '../../redis/changes.js';
import { SILENCE_LIMIT } from '../../redis/clients.js';
import { RedisConnection } from '../../redis/redis-connection.js';
import { Subscription } from '../../redis/subscription.js';
import { within } from '../../redis/within.js';
import type { Store } from '../store.js';
import { ClaimWriter } from './claim-writer.js';
import { MappingCache } from './mapping-cache.js';
import { RecentWrites } from './recent-writes.js';
import { RedisCalls } from './redis-calls.js';
import { RedisFlows } from './redis-flows.js';
import { RedisMappings } from './redis-mappings.js';
import { RedisRegistry } from './redis-registry.js';
import { WatchedTopics } from './watched-topics.js';
import { WriteBacklog } from './write-backlog.js';

export interface RedisStore extends Store {
  readonly config: RedisConfig;
  readonly redis: RedisConnection;
}

export interface RedisStoreOptions {
  /**
   * Whether a service's cached mappings may serve while Redis cannot be reached. They may have been changed meanwhile,
   * since a replica cannot tell whether Redis is down or it alone is cut off. By default they may.
   */
  readonly allowsStaleCache?: (service: string) => boolean;
}

/** Waits briefly for Redis, and resolves without it too: the store connects whenever Redis comes. */
export async function createRedisStore(
  config: RedisConfig,
  metrics: Metrics,
  logger: Logger,
  { allowsStaleCache = () => true }: RedisStoreOptions = {},
): Promise<RedisStore> {
  const redis = new RedisConnection(config, metrics, logger);
  const subscription = new Subscription(redis, logger, 'changes');
  const watchedTopics = new WatchedTopics(redis, subscription, (topic) => changes.emit(topic));
  const changes: Changes = new Changes(watchedTopics);
  const cache = new MappingCache();
  const backlog = new WriteBacklog(redis, logger);
  const recentWrites = new RecentWrites(redis, backlog);
  const registry = new RedisRegistry(redis, changes);
  const parts = { redis, subscription, watchedTopics, changes, cache, backlog, recentWrites, metrics, logger };
  const calls = new RedisCalls(parts);
  const flows = new RedisFlows(parts);
  const claimWriter = new ClaimWriter({ ...parts, registry });
  const mappings = new RedisMappings({ ...parts, claimWriter, allowsStaleCache });

  const onChange = (topic: string): void => {
    const subject = topic.slice(topic.indexOf(':') + 1);
    switch (topic) {
      case topics.recovering:
        return redis.extendRecovery();
      case topics.backend(subject):
        return void registry.registrations.reload(subject);
      case topics.backendState(subject):
        return void registry.states.reload(subject);
      case topics.manualChange(subject):
        // An operator has set or deleted the mapping, so no claim from before may be repeated.
        return recentWrites.forget(subject);
      default:
        cache.forget(topic);
        changes.emit(topic);
    }
  };
  await subscription.subscribe(redis.channel, (message) => onChange(message.toString()));
  subscription.onSubscribed(() => {
    cache.clear();
    void registry.reloadAll();
  });
  redis.onReturn((isNewConnection) => {
    // In a failover the subscription may move first, and the cache then fills from the old master.
    if (isNewConnection) cache.clear();
  });
  metrics.onScrape(() => {
    metrics.cacheEntries.labels().set(cache.size);
    metrics.mappingsUnwritten.labels().set(backlog.size);
    metrics.storeUp.labels('subscription').set(Number(subscription.isActive));
  });

  for (const part of [calls, backlog, recentWrites, registry]) part.start();
  await redis.start();
  const loading = subscription.start().then(() => registry.reloadAll());
  if (redis.isUp()) await within(SILENCE_LIMIT, loading).catch(() => undefined);
  else redis.extendRecovery();

  return {
    config,
    redis,
    changes,
    calls,
    flows,
    registry,
    mappings,
    isRecovering: () => redis.isRecovering(),
    async close(deadline = 0) {
      registry.close();
      recentWrites.close();
      await backlog.close(deadline);
      await calls.close();
      subscription.close();
      await redis.close();
    },
  };
}
