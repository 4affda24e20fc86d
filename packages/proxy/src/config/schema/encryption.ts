import { z } from 'zod';
import { BadValue, listOf, reading } from './values.js';

const HEX_KEY = /^[0-9a-f]{64}$/i;
/** 32 bytes in either alphabet of RFC 4648, with or without padding. */
const BASE64_KEY = /^[\w+/-]{43}=?$/;

function readKey(value: string): Buffer {
  // White space is no part of either encoding, and a key from a file often ends in a newline.
  const key = value.trim();
  if (HEX_KEY.test(key)) return Buffer.from(key, 'hex');
  if (BASE64_KEY.test(key)) return Buffer.from(key, 'base64');
  throw new BadValue(
    `Give 32 bytes as hex (64 characters) or base64 (44); this has ${key.length} characters. "openssl rand -hex 32" makes a key.`,
  );
}

/** The first key encrypts, and all decrypt. The list is empty when nothing is to be encrypted. */
export const encryptionKeySchema: z.ZodType<readonly Buffer[], string | string[] | undefined> = listOf(
  z.string().transform(reading(readKey)),
  1,
)
  .optional()
  .transform((keys) => keys ?? []);
