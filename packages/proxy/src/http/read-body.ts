import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { Limits } from '../config/schema/limits.js';
import { clientGone, HookmuxError } from '../errors/catalogue.js';
import { copyInSteps, STEP_SIZE } from '../concurrency/copy-in-steps.js';
import { bufferFull, type Reservation } from '../concurrency/memory-budget.js';
import { bodyLength } from './header-policy.js';

export type ReadResult = 'complete' | 'too_large' | 'overloaded' | 'late' | 'cut';

export interface Collected {
  /** All that was read from the stream, even if reading stopped early. */
  readonly chunks: readonly Buffer[];
  readonly ending: ReadResult;
}

export interface CollectOptions {
  readonly limit: number;
  readonly reservation: Reservation;
  readonly timeout?: number;
  readonly onChunk?: (chunk: Buffer) => void;
}

/**
 * Reads a stream into memory, and leaves it paused if it has to stop early.
 * raw-body can neither charge a shared budget as the bytes arrive nor hand back what it has read.
 */
export function collect(
  source: Readable,
  { limit, reservation, timeout, onChunk }: CollectOptions,
): Promise<Collected> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const finish = (ending: ReadResult): void => {
      clearTimeout(timer);
      source.off('data', onData).off('end', onEnd).off('close', onClose);
      if (ending !== 'complete') source.pause();
      resolve({ chunks, ending });
    };
    const onData = (chunk: Buffer): void => {
      chunks.push(chunk);
      onChunk?.(chunk);
      size += chunk.length;
      if (size > limit) finish('too_large');
      else if (!reservation.tryGrow(chunk.length + (chunks.length > 1 ? CHUNK_OVERHEAD : 0))) finish('overloaded');
    };
    const onEnd = (): void => finish('complete');
    const onClose = (): void => {
      source.off('data', onData);
      // A destroyed stream emits no more data, but still buffers what had arrived unread.
      const unread = source.pause().read() as Buffer | null;
      if (unread) {
        chunks.push(unread);
        onChunk?.(unread);
      }
      finish('cut');
    };
    const timer = timeout === undefined ? undefined : setTimeout(finish, timeout, 'late');
    if (source.destroyed) return onClose();
    source.on('data', onData).on('end', onEnd).on('close', onClose).resume();
  });
}

// What a Buffer costs beside its bytes. Without it, a body sent a byte at a time would take a hundred times its size.
const CHUNK_OVERHEAD = 128;

export function joinChunks(chunks: readonly Buffer[]): Buffer {
  return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
}

export function uploadError(ending: Exclude<ReadResult, 'complete'>, limits: Limits): HookmuxError {
  switch (ending) {
    case 'too_large':
      return new HookmuxError('too_large', `The body is larger than limits.body, ${limits.body} bytes.`);
    case 'late':
      return new HookmuxError(
        'request_timeout',
        `The body took longer than limits.uploadTimeout, ${limits.uploadTimeout} ms.`,
      );
    case 'overloaded':
      return bufferFull();
    case 'cut':
      return clientGone();
  }
}

/** The fast path: returns a body that has already arrived in full and is within the limits, and otherwise undefined. */
export function readIfComplete(message: IncomingMessage, limit: number, reservation: Reservation): Buffer | undefined {
  const size = message.readableLength;
  if (!message.complete || message.destroyed || size > limit || !reservation.tryGrow(size)) return undefined;
  return (message.read() as Buffer | null) ?? Buffer.alloc(0);
}

/** A request's whole body, or the error for the limit that it broke. */
export async function readBody(req: IncomingMessage, limits: Limits, reservation: Reservation): Promise<Buffer> {
  if ((bodyLength(req) ?? 0) > limits.body) throw uploadError('too_large', limits);
  const arrived = readIfComplete(req, limits.body, reservation);
  if (arrived) return arrived;
  const { chunks, ending } = await collect(req, { limit: limits.body, reservation, timeout: limits.uploadTimeout });
  if (ending !== 'complete') throw uploadError(ending, limits);
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  return size > STEP_SIZE ? copyInSteps(chunks) : joinChunks(chunks);
}
