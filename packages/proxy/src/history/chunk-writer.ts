import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { Cipher } from '../encryption/cipher.js';
import { describeError } from '../errors/describe-error.js';
import { ChunkBuilder, type NewRecord } from './chunk-builder.js';
import { SortableIds } from './sortable-ids.js';
import { type ChunkStore, type NewChunk, periodOf, type Retention } from './storage/chunk-store.js';

export interface ChunkWriterDependencies {
  readonly store: ChunkStore;
  /** Undefined while the history is off. */
  readonly retention: () => Retention | undefined;
  readonly cipher: Cipher;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

const FLUSH_INTERVAL = 100;
const RETRY_DELAY = 1000;
/** How often an idle history is trimmed to its retention. */
const TRIM_INTERVAL = 5000;

const KB = 1024;
const MAX_CHUNK_BYTES = 64 * KB;
const MAX_APPEND_BYTES = 512 * KB;
const MAX_APPEND_CHUNKS = 200;
const MAX_BACKLOG_BYTES = 64 * KB * KB;
/** The size of a chunk beyond its text and bodies. */
const CHUNK_OVERHEAD = 300;

/** Gathers records into chunks and writes them in the background. If the store falls behind, the oldest are dropped. */
export class ChunkWriter {
  /** The size of the store when it last answered. */
  storedBytes = 0;
  readonly #deps: ChunkWriterDependencies;
  readonly #ids = new SortableIds();
  /** The chunks that are still being filled, by period. */
  readonly #builders = new Map<number, ChunkBuilder>();
  #openBytes = 0;
  /** The chunks that wait to be written, oldest first. */
  readonly #backlog: NewChunk[] = [];
  #backlogBytes = 0;
  #running: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #trimAt = 0;
  /** Set while the store fails. */
  #retryAt: number | undefined;

  constructor(deps: ChunkWriterDependencies) {
    this.#deps = deps;
  }

  start(): void {
    this.#timer = setInterval(() => this.#tick(), FLUSH_INTERVAL).unref();
  }

  add(newRecord: NewRecord): void {
    const period = periodOf(newRecord.receivedAt);
    let builder = this.#builders.get(period);
    if (!builder) {
      builder = new ChunkBuilder();
      this.#builders.set(period, builder);
    }
    const bytesBefore = builder.bytes;
    builder.add(newRecord);
    this.#openBytes += builder.bytes - bytesBefore;
    if (this.#openBytes >= Math.min(MAX_CHUNK_BYTES, (this.#deps.retention()?.size ?? 0) / 8)) this.#buildChunks();
  }

  /** Tries to write all that was added before this call. Never rejects. */
  flush(): Promise<void> {
    this.#buildChunks();
    this.#waiting ??= this.#running.then(() => {
      this.#waiting = undefined;
      return this.#writeBacklog();
    });
    this.#running = this.#waiting;
    return this.#waiting;
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.flush();
  }

  #tick(): void {
    this.#buildChunks();
    const now = performance.now();
    const hasWork = this.#backlog.length > 0 || now >= this.#trimAt;
    if (hasWork && now >= (this.#retryAt ?? 0)) void this.flush();
  }

  #buildChunks(): void {
    if (this.#builders.size === 0) return;
    const builders = [...this.#builders];
    this.#builders.clear();
    this.#openBytes = 0;
    for (const [period, builder] of builders) {
      const chunk = builder.build({ period, id: this.#ids.next(Date.now()) }, this.#deps.cipher);
      this.#backlog.push(chunk);
      this.#backlogBytes += sizeOf(chunk);
    }
    const limit = Math.min(MAX_BACKLOG_BYTES, this.#deps.retention()?.size ?? 0);
    while (this.#backlogBytes > limit) this.#count('dropped', this.#take(1));
  }

  async #writeBacklog(): Promise<void> {
    const { store, logger } = this.#deps;
    const retention = this.#deps.retention();
    if (!retention) {
      this.#count('dropped', this.#take(this.#backlog.length));
      return;
    }
    // Chunks that come meanwhile wait for the next flush, so that this one ends.
    let left = this.#backlog.length;
    while (left > 0 || performance.now() >= this.#trimAt) {
      const chunks = this.#take(this.#countToAppend(retention));
      left = Math.min(left - chunks.length, this.#backlog.length);
      try {
        const { isWritten, hasExcess, bytes } = await store.append(chunks, retention);
        this.#count(isWritten ? 'written' : 'dropped', chunks);
        this.storedBytes = bytes;
        this.#trimAt = hasExcess ? 0 : performance.now() + TRIM_INTERVAL;
        this.#retryAt = undefined;
      } catch (error) {
        if (chunks.length > 0 && this.#retryAt === undefined) {
          logger.warn({ cause: describeError(error) }, 'The history cannot be written');
        }
        if (chunks.length > 0) this.#retryAt = performance.now() + RETRY_DELAY;
        this.#trimAt = performance.now() + TRIM_INTERVAL;
        this.#backlog.unshift(...chunks);
        for (const chunk of chunks) this.#backlogBytes += sizeOf(chunk);
        return;
      }
    }
  }

  /** How many chunks make one write that is short, and that fits in the store. */
  #countToAppend({ size }: Retention): number {
    let room = Math.min(MAX_APPEND_BYTES, size / 4);
    let count = 0;
    for (const chunk of this.#backlog) {
      room -= sizeOf(chunk);
      if (count === MAX_APPEND_CHUNKS || (count > 0 && room < 0)) break;
      count++;
    }
    return count;
  }

  #take(count: number): NewChunk[] {
    const chunks = this.#backlog.splice(0, count);
    for (const chunk of chunks) this.#backlogBytes -= sizeOf(chunk);
    return chunks;
  }

  #count(result: 'written' | 'dropped', chunks: readonly NewChunk[]): void {
    const entries = chunks.reduce((sum, { entryCount }) => sum + entryCount, 0);
    if (entries > 0) this.#deps.metrics.historyEntries.labels(result).inc(entries);
  }
}

function sizeOf({ records, index, bodies }: NewChunk): number {
  return CHUNK_OVERHEAD + records.length + index.length + (bodies?.length ?? 0);
}
