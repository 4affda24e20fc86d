// The search index has a line for each chunk: its period in decimal digits, then a hash of each term in it.
// A hash is 30 bits, written as five characters from ";" to "z", none of which is a digit. Lines need no separator.
// A search reads the whole index, which is a tenth of the history's size, and then only the periods that it names.

const HASH_LENGTH = 5;
const FIRST_CHARACTER = 0x3b;
const ZERO = 0x30;

/** The lowest bit of a hash marks an identifier of a webhook that no mapping or tag placed. */
const UNPLACED = 1;

/** FNV-1a, cut to 30 bits with the lowest one clear. A collision costs one needless read, and never a wrong result. */
function hashOf(term: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < term.length; index++) hash = Math.imul(hash ^ term.charCodeAt(index), 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x3ffffffe;
}

/** Gathers the terms of one chunk. */
export class IndexLine {
  readonly #hashes: number[] = [];

  add(term: string): void {
    this.#hashes.push(hashOf(term));
  }

  addUnplaced(identifier: string): void {
    this.#hashes.push(hashOf(identifier) | UNPLACED);
  }

  encode(period: number): string {
    return this.#hashes.length === 0 ? '' : `${period}${encodeHashes(this.#hashes)}`;
  }
}

function encodeHashes(hashes: readonly number[]): string {
  const bytes = Buffer.allocUnsafe(hashes.length * HASH_LENGTH);
  let offset = 0;
  for (const hash of hashes) {
    for (let shift = 24; shift >= 0; shift -= 6) bytes[offset++] = FIRST_CHARACTER + ((hash >> shift) & 63);
  }
  return bytes.toString('latin1');
}

export interface IndexQuery {
  readonly hashes: ReadonlySet<number>;
  /** Text that all the hashes start with. Lines without it need not be decoded. */
  readonly prefix: string;
}

export function queryForTerm(term: string): IndexQuery {
  const hash = hashOf(term);
  return { hashes: new Set([hash, hash | UNPLACED]), prefix: encodeHashes([hash]).slice(0, -1) };
}

export function queryForUnplaced(identifiers: readonly string[]): IndexQuery {
  return { hashes: new Set(identifiers.map((identifier) => hashOf(identifier) | UNPLACED)), prefix: '' };
}

/** Adds to `found` the period of each line that has a hash of the query. */
export function searchLines(lines: string, query: IndexQuery, found: Set<number>): void {
  if (!lines.includes(query.prefix)) return;
  let offset = 0;
  while (offset < lines.length) {
    let period = 0;
    while (lines.charCodeAt(offset) < FIRST_CHARACTER) period = period * 10 + lines.charCodeAt(offset++) - ZERO;
    while (lines.charCodeAt(offset) >= FIRST_CHARACTER) {
      let hash = 0;
      for (let left = HASH_LENGTH; left > 0; left--)
        hash = (hash << 6) | (lines.charCodeAt(offset++) - FIRST_CHARACTER);
      if (query.hashes.has(hash)) found.add(period);
    }
  }
}
