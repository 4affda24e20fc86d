import { Readable } from 'node:stream';
import type { Limits } from '../config/schema/limits.js';
import { HookmuxError } from '../errors/catalogue.js';
import { bufferFull, type Reservation } from '../concurrency/memory-budget.js';
import { backendUnreachable } from '../errors/backend-errors.js';
import { collect, type ReadResult, joinChunks, uploadError } from '../http/read-body.js';

type Incomplete = Exclude<ReadResult, 'complete'>;

/** The limits on reading a body, and the errors for a failure: the client's for a request, the backend's for a response. */
export interface BodyPolicy {
  readonly limit: number;
  readonly reservation: Reservation;
  readonly timeout?: number;
  incompleteError(ending: Incomplete, cause: unknown): HookmuxError;
  malformedError(what: string, cause?: unknown): HookmuxError;
}

export function requestPolicy(limits: Limits, reservation: Reservation): BodyPolicy {
  return {
    limit: limits.body,
    reservation,
    timeout: limits.uploadTimeout,
    incompleteError: (ending) => uploadError(ending, limits),
    malformedError: (what, cause) => new HookmuxError('bad_request', `The body ${what}.`, { cause }),
  };
}

export function responsePolicy(limits: Limits, reservation: Reservation): BodyPolicy {
  const malformedError: BodyPolicy['malformedError'] = (what, cause) =>
    new HookmuxError('backend_unreachable', `The backend's answer ${what}.`, { cause });
  return {
    limit: limits.body,
    reservation,
    malformedError,
    incompleteError(ending, cause) {
      if (ending === 'too_large') return malformedError(`is larger than limits.body, ${limits.body} bytes`);
      return ending === 'overloaded' ? bufferFull() : backendUnreachable(cause);
    },
  };
}

/** A body's bytes as they travel: a stream that can be used once, until it is read into memory. */
export class Payload {
  readonly #policy: BodyPolicy;
  #content: Buffer | Readable;
  #declared: number | undefined;
  #isTaken = false;
  #received: Buffer | undefined;
  #reading: Promise<Buffer | Incomplete> | undefined;

  constructor(content: Buffer | Readable, policy: BodyPolicy, length?: number) {
    this.#content = content;
    this.#policy = policy;
    this.#declared = length;
  }

  get length(): number | undefined {
    return Buffer.isBuffer(this.#content) ? this.#content.length : this.#declared;
  }

  /** The body's bytes, if they are in memory. */
  get bytes(): Buffer | undefined {
    return Buffer.isBuffer(this.#content) ? this.#content : undefined;
  }

  /** Once `tryRead` has given 'cut', the bytes that came before the body broke off. */
  get received(): Buffer | undefined {
    return this.#received;
  }

  async read(): Promise<Buffer> {
    const result = await this.tryRead();
    if (Buffer.isBuffer(result)) return result;
    throw this.#policy.incompleteError(result, (this.#content as Readable).errored);
  }

  /** Reads the body into memory, or says why it could not. Unless it was cut, `take` then still gives all of it. */
  tryRead(): Promise<Buffer | Incomplete> {
    this.#reading ??= this.#collect();
    return this.#reading;
  }

  /** The body, for sending. A stream can be taken only once. */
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

  async #collect(): Promise<Buffer | Incomplete> {
    if (Buffer.isBuffer(this.#content)) return this.#content;
    if ((this.#declared ?? 0) > this.#policy.limit) return 'too_large';
    const source = this.take() as Readable;
    const { chunks, ending } = await collect(source, this.#policy);
    this.#isTaken = false;
    if (ending === 'complete') {
      this.#content = joinChunks(chunks);
      return this.#content;
    }
    if (ending === 'cut') this.#received = joinChunks(chunks);
    else this.#content = toStream(resume(chunks, source));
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

/** A byte stream whose error cannot crash the process. Its reader finds the error in `errored`. */
export function toStream(chunks: Iterable<unknown> | AsyncIterable<unknown>): Readable {
  return Readable.from(chunks, { objectMode: false }).on('error', () => undefined);
}
