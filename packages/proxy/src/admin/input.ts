import type { IncomingMessage } from 'node:http';
import getRawBody, { type RawBodyError } from 'raw-body';
import type { z } from 'zod';
import { toProblems } from '../config/load/issues.js';
import type { Limits } from '../config/schema/limits.js';
import { clientGone, HookmuxError } from '../errors/catalogue.js';
import { uploadError } from '../http/read-body.js';

const USUAL_MAX_BODY_SIZE = 16 * 1024;

export function badRequest(message: string): HookmuxError {
  return new HookmuxError('bad_request', message);
}

/** Koa's router keeps a malformed escape and URLSearchParams replaces it. Either would name the wrong identifier. */
export function assertValidEscapes(part: 'path' | 'query', text: string): void {
  try {
    decodeURIComponent(text);
  } catch {
    throw badRequest(`The ${part} is not percent-encoded UTF-8. Write a "%" as %25.`);
  }
}

/** An empty parameter counts as left out. */
export function readQuery(search: string): Record<string, string> {
  assertValidEscapes('query', search);
  const entries = [...new URLSearchParams(search)].filter(([, value]) => value !== '');
  const query = Object.fromEntries(entries);
  if (Object.keys(query).length < entries.length) throw badRequest('The query has a parameter twice.');
  return query;
}

/** The body is JSON whatever its Content-Type, so that a plain `curl -d` works. No body counts as `{}`. */
export async function readJson(req: IncomingMessage, limits: Limits, maxSize = USUAL_MAX_BODY_SIZE): Promise<unknown> {
  const bytes = await readBytes(req, limits, maxSize);
  try {
    return bytes.length === 0 ? {} : JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    // The parser's own message quotes the body, which may contain a URL with a password.
    throw badRequest('The body is not JSON in UTF-8.');
  }
}

function readBytes(req: IncomingMessage, limits: Limits, maxSize: number): Promise<Buffer> {
  const tooLarge = (): Error => new HookmuxError('too_large', `The body is larger than ${maxSize} bytes.`);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(uploadError('late', limits)), limits.uploadTimeout);
    void getRawBody(req, { limit: maxSize })
      .then(resolve, (error: RawBodyError) => reject(error.status === 413 ? tooLarge() : clientGone()))
      .finally(() => clearTimeout(timer));
  });
}

/** With no schema the part must be empty: a filter or an option that is ignored would do more than was asked. */
export function validate<Value>(part: string, schema: z.ZodType<Value> | undefined, input: unknown): Value {
  if (!schema) {
    if (Object.keys(input as object).length > 0) throw badRequest(`This route takes no ${part}.`);
    return undefined as Value;
  }
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  const problems = toProblems(result.error.issues);
  throw badRequest(problems.map(({ path, message }) => `${[part, ...path].join('.')}: ${message}`).join(' '));
}
