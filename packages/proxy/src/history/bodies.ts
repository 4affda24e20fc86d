import type { Cipher } from '../encryption/cipher.js';
import type { Webhook } from '../model/webhook.js';
import type { BodyRange } from './records.js';
import type { ChunkAddress } from './storage/chunk-store.js';

// The requests and answers of a chunk are stored as one value and encrypted together, which costs far less than
// encrypting each.

/** The first byte of a chunk's bodies. */
const PLAIN = 0;
const ENCRYPTED = 1;

type RequestHead = Pick<Webhook, 'method' | 'subpath' | 'search' | 'headers' | 'proof' | 'mounted'>;

export function encodeBodies(pieces: readonly Buffer[], address: ChunkAddress, cipher: Cipher): Buffer {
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

export function encodeHead({ method, subpath, search, headers, proof, mounted }: Webhook): Buffer {
  return Buffer.from(JSON.stringify({ method, subpath, search, headers, proof, mounted } satisfies RequestHead));
}

export function decodeHead(bytes: Buffer): RequestHead {
  return JSON.parse(bytes.toString()) as RequestHead;
}

function contextOf({ id }: ChunkAddress): string {
  return `history:${id}`;
}
