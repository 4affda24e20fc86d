import { pipeline, type Readable } from 'node:stream';
import { createDecompressor, isReadableCoding, MAX_CODINGS } from '@hookmux/matcher';
import { type BodyPolicy, toStream } from './payload.js';

/** Undoes a body's codings as it streams. The stream fails with the error that `policy` gives for the fault. */
export function decodeStream(source: Readable, codings: readonly string[], policy: BodyPolicy): Readable {
  if (!codings.every(isReadableCoding) || codings.length > MAX_CODINGS) {
    throw policy.malformedError('has a Content-Encoding that hookmux cannot undo');
  }
  async function* decoded(): AsyncGenerator<Buffer> {
    try {
      yield* codings.reduceRight<AsyncIterable<Buffer>>(undoCoding, source);
    } catch (error) {
      const isCorrupt = /^(Z_|ERR__ERROR_)/.test((error as NodeJS.ErrnoException).code ?? '');
      if (isCorrupt) throw policy.malformedError('does not fit its Content-Encoding', error);
      throw policy.incompleteError('cut', error);
    }
  }
  return toStream(decoded());
}

async function* undoCoding(source: AsyncIterable<Buffer>, coding: string): AsyncGenerator<Buffer> {
  // The first two bytes tell which format the data really has.
  const chunks = source[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  if (start.length === 0) return;

  async function* whole(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  // pipeline destroys the decompressor with any error, so its reader sees it.
  yield* pipeline(whole, createDecompressor(coding, start), () => undefined);
}
