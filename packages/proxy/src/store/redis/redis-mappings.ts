import type { Metrics } from '@hookmux/metrics';
import { badCursor } from '../../errors/store-errors.js';
import { type Changes, topics } from '../../redis/changes.js';
import { everyMaster } from '../../redis/clients.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Subscription } from '../../redis/subscription.js';
import {
  type Claim,
  isRenewalDue,
  type Learned,
  type Mapping,
  mappingInScope,
  type MappingQuery,
  type Mappings,
  type Page,
} from '../store.js';
import type { ClaimWriter } from './claim-writer.js';
import type { MappingCache } from './mapping-cache.js';
import { recordArguments } from './mapping-format.js';
import { MappingReader } from './mapping-reader.js';
import * as scripts from './mapping-scripts.js';
import type { WatchedTopics } from './watched-topics.js';

export interface MappingsDependencies {
  readonly redis: RedisConnection;
  readonly subscription: Subscription;
  readonly watchedTopics: WatchedTopics;
  readonly cache: MappingCache;
  readonly claimWriter: ClaimWriter;
  readonly changes: Changes;
  readonly metrics: Metrics;
  readonly allowsStaleCache: (service: string) => boolean;
}

const KEYS_PER_SCAN = 1000;
const SCANS_PER_PAGE = 10;

/** The mappings in Redis, read through this replica's cache. */
export class RedisMappings implements Mappings {
  readonly #deps: MappingsDependencies;
  readonly #reader: MappingReader;
  readonly #renewing = new Set<string>();

  constructor(deps: MappingsDependencies) {
    this.#deps = deps;
    this.#reader = new MappingReader(deps.redis);
  }

  cached(service: string, identifier: string): Mapping | undefined {
    return this.#cached(service, topics.mapping(service, identifier));
  }

  async get(service: string, identifier: string, scope?: string): Promise<Mapping | undefined> {
    const { redis, watchedTopics, cache, metrics, allowsStaleCache } = this.#deps;
    const topic = topics.mapping(service, identifier);
    const cached = this.#cached(service, topic, scope);
    if (cached) return cached;

    metrics.cacheLookups.labels('miss').inc();
    const subscribing = watchedTopics.confirmationOf(topic);
    if (subscribing) await subscribing;
    const token = cache.beginRead(topic);
    try {
      const mapping = await this.#reader.read(redis.prefix + topic);
      cache.endRead(topic, token, mapping);
      return mapping;
    } catch (error) {
      cache.abandonRead(topic, token);
      const stale = allowsStaleCache(service) ? cache.get(topic) : undefined;
      if (mappingInScope(stale, scope)) return stale;
      throw error;
    }
  }

  learn(claim: Claim): Promise<Learned> {
    const { cache, claimWriter } = this.#deps;
    if (claim.replace) {
      // Even if Redis cannot take the claim now, this replica knows that the cached owner is the old one.
      const topic = topics.mapping(claim.service, claim.identifier);
      const cached = mappingInScope(cache.get(topic), claim.scope);
      if (cached?.source === 'learned' && cached.backend !== claim.backend) cache.forget(topic);
    }
    return claimWriter.learn(claim);
  }

  unlearn(claim: Claim): Promise<void> {
    return this.#deps.claimWriter.unlearn(claim);
  }

  touch(service: string, identifier: string, mapping: Mapping): void {
    if (isRenewalDue(mapping) && this.#deps.redis.isUp()) void this.#renew(topics.mapping(service, identifier));
  }

  async put(service: string, identifier: string, mapping: Mapping): Promise<void> {
    const { redis, cache, changes } = this.#deps;
    const topic = topics.mapping(service, identifier);
    const timeLeft = mapping.expiresAt === undefined ? 0 : Math.max(1, Math.round(mapping.expiresAt - Date.now()));
    const records = [mapping, ...(mapping.otherScopes ?? [])].flatMap((each) => recordArguments(each));
    const args = [redis.channel, topic, topics.manualChange(topic), timeLeft, ...records];
    await redis.run('put', (client) => scripts.put.run(client, [redis.prefix + topic], args));
    cache.forget(topic);
    changes.mappedHere(service, identifier);
  }

  async delete(service: string, identifier: string): Promise<boolean> {
    const { redis, cache } = this.#deps;
    const topic = topics.mapping(service, identifier);
    const removed = await redis.run('delete', (client) =>
      scripts.remove.run(client, [redis.prefix + topic], [redis.channel, topic, topics.manualChange(topic)]),
    );
    cache.forget(topic);
    return removed > 0;
  }

  /** The cursor is a server's number and its SCAN cursor. `limit` is a hint, as it is to SCAN. */
  async list(
    service: string,
    { backend, cursor = '0-0', limit }: MappingQuery,
  ): Promise<Page<Mapping & { identifier: string }>> {
    const { redis } = this.#deps;
    const [, serverText, start] = /^(\d{1,4})-(\d{1,19})$/.exec(cursor) ?? [];
    const servers = await redis.run('list', (client) => Promise.resolve(everyMaster(client)));
    const server = servers[Number(serverText)];
    if (!server || start === undefined) throw badCursor();

    const prefix = redis.prefix + topics.mapping(service, '');
    const items: (Mapping & { identifier: string })[] = [];
    let position = start;
    for (let scans = 0; scans < SCANS_PER_PAGE && items.length < limit; scans++) {
      const count = items.length === 0 && scans > 0 ? KEYS_PER_SCAN : Math.min(limit - items.length, KEYS_PER_SCAN);
      const [next, keys] = await redis.run('list', () => server.scan(position, 'MATCH', `${prefix}*`, 'COUNT', count));
      const mappings = await Promise.all(keys.map((key) => this.#reader.read(key)));
      for (const [index, key] of keys.entries()) {
        const mapping = mappings[index];
        if (mapping && (backend === undefined || isOwnedBy(mapping, backend))) {
          items.push({ identifier: key.slice(prefix.length), ...mapping });
        }
      }
      position = next;
      if (position === '0') break;
    }
    const serverIndex = Number(serverText) + (position === '0' ? 1 : 0);
    return { items, cursor: serverIndex < servers.length ? `${serverIndex}-${position}` : null };
  }

  /** Unless changes are known to be arriving, the cache may be stale. It then serves only if Redis cannot. */
  #cached(service: string, topic: string, scope?: string): Mapping | undefined {
    const { redis, subscription, cache, metrics, allowsStaleCache } = this.#deps;
    const isUsable = subscription.isCurrent() || (!redis.isUp() && allowsStaleCache(service));
    const mapping = isUsable ? cache.get(topic) : undefined;
    if (!mappingInScope(mapping, scope)) return undefined;
    metrics.cacheLookups.labels('hit').inc();
    return mapping;
  }

  async #renew(topic: string): Promise<void> {
    const { redis, cache } = this.#deps;
    if (this.#renewing.has(topic)) return;
    this.#renewing.add(topic);
    try {
      await redis.run('renew', (client) => scripts.renew.run(client, [redis.prefix + topic]));
      cache.noteRenewed(topic);
    } catch {
      // `run` has counted the error, and the next use of the mapping tries again.
    } finally {
      this.#renewing.delete(topic);
    }
  }
}

function isOwnedBy(mapping: Mapping, backend: string): boolean {
  return mapping.backend === backend || (mapping.otherScopes ?? []).some((other) => other.backend === backend);
}
