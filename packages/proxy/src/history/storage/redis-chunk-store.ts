import { storeUnavailable } from '../../errors/store-errors.js';
import type { Client } from '../../redis/clients.js';
import { within } from '../../redis/within.js';
import {
  type AppendResult,
  type Chunk,
  type ChunkAddress,
  type ChunkStore,
  type NewChunk,
  periodOf,
  READ_BYTES,
  recentCapacity,
  type RecentChunks,
  type Retention,
} from './chunk-store.js';
import * as scripts from './scripts.js';

const COMMAND_TIMEOUT = 5000;
const INDEX_PAGES_PER_READ = 128;

/** The history that all replicas share. */
export class RedisChunkStore implements ChunkStore {
  readonly #client: Client;
  readonly #keys: Readonly<Record<'chunks' | 'index' | 'bodies' | 'recent' | 'state', string>>;

  /** `prefix` must contain a hash tag, so that on a Cluster all the keys are in one slot. */
  constructor(client: Client, prefix: string) {
    this.#client = client;
    this.#keys = {
      chunks: `${prefix}chunks`,
      index: `${prefix}index`,
      bodies: `${prefix}bodies`,
      recent: `${prefix}recent`,
      state: `${prefix}state`,
    };
  }

  async append(chunks: readonly NewChunk[], retention: Retention): Promise<AppendResult> {
    const { size, keep } = retention;
    const settings = [Math.floor(size), keep, periodOf(Date.now() - keep), recentCapacity(retention)];
    const values = chunks.flatMap(({ period, id, records, index, bodies }) => [
      period,
      id,
      records,
      index,
      bodies ?? '',
    ]);
    const [isWritten, hasExcess, bytes] = await this.#run((client) =>
      scripts.append.run(client, Object.values(this.#keys), [...settings, ...values]),
    );
    return { isWritten: isWritten === 1, hasExcess: hasExcess === 1, bytes };
  }

  async read(newestPeriod: number, oldestPeriod: number): Promise<Chunk[]> {
    const lines = await this.#run((client) =>
      scripts.read.run(client, [this.#keys.chunks], [newestPeriod, oldestPeriod, READ_BYTES]),
    );
    if (lines === '') return [];
    return lines.split('\n').map((line) => {
      const recordsAt = line.indexOf('[');
      return { ...parseAddress(line.slice(0, recordsAt)), records: line.slice(recordsAt) };
    });
  }

  /** Ranks count from the newest page, so a page that is added meanwhile makes one repeat, and none is missed. */
  async *readIndex(oldestPeriod: number): AsyncIterable<readonly string[]> {
    const { index } = this.#keys;
    for (let offset = 0; ; offset += INDEX_PAGES_PER_READ) {
      const pages = await this.#run((client) =>
        client.zrevrangebyscore(index, '+inf', oldestPeriod, 'LIMIT', offset, INDEX_PAGES_PER_READ),
      );
      yield pages;
      if (pages.length < INDEX_PAGES_PER_READ) return;
    }
  }

  async readBodies({ id }: ChunkAddress): Promise<Buffer | undefined> {
    return (await this.#run((client) => client.hgetBuffer(this.#keys.bodies, id))) ?? undefined;
  }

  async readRecent(after?: number): Promise<RecentChunks> {
    const { recent, state } = this.#keys;
    const [position, count, addresses] = await this.#run((client) =>
      scripts.readRecent.run(client, [recent, state], [after ?? '']),
    );
    return { position, chunks: addresses.map(parseAddress), hasGap: addresses.length < count };
  }

  async #run<Result>(command: (client: Client) => Promise<Result>): Promise<Result> {
    try {
      return await within(COMMAND_TIMEOUT, command(this.#client));
    } catch (error) {
      throw storeUnavailable(error);
    }
  }
}

function parseAddress(text: string): ChunkAddress {
  const [period, id = ''] = text.split(' ');
  return { period: Number(period), id };
}
