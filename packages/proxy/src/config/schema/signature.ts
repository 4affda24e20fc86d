import { z } from 'zod';
import { settableHeader } from './backends.js';
import { BadValue, flag, headerValue, lifetime, reading, section, text } from './values.js';

const ALGORITHMS = ['sha1', 'sha256', 'sha384', 'sha512'] as const;
const ENCODINGS = ['hex', 'base64', 'base64url'] as const;
const KEY_ENCODINGS = ['text', 'base64', 'hex'] as const;

/** How a provider writes an HMAC into a header. Both presets and custom schemes are described with it. */
export interface HmacFormat {
  readonly header: string;
  /** `sha256` unless given. */
  readonly algorithm?: (typeof ALGORITHMS)[number];
  /** `hex` unless given. */
  readonly encoding?: (typeof ENCODINGS)[number];
  /** How the secret is decoded into the key's bytes. `text` unless given. */
  readonly keyEncoding?: (typeof KEY_ENCODINGS)[number];
  /** Whether `{body}` is the body with its `Content-Encoding` undone, rather than the bytes that were sent. */
  readonly decompress?: boolean;
  /** The text before each signature. */
  readonly prefix?: string;
  /** The text between the entries of a header that holds several. */
  readonly separator?: string;
  /** A template, `{body}` unless given. */
  readonly signedText?: string;
  /** The timestamp has a header of its own, or is the entry with this prefix. */
  readonly timestampHeader?: string;
  readonly timestampPrefix?: string;
}

export interface Signature {
  readonly tolerance?: number;
  /** A custom scheme, which replaces the preset's. */
  readonly hmac?: HmacFormat;
}

export type TemplatePart =
  | { readonly kind: 'body' | 'timestamp' | 'method' | 'url' }
  | { readonly kind: 'text'; readonly bytes: Buffer }
  | { readonly kind: 'header'; readonly lowerName: string };

/** Splits a `signedText` template into its literal text and its placeholders. */
export function parseSignedText(template = '{body}'): TemplatePart[] {
  return template
    .split(/(\{[^{}]*\})/)
    .filter(Boolean)
    .map((part): TemplatePart => {
      const name = /^\{(.*)\}$/.exec(part)?.[1];
      if (name === undefined) return { kind: 'text', bytes: Buffer.from(part) };
      if (name === 'body' || name === 'timestamp' || name === 'method' || name === 'url') return { kind: name };
      const header = settableHeader.safeParse(/^header:(.*)$/.exec(name)?.[1]).data;
      if (header !== undefined) return { kind: 'header', lowerName: header.toLowerCase() };
      throw new BadValue(`${part} is unknown. Use {body}, {timestamp}, {method}, {url} or {header:Name}.`);
    });
}

/** The bytes of a custom scheme's key. Node's decoders skip what they do not understand, so the text is checked first. */
export function decodeKey(secret: string, encoding: HmacFormat['keyEncoding'] = 'text'): Buffer {
  if (encoding === 'text') return Buffer.from(secret);
  const format = encoding === 'hex' ? /^([0-9a-f]{2})+$/i : /^[\w+/-]{2,}={0,2}$/;
  if (format.test(secret)) return Buffer.from(secret, encoding);
  throw new BadValue(`This is not ${encoding}, which "signature.keyEncoding" says it is. Copy the key whole.`);
}

const affix = text.pipe(headerValue).optional();

export const signatureSchema = section({
  tolerance: lifetime.optional(),
  header: settableHeader.optional(),
  algorithm: z.enum(ALGORITHMS).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  keyEncoding: z.enum(KEY_ENCODINGS).optional(),
  decompress: flag.optional(),
  prefix: affix,
  separator: affix,
  signedText: text.optional(),
  timestampHeader: settableHeader.optional(),
  timestampPrefix: affix,
}).transform(
  reading(({ tolerance, header, ...rest }): Signature => {
    if (header !== undefined) return { tolerance, hmac: checkFormat({ header, ...rest }, tolerance) };
    if (Object.keys(rest).length === 0) return { tolerance };
    throw new BadValue('A custom scheme needs "header", the name of the header that holds the signature.');
  }),
);

function checkFormat(format: HmacFormat, tolerance: number | undefined): HmacFormat {
  const { signedText, separator, timestampHeader, timestampPrefix } = format;
  const kinds = parseSignedText(signedText).map(({ kind }) => kind);
  const sources = [timestampHeader, timestampPrefix].filter((source) => source !== undefined).length;
  if (!kinds.includes('body')) throw new BadValue('"signedText" must hold {body}, or anyone could change the body.');
  if (kinds.includes('timestamp') && sources !== 1) {
    throw new BadValue('Say where {timestamp} comes from, with either "timestampHeader" or "timestampPrefix".');
  }
  if (!kinds.includes('timestamp') && (sources > 0 || tolerance !== undefined)) {
    throw new BadValue('A timestamp proves nothing unless it is signed. Put {timestamp} in "signedText".');
  }
  if (timestampPrefix !== undefined && separator === undefined) {
    throw new BadValue('"timestampPrefix" needs "separator", the text between the timestamp and the signature.');
  }
  return format;
}
