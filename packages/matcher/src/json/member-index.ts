import { checkNesting } from '../limits.js';
import type { Key } from '../syntax/json-path.js';
import { findMember } from './find.js';
import { firstItem, MALFORMED, nextItem, skipColon, skipString, skipValue } from './scan.js';
import { spells } from './unescape.js';

// An object may have millions of members. Those past this number are scanned again for each key.
const MAX_INDEXED = 1024;

interface Member {
  /** The key's offsets, inside its quotes. */
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly value: number;
}

/** Finds members of one JSON object. It scans only as far as it must, and remembers the members that it has passed. */
export class MemberIndex {
  readonly #bytes: Buffer;
  readonly #start: number;
  readonly #depth: number;
  readonly #members: Member[] = [];
  /** The start of the first member that is not indexed. Undefined until the value before it has been skipped. */
  #next: number | undefined;

  /** `depth` is the number of containers around the object. */
  constructor(bytes: Buffer, start: number, depth: number) {
    checkNesting(depth + 1);
    this.#bytes = bytes;
    this.#start = start;
    this.#depth = depth + 1;
  }

  /** The start of the value of the first member that has `key`, or else ABSENT or MALFORMED. */
  find(key: Key): number {
    const bytes = this.#bytes;
    for (const { keyStart, keyEnd, value } of this.#members) {
      if (spells(bytes, keyStart, keyEnd, key.bytes)) return value;
    }

    for (let at = this.#nextMember(); ; at = this.#nextMember()) {
      if (at < 0 || this.#members.length === MAX_INDEXED) return findMember(bytes, at, key, this.#depth);
      const afterKey = skipString(bytes, at);
      const value = skipColon(bytes, afterKey);
      if (value === MALFORMED) return MALFORMED;
      this.#members.push({ keyStart: at + 1, keyEnd: afterKey - 1, value });
      this.#next = undefined;
      if (spells(bytes, at + 1, afterKey - 1, key.bytes)) return value;
    }
  }

  #nextMember(): number {
    const bytes = this.#bytes;
    const last = this.#members.at(-1);
    this.#next ??= last
      ? nextItem(bytes, skipValue(bytes, last.value, this.#depth), 'object')
      : firstItem(bytes, this.#start, 'object');
    return this.#next;
  }
}
