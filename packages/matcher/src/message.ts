import { Body, type BodySource } from './decode/body.js';
import { cleanText, wireBytes } from './decode/charset.js';
import { headerValues } from './decode/headers.js';
import { urlEncodedValues } from './decode/url-encoded.js';
import { LimitError } from './errors.js';
import type { Element } from './json/envelope.js';
import type { UnreadableCause } from './unreadable.js';

/** Strings are as Node's HTTP parser gives them: undecoded, one character for each byte. */
export interface MessageParts extends BodySource {
  /** What follows `/h/{service}`: empty, or starting with a slash. */
  readonly path?: string;
  /** Without the `?`. */
  readonly query?: string;
}

/** What one matcher made of one message. It is plain data, so that it can be passed between threads. */
export interface Reading {
  readonly identifiers: readonly string[];
  readonly failure?: UnreadableCause;
  /** The text of the `LimitError` that the matcher threw. */
  readonly limitError?: string;
}

/** What one splitter made of one message. */
export interface Splitting {
  /** Undefined if the body is malformed. */
  readonly elements?: readonly Element[];
  /** For each element, the readings that a worker thread has made of it. */
  readonly readings?: readonly ReadonlyMap<string, Reading>[];
  readonly limitError?: string;
}

/** A request or response, as matchers see it. */
export class Message {
  readonly #parts: MessageParts;
  #unreadable: UnreadableCause | undefined;
  /** These three are for this package's matchers and splitters. The maps are keyed by their text. */
  readonly body: Body;
  readonly readings: Map<string, Reading> = new Map();
  splittings: Map<string, Splitting> | undefined;

  constructor(parts: MessageParts, body: Body) {
    this.#parts = parts;
    this.body = body;
  }

  get path(): string {
    return this.#parts.path ?? '';
  }

  /** Bytes of decoded copies held so far, beyond the body itself. */
  get decodedSize(): number {
    return this.body.decodedSize;
  }

  /** The first value of a header, in any case. */
  header(name: string): string | undefined {
    return this.headerValues(name)[0];
  }

  headerValues(name: string): string[] {
    return headerValues(this.#parts.headers, name.toLowerCase());
  }

  /** A parameter's decoded values, without any that are not UTF-8. */
  queryValues(name: string): string[] {
    const values = urlEncodedValues(wireBytes(this.#parts.query ?? ''), Buffer.from(name));
    return Array.from(values, (value) => cleanText(value)).filter((value) => value !== undefined);
  }

  /**
   * Every field of a form body in order, for signature schemes. Bytes that do not decode become U+FFFD, as in the
   * providers' SDKs: leaving such a field out would let it pass unsigned. Throws `LimitError`.
   */
  formFields(): Iterable<[string, string]> {
    return this.body.fields();
  }

  /** The body with its `Content-Encoding` undone, or undefined if that fails anywhere. Throws `LimitError`. */
  inflatedBody(): Buffer | undefined {
    const result = this.body.decompressed();
    return 'bytes' in result && !result.isCut ? result.bytes : undefined;
  }

  /** Set once a matcher has failed to read the body, as opposed to finding nothing in it. */
  unreadable(): UnreadableCause | undefined {
    return this.#unreadable;
  }

  /** The identifiers of the matcher with this text, which is evaluated on first use only. Throws `LimitError`. */
  readOnce(text: string, evaluate: (message: Message) => Reading): string[] {
    let reading = this.readings.get(text);
    if (!reading) {
      reading = evaluate(this);
      this.readings.set(text, reading);
    }
    if (reading.limitError !== undefined) throw new LimitError(reading.limitError);
    this.#unreadable ??= reading.failure;
    return reading.identifiers.slice();
  }

  /** The same message around a body that is already uncompressed UTF-8, whatever the headers say. */
  withDecodedBody(bytes: Buffer): Message {
    return new Message(this.#parts, Body.ofUtf8(this.#parts, bytes));
  }
}

/** Decodes nothing yet: the body is decoded when first read, and only once. */
export function createMessage(parts: MessageParts): Message {
  return new Message(parts, new Body(parts));
}
