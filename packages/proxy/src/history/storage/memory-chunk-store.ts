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

/** V8's objects for one chunk, beside its text and bytes. */
const CHUNK_OVERHEAD = 256;
const BUFFER_OVERHEAD = 256;
const LINES_PER_RUN = 5000;

/** The history of a replica without Redis. */
export class MemoryChunkStore implements ChunkStore {
  /** Oldest period first. */
  readonly #chunks: NewChunk[] = [];
  #recent: ChunkAddress[] = [];
  #position = 0;
  #bytes = 0;

  append(chunks: readonly NewChunk[], retention: Retention): Promise<AppendResult> {
    const incoming = chunks.reduce((sum, chunk) => sum + sizeOf(chunk), 0);
    const isWritten = incoming <= retention.size;
    this.#trim(retention.size - (isWritten ? incoming : 0), periodOf(Date.now() - retention.keep));
    if (isWritten) {
      for (const chunk of chunks) this.#chunks.splice(this.#indexAfter(chunk.period), 0, chunk);
      this.#bytes += incoming;
      this.#position += chunks.length;
      const addresses = chunks.map(({ period, id }) => ({ period, id }));
      this.#recent = this.#recent.concat(addresses).slice(-recentCapacity(retention));
    }
    return Promise.resolve({ isWritten, hasExcess: false, bytes: this.#bytes });
  }

  async read(newestPeriod: number, oldestPeriod: number): Promise<Chunk[]> {
    // Webhooks are served between the reads of a long scan.
    await new Promise(setImmediate);
    const found: Chunk[] = [];
    let bytes = 0;
    for (let index = this.#indexAfter(newestPeriod) - 1; index >= 0; index--) {
      const chunk = this.#chunks[index] as Chunk;
      const isFull = bytes >= READ_BYTES && chunk.period !== found.at(-1)?.period;
      if (isFull || chunk.period < oldestPeriod) break;
      found.push(chunk);
      bytes += chunk.records.length;
    }
    return found;
  }

  async *readIndex(oldestPeriod: number): AsyncIterable<readonly string[]> {
    const chunks = this.#chunks.slice(this.#indexAfter(oldestPeriod - 1));
    for (let start = 0; start < chunks.length; start += LINES_PER_RUN) {
      yield chunks.slice(start, start + LINES_PER_RUN).map(({ index }) => index);
      await new Promise(setImmediate);
    }
  }

  readBodies({ period, id }: ChunkAddress): Promise<Buffer | undefined> {
    const ofPeriod = this.#chunks.slice(this.#indexAfter(period - 1), this.#indexAfter(period));
    return Promise.resolve(ofPeriod.find((chunk) => chunk.id === id)?.bodies);
  }

  readRecent(after = this.#position): Promise<RecentChunks> {
    const count = this.#position - after;
    const chunks = count > 0 ? this.#recent.slice(-count) : [];
    return Promise.resolve({ position: this.#position, chunks, hasGap: chunks.length < count });
  }

  #trim(size: number, oldestPeriod: number): void {
    let count = 0;
    for (const chunk of this.#chunks) {
      if (this.#bytes <= size && chunk.period >= oldestPeriod) break;
      this.#bytes -= sizeOf(chunk);
      count++;
    }
    this.#chunks.splice(0, count);
  }

  /** The index of the first chunk of a later period, by binary search. */
  #indexAfter(period: number): number {
    let low = 0;
    let high = this.#chunks.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#chunks[middle] as Chunk).period <= period) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function sizeOf({ records, index, bodies }: NewChunk): number {
  // V8 gives every character two bytes once a string has one beyond Latin-1.
  const bytesPerCharacter = Buffer.byteLength(records) === records.length ? 1 : 2;
  const bodyBytes = bodies ? bodies.length + BUFFER_OVERHEAD : 0;
  return CHUNK_OVERHEAD + records.length * bytesPerCharacter + index.length + bodyBytes;
}
