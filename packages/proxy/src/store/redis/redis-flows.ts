import { hash } from 'node:crypto';
import type { Logger } from 'pino';
import { Batcher } from '../../concurrency/batcher.js';
import { describeError } from '../../errors/describe-error.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Script } from '../../redis/script.js';
import type { Flow, Flows } from '../store.js';
import * as scripts from './flow-scripts.js';
import type { RecentWrites } from './recent-writes.js';
import { isPermanentFailure, type WriteBacklog } from './write-backlog.js';

const QUESTIONS_PER_SCRIPT = 100;

export interface FlowsDependencies {
  readonly redis: RedisConnection;
  readonly backlog: WriteBacklog;
  readonly recentWrites: RecentWrites;
  readonly logger: Logger;
}

/** The opening or closing of one flow. */
interface FlowWrite {
  readonly service: string;
  readonly id: string;
  readonly script: Script<null>;
  /** The script's arguments after the id. */
  readonly args: readonly (string | number)[];
  readonly ttl: number;
}

/** The open flows of all replicas. Like a claim, a write waits out an outage and is repeated after a failover. */
export class RedisFlows implements Flows {
  readonly #deps: FlowsDependencies;
  /** By service. All that `hasOpen` is asked in one iteration of the event loop goes in one command. */
  readonly #questions = new Map<string, Batcher<string, string>>();

  constructor(deps: FlowsDependencies) {
    this.#deps = deps;
  }

  open({ service, id, backend, groups, ttl }: Flow): Promise<void> {
    const args = [Math.ceil(ttl), backend, groups.map(digest).join('')];
    return this.#deps.backlog.track(this.#write({ service, id: digest(id), script: scripts.open, args, ttl }));
  }

  close(service: string, id: string): Promise<void> {
    const write = { service, id: digest(id), script: scripts.close, args: [], ttl: scripts.CLOSED_TTL };
    return this.#deps.backlog.track(this.#write(write));
  }

  async hasOpen(service: string, groups: readonly string[], exceptBackend = ''): Promise<boolean> {
    if (groups.length === 0) return false;
    const [answers, index] = this.#questionsTo(service).add(`${exceptBackend} ${groups.map(digest).join('')}`);
    return (await answers)[index] === '1';
  }

  #questionsTo(service: string): Batcher<string, string> {
    const known = this.#questions.get(service);
    if (known) return known;
    const created = new Batcher<string, string>(QUESTIONS_PER_SCRIPT, (questions) =>
      this.#deps.redis.run('flows', (client) => scripts.hasOpen.run(client, [this.#key(service)], questions)),
    );
    this.#questions.set(service, created);
    return created;
  }

  async #write(write: FlowWrite): Promise<void> {
    const { redis, backlog, recentWrites, logger } = this.#deps;
    const key = `flow:${write.service}:${write.id}`;
    const late = { key, bytes: 384 + write.args.join('').length, send: () => this.#send(write, { isLate: true }) };
    recentWrites.add(key, late, write.ttl);
    // A write must not overtake an earlier one to the same flow, so it takes that one's place in the backlog.
    if (backlog.has(key)) {
      backlog.add(late);
      return;
    }
    try {
      await this.#send(write, { isLate: false });
    } catch {
      if (!backlog.add(late)) logger.error({ service: write.service }, 'There is no room for an unwritten flow');
      else if (await redis.reconnectsSoon()) await backlog.retry();
    }
  }

  async #send({ service, id, script, args }: FlowWrite, { isLate }: { isLate: boolean }): Promise<void> {
    const { redis, logger } = this.#deps;
    try {
      await redis.run('flows', (client) => script.run(client, [this.#key(service)], [id, ...args, Number(isLate)]));
    } catch (error) {
      if (!isPermanentFailure(error)) throw error;
      logger.error({ service, cause: describeError(error) }, 'A flow cannot be written');
    }
  }

  #key(service: string): string {
    return `${this.#deps.redis.prefix}flows:${service}`;
  }
}

function digest(text: string): string {
  return hash('sha256', text, 'base64url').slice(0, scripts.DIGEST_LENGTH);
}
