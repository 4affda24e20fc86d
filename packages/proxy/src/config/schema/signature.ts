import { z } from 'zod';
import { settableHeader } from './backends.js';
import { BadValue, headerValue, lifetime, reading, section, text } from './values.js';

const ALGORITHMS = ['sha1', 'sha256', 'sha384', 'sha512'] as const;
const ENCODINGS = ['hex', 'base64', 'base64url'] as const;

/** How a provider writes an HMAC into a header. Presets and custom schemes are both said this way. */
export interface HmacFormat {
  readonly header: string;
  /** `sha256` unless given. */
  readonly algorithm?: (typeof ALGORITHMS)[number];
  /** `hex` unless given. */
  readonly encoding?: (typeof ENCODINGS)[number];
  /** Stands before each signature. */
  readonly prefix?: string;
  /** Stands between the entries of a header that holds several. */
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

export type Piece =
  | { readonly kind: 'body' | 'timestamp' | 'method' | 'url' }
  | { readonly kind: 'text'; readonly bytes: Buffer }
  | { readonly kind: 'header'; readonly lowerName: string };

/** Takes a `signedText` apart. */
export function parseSignedText(template = '{body}'): Piece[] {
  return template
    .split(/(\{[^{}]*\})/)
    .filter(Boolean)
    .map((piece): Piece => {
      const name = /^\{(.*)\}$/.exec(piece)?.[1];
      if (name === undefined) return { kind: 'text', bytes: Buffer.from(piece) };
      if (name === 'body' || name === 'timestamp' || name === 'method' || name === 'url') return { kind: name };
      const header = settableHeader.safeParse(/^header:(.*)$/.exec(name)?.[1]).data;
      if (header !== undefined) return { kind: 'header', lowerName: header.toLowerCase() };
      throw new BadValue(`${piece} is unknown. Use {body}, {timestamp}, {method}, {url} or {header:Name}.`);
    });
}

const affix = text.pipe(headerValue).optional();

export const signatureSchema: z.ZodType<Signature> = section({
  tolerance: lifetime.optional(),
  header: settableHeader.optional(),
  algorithm: z.enum(ALGORITHMS).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  prefix: affix,
  separator: affix,
  signedText: text.optional(),
  timestampHeader: settableHeader.optional(),
  timestampPrefix: affix,
}).transform(
  reading(({ tolerance, header, ...rest }) => {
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
