// Reads a large body in a worker thread. `createJob` and `adoptResult` run in the main thread and `runJob` in the
// worker. The caller owns the threads: this file only decides what crosses between them.
import { type Body, isWithin } from './decode/body.js';
import type { Decompressed } from './decode/codings.js';
import { LimitError } from './errors.js';
import { type Matcher, parseMatcher } from './matcher.js';
import { createMessage, type Message, type MessageParts, type Reading, type Splitting } from './message.js';
import { parseSplit, type Splitter } from './split.js';

/** The module that a worker must load to call `runJob`. */
export const WORKER_MODULE: string = import.meta.url;

/** Matchers and splitters hold functions, so they travel as their text. */
export interface Job {
  readonly parts: Omit<MessageParts, 'body'>;
  readonly body: ArrayBuffer;
  readonly matchers: readonly string[];
  readonly splitter: string | undefined;
}

export interface JobResult {
  /** Undefined for a body that was not compressed. A string is the text of a `LimitError`. */
  readonly decompressed: Decompressed | string | undefined;
  /** For a splitter, the body's text if it had to be converted. */
  readonly utf8: Buffer | undefined;
  readonly readings: ReadonlyMap<string, Reading>;
  readonly splitting: Splitting | undefined;
}

const NOTHING: Reading = { identifiers: [] };

/** `body` is a copy of the message's body, so that it can be transferred. */
export function createJob(
  parts: MessageParts,
  body: ArrayBuffer,
  matchers: readonly Matcher[],
  splitter: Splitter | undefined,
): Job {
  const { headers, path, query, isCut, maxBodySize } = parts;
  return {
    parts: { headers, path, query, isCut, maxBodySize },
    body,
    matchers: [...new Set(matchers.filter(({ needsBody }) => needsBody).map(({ text }) => text))],
    splitter: splitter?.text,
  };
}

export function runJob(job: Job): JobResult {
  const raw = Buffer.from(job.body);
  const message = createMessage({ ...job.parts, body: raw });
  const matchers = job.matchers.map(parseMatcher);
  const readings = readAll(message, matchers);
  const splitting = job.splitter === undefined ? undefined : split(message, parseSplit(job.splitter), matchers);
  return { ...copiesOf(message.body, raw, splitting?.elements !== undefined), readings, splitting };
}

/** Gives the message a worker's result, so that the job's matchers and splitter have no work left. */
export function adoptResult(message: Message, job: Job, result: JobResult): void {
  const { decompressed, utf8, readings, splitting } = result;
  message.body.adopt({ decompressed: restore(decompressed), utf8: utf8 && toBuffer(utf8) });
  for (const [text, reading] of readings) message.readings.set(text, reading);
  if (job.splitter !== undefined && splitting) message.splittings = new Map([[job.splitter, splitting]]);
}

function readAll(message: Message, matchers: readonly Matcher[]): Map<string, Reading> {
  for (const matcher of matchers) {
    try {
      matcher.read(message);
    } catch (error) {
      // It is thrown again if the main thread comes to this matcher, which it may not.
      message.readings.set(matcher.text, { ...NOTHING, limitError: limitText(error) });
    }
  }
  // Structured cloning copies a shared object once, and most matchers find nothing in most elements of a batch.
  for (const [text, { identifiers, failure, limitError }] of message.readings) {
    if (identifiers.length === 0 && !failure && !limitError) message.readings.set(text, NOTHING);
  }
  return message.readings;
}

function split(message: Message, splitter: Splitter, matchers: readonly Matcher[]): Splitting {
  try {
    const batch = splitter.split(message);
    const readings = batch && Array.from({ length: batch.size }, (_, i) => readAll(batch.message(i), matchers));
    return { elements: message.splittings?.get(splitter.text)?.elements, readings };
  } catch (error) {
    return { limitError: limitText(error) };
  }
}

/** The decoded bytes that the main thread would otherwise have to make again. */
function copiesOf(body: Body, raw: Buffer, needsText: boolean): Pick<JobResult, 'decompressed' | 'utf8'> {
  try {
    const decompressed = body.decompressed();
    const bytes = 'bytes' in decompressed ? decompressed.bytes : undefined;
    const isConverted = needsText && bytes !== undefined && !isWithin(body.utf8, bytes);
    return { decompressed: bytes === raw ? undefined : decompressed, utf8: isConverted ? body.utf8 : undefined };
  } catch (error) {
    return { decompressed: limitText(error), utf8: undefined };
  }
}

function restore(decompressed: JobResult['decompressed']): Decompressed | LimitError | undefined {
  if (typeof decompressed === 'string') return new LimitError(decompressed);
  if (decompressed === undefined || 'failure' in decompressed) return decompressed;
  return { ...decompressed, bytes: toBuffer(decompressed.bytes) };
}

/** A Buffer arrives from another thread as a plain Uint8Array. */
function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function limitText(error: unknown): string {
  if (error instanceof LimitError) return error.message;
  throw error;
}
