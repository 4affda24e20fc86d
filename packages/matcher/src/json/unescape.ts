import { UNDECODABLE } from '../decode/charset.js';
import { hexDigit } from '../decode/percent.js';

const BACKSLASH = 0x5c;
const LETTER_U = 0x75;
const UNICODE_ESCAPE_LENGTH = '\\u0000'.length;
const ESCAPED_BYTES = new Map(
  Object.entries({ '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }).map(
    ([letter, meaning]) => [letter.charCodeAt(0), meaning.charCodeAt(0)],
  ),
);

/** Whether the inside of a string stands for `name`. */
export function spells(bytes: Buffer, start: number, end: number, name: Buffer): boolean {
  // An escape is never shorter than what it stands for.
  if (end - start < name.length) return false;
  for (let at = start; at < end; at++) {
    if (bytes[at] === BACKSLASH) return unescapeString(bytes, start, end).equals(name);
    if (at - start === name.length || bytes[at] !== name[at - start]) return false;
  }
  return true;
}

export function hasEscape(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === BACKSLASH) return true;
  return false;
}

/**
 * The UTF-8 that the inside of a string stands for. A lone surrogate or a bad escape becomes UNDECODABLE, which spoils
 * the value that it is in, but not the other values of a document that the string holds.
 */
export function unescapeString(bytes: Buffer, start: number, end: number): Buffer {
  const output = Buffer.allocUnsafe(end - start);
  let length = 0;
  for (let at = start; at < end;) {
    const byte = bytes[at] as number;
    if (byte !== BACKSLASH) {
      output[length++] = byte;
      at += 1;
      continue;
    }
    const codePoint = codePointAt(bytes, at);
    if (codePoint === undefined) {
      output[length++] = ESCAPED_BYTES.get(bytes[at + 1] as number) ?? UNDECODABLE;
      at += 2;
      continue;
    }
    if (codePoint < 0x80) output[length++] = codePoint;
    else if (codePoint >= 0xd800 && codePoint <= 0xdfff) output[length++] = UNDECODABLE;
    else length += output.write(String.fromCodePoint(codePoint), length);
    at += codePoint > 0xffff ? 2 * UNICODE_ESCAPE_LENGTH : UNICODE_ESCAPE_LENGTH;
  }
  return output.subarray(0, length);
}

/** Reads a `\u` escape, together with the next one if the two are a surrogate pair. */
function codePointAt(bytes: Buffer, at: number): number | undefined {
  const high = codeUnitAt(bytes, at);
  if (high === undefined || high < 0xd800 || high > 0xdbff) return high;
  const low = codeUnitAt(bytes, at + UNICODE_ESCAPE_LENGTH);
  if (low === undefined || low < 0xdc00 || low > 0xdfff) return high;
  return 0x10000 + (high - 0xd800) * 0x400 + (low - 0xdc00);
}

/** The number that a `\u` escape spells, if one starts at the offset. */
function codeUnitAt(bytes: Buffer, at: number): number | undefined {
  if (at + UNICODE_ESCAPE_LENGTH > bytes.length) return undefined;
  if (bytes[at] !== BACKSLASH || bytes[at + 1] !== LETTER_U) return undefined;
  let unit = 0;
  for (let offset = 2; offset < UNICODE_ESCAPE_LENGTH; offset++) {
    const digit = hexDigit(bytes[at + offset] as number);
    if (digit === undefined) return undefined;
    unit = unit * 16 + digit;
  }
  return unit;
}
