import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { Cipher } from '../encryption/cipher.js';
import { describeError } from '../errors/describe-error.js';
import { encodeChunk, type PendingRecord } from './chunk-encoding.js';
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
/** Records become text soon, so that their objects die young and cost the garbage collector little. */
const MAX_PENDING_RECORDS = 128;
const MAX_CHUNK_BYTES = 256 * KB;
const MAX_APPEND_BYTES = 512 * KB;
const MAX_APPEND_CHUNKS = 200;
const MAX_BACKLOG_BYTES = 64 * KB * KB;

/** Rough sizes, for deciding when a chunk is full. */
const RECORD_BYTES = 300;
const HEAD_BYTES = 1000;
const ANSWER_BYTES = 1000;

/** Gathers records into chunks and writes them in the background. If the store falls behind, the oldest are dropped. */
export class ChunkWriter {
  /** What the store took when it last answered. */
  storedBytes = 0;
  readonly #deps: ChunkWriterDependencies;
  readonly #ids = new SortableIds();
  #pending: PendingRecord[] = [];
  #pendingBytes = 0;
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

  add(pending: PendingRecord): void {
    const size = this.#deps.retention()?.size ?? 0;
    this.#pending.push(pending);
    this.#pendingBytes += estimateSize(pending);
    const isFull = this.#pendingBytes >= Math.min(MAX_CHUNK_BYTES, size / 8);
    if (isFull || this.#pending.length >= MAX_PENDING_RECORDS) this.#encodePending();
  }

  /** Tries to write all that was added before this call. Never rejects. */
  flush(): Promise<void> {
    this.#encodePending();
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
    this.#encodePending();
    const now = performance.now();
    const hasWork = this.#backlog.length > 0 || now >= this.#trimAt;
    if (hasWork && now >= (this.#retryAt ?? 0)) void this.flush();
  }

  #encodePending(): void {
    if (this.#pending.length === 0) return;
    const byPeriod = new Map<number, PendingRecord[]>();
    for (const pending of this.#pending) {
      const period = periodOf(pending.receivedAt);
      const ofPeriod = byPeriod.get(period);
      if (ofPeriod) ofPeriod.push(pending);
      else byPeriod.set(period, [pending]);
    }
    this.#pending = [];
    this.#pendingBytes = 0;

    for (const [period, records] of byPeriod) {
      const chunk = encodeChunk({ period, id: this.#ids.next(Date.now()) }, records, this.#deps.cipher);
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

function estimateSize({ record, request, answer }: PendingRecord): number {
  let bytes = RECORD_BYTES + (request ? HEAD_BYTES + request.body.length : 0) + (answer ? ANSWER_BYTES : 0);
  if ('id' in record) for (const identifier of record.identifiers) bytes += identifier.length;
  return bytes;
}

function sizeOf({ records, index, bodies }: NewChunk): number {
  return RECORD_BYTES + records.length + index.length + (bodies?.length ?? 0);
}
