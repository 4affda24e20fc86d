import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { splitList } from '../http/header-policy.js';
import { type Side, toStream } from './payload.js';
import type { Hooks } from './types.js';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['x-gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);
const MAX_CODINGS = 3;

export function codingsOf(contentEncoding = ''): string[] {
  return splitList(contentEncoding.toLowerCase()).filter((coding) => coding !== 'identity');
}

/** Undoes a body's codings as it streams. */
export function decode(source: Readable, codings: readonly string[], side: Side): Readable {
  const decoders = codings.toReversed().flatMap((coding) => DECODERS.get(coding) ?? []);
  if (decoders.length < codings.length || codings.length > MAX_CODINGS) {
    throw side.malformed('has a Content-Encoding that hookmux cannot undo');
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* decoders.reduce((coded, create) => pipeline(coded, create(), () => undefined), source);
    } catch (error) {
      const isCorrupt = /^(Z_|ERR__ERROR_)/.test((error as NodeJS.ErrnoException).code ?? '');
      throw isCorrupt ? side.malformed('does not fit its Content-Encoding', error) : side.shortfall('cut', error);
    }
  }
  return toStream(chunks());
}

/** Keeps a backend from choosing a coding that a hook could not read. Browsers offer zstd, which Node 20 lacks. */
export const readableAnswers: Hooks = {
  rewriteRequest({ headers }) {
    const offers = splitList(headers.get('accept-encoding') ?? '');
    const readable = offers.filter((offer) => codingsOf(offer.split(';')[0]).every((coding) => DECODERS.has(coding)));
    if (readable.length < offers.length) headers.set('Accept-Encoding', readable.join(', ') || 'identity');
  },
};
