import { Readable } from 'node:stream';
import type { Limits } from '../config/schema/limits.js';
import { HookmuxError } from '../errors/catalogue.js';
import { bufferFull, type Reservation } from '../concurrency/memory-budget.js';
import { backendUnreachable } from '../errors/backend-errors.js';
import { collect, type ReadResult, joinChunks, uploadError } from '../http/read-body.js';

type Shortfall = Exclude<ReadResult, 'complete'>;

/** The limits on reading a body, and whose fault it is when that fails. */
export interface Side {
  readonly limit: number;
  readonly reservation: Reservation;
  readonly timeout?: number;
  shortfall(ending: Shortfall, cause: unknown): HookmuxError;
  malformed(what: string, cause?: unknown): HookmuxError;
}

export function clientSide(limits: Limits, reservation: Reservation): Side {
  return {
    limit: limits.body,
    reservation,
    timeout: limits.uploadTimeout,
    shortfall: (ending) => uploadError(ending, limits),
    malformed: (what, cause) => new HookmuxError('bad_request', `The body ${what}.`, { cause }),
  };
}

export function backendSide(limits: Limits, reservation: Reservation): Side {
  const malformed: Side['malformed'] = (what, cause) =>
    new HookmuxError('backend_unreachable', `The backend's answer ${what}.`, { cause });
  return {
    limit: limits.body,
    reservation,
    malformed,
    shortfall(ending, cause) {
      if (ending === 'too_large') return malformed(`is larger than limits.body, ${limits.body} bytes`);
      return ending === 'overloaded' ? bufferFull() : backendUnreachable(cause);
    },
  };
}

/** A body's bytes as they travel: a stream that can be used once, until it is read into memory. */
export class Payload {
  readonly #side: Side;
  #content: Buffer | Readable;
  #declared: number | undefined;
  #isTaken = false;
  #reading: Promise<Buffer | Shortfall> | undefined;

  constructor(content: Buffer | Readable, side: Side, length?: number) {
    this.#content = content;
    this.#side = side;
    this.#declared = length;
  }

  get length(): number | undefined {
    return Buffer.isBuffer(this.#content) ? this.#content.length : this.#declared;
  }

  /** The bytes, if they are in memory. */
  get bytes(): Buffer | undefined {
    return Buffer.isBuffer(this.#content) ? this.#content : undefined;
  }

  async read(): Promise<Buffer> {
    const result = await this.tryRead();
    if (Buffer.isBuffer(result)) return result;
    throw this.#side.shortfall(result, (this.#content as Readable).errored);
  }

  /** After any shortfall but a cut, the whole body can still be taken. */
  tryRead(): Promise<Buffer | Shortfall> {
    return (this.#reading ??= this.#collect());
  }

  take(): Buffer | Readable {
    if (Buffer.isBuffer(this.#content)) return this.#content;
    if (this.#isTaken || this.#content.readableEnded) {
      throw new Error(
        'The body is used up. Put the proxy before any body parser, assign a new body after stream(), ' +
          'and read a body with buffer() before sending it twice.',
      );
    }
    this.#isTaken = true;
    return this.#content;
  }

  /** Ends a stream that will never be whole. */
  abort(error?: Error): void {
    if (!Buffer.isBuffer(this.#content)) this.#content.destroy(error);
  }

  async #collect(): Promise<Buffer | Shortfall> {
    if (Buffer.isBuffer(this.#content)) return this.#content;
    if ((this.#declared ?? 0) > this.#side.limit) return 'too_large';
    const source = this.take() as Readable;
    const { chunks, ending } = await collect(source, this.#side);
    this.#isTaken = false;
    if (ending === 'complete') return (this.#content = joinChunks(chunks));
    if (ending !== 'cut') this.#content = toStream(resume(chunks, source));
    return ending;
  }
}

async function* resume(chunks: readonly Buffer[], source: Readable): AsyncGenerator<Buffer> {
  yield* chunks;
  yield* borrow(source);
}

/** Reads a stream without destroying it on an early stop, which for a request would cut the answer off too. */
export function borrow(source: Readable): AsyncIterable<Buffer> {
  return source.iterator({ destroyOnReturn: false });
}

/** Whoever reads the stream finds its error in `errored`. */
export function toStream(chunks: Iterable<unknown> | AsyncIterable<unknown>): Readable {
  return Readable.from(chunks, { objectMode: false }).on('error', () => undefined);
}
