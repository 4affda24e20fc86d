import { badSignature } from '../scheme.js';

const MAX_FIELDS = 10_000;

/**
 * The fields of a URL-encoded body, as the providers' SDKs read them. Headers are ignored here because they are
 * unsigned: one that made the body read as empty or as multipart would let bytes pass that no signature covers.
 */
export function readForm(body: Buffer): URLSearchParams {
  let count = 0;
  for (let at = body.indexOf('&'); at !== -1; at = body.indexOf('&', at + 1)) {
    count += 1;
    if (count >= MAX_FIELDS) throw badSignature(`A signed form has at most ${MAX_FIELDS} fields.`);
  }
  // The "&" keeps a leading "?" from being dropped.
  return new URLSearchParams(`&${body.toString()}`);
}
