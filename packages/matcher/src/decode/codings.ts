import { constants as bufferConstants } from 'node:buffer';
import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { LimitError } from '../errors.js';

interface Options {
  readonly maxOutputLength?: number;
  readonly finishFlush?: number;
}

/** One compression format of node:zlib. */
interface Format {
  readonly decompress: (bytes: Buffer, options: Options) => Buffer;
  readonly createStream: () => Transform;
  /** The `finishFlush` with which input that ends early gives its output so far, and no error. */
  readonly partialFlush: number;
}

export type Decompressed =
  | { readonly bytes: Buffer; readonly isCut: boolean }
  /** `coding`: hookmux has no decoder for it. `inflate`: the data is corrupt. */
  | { readonly failure: 'coding' | 'inflate' };

/** Each coding may cost a whole `maxSize` of work, and a header has room for thousands. */
export const MAX_CODINGS: number = 3;

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH } = zlib.constants;
const GZIP: Format = { decompress: zlib.gunzipSync, createStream: zlib.createGunzip, partialFlush: Z_SYNC_FLUSH };
const ZLIB: Format = { decompress: zlib.inflateSync, createStream: zlib.createInflate, partialFlush: Z_SYNC_FLUSH };
const RAW_DEFLATE: Format = {
  decompress: zlib.inflateRawSync,
  createStream: zlib.createInflateRaw,
  partialFlush: Z_SYNC_FLUSH,
};
const BROTLI: Format = {
  decompress: zlib.brotliDecompressSync,
  createStream: zlib.createBrotliDecompress,
  partialFlush: BROTLI_OPERATION_FLUSH,
};

// zstd is left out although Node has it from 22.15, so that a webhook is routed alike on every supported version.
const READABLE = new Set(['gzip', 'x-gzip', 'deflate', 'br']);

// The rest of IANA's registry of content codings, and the compressions that are in use without being registered.
const UNREADABLE = new Set([
  ...['aes128gcm', 'compress', 'dcb', 'dcz', 'exi', 'pack200-gzip', 'x-compress', 'zstd'],
  ...['aesgcm', 'bzip2', 'lz4', 'lzma', 'snappy', 'x-bzip2', 'x-snappy-framed', 'xz'],
]);

/** Whether hookmux can undo a coding, given in lower case. */
export function isReadableCoding(coding: string): boolean {
  return READABLE.has(coding);
}

/**
 * The codings that a `Content-Encoding` names, in the order in which they were applied. Senders also write the likes
 * of `UTF-8`, `binary` and `none` there. Those change no bytes, and are left out.
 */
export function parseCodings(contentEncoding: string): string[] {
  return contentEncoding
    .split(',')
    .map((coding) => coding.trim().toLowerCase())
    .filter((coding) => READABLE.has(coding) || UNREADABLE.has(coding));
}

/** Undoes all the codings of a body. Data that ends early gives what it holds. Throws `LimitError`. */
export function decompress(body: Buffer, codings: readonly string[], maxSize: number): Decompressed {
  if (codings.length > MAX_CODINGS) throw new LimitError(`the body has more than ${MAX_CODINGS} content encodings`);
  if (!codings.every(isReadableCoding)) return { failure: 'coding' };

  const maxOutputLength = Math.max(1, Math.min(Math.floor(maxSize), bufferConstants.MAX_LENGTH));
  let bytes = body;
  let isCut = false;
  try {
    for (const coding of codings.toReversed()) {
      const format = formatOf(coding, bytes);
      try {
        bytes = format.decompress(bytes, { maxOutputLength });
      } catch (error) {
        if (codeOf(error) !== 'Z_BUF_ERROR') throw error;
        bytes = format.decompress(bytes, { maxOutputLength, finishFlush: format.partialFlush });
        isCut = true;
      }
    }
  } catch (error) {
    if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE') return { failure: 'inflate' };
    throw new LimitError(`the body is larger than ${maxSize} bytes once inflated`);
  }
  return { bytes, isCut };
}

/** A stream that undoes one readable coding. `start` is the first two bytes of the data, or more. */
export function createDecompressor(coding: string, start: Buffer): Transform {
  return formatOf(coding, start).createStream();
}

function formatOf(coding: string, start: Buffer): Format {
  if (coding === 'br') return BROTLI;
  // Senders confuse gzip with deflate, and some leave out deflate's zlib wrapper (RFC 9110 §8.4.1.2).
  if (start[0] === 0x1f && start[1] === 0x8b) return GZIP;
  if (hasZlibHeader(start)) return ZLIB;
  return coding === 'deflate' ? RAW_DEFLATE : GZIP;
}

/** RFC 1950 §2.2: method 8, and a check value that makes the first two bytes a multiple of 31. */
function hasZlibHeader(bytes: Buffer): boolean {
  return bytes.length >= 2 && (bytes.readUInt8(0) & 0x0f) === 8 && bytes.readUInt16BE(0) % 31 === 0;
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
