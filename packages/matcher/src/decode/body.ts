import { LimitError } from '../errors.js';
import { JsonDocument } from '../json/document.js';
import { kindAt, skipSpace } from '../json/scan.js';
import { findCharset, findNarrowCharset, isWide, markedCharset, toUtf8, UTF8, utf8MarkLength } from './charset.js';
import { decompress, type Decompressed, parseCodings } from './codings.js';
import type { Form } from './form.js';
import { charsetLabel, headerValues } from './headers.js';
import { findBoundary, openMultipart } from './multipart.js';
import { openUrlEncoded } from './url-encoded.js';

export interface BodySource {
  /** Names and values in turn, like `rawHeaders`. */
  readonly headers: readonly string[];
  readonly body?: Buffer;
  /** Whether the body broke off before its end. A value that reaches the cut is then no identifier. */
  readonly isCut?: boolean;
  /** The limit on the body once inflated, in bytes. */
  readonly maxBodySize: number;
}

/** Decoding that has been done elsewhere. */
export interface Decoded {
  readonly decompressed?: Decompressed | LimitError;
  readonly utf8?: Buffer;
}

/** An inflated body with no byte-order mark, in a charset in which ASCII is itself. */
interface Content {
  readonly bytes: Buffer;
  readonly charset: string;
}

type Format = 'empty' | 'json' | 'xml' | 'form' | 'unknown';

const EMPTY = Buffer.alloc(0);
const LESS_THAN = 0x3c;
const SNIFF_LENGTH = 256;
const XML_ENCODING = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)/;
const URL_ENCODED_TYPE = /^\s*application\/x-www-form-urlencoded/i;
const URL_ENCODED_START = /^[\w%+.:*~&[\]-]+=/;

/** The decoded views of a body. Each is made on first use and kept. A body that cannot be inflated reads as empty. */
export class Body {
  readonly #source: BodySource;
  readonly #raw: Buffer;
  #decompressed: Decompressed | LimitError | undefined;
  #content: Content | undefined;
  #format: Format | undefined;
  #utf8: Buffer | undefined;
  #json: JsonDocument | undefined;
  #form: Form | null | undefined;
  #jsonInFields: Map<string, JsonDocument | undefined> | undefined;
  #copiedSize = 0;

  constructor(source: BodySource) {
    this.#source = source;
    this.#raw = source.body ?? EMPTY;
  }

  /** A body that is uncompressed UTF-8, whatever the headers say. */
  static ofUtf8(source: BodySource, bytes: Buffer): Body {
    const body = new Body({ headers: source.headers, maxBodySize: source.maxBodySize, body: bytes });
    body.#decompressed = { bytes, isCut: false };
    body.#content = { bytes, charset: UTF8 };
    return body;
  }

  get maxSize(): number {
    return this.#source.maxBodySize;
  }

  get isEmpty(): boolean {
    return this.#raw.length === 0;
  }

  /** Whether the end is missing, of the body itself or of its compressed data. */
  get isCut(): boolean {
    const result = this.decompressed();
    return this.#source.isCut === true || ('isCut' in result && result.isCut);
  }

  /** Why the body could not be decompressed in full. */
  get failure(): 'coding' | 'inflate' | undefined {
    const result = this.decompressed();
    if ('failure' in result) return result.failure;
    return result.isCut ? 'inflate' : undefined;
  }

  /** Bytes of decoded copies held so far, beyond the body itself. */
  get decodedSize(): number {
    let size = this.#copiedSize + (this.#json?.copiedSize ?? 0);
    for (const document of this.#jsonInFields?.values() ?? []) size += document?.copiedSize ?? 0;
    return size;
  }

  /** What the body looks like. `Content-Type` cannot say: curl calls everything a form. */
  get format(): Format {
    this.#format ??= this.#detectFormat();
    return this.#format;
  }

  /** The whole text. It may hold invalid bytes, so check each value that is taken from it. */
  get utf8(): Buffer {
    if (this.#utf8 === undefined) {
      const { bytes, charset } = this.#readContent();
      this.#utf8 = toUtf8(bytes, charset);
      if (this.#utf8 !== bytes) this.#countCopy(this.#utf8);
    }
    return this.#utf8;
  }

  get json(): JsonDocument {
    this.#json ??= new JsonDocument(this.utf8);
    return this.#json;
  }

  /** Only a form has any. Otherwise a JSON string with `&To=…` in it would pass for a field. */
  fieldValues(name: string): Iterable<Buffer> {
    return this.format === 'form' ? (this.#readForm()?.values(name) ?? []) : [];
  }

  /** The first field of that name, as JSON. It is kept, since it is often most of the body and has several readers. */
  jsonInField(name: string): JsonDocument | undefined {
    this.#jsonInFields ??= new Map();
    if (!this.#jsonInFields.has(name)) {
      const [value] = this.fieldValues(name);
      if (value && !isWithin(value, this.#readContent().bytes)) this.#countCopy(value);
      this.#jsonInFields.set(name, value && new JsonDocument(value));
    }
    return this.#jsonInFields.get(name);
  }

  /** Includes a document that is labelled as a form: a backend will read it as one, so a signature must cover it. */
  fields(): Iterable<[string, string]> {
    return this.#readForm()?.fields() ?? [];
  }

  /** Throws `LimitError`. The error is remembered, so that a compression bomb costs its work only once. */
  decompressed(): Decompressed {
    if (this.#decompressed === undefined) {
      try {
        this.#keepDecompressed(this.#decompress(this.maxSize));
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        this.#decompressed = error;
      }
    }
    if (this.#decompressed instanceof LimitError) throw this.#decompressed;
    return this.#decompressed as Decompressed;
  }

  /** Whether it has more than `size` bytes, as sent or once inflated. It inflates no more than that to find out. */
  isLargerThan(size: number): boolean {
    if (this.#raw.length > size) return true;
    if (this.maxSize <= size || this.#decompressed !== undefined) return false;
    try {
      this.#keepDecompressed(this.#decompress(size));
      return false;
    } catch (error) {
      if (error instanceof LimitError) return true;
      throw error;
    }
  }

  /** Takes over the copies that another thread has made of the same body. */
  adopt({ decompressed, utf8 }: Decoded): void {
    if (decompressed instanceof LimitError) this.#decompressed = decompressed;
    else if (decompressed) this.#keepDecompressed(decompressed);
    if (utf8) this.#utf8 = this.#countCopy(utf8);
  }

  get #contentType(): string {
    return headerValues(this.#source.headers, 'content-type')[0] ?? '';
  }

  #decompress(maxSize: number): Decompressed {
    const headers = headerValues(this.#source.headers, 'content-encoding');
    if (headers.length === 0 || this.isEmpty) return { bytes: this.#raw, isCut: false };
    return decompress(this.#raw, parseCodings(headers.join()), maxSize);
  }

  #keepDecompressed(result: Decompressed): void {
    this.#decompressed = result;
    if ('bytes' in result && result.bytes !== this.#raw) this.#countCopy(result.bytes);
  }

  #detectFormat(): Format {
    const { bytes } = this.#readContent();
    const start = skipSpace(bytes, 0);
    if (start === bytes.length) return 'empty';
    if (kindAt(bytes, start) !== 'other') return 'json';
    if (bytes[start] === LESS_THAN) return 'xml';
    return this.#readForm() ? 'form' : 'unknown';
  }

  #readContent(): Content {
    this.#content ??= this.#decodeContent();
    return this.#content;
  }

  #decodeContent(): Content {
    const result = this.decompressed();
    const bytes = 'bytes' in result ? result.bytes : EMPTY;
    const charset = markedCharset(bytes) ?? findCharset(charsetLabel(this.#contentType)) ?? xmlCharset(bytes) ?? UTF8;
    if (isWide(charset)) return { bytes: this.#countCopy(toUtf8(bytes, charset)), charset: UTF8 };
    const markLength = utf8MarkLength(bytes);
    return { bytes: markLength === 0 ? bytes : bytes.subarray(markLength), charset };
  }

  #readForm(): Form | null {
    if (this.#form === undefined) this.#form = openForm(this.#readContent(), this.#contentType, this.isCut);
    return this.#form;
  }

  #countCopy(copy: Buffer): Buffer {
    this.#copiedSize += copy.length;
    return copy;
  }
}

function openForm({ bytes, charset }: Content, contentType: string, isCut: boolean): Form | null {
  const boundary = findBoundary(bytes, contentType);
  if (boundary !== undefined) return openMultipart(bytes, boundary, charset);
  const isUrlEncoded = URL_ENCODED_TYPE.test(contentType) || URL_ENCODED_START.test(startOf(bytes));
  return isUrlEncoded ? openUrlEncoded(bytes, charset, isCut) : null;
}

function xmlCharset(bytes: Buffer): string | undefined {
  if (!startsLikeXml(bytes)) return undefined;
  return findNarrowCharset(XML_ENCODING.exec(startOf(bytes))?.[1]);
}

function startsLikeXml(bytes: Buffer): boolean {
  return bytes[skipSpace(bytes, 0)] === LESS_THAN;
}

function startOf(bytes: Buffer): string {
  return bytes.toString('latin1', 0, SNIFF_LENGTH);
}

export function isWithin(part: Uint8Array, whole: Uint8Array): boolean {
  const offset = part.byteOffset - whole.byteOffset;
  return part.buffer === whole.buffer && offset >= 0 && offset < whole.length;
}
