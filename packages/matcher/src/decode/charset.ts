import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export const UTF8 = 'utf8';

/** Stands in for whatever could not be decoded. It never occurs in UTF-8, so `cleanText` refuses a value with it. */
export const UNDECODABLE = 0xff;

const REPLACEMENT = '\uFFFD';
const MAX_LABEL_LENGTH = 40;
// iconv-lite knows these names, but they are no charsets, or they decode bad input without a trace.
const REFUSED = /^(base64|hex|cesu8|.*utf7.*|constructor)$/;

/** The text of UTF-8 bytes, or `undefined` if they are invalid: as U+FFFD, different values would become one. */
export function cleanText(bytes: Buffer, start = 0, end = bytes.length): string | undefined {
  const text = bytes.toString('utf8', start, end);
  return text.includes(REPLACEMENT) && !isUtf8(bytes.subarray(start, end)) ? undefined : text;
}

/** The bytes behind a header or URL, which Node reads as Latin-1. Text beyond Latin-1 was decoded already. */
export function wireBytes(text: string): Buffer {
  return Buffer.from(text, /[\u0100-\uffff]/.test(text) ? 'utf8' : 'latin1');
}

/** The charset that a label names, if it is known. */
export function findCharset(label: string | undefined): string | undefined {
  if (label === undefined || label.length > MAX_LABEL_LENGTH) return undefined;
  if (label === 'utf-8' || label === 'UTF-8') return UTF8;
  const name = label.toLowerCase().replace(/:\d{4}$|[^a-z\d]/g, '');
  if (name === 'ascii' || name === 'usascii') return UTF8;
  return !REFUSED.test(name) && iconv.encodingExists(name) ? name : undefined;
}

/** Like `findCharset`, for a label that was itself read as ASCII and so cannot be right about UTF-16 or UTF-32. */
export function findNarrowCharset(label: string | undefined): string | undefined {
  const charset = findCharset(label);
  return charset === undefined || isWide(charset) ? undefined : charset;
}

/** Whether even ASCII takes several bytes. */
export function isWide(charset: string): boolean {
  return charset !== UTF8 && /^(utf16|utf32|ucs[24])/.test(charset);
}

export function utf8MarkLength(bytes: Buffer): number {
  return bytes.length >= 3 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

/** The charset that a byte-order mark announces. */
export function markedCharset(bytes: Buffer): string | undefined {
  if (utf8MarkLength(bytes) > 0) return UTF8;
  if (bytes.length < 4) return undefined;
  const start = bytes.readUInt32BE(0);
  if (start === 0xfffe0000) return 'utf32le';
  if (start === 0x0000feff) return 'utf32be';
  if (start >>> 16 === 0xfffe) return 'utf16le';
  return start >>> 16 === 0xfeff ? 'utf16be' : undefined;
}

/** Gives `bytes` itself if they are UTF-8 already. */
export function toUtf8(bytes: Buffer, charset: string): Buffer {
  if (charset === UTF8 || (isAscii(bytes) && !isWide(charset))) return bytes;
  // iconv-lite drops half a code unit at the end without a trace.
  const isCut = isWide(charset) && bytes.length % (/^(utf32|ucs4)/.test(charset) ? 4 : 2) !== 0;
  const utf8 = Buffer.from(iconv.decode(bytes, charset) + (isCut ? REPLACEMENT : ''));
  for (let at = 0; at + 2 < utf8.length; at++) {
    const isReplacement = utf8[at] === 0xef && utf8[at + 1] === 0xbf && utf8[at + 2] === 0xbd;
    if (isReplacement) utf8.fill(UNDECODABLE, at, at + 3);
  }
  return utf8;
}

/** `undefined` if the charset cannot spell the text. */
export function encode(text: string, charset: string): Buffer | undefined {
  if (charset === UTF8) return Buffer.from(text);
  const bytes = iconv.encode(text, charset);
  return iconv.decode(bytes, charset) === text ? bytes : undefined;
}
