import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import { describeError } from '../../errors/describe-error.js';
import { topics } from '../../redis/changes.js';
import type { Claim, Learned } from '../store.js';
import { UnwrittenClaims, type Unwritten } from './unwritten-claims.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import * as scripts from './mapping-scripts.js';
import { RecentClaims } from './recent-claims.js';

export interface ClaimWriterDependencies {
  readonly redis: RedisConnection;
  readonly metrics: Metrics;
  readonly logger: Logger;
  readonly onChanged: (service: string, identifier: string, isMapped: boolean) => void;
}

const RETRY_EVERY = 200;

/** Writes claims to Redis: now if it can, and else as soon as it can. */
export class ClaimWriter {
  readonly #deps: ClaimWriterDependencies;
  readonly #backlog = new UnwrittenClaims();
  readonly #recent = new RecentClaims();
  readonly #timer = setInterval(() => this.#tick(), RETRY_EVERY);

  constructor(deps: ClaimWriterDependencies) {
    const { redis, metrics } = (this.#deps = deps);
    redis.onReturn((isNewConnection) => {
      if (isNewConnection) for (const claim of this.#recent.unexpired()) this.#backlog.add({ claim, step: 'repeat' });
      void this.#retry();
    });
    metrics.onScrape(() => metrics.mappingsUnwritten.labels().set(this.#backlog.size));
  }

  async learn(claim: Claim): Promise<Learned> {
    try {
      const learned = await this.#write(claim, false);
      if (learned.result === 'learned') this.#won(claim);
      return learned;
    } catch (error) {
      if (isHopeless(error) || !this.#defer({ claim, step: 'write' })) return { result: 'dropped' };
      if (await this.#deps.redis.comesBack()) await this.#retry();
      return { result: 'deferred' };
    }
  }

  async unlearn(claim: Claim): Promise<void> {
    // A claim that is still waiting must not be written after its undo.
    if (this.#backlog.has(claim)) this.#defer({ claim, step: 'undo' });
    else await this.#undo(claim).catch(() => this.#defer({ claim, step: 'undo' }));
  }

  /** An operator has set or deleted the mapping, so no claim from before may be repeated. */
  noteOverruled(topic: string): void {
    this.#recent.forget(topic);
  }

  /** Waits for Redis to take what is unwritten, until the deadline (by `Date.now()`). */
  async close(deadline: number): Promise<void> {
    clearInterval(this.#timer);
    await this.#retry();
    while (this.#backlog.size > 0 && Date.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_EVERY));
      await this.#retry();
    }
    if (this.#backlog.size > 0)
      this.#deps.logger.error({ lost: this.#backlog.size }, 'Stopping with unwritten mappings');
  }

  #tick(): void {
    if (this.#deps.redis.isWell()) this.#recent.prune();
    void this.#retry();
  }

  #defer(entry: Unwritten): boolean {
    this.#deps.redis.announceTrouble();
    return this.#backlog.add(entry);
  }

  async #retry(): Promise<void> {
    const { redis } = this.#deps;
    if (this.#backlog.size === 0 || !redis.isUp()) return;
    // Until this replica has caught up, a miss proves nothing on any other either.
    redis.announceTrouble();
    await this.#backlog.drain((entry) => this.#writeLate(entry));
  }

  async #writeLate({ claim, step }: Unwritten): Promise<void> {
    const { metrics, logger } = this.#deps;
    const { service, identifier, backend } = claim;
    try {
      if (step === 'undo') return await this.#undo(claim);
      const learned = await this.#write(claim, true);
      // `renewed` may mean that the first attempt took effect after it had timed out.
      if (learned.result === 'learned' || (learned.result === 'renewed' && step === 'write')) this.#won(claim);
      if (learned.result !== 'conflict' || step === 'repeat') return;
      metrics.learningSkipped.labels(service, 'late_conflict').inc();
      logger.warn({ service, identifier, backend, owner: learned.owner }, 'A mapping written late has another owner');
    } catch (error) {
      if (!isHopeless(error)) throw error;
      metrics.learningSkipped.labels(service, 'dropped').inc();
      logger.error({ service, identifier, backend, cause: describeError(error) }, 'A mapping cannot be written');
    }
  }

  async #write(claim: Claim, isLate: boolean): Promise<Learned> {
    const { redis } = this.#deps;
    const { service, identifier, backend, ttl, replace, at, call = '' } = claim;
    const topic = topics.mapping(service, identifier);
    const args = [redis.channel, topic, backend, ttl, Number(replace), at, call, Number(isLate)];
    const [result, owner = ''] = await redis.run('learn', (client) =>
      scripts.learn.run(client, [redis.prefix + topic], args),
    );
    return result === 'conflict' ? { result, owner } : { result };
  }

  #won(claim: Claim): void {
    this.#recent.add(claim);
    this.#deps.onChanged(claim.service, claim.identifier, true);
  }

  async #undo(claim: Claim): Promise<void> {
    const { redis, onChanged } = this.#deps;
    const { service, identifier, call } = claim;
    if (call === undefined) return;
    const topic = topics.mapping(service, identifier);
    this.#recent.forget(topic, claim);
    await redis.run('unlearn', (client) =>
      scripts.unlearn.run(client, [redis.prefix + topic], [redis.channel, topic, call]),
    );
    onChanged(service, identifier, false);
  }
}

/** Something else has put a key of another type under our prefix, and no retry will change that. */
function isHopeless(error: unknown): boolean {
  return describeError(error).includes('WRONGTYPE');
}
