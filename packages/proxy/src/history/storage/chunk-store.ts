/**
 * The history is an append-only log of chunks. A chunk contains the records that one replica wrote together, about the
 * webhooks that arrived in one period. A later record about a webhook, such as an attempt, is filed under the period of
 * that webhook, so reading a period gives its entries whole.
 */

/** The length of a period in milliseconds. It is part of the stored format. */
export const PERIOD = 100;

export function periodOf(time: number): number {
  return Math.floor(time / PERIOD);
}

export interface ChunkAddress {
  readonly period: number;
  /** The ids of a period sort in the order of writing. */
  readonly id: string;
}

export interface Chunk extends ChunkAddress {
  /** JSON, as `ChunkBuilder` writes it. */
  readonly records: string;
}

export interface NewChunk extends Chunk {
  /** The chunk's line of the search index, which may be empty. */
  readonly index: string;
  /** The requests and answers that its records point into. They are kept apart, so that a list never reads them. */
  readonly bodies?: Buffer;
  readonly entryCount: number;
}

export interface Retention {
  /** The most memory that the store may use, in bytes. */
  readonly size: number;
  /** How long a chunk is kept after its period, in milliseconds. */
  readonly keep: number;
}

export interface AppendResult {
  /** False if there was no room for the chunks even in an empty store, so they were left out. */
  readonly isWritten: boolean;
  /** Whether more is to be trimmed. One call trims only so much. */
  readonly hasExcess: boolean;
  readonly bytes: number;
}

export interface RecentChunks {
  /** How many chunks have ever been written. */
  readonly position: number;
  readonly chunks: readonly ChunkAddress[];
  /** Whether more were written since the given position than the store remembers. */
  readonly hasGap: boolean;
}

/** Every method rejects with `store_unavailable` when the store cannot answer. */
export interface ChunkStore {
  /** Adds chunks, and trims the oldest to the retention. After a failure the same chunks may be added again. */
  append(chunks: readonly NewChunk[], retention: Retention): Promise<AppendResult>;
  /** The chunks of the newest periods in a range, newest first: whole periods, of about `READ_BYTES` in all. */
  read(newestPeriod: number, oldestPeriod: number): Promise<Chunk[]>;
  /** Runs of index lines that cover at least the chunks from this period on. A line may come twice. */
  readIndex(oldestPeriod: number): AsyncIterable<readonly string[]> | Iterable<readonly string[]>;
  readBodies(chunk: ChunkAddress): Promise<Buffer | undefined>;
  /** The chunks that any replica has written since a position. Without a position there are none. */
  readRecent(after?: number): Promise<RecentChunks>;
}

/** A read of this size is small enough to block neither Redis nor a replica. */
export const READ_BYTES = 128 * 1024;

/** How many of the latest chunks `readRecent` can name. */
export function recentCapacity({ size }: Retention): number {
  return Math.min(1024, Math.ceil(size / 1024));
}
