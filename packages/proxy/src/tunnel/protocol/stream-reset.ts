import { z } from 'zod';

const MAX_MESSAGE_LENGTH = 300;

const CODES = [
  /** The tunnel is not connected, or its connection was lost. */
  'offline',
  /** The local app is not running, or `listen` has no address for it. It never saw the webhook. */
  'refused',
  /** The local app failed in any other way, for example by breaking off. */
  'unreachable',
  'overloaded',
  'timeout',
  /** The sender no longer wants the stream. */
  'cancelled',
] as const;

export type ResetCode = (typeof CODES)[number];

/** Why a stream was aborted. A stream that is destroyed with this error passes it on to its peer. */
export class StreamReset extends Error {
  override readonly name = 'StreamReset';
  readonly code: ResetCode;

  constructor(code: ResetCode, message: string) {
    super(message.slice(0, MAX_MESSAGE_LENGTH));
    this.code = code;
  }

  toJSON(): { code: ResetCode; message: string } {
    return { code: this.code, message: this.message };
  }
}

export const streamResetSchema = z
  .object({ code: z.enum(CODES).catch('cancelled'), message: z.string() })
  .transform(({ code, message }) => new StreamReset(code, message));
