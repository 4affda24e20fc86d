import type { RequestView } from '../api/types.js';
import { bytesOf } from './lay-out.js';

/** Linux takes at most 128 KB in one argument, so a larger body is read from the downloaded file. */
export const MAX_INLINE_BODY = 64 * 1024;
export const BODY_FILE = 'body.bin';

// curl sets these itself, or they describe the connection that the webhook first came on.
const SKIPPED_HEADERS = /^(host|content-length|connection|keep-alive|transfer-encoding|expect|accept-encoding|te)$/i;
// A terminal acts on these when they are pasted, whatever quotes stand around them.
const UNSAFE_TO_PASTE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

/** A POSIX shell command that sends the request's exact body to `url`. Headers that are masked are left out. */
export function curlCommand(request: RequestView, url: string): string {
  const headers = request.headers.filter(({ name, value }) => !SKIPPED_HEADERS.test(name) && value !== '***');
  // To curl, "Name;" is an empty header, and "Name:" removes the header that it would add.
  const fields = headers.map(({ name, value }) => (value === '' ? `${name};` : `${name}: ${value}`));
  if (!headers.some(({ name }) => name.toLowerCase() === 'content-type')) fields.push('Content-Type:');
  const { pipe = '', option } = bodyArguments(request);
  const lines = [
    `${pipe}curl --globoff -X ${quoteBytes(request.method)} --url ${quoteBytes(url)}`,
    ...fields.map((field) => `-H ${quoteBytes(field)}`),
    ...(option ? [option] : []),
  ];
  return lines.join(' \\\n  ');
}

function bodyArguments(request: RequestView): { pipe?: string; option?: string } {
  const { body, bodyEncoding, bodySize } = request;
  if (body === '') return {};
  if (bodySize > MAX_INLINE_BODY) return { option: `--data-binary @${BODY_FILE}` };
  // Unlike --data-binary, --data-raw does not read a file when the body starts with "@".
  if (bodyEncoding === 'utf8' && !UNSAFE_TO_PASTE.test(body)) return { option: `--data-raw ${quote(body)}` };
  const base64 = btoa(Array.from(bytesOf(request), (byte) => String.fromCharCode(byte)).join(''));
  return { pipe: `printf %s ${quote(base64)} | base64 -d | `, option: '--data-binary @-' };
}

/** fish reads `\'` and `\\` as escapes inside single quotes, so such a backslash is also written outside them. */
function quote(text: string): string {
  return `'${text.replace(/'|\\(?=['\\]|$)/g, (character) => `'\\${character}'`)}'`;
}

/** Each character of a header stands for one byte. Those that are not printable ASCII are written in octal. */
function quoteBytes(text: string): string {
  if (/^[ -~]*$/.test(text)) return quote(text);
  const octal = (character: string): string => `\\${(character.charCodeAt(0) & 0xff).toString(8).padStart(3, '0')}`;
  return `"$(printf '${text.replace(/[^\w .,:;/=]/g, octal)}')"`;
}
