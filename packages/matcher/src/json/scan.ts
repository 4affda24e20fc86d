/**
 * Moves over JSON (RFC 8259) without building anything. Each function takes the offset at which something starts and
 * returns another offset, or MALFORMED. Given MALFORMED, it returns MALFORMED.
 *
 * The structure is checked as strictly as by JSON.parse. The inside of a string is not checked, since a raw line break
 * or a bad escape in some other field says nothing about a webhook's owner. NaN and Infinity, which Python's json
 * module writes, pass too.
 *
 * `depth` is the number of containers around the offset. The limit on it also bounds the recursion.
 */
import { checkNesting } from '../limits.js';

/** In place of an offset: the text is not JSON, or ends too early. */
export const MALFORMED = -1;
/** In place of an offset: the object or array has ended without the item that was asked for. */
export const ABSENT = -2;

type Container = 'object' | 'array';

// A call to Buffer's indexOf costs as much as looking at about this many bytes in JavaScript.
const NATIVE_SEARCH_AFTER = 24;

// Not exported: V8 loads an exported binding at each use, which slows these loops by a third.
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const OPEN_OBJECT = 0x7b;
const CLOSE_ARRAY = 0x5d;
const CLOSE_OBJECT = 0x7d;
const COMMA = 0x2c;
const COLON = 0x3a;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

/** One read outside a buffer would slow V8's code for every later body, hence the bounds check. */
function byteAt(bytes: Buffer, at: number): number {
  return at >= 0 && at < bytes.length ? (bytes[at] as number) : -1;
}

export function kindAt(bytes: Buffer, at: number): Container | 'string' | 'other' {
  const byte = byteAt(bytes, at);
  if (byte === QUOTE) return 'string';
  if (byte === OPEN_OBJECT) return 'object';
  return byte === OPEN_ARRAY ? 'array' : 'other';
}

export function skipSpace(bytes: Buffer, at: number): number {
  if (at < 0) return at;
  const { length } = bytes;
  while (at < length && isSpace(bytes[at] as number)) at++;
  return at;
}

export function skipValue(bytes: Buffer, at: number, depth: number): number {
  switch (byteAt(bytes, at)) {
    case QUOTE:
      return skipString(bytes, at);
    case OPEN_OBJECT:
      return skipObject(bytes, at, depth + 1);
    case OPEN_ARRAY:
      return skipArray(bytes, at, depth + 1);
    case 0x74:
      return skipWord(bytes, at, 'true');
    case 0x66:
      return skipWord(bytes, at, 'false');
    case 0x6e:
      return skipWord(bytes, at, 'null');
    case 0x4e:
      return skipWord(bytes, at, 'NaN');
    default:
      return skipNumber(bytes, at);
  }
}

export function skipString(bytes: Buffer, at: number): number {
  if (byteAt(bytes, at) !== QUOTE) return MALFORMED;
  at++;
  for (;;) {
    const stop = Math.min(at + NATIVE_SEARCH_AFTER, bytes.length);
    for (; at < stop; at++) {
      const byte = bytes[at] as number;
      if (byte > BACKSLASH) continue; // Most text is lower case.
      if (byte === QUOTE) return at + 1;
      if (byte === BACKSLASH) at++;
    }
    const quote = bytes.indexOf(QUOTE, at);
    if (quote === -1) return MALFORMED;
    at = quote + 1;
    if (!isEscaped(bytes, quote)) return at;
  }
}

/** Whether an odd number of backslashes comes before a byte of a string. */
function isEscaped(bytes: Buffer, at: number): boolean {
  let first = at;
  while (bytes[first - 1] === BACKSLASH) first--;
  return (at - first) % 2 === 1;
}

/** From the end of a key to the start of its value. */
export function skipColon(bytes: Buffer, at: number): number {
  at = skipSpace(bytes, at);
  return byteAt(bytes, at) === COLON ? skipSpace(bytes, at + 1) : MALFORMED;
}

/** From the start of an object or array to its first member or element. ABSENT if it is empty. */
export function firstItem(bytes: Buffer, at: number, container: Container): number {
  at = skipSpace(bytes, at + 1);
  return byteAt(bytes, at) === closingByte(container) ? ABSENT : at;
}

/** From the end of a member or element to the start of the next. ABSENT after the last. */
export function nextItem(bytes: Buffer, at: number, container: Container): number {
  at = skipSpace(bytes, at);
  const byte = byteAt(bytes, at);
  if (byte === COMMA) return skipSpace(bytes, at + 1);
  return byte === closingByte(container) ? ABSENT : MALFORMED;
}

function closingByte(container: Container): number {
  return container === 'object' ? CLOSE_OBJECT : CLOSE_ARRAY;
}

function skipObject(bytes: Buffer, at: number, depth: number): number {
  checkNesting(depth);
  at = skipSpace(bytes, at + 1);
  if (byteAt(bytes, at) === CLOSE_OBJECT) return at + 1;
  for (;;) {
    // The tests for a colon and a quote are short cuts for compact JSON.
    at = skipString(bytes, at);
    at = byteAt(bytes, at) === COLON ? skipSpace(bytes, at + 1) : skipColon(bytes, at);
    at = skipSpace(bytes, byteAt(bytes, at) === QUOTE ? skipString(bytes, at) : skipValue(bytes, at, depth));
    const byte = byteAt(bytes, at);
    if (byte !== COMMA) return byte === CLOSE_OBJECT ? at + 1 : MALFORMED;
    at = skipSpace(bytes, at + 1);
  }
}

function skipArray(bytes: Buffer, at: number, depth: number): number {
  checkNesting(depth);
  at = skipSpace(bytes, at + 1);
  if (byteAt(bytes, at) === CLOSE_ARRAY) return at + 1;
  for (;;) {
    at = skipSpace(bytes, skipValue(bytes, at, depth));
    const byte = byteAt(bytes, at);
    if (byte !== COMMA) return byte === CLOSE_ARRAY ? at + 1 : MALFORMED;
    at = skipSpace(bytes, at + 1);
  }
}

function skipWord(bytes: Buffer, at: number, word: string): number {
  for (let offset = 1; offset < word.length; offset++) {
    if (byteAt(bytes, at + offset) !== word.charCodeAt(offset)) return MALFORMED;
  }
  return delimited(bytes, at + word.length);
}

function skipNumber(bytes: Buffer, at: number): number {
  if (byteAt(bytes, at) === MINUS) at++;
  if (byteAt(bytes, at) === 0x49) return skipWord(bytes, at, 'Infinity');
  at = byteAt(bytes, at) === ZERO ? at + 1 : skipDigits(bytes, at);
  if (byteAt(bytes, at) === DOT) at = skipDigits(bytes, at + 1);
  const exponent = byteAt(bytes, at);
  if (exponent === 0x65 || exponent === 0x45) {
    const sign = byteAt(bytes, at + 1);
    at = skipDigits(bytes, sign === PLUS || sign === MINUS ? at + 2 : at + 1);
  }
  return delimited(bytes, at);
}

function skipDigits(bytes: Buffer, start: number): number {
  let at = start;
  while (isDigit(byteAt(bytes, at))) at++;
  return at === start ? MALFORMED : at;
}

/** Only the next byte shows that a number is whole: `12` at the end of the body may have been `1234`. */
function delimited(bytes: Buffer, end: number): number {
  const byte = byteAt(bytes, end);
  return byte === COMMA || byte === CLOSE_OBJECT || byte === CLOSE_ARRAY || isSpace(byte) ? end : MALFORMED;
}

function isSpace(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === 0x0a || byte === 0x0d || byte === 0x09);
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}
