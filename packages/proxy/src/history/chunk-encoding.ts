import type { Cipher } from '../encryption/cipher.js';
import type { AnswerRecord } from '../model/outcome.js';
import type { Webhook } from '../model/webhook.js';
import { type BodyRange, encodeRecords, type HistoryRecord } from './records.js';
import type { ChunkAddress, NewChunk } from './storage/chunk-store.js';
import { IndexLine } from './storage/search-index.js';

/** A record that is not in a chunk yet, with the bodies that it will point to. */
export interface PendingRecord {
  readonly record: HistoryRecord;
  /** When its webhook arrived, which decides its period. */
  readonly receivedAt: number;
  readonly request?: Webhook;
  /** Read only when the chunk is made, since the body of a discarded answer may arrive after its status. */
  readonly answer?: AnswerRecord;
}

/** The first byte of a chunk's bodies. */
const PLAIN = 0;
const ENCRYPTED = 1;

type RequestHead = Pick<Webhook, 'method' | 'subpath' | 'search' | 'headers' | 'proof' | 'mounted'>;

/** Fills in each record's body ranges. The bodies of a chunk are encrypted together, which is much the cheaper way. */
export function encodeChunk(address: ChunkAddress, pending: readonly PendingRecord[], cipher: Cipher): NewChunk {
  const index = new IndexLine();
  const pieces: Buffer[] = [];
  let offset = 0;
  let entryCount = 0;
  function keep(piece: Buffer): BodyRange {
    pieces.push(piece);
    offset += piece.length;
    return [offset - piece.length, piece.length];
  }

  for (const { record, request, answer } of pending) {
    if (answer && 'outcome' in record) record.answer = keep(answer.bodyStart());
    if (!('id' in record)) continue;
    entryCount++;
    if (request) {
      const { method, subpath, search, headers, proof, mounted } = request;
      const head: RequestHead = { method, subpath, search, headers, proof, mounted };
      record.head = keep(Buffer.from(JSON.stringify(head)));
      record.body = keep(request.body);
    }
    index.add(record.requestId);
    if (record.event !== undefined) index.add(record.event);
    if (record.delivery !== undefined) index.add(record.delivery);
    const isUnplaced = record.backend === undefined || record.reason === 'default';
    for (const identifier of record.identifiers) {
      if (isUnplaced) index.addUnplaced(identifier);
      else index.add(identifier);
    }
  }

  return {
    ...address,
    records: encodeRecords(pending.map(({ record }) => record)),
    index: index.encode(address.period),
    bodies: pieces.length > 0 ? encodeBodies(pieces, address, cipher) : undefined,
    entryCount,
  };
}

function encodeBodies(pieces: readonly Buffer[], address: ChunkAddress, cipher: Cipher): Buffer {
  const parts = cipher.isEnabled ? [cipher.encrypt(Buffer.concat(pieces), contextOf(address))] : pieces;
  // A buffer from Node's shared pool would keep the pool's whole block alive for as long as the chunk.
  const stored = Buffer.allocUnsafeSlow(parts.reduce((sum, part) => sum + part.length, 1));
  stored[0] = cipher.isEnabled ? ENCRYPTED : PLAIN;
  let offset = 1;
  for (const part of parts) offset += part.copy(stored, offset);
  return stored;
}

/** Throws a `DecryptionError` if the key is missing. */
export function decodeBodies(stored: Buffer, address: ChunkAddress, cipher: Cipher): Buffer {
  const rest = stored.subarray(1);
  return stored[0] === PLAIN ? rest : cipher.decrypt(rest, contextOf(address));
}

export function bytesAt(bodies: Buffer, [offset, length]: BodyRange): Buffer {
  return bodies.subarray(offset, offset + length);
}

export function decodeHead(bytes: Buffer): RequestHead {
  return JSON.parse(bytes.toString()) as RequestHead;
}

function contextOf({ id }: ChunkAddress): string {
  return `history:${id}`;
}
