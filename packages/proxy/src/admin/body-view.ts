import { isUtf8 } from 'node:buffer';
import { maskBody } from './masking.js';

/** Prepares a body for a JSON response, with its secrets masked: as text if it is UTF-8, and otherwise in base64. */
export function toBodyView(bytes: Buffer): { body: string; bodyEncoding: 'utf8' | 'base64' } {
  const masked = maskBody(bytes);
  const bodyEncoding = isText(masked) ? 'utf8' : 'base64';
  return { body: masked.toString(bodyEncoding), bodyEncoding };
}

/** The start of a text may end within a character, which would make all of it look binary. */
export function withoutCutCharacter(start: Buffer): Buffer {
  for (let length = start.length; length > start.length - 4 && length > 0; length--) {
    if (isUtf8(start.subarray(0, length))) return start.subarray(0, length);
  }
  return start;
}

/** Control characters are valid UTF-8, but they mark a binary format and take six bytes each in JSON. */
function isText(body: Buffer): boolean {
  return isUtf8(body) && !/[^\t\n\r -\xff]/.test(body.toString('latin1'));
}
