import { Transform, type TransformCallback } from 'node:stream';
import { ProtocolError } from './frames.js';

/**
 * Passes a body on, and fails if it is longer or shorter than its sender stated. Node does not check that when it
 * writes a message, and the next hop would read the excess as another request or response (RFC 9112 §11.1).
 */
export class ExactLength extends Transform {
  readonly #length: number | undefined;
  #size = 0;

  /** If the length is undefined, a body of any length passes. */
  constructor(length: number | undefined) {
    super();
    this.#length = length;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#size += chunk.length;
    if (this.#size > (this.#length ?? Infinity)) done(new ProtocolError('A body is longer than its Content-Length.'));
    else done(null, chunk);
  }

  override _flush(done: TransformCallback): void {
    done(this.#size < (this.#length ?? 0) ? new ProtocolError('A body is shorter than its Content-Length.') : null);
  }
}
