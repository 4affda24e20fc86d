import { LimitError, MatcherSyntaxError } from './errors.js';
import { type Element, enclose, envelopeSize, findElements } from './json/envelope.js';
import type { Message, Splitting } from './message.js';
import { parseJsonPath } from './syntax/json-path.js';
import { quote, splitUnescaped } from './syntax/text.js';

export interface Splitter {
  readonly text: string;
  /** `undefined` if the body is malformed or has no elements. Throws `LimitError`. */
  split(message: Message): Batch | undefined;
  /** Why `split` found no batch: true for a body that is not JSON or repeats a key on the path. An empty one is not. */
  isMalformed(message: Message): boolean;
}

export interface Batch {
  readonly size: number;
  /** The message as if the envelope held that element alone. */
  message(index: number): Message;
  /**
   * The same envelope with only those elements (at least one), in their original order, as uncompressed UTF-8.
   * Enclosing array items that keep no element are left out, since they may belong to another owner.
   */
  body(indexes: readonly number[]): Buffer;
}

/** Parses the path of a batch's elements, such as `entry.*.changes.*`. Throws `MatcherSyntaxError`. */
export function parseSplit(text: string): Splitter {
  if (/^\s*(req|res):/.test(text) || splitUnescaped(text, '|').length > 1) {
    throw new MatcherSyntaxError(`${quote(text)} is a matcher: give only the path of the elements, as in value.*`);
  }
  const path = parseJsonPath(text.trim());
  if (path.at(-1)?.kind !== 'every') {
    throw new MatcherSyntaxError(`${quote(text)} does not name an array's elements: end it with *, as in value.*`);
  }

  function splitOnce(message: Message): Splitting {
    message.splittings ??= new Map();
    const splitting = message.splittings.get(text) ?? { elements: findElements(message.body.utf8, path) };
    message.splittings.set(text, splitting);
    if (splitting.limitError !== undefined) throw new LimitError(splitting.limitError);
    return splitting;
  }

  return {
    text,
    split(message) {
      const { elements, readings } = splitOnce(message);
      return elements?.length ? createBatch(message, elements, readings) : undefined;
    },
    isMalformed: (message) => !message.body.isEmpty && splitOnce(message).elements === undefined,
  };
}

function createBatch(message: Message, elements: readonly Element[], readings: Splitting['readings']): Batch {
  const { utf8, maxSize } = message.body;
  // Each element is matched inside its own copy of the envelope, so a small body could ask for gigabytes of work.
  if (elements.reduce((size, element) => size + envelopeSize(element), 0) > maxSize) {
    throw new LimitError(`the batch's envelope, repeated for each element, is larger than ${maxSize} bytes`);
  }

  function elementAt(index: number): Element {
    const element = elements[index];
    if (!element) throw new RangeError(`no element ${index} in a batch of ${elements.length}`);
    return element;
  }

  return {
    size: elements.length,
    message(index) {
      const alone = message.withDecodedBody(enclose(utf8, [elementAt(index)]));
      for (const [text, reading] of readings?.[index] ?? []) alone.readings.set(text, reading);
      return alone;
    },
    body(indexes) {
      if (indexes.length === 0) throw new RangeError('a part of a batch needs at least one element');
      return enclose(utf8, [...new Set(indexes)].sort((a, b) => a - b).map(elementAt));
    },
  };
}
