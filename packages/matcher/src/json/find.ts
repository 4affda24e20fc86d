import { checkNesting } from '../limits.js';
import type { Key } from '../syntax/json-path.js';
import { ABSENT, firstItem, kindAt, MALFORMED, nextItem, skipColon, skipString, skipValue } from './scan.js';
import { spells } from './unescape.js';

/** From the start of a value to the start of the value that `key` names in it. */
export function findChild(bytes: Buffer, at: number, key: Key, depth: number): number {
  checkNesting(depth + 1);
  const kind = kindAt(bytes, at);
  if (kind === 'object') return findMember(bytes, firstItem(bytes, at, kind), key, depth + 1);
  if (kind !== 'array' || key.index === undefined) return ABSENT;
  return findElement(bytes, firstItem(bytes, at, kind), key.index, depth + 1);
}

/** From the start of a member to the value of the first one, from there on, that has `key`. */
export function findMember(bytes: Buffer, at: number, key: Key, depth: number): number {
  while (at >= 0) {
    const keyEnd = skipString(bytes, at);
    const value = skipColon(bytes, keyEnd);
    if (value === MALFORMED || spells(bytes, at + 1, keyEnd - 1, key.bytes)) return value;
    at = nextItem(bytes, skipValue(bytes, value, depth), 'object');
  }
  return at;
}

function findElement(bytes: Buffer, at: number, index: number, depth: number): number {
  for (let passed = 0; passed < index && at >= 0; passed++) at = nextItem(bytes, skipValue(bytes, at, depth), 'array');
  return at;
}
