import type { Cipher } from '../encryption/cipher.js';
import type { AnswerRecord } from '../model/outcome.js';
import type { Webhook } from '../model/webhook.js';
import { encodeBodies, encodeHead } from './bodies.js';
import { type AttemptRecord, type BodyRange, encodeRecord, type EntryRecord, type HistoryRecord } from './records.js';
import type { ChunkAddress, NewChunk } from './storage/chunk-store.js';
import { IndexLine } from './storage/search-index.js';

/** A record with the bodies that it is to point to. */
export interface NewRecord {
  readonly record: HistoryRecord;
  /** When its webhook arrived, which decides its period. */
  readonly receivedAt: number;
  readonly request?: Webhook;
  readonly answer?: AnswerRecord;
}

/** The estimated size that a record adds to a chunk while it waits for its answer. */
const UNREAD_ANSWER_BYTES = 1000;

/** Gathers the records of one period into a chunk, and fills in their body ranges. */
export class ChunkBuilder {
  /** The estimated size of the finished chunk. */
  bytes = 0;
  readonly #encoded: string[] = [];
  readonly #index = new IndexLine();
  readonly #pieces: Buffer[] = [];
  /** An answer is read only at the end, since the body of one that was discarded may arrive after its status. */
  readonly #unreadAnswers: [EntryRecord | AttemptRecord, AnswerRecord][] = [];
  #bodyBytes = 0;
  #entryCount = 0;

  add({ record, request, answer }: NewRecord): void {
    if ('id' in record) this.#addEntry(record, request);
    if (answer && 'outcome' in record) {
      this.#unreadAnswers.push([record, answer]);
      this.bytes += UNREAD_ANSWER_BYTES;
      return;
    }
    // The record is encoded at once, so that its objects are short-lived and cost the garbage collector little.
    const text = encodeRecord(record);
    this.#encoded.push(text);
    this.bytes += text.length;
  }

  build(address: ChunkAddress, cipher: Cipher): NewChunk {
    for (const [record, answer] of this.#unreadAnswers) {
      record.answer = this.#keep(answer.bodyStart());
      this.#encoded.push(encodeRecord(record));
    }
    return {
      ...address,
      records: `[${this.#encoded.join(',')}]`,
      index: this.#index.encode(address.period),
      bodies: this.#pieces.length > 0 ? encodeBodies(this.#pieces, address, cipher) : undefined,
      entryCount: this.#entryCount,
    };
  }

  #addEntry(entry: EntryRecord, request: Webhook | undefined): void {
    this.#entryCount++;
    if (request) {
      entry.head = this.#keep(encodeHead(request));
      entry.body = this.#keep(request.body);
    }
    const index = this.#index;
    index.add(entry.requestId);
    if (entry.event !== undefined) index.add(entry.event);
    if (entry.delivery !== undefined) index.add(entry.delivery);
    const isUnplaced = entry.backend === undefined || entry.reason === 'default';
    for (const identifier of entry.identifiers) {
      if (isUnplaced) index.addUnplaced(identifier);
      else index.add(identifier);
    }
  }

  #keep(piece: Buffer): BodyRange {
    const range: BodyRange = [this.#bodyBytes, piece.length];
    this.#pieces.push(piece);
    this.#bodyBytes += piece.length;
    this.bytes += piece.length;
    return range;
  }
}
