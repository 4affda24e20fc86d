import { checkNesting } from '../limits.js';
import type { Key } from '../syntax/json-path.js';
import { findMember } from './find.js';
import { ABSENT, firstItem, kindAt, MALFORMED, nextItem, skipColon, skipSpace, skipString, skipValue } from './scan.js';
import { spells } from './unescape.js';

// A body may have millions of members. Those past this number are scanned again for each key.
const MAX_INDEXED = 2048;
// Objects down to this depth are indexed even when they are only passed over. Stripe's `type` comes after `data.object`,
// which would otherwise be scanned twice.
const ALWAYS_INDEXED_DEPTH = 3;
const BACKSLASH = 0x5c;

interface Member {
  /** The key's offsets, inside its quotes. */
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly value: number;
}

/** What is known of one object. */
interface ObjectEntry {
  /** The number of containers around its members. */
  readonly depth: number;
  readonly members: Member[];
  /** The start of the first member that is not indexed. Undefined until the value before it has been skipped. */
  next: number | undefined;
  /** Where the last value that was skipped ends. */
  scanned: number;
}

/** Finds members of a JSON text's objects. It scans only as far as it must, and remembers the members it has passed. */
export class MemberIndex {
  readonly #bytes: Buffer;
  /** Keyed by the offset at which the object starts. */
  readonly #objects = new Map<number, ObjectEntry>();
  #size = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  /**
   * From the start of an object to the value of its first member that has `key`, or else ABSENT or MALFORMED.
   * `depth` is the number of containers around the object.
   */
  find(object: number, key: Key, depth: number): number {
    const entry = this.#entryOf(object, depth);
    for (const member of entry.members) {
      if (this.#hasKey(member, key)) return member.value;
    }
    for (let member = this.#addMember(entry); member; member = this.#addMember(entry)) {
      if (this.#hasKey(member, key)) return member.value;
    }
    return findMember(this.#bytes, this.#nextMember(entry), key, entry.depth);
  }

  #hasKey({ keyStart, keyEnd }: Member, key: Key): boolean {
    const first = this.#bytes[keyStart];
    return (first === key.bytes[0] || first === BACKSLASH) && spells(this.#bytes, keyStart, keyEnd, key.bytes);
  }

  #entryOf(object: number, depth: number): ObjectEntry {
    let entry = this.#objects.get(object);
    if (!entry) {
      checkNesting(depth + 1);
      entry = { depth: depth + 1, members: [], next: firstItem(this.#bytes, object, 'object'), scanned: object + 1 };
      this.#objects.set(object, entry);
    }
    return entry;
  }

  /** Indexes the object's next member. Undefined at the object's end, at a fault, or once the index is full. */
  #addMember(entry: ObjectEntry): Member | undefined {
    const at = this.#nextMember(entry);
    if (at < 0 || this.#size >= MAX_INDEXED) return undefined;
    const afterKey = skipString(this.#bytes, at);
    const value = skipColon(this.#bytes, afterKey);
    if (value === MALFORMED) return undefined;
    const member = { keyStart: at + 1, keyEnd: afterKey - 1, value };
    entry.members.push(member);
    entry.next = undefined;
    this.#size += 1;
    return member;
  }

  #nextMember(entry: ObjectEntry): number {
    if (entry.next === undefined) {
      const { value } = entry.members[entry.members.length - 1] as Member;
      entry.scanned = this.#skipValue(value, entry.depth);
      entry.next = nextItem(this.#bytes, entry.scanned, 'object');
    }
    return entry.next;
  }

  #skipValue(at: number, depth: number): number {
    const bytes = this.#bytes;
    if (depth < ALWAYS_INDEXED_DEPTH && kindAt(bytes, at) === 'object') {
      const entry = this.#entryOf(at, depth);
      let member = this.#addMember(entry);
      while (member) member = this.#addMember(entry);
      if (entry.next === ABSENT) return skipSpace(bytes, entry.scanned) + 1;
    }
    return skipValue(bytes, at, depth);
  }
}
