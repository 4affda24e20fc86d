import type { IncomingMessage } from 'node:http';
import { Transform } from 'node:stream';
import type { Limits } from '../config/schema/limits.js';
import { bodyLength } from './header-policy.js';
import { uploadError } from './read-body.js';

const LINGER = 5000;

/** A request's body that is streamed to a backend, within the same size and time limits as `readBody`. */
export class Upload extends Transform {
  readonly length: number | undefined;
  readonly #limits: Limits;
  #size = 0;

  constructor(req: IncomingMessage, limits: Limits) {
    super();
    this.length = bodyLength(req);
    this.#limits = limits;
    if ((this.length ?? 0) > limits.body) throw uploadError('too_large', limits);

    const timer = setTimeout(() => {
      if (!req.complete) this.destroy(uploadError('late', limits));
    }, limits.uploadTimeout);
    req.once('close', () => {
      clearTimeout(timer);
      if (!req.readableEnded) this.destroy(uploadError('cut', limits));
    });
    // The reader finds an error in `errored`.
    this.on('error', () => clearTimeout(timer));
    // Unlike pipeline, pipe does not destroy the request on an error, so the client can still be answered.
    req.pipe(this);
  }

  override _transform(chunk: Buffer, _encoding: string, done: (error?: Error | null, chunk?: Buffer) => void): void {
    this.#size += chunk.length;
    done(this.#size > this.#limits.body ? uploadError('too_large', this.#limits) : null, chunk);
  }
}

/** Throws away the rest of a body that was answered early. Closing at once would reset the answer before it is read. */
export function discardUpload(req: IncomingMessage): void {
  if (req.readableEnded || req.destroyed) return;
  req.unpipe().resume();
  if (req.complete) return;
  const timer = setTimeout(() => req.socket.destroy(), LINGER).unref();
  req.once('end', () => clearTimeout(timer));
}
