import { cleanText, utf8MarkLength } from '../decode/charset.js';
import type { JsonPath } from '../syntax/json-path.js';
import type { UnreadableCause } from '../unreadable.js';
import { findChild } from './find.js';
import { MemberIndex } from './member-index.js';
import { ABSENT, firstItem, kindAt, MALFORMED, nextItem, skipSpace, skipString, skipValue } from './scan.js';
import { hasEscape, unescapeString } from './unescape.js';

/** Receives what a path leads to. */
export interface ValueSink {
  add(value: string): void;
  /** Something on the path could not be read. Other values may still follow. */
  fail(cause: UnreadableCause): void;
}

const NO_IDENTIFIER = new Set(['null', 'NaN', 'Infinity', '-Infinity']);

/**
 * Reads values from JSON text without parsing all of it. It remembers the objects that paths have led through, so many
 * paths cost little more than one. Nothing beneath a `*` is remembered, since an array may have millions of elements.
 */
export class JsonDocument {
  readonly #bytes: Buffer;
  readonly #root: number;
  readonly #index: MemberIndex;
  /** Keyed by the offset at which the string starts. */
  #embedded: Map<number, JsonDocument> | undefined;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#index = new MemberIndex(bytes);
    this.#root = skipSpace(bytes, utf8MarkLength(bytes));
  }

  /** Bytes held for documents that were found inside strings. */
  get copiedSize(): number {
    if (!this.#embedded) return 0;
    let size = 0;
    for (const document of this.#embedded.values()) size += document.#bytes.length + document.copiedSize;
    return size;
  }

  /** Gives the sink the text of each string, number or boolean at `path`. */
  read(path: JsonPath, sink: ValueSink): void {
    this.#walk(this.#root, path, 0, sink, true);
  }

  /** Each segment enters one container, so `depth` is also the position in `path`. */
  #walk(at: number, path: JsonPath, depth: number, sink: ValueSink, remembers: boolean): void {
    if (at === ABSENT) return;
    if (at === MALFORMED || (depth > 0 && at === this.#bytes.length)) return sink.fail('malformed');
    const segment = path[depth];
    if (segment === undefined) return readScalar(this.#bytes, at, sink);

    const kind = kindAt(this.#bytes, at);
    if (kind === 'string' && depth > 0) {
      const document = this.#documentIn(at, remembers);
      if (document) document.read(path.slice(depth), sink);
      else sink.fail('malformed');
    } else if (segment.kind === 'key') {
      const isIndexed = kind === 'object' && remembers;
      const child = isIndexed ? this.#index.find(at, segment, depth) : findChild(this.#bytes, at, segment, depth);
      this.#walk(child, path, depth + 1, sink, remembers);
    } else if (kind === 'array') {
      this.#walkElements(at, path, depth, sink);
    }
  }

  #walkElements(array: number, path: JsonPath, depth: number, sink: ValueSink): void {
    const bytes = this.#bytes;
    // The whole array is checked first: the start of a broken batch must not decide where the rest of it goes.
    if (skipValue(bytes, array, depth) === MALFORMED) return sink.fail('malformed');
    let at = firstItem(bytes, array, 'array');
    while (at !== ABSENT) {
      this.#walk(at, path, depth + 1, sink, false);
      at = nextItem(bytes, skipValue(bytes, at, depth + 1), 'array');
    }
  }

  /** The JSON that a string holds, as SNS's `Message` does. Undefined if the string never ends. */
  #documentIn(string: number, remembers: boolean): JsonDocument | undefined {
    const known = this.#embedded?.get(string);
    if (known) return known;
    const end = skipString(this.#bytes, string);
    if (end === MALFORMED) return undefined;
    const document = new JsonDocument(unescapeString(this.#bytes, string + 1, end - 1));
    if (remembers) {
      this.#embedded ??= new Map();
      this.#embedded.set(string, document);
    }
    return document;
  }
}

function readScalar(bytes: Buffer, at: number, sink: ValueSink): void {
  const kind = kindAt(bytes, at);
  if (kind === 'object' || kind === 'array') return;
  const end = skipValue(bytes, at, 0);
  if (end === MALFORMED) return sink.fail('malformed');
  if (kind !== 'string') {
    const literal = bytes.toString('latin1', at, end);
    if (!NO_IDENTIFIER.has(literal)) sink.add(literal);
    return;
  }
  const text = hasEscape(bytes, at, end)
    ? cleanText(unescapeString(bytes, at + 1, end - 1))
    : cleanText(bytes, at + 1, end - 1);
  if (text === undefined) sink.fail('charset');
  else sink.add(text);
}
