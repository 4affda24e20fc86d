import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import { describeError } from '../../errors/describe-error.js';
import { type Changes, topics } from '../../redis/changes.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Claim, Learned, Registry } from '../store.js';
import type { MappingCache } from './mapping-cache.js';
import { recordArguments } from './mapping-format.js';
import * as scripts from './mapping-scripts.js';
import type { RecentWrites } from './recent-writes.js';
import { watchChannel } from './watched-topics.js';
import { type DeferredWrite, isPermanentFailure, type WriteBacklog } from './write-backlog.js';

export interface ClaimWriterDependencies {
  readonly redis: RedisConnection;
  readonly backlog: WriteBacklog;
  readonly recentWrites: RecentWrites;
  readonly cache: MappingCache;
  readonly changes: Changes;
  readonly registry: Registry;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

/** Writes claims to Redis: at once if it can, and otherwise through the backlog. */
export class ClaimWriter {
  readonly #deps: ClaimWriterDependencies;

  constructor(deps: ClaimWriterDependencies) {
    this.#deps = deps;
  }

  learn(claim: Claim): Promise<Learned> {
    return this.#deps.backlog.track(this.#learn(claim));
  }

  async unlearn(claim: Claim): Promise<void> {
    const { backlog, recentWrites } = this.#deps;
    const { call } = claim;
    if (call === undefined) return;
    recentWrites.forget(topicOf(claim), claim);
    const undo = this.#deferred(claim, () => this.#undo(claim, call));
    // If the claim itself is still waiting, the undo takes its place, so that it is not written afterwards.
    if (backlog.has(claim)) backlog.add(undo);
    else await undo.send().catch(() => backlog.add(undo));
  }

  async #learn(claim: Claim): Promise<Learned> {
    try {
      const learned = await this.#write(claim, 'first');
      if (learned.result === 'learned') this.#noteLearned(claim);
      return learned;
    } catch (error) {
      return isPermanentFailure(error) ? { result: 'dropped' } : this.#defer(claim);
    }
  }

  async #defer(claim: Claim): Promise<Learned> {
    const { redis, backlog } = this.#deps;
    let learned: Learned = { result: 'deferred' };
    const write = this.#deferred(claim, async () => {
      learned = await this.#writeLate(claim);
    });
    if (!backlog.add(write)) return { result: 'dropped' };
    if (await redis.reconnectsSoon()) await backlog.retry();
    return learned;
  }

  async #writeLate(claim: Claim): Promise<Learned> {
    const { metrics, logger } = this.#deps;
    const learned = await this.#write(claim, 'retry');
    if (learned.result === 'dropped') return learned;
    if (learned.result === 'conflict') {
      const { service, identifier, backend } = claim;
      metrics.learningSkipped.labels(service, 'late_conflict').inc();
      logger.warn({ service, identifier, backend, owner: learned.owner }, 'A mapping written late has another owner');
      return learned;
    }
    // Also after a renewal, since the first attempt may have made the mapping and another call renewed it since.
    this.#noteLearned(claim);
    return learned;
  }

  async #repeat(claim: Claim): Promise<void> {
    const { result } = await this.#write(claim, 'repeat');
    if (result === 'learned') this.#noteLearned(claim);
  }

  async #write(claim: Claim, attempt: 'first' | 'retry' | 'repeat'): Promise<Learned> {
    const { redis, registry, cache } = this.#deps;
    const topic = topicOf(claim);
    const args = [
      redis.channel,
      topic,
      watchChannel(redis, topic),
      Number(claim.replace),
      Number(attempt !== 'first'),
      registry.cachedState(claim.backend).forgottenAt ?? -1,
      ...recordArguments({ source: 'learned', ...claim }, claim.call),
    ];
    const [result, owner = ''] = await redis.run('learn', (client) =>
      scripts.learn.run(client, [redis.prefix + topic], args),
    );
    if (result === 'conflict') return { result, owner };
    // A retry finds its own claim if the first attempt took effect and only the reply was lost.
    if (result === 'duplicate') return { result: attempt === 'retry' ? 'learned' : 'renewed' };
    if (result !== 'updated') return { result };
    cache.forget(topic);
    return { result: 'renewed' };
  }

  async #undo(claim: Claim, call: string): Promise<void> {
    const { redis, cache, recentWrites } = this.#deps;
    const topic = topicOf(claim);
    // A late write that was under way when the undo was asked for may have succeeded since.
    recentWrites.forget(topic, claim);
    await redis.run('unlearn', (client) =>
      scripts.unlearn.run(client, [redis.prefix + topic], [redis.channel, topic, call]),
    );
    cache.forget(topic);
  }

  #noteLearned(claim: Claim): void {
    const { recentWrites, cache, changes } = this.#deps;
    const topic = topicOf(claim);
    const repeat = this.#deferred(claim, () => this.#repeat(claim));
    recentWrites.add(topic, repeat, claim.ttl);
    cache.forget(topic);
    changes.mappedHere(claim.service, claim.identifier);
  }

  /** Wraps a write for the backlog, and gives it up if no retry can succeed. */
  #deferred(claim: Claim, write: () => Promise<void>): DeferredWrite {
    const { metrics, logger } = this.#deps;
    const { service, identifier, backend } = claim;
    const send = async (): Promise<void> => {
      try {
        await write();
      } catch (error) {
        if (!isPermanentFailure(error)) throw error;
        metrics.learningSkipped.labels(service, 'dropped').inc();
        logger.error({ service, identifier, backend, cause: describeError(error) }, 'A mapping cannot be written');
      }
    };
    return { key: claim, bytes: estimateBytes(claim), send };
  }
}

function topicOf({ service, identifier }: Claim): string {
  return topics.mapping(service, identifier);
}

function estimateBytes({ identifier, chain = [], existing = [] }: Claim): number {
  return [identifier, ...chain, ...existing].reduce((bytes, text) => bytes + 2 * text.length, 256);
}
