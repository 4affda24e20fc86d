import {
  type AttemptRecord,
  type BodyRange,
  decodeRecords,
  type EntryRecord,
  type LateOwnerRecord,
} from './records.js';
import { timeOfId } from './sortable-ids.js';
import type { Chunk, ChunkAddress } from './storage/chunk-store.js';

/** Webhooks that anybody could have sent are kept in a share of their own, so that they cannot push the others out. */
export type Share = 'main' | 'refused';

/** One attempt to send a webhook to a backend. */
export interface Attempt {
  readonly at: number;
  readonly backend?: string;
  readonly outcome: string;
  readonly status?: number;
  readonly ms: number;
  readonly error?: string;
  readonly answer?: BodyRange;
  /** The chunk whose bodies contain the answer. */
  readonly chunk: ChunkAddress;
}

/** A webhook's record, with everything that has happened to it since. */
export interface Entry extends EntryRecord {
  readonly at: number;
  readonly share: Share;
  /** The chunk whose bodies contain the request. */
  readonly chunk: ChunkAddress;
  /** The ids of all the chunks that have a record about this entry. */
  readonly chunkIds: string[];
  readonly attempts: Attempt[];
  readonly lateOwner?: string;
  readonly lateIdentifier?: string;
}

const SUCCESSES = new Set(['delivered', 'duplicate', 'dropped', 'handshake', 'parked']);

export function hasFailed({ outcome, attempts }: Entry): boolean {
  // Under `fallback`, a webhook is queued after an attempt that failed.
  return outcome === 'queued' ? attempts.length > 0 : !SUCCESSES.has(outcome);
}

/** Why the entry cannot be sent again, if it cannot. */
export function resendObjection({ body, cutFrom, verified, outcome }: Entry): string | undefined {
  if (outcome === 'handshake') return 'This is a handshake, which hookmux answers itself.';
  if (verified === false) return 'Its signature was not found good, so anybody may have sent it.';
  if (!body) return 'Its request was not kept. Set history.bodies to keep those of later webhooks.';
  return cutFrom === undefined ? undefined : 'Its body was too large for history.size, so only its start was kept.';
}

/** The entries of one period. A record about an entry that is not there, or not there yet, is ignored. */
export function foldEntries(chunks: readonly Chunk[], share: Share): Entry[] {
  const entries: Entry[] = [];
  const attempts: [AttemptRecord, ChunkAddress][] = [];
  const lateOwners: [LateOwnerRecord, ChunkAddress][] = [];
  for (const { period, id, records } of chunks) {
    const chunk = { period, id };
    for (const record of decodeRecords(records)) {
      if ('id' in record) entries.push(toEntry(record, chunk, share));
      else if ('attemptOf' in record) attempts.push([record, chunk]);
      else if ('lateOwnerOf' in record) lateOwners.push([record, chunk]);
    }
  }
  if (attempts.length === 0 && lateOwners.length === 0) return entries;

  const byDelivery = new Map(entries.map((entry) => [entry.delivery, entry]));
  for (const [attempt, chunk] of attempts.sort(([one], [other]) => one.at - other.at)) {
    const entry = byDelivery.get(attempt.attemptOf);
    if (entry) addAttempt(entry, attempt, chunk);
  }
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  for (const [{ lateOwnerOf, lateOwner, lateIdentifier }, chunk] of lateOwners) {
    const entry = byId.get(lateOwnerOf);
    if (!entry) continue;
    Object.assign(entry, { lateOwner, lateIdentifier });
    entry.chunkIds.push(chunk.id);
  }
  return entries;
}

/** Extends the record in place and does not copy it, since a scan builds a hundred thousand entries. */
export function toEntry(record: EntryRecord, chunk: ChunkAddress, share: Share): Entry {
  const { backend, backendMs: ms, backendStatus: status, error, answer } = record;
  const at = timeOfId(record.id);
  const attempts: Attempt[] = [];
  if (ms !== undefined) {
    const outcome = record.outcome === 'queued' ? 'retrying' : record.outcome;
    attempts.push({ at: at + (record.waitedMs ?? 0), backend, outcome, status, ms, error, answer, chunk });
  }
  return Object.assign(record, { at, share, chunk, chunkIds: [chunk.id], attempts, status: status ?? record.status });
}

function addAttempt(entry: Entry, record: AttemptRecord, chunk: ChunkAddress): void {
  const { at, backend, outcome, status, ms, error, answer, decision } = record;
  entry.chunkIds.push(chunk.id);
  Object.assign(entry, { outcome, error });
  // A parked webhook that nobody came to own ends without having been sent.
  if (backend === undefined) return;
  entry.attempts.push({ at, backend, outcome, status, ms, error, answer, chunk });
  // Without a decision, it has another backend because an operator replayed it there.
  if (backend !== entry.backend) {
    Object.assign(entry, { backend, reason: 'replay', identifier: undefined, chain: undefined, call: undefined });
  }
  Object.assign(entry, { status: status ?? entry.status }, decision);
}
