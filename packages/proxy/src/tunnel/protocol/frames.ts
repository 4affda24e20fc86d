import type { z } from 'zod';

/** A message is a run of frames. A frame is its type (1 byte), stream id (4), payload length (4) and payload. */
export const FrameType = {
  /** Starts a stream. The payload is the request's head, as JSON. */
  open: 1,
  /** The answer's head, as JSON. */
  head: 2,
  data: 3,
  /** The sender has no more data for this stream. */
  end: 4,
  /** Aborts a stream in both directions. The payload is the reason, as JSON. */
  reset: 5,
  /** Lets the peer send so many more bytes on this stream or, with id 0, on the whole connection. */
  credit: 6,
  /** JSON that belongs to no stream. */
  notice: 7,
} as const;

export interface Frame {
  readonly type: number;
  readonly streamId: number;
  readonly payload: Buffer;
}

const HEADER_BYTES = 9;

/** Frames are gathered into one message until it reaches this size. */
export const BATCH_BYTES = 64 * 1024;
export const MAX_MESSAGE_BYTES = 320 * 1024;
const MAX_JSON_BYTES = MAX_MESSAGE_BYTES - BATCH_BYTES - HEADER_BYTES;

/** The peer broke the protocol, so its connection is closed. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';
}

export function encodeFrameHeader({ type, streamId, payload }: Frame): Buffer {
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeUInt8(type, 0);
  header.writeUInt32BE(streamId, 1);
  header.writeUInt32BE(payload.length, 5);
  return header;
}

export function* decodeFrames(message: Buffer): Generator<Frame> {
  let offset = 0;
  while (offset < message.length) {
    const start = offset + HEADER_BYTES;
    const end = start <= message.length ? start + message.readUInt32BE(offset + 5) : Infinity;
    if (end > message.length) throw new ProtocolError('A frame is cut short.');
    const payload = message.subarray(start, end);
    yield { type: message.readUInt8(offset), streamId: message.readUInt32BE(offset + 1), payload };
    offset = end;
  }
}

export function encodeJson(value: unknown): Buffer {
  const payload = Buffer.from(JSON.stringify(value));
  if (payload.length > MAX_JSON_BYTES) throw new RangeError('The headers are too large for a tunnel.');
  return payload;
}

export function decodeJson(payload: Buffer): unknown {
  try {
    return JSON.parse(payload.toString());
  } catch {
    throw new ProtocolError('A frame does not hold JSON.');
  }
}

/** Checks JSON that the peer sent. */
export function parseFromPeer<Value>(schema: z.ZodType<Value>, json: unknown): Value {
  const result = schema.safeParse(json);
  if (!result.success) throw new ProtocolError('A frame has the wrong fields.');
  return result.data;
}

export function encodeCredit(bytes: number): Buffer {
  const payload = Buffer.allocUnsafe(4);
  payload.writeUInt32BE(bytes);
  return payload;
}

export function decodeCredit(payload: Buffer): number {
  if (payload.length !== 4) throw new ProtocolError('A credit frame has the wrong length.');
  return payload.readUInt32BE();
}
