import type { Metrics } from '@hookmux/metrics';
import { type Changes, topics } from '../../redis/changes.js';
import { badCursor } from '../../errors/store-errors.js';
import {
  type Claim,
  isRenewalDue,
  type Learned,
  type Mapping,
  type MappingQuery,
  type Mappings,
  type Page,
} from '../store.js';
import type { MappingCache } from './mapping-cache.js';
import { everyMaster } from '../../redis/clients.js';
import type { ClaimWriter } from './claim-writer.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import * as scripts from './mapping-scripts.js';
import { MappingReader } from './mapping-reader.js';
import type { Subscription } from '../../redis/subscription.js';

export interface MappingsDependencies {
  readonly redis: RedisConnection;
  readonly subscription: Subscription;
  readonly cache: MappingCache;
  readonly learning: ClaimWriter;
  readonly changes: Changes;
  readonly metrics: Metrics;
}

const KEYS_PER_SCAN = 1000;
const SCANS_PER_PAGE = 10;

export class RedisMappings implements Mappings {
  readonly #deps: MappingsDependencies;
  readonly #reader: MappingReader;
  readonly #renewing = new Set<string>();

  constructor(deps: MappingsDependencies) {
    this.#deps = deps;
    this.#reader = new MappingReader(deps.redis);
  }

  cached(service: string, identifier: string): Mapping | undefined {
    return this.#cached(topics.mapping(service, identifier));
  }

  async get(service: string, identifier: string): Promise<Mapping | undefined> {
    const { redis, cache, metrics } = this.#deps;
    const topic = topics.mapping(service, identifier);
    const cached = this.#cached(topic);
    if (cached) return cached;

    metrics.cacheLookups.labels('miss').inc();
    const ticket = cache.beginRead(topic);
    try {
      const mapping = await this.#reader.read(redis.prefix + topic);
      cache.endRead(topic, ticket, mapping);
      return mapping;
    } catch (error) {
      cache.abandonRead(topic, ticket);
      const known = cache.get(topic);
      if (known) return known;
      throw error;
    }
  }

  learn(claim: Claim): Promise<Learned> {
    const { cache, learning } = this.#deps;
    if (claim.replace) {
      // Even if Redis cannot take the claim now, this replica knows that the cached owner is the old one.
      const topic = topics.mapping(claim.service, claim.identifier);
      const cached = cache.get(topic);
      if (cached?.source === 'learned' && cached.backend !== claim.backend) cache.forget(topic);
    }
    return learning.learn(claim);
  }

  unlearn(claim: Claim): Promise<void> {
    return this.#deps.learning.unlearn(claim);
  }

  touch(service: string, identifier: string, mapping: Mapping): void {
    const { redis, cache } = this.#deps;
    if (!isRenewalDue(mapping) || !redis.isUp()) return;
    const topic = topics.mapping(service, identifier);
    if (this.#renewing.has(topic)) return;
    this.#renewing.add(topic);
    void redis
      .run('renew', (client) => scripts.renew.run(client, [redis.prefix + topic]))
      .then(() => cache.renewed(topic, mapping))
      // The link has counted it, and the next use tries again.
      .catch(() => undefined)
      .finally(() => this.#renewing.delete(topic));
  }

  async put(service: string, identifier: string, mapping: Mapping): Promise<void> {
    const { redis, cache, changes } = this.#deps;
    const topic = topics.mapping(service, identifier);
    const args = [redis.channel, topic, topics.overruled(topic), ...scripts.mappingArguments(mapping)];
    await redis.run('put', (client) => scripts.put.run(client, [redis.prefix + topic], args));
    cache.forget(topic);
    changes.mappedHere(service, identifier);
  }

  async delete(service: string, identifier: string): Promise<boolean> {
    const { redis, cache } = this.#deps;
    const topic = topics.mapping(service, identifier);
    const removed = await redis.run('delete', (client) =>
      scripts.remove.run(client, [redis.prefix + topic], [redis.channel, topic, topics.overruled(topic)]),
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
        if (mapping && (backend === undefined || mapping.backend === backend)) {
          items.push({ identifier: key.slice(prefix.length), ...mapping });
        }
      }
      if ((position = next) === '0') break;
    }
    const serverIndex = Number(serverText) + (position === '0' ? 1 : 0);
    return { items, cursor: serverIndex < servers.length ? `${serverIndex}-${position}` : null };
  }

  /** Without a subscription the cache may be stale, so it serves only if Redis cannot. */
  #cached(topic: string): Mapping | undefined {
    const { redis, subscription, cache, metrics } = this.#deps;
    const mapping = subscription.isActive || !redis.isUp() ? cache.get(topic) : undefined;
    if (mapping) metrics.cacheLookups.labels('hit').inc();
    return mapping;
  }
}
