import { Readable } from 'node:stream';
import { parseCodings } from '@hookmux/matcher';
import { HookmuxError } from '../errors/catalogue.js';
import type { HeaderList } from '../http/header-list.js';
import { collect, joinChunks } from '../http/read-body.js';
import { decodeStream } from './decode-stream.js';
import { borrow, Payload, type BodyPolicy, toStream } from './payload.js';
import { ProxyHeaders } from './proxy-headers.js';
import type { BodyValue, ProxyMessage } from './types.js';

/** Headers that describe a body's bytes, and become untrue when a hook replaces it. */
const BODY_HEADERS = [
  'accept-ranges',
  'content-digest',
  'content-encoding',
  'content-length',
  'content-md5',
  'content-range',
  'digest',
  'etag',
  'repr-digest',
];
const CHARSET = /(;\s*charset=)"?([^\s";]+)"?/i;

/** What requests and responses share: headers, and a body. Replacing the body updates the headers that describe it. */
export class Message implements ProxyMessage {
  readonly headers: ProxyHeaders;
  payload: Payload;
  protected readonly policy: BodyPolicy;
  #assigned: BodyValue | undefined;

  constructor(headers: HeaderList, payload: Payload, policy: BodyPolicy) {
    this.headers = new ProxyHeaders(headers);
    this.payload = payload;
    this.policy = policy;
  }

  get body(): BodyValue | undefined {
    return this.#assigned;
  }

  set body(value: BodyValue) {
    this.headers.delete(...BODY_HEADERS);
    this.setContent(value);
  }

  async buffer(): Promise<Buffer> {
    const bytes = await this.payload.read();
    const codings = this.#codings;
    if (codings.length === 0 || bytes.length === 0) return bytes;
    const decoded = decodeStream(toStream([bytes]), codings, this.policy);
    const { chunks, ending } = await collect(decoded, this.policy);
    decoded.destroy();
    if (ending === 'complete') return joinChunks(chunks);
    throw decoded.errored instanceof HookmuxError ? decoded.errored : this.policy.incompleteError(ending, undefined);
  }

  async text(): Promise<string> {
    const bytes = await this.buffer();
    try {
      return new TextDecoder(CHARSET.exec(this.headers.get('content-type') ?? '')?.[2]).decode(bytes);
    } catch {
      throw this.policy.malformedError('has an unknown charset');
    }
  }

  async json<Value = unknown>(): Promise<Value> {
    const text = await this.text();
    try {
      return (text === '' ? undefined : JSON.parse(text)) as Value;
    } catch {
      // The parser's own message quotes the body.
      throw this.policy.malformedError('is not JSON');
    }
  }

  stream(): Readable {
    const content = this.payload.take();
    const source = toStream(Buffer.isBuffer(content) ? [content] : borrow(content));
    const codings = this.payload.length === 0 ? [] : this.#codings;
    const decoded = decodeStream(source, codings, this.policy);
    // pipe() passes no error on, so a body that a hook has made of this stream would otherwise never end.
    decoded.once('error', (error) => {
      if (this.body) this.payload.abort(error);
    });
    return decoded;
  }

  get #codings(): string[] {
    return parseCodings(this.headers.get('content-encoding') ?? '');
  }

  /** Sets the body, and its type where that is missing or would now be untrue. */
  protected setContent(value: BodyValue): void {
    const type = this.headers.get('content-type');
    const isText = typeof value === 'string';
    let content: Buffer | Readable;
    if (value === null) content = Buffer.alloc(0);
    else if (value instanceof Uint8Array) content = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    else if (typeof value === 'object' && Symbol.asyncIterator in value) content = adopt(value);
    else {
      content = Buffer.from(isText ? value : JSON.stringify(value));
      if (!isText && !type?.includes('json')) this.headers.set('Content-Type', 'application/json');
      else this.headers.set('Content-Type', type?.replace(CHARSET, '$1utf-8') ?? 'text/plain; charset=utf-8');
    }
    this.#assigned = value;
    this.payload = new Payload(content, this.policy);
  }
}

/** Wraps a hook's stream, so that neither its errors nor chunks of the wrong kind can crash the process. */
function adopt(source: AsyncIterable<unknown>): Readable {
  const stream = toStream(source);
  if (!(source instanceof Readable)) return stream;
  source.on('error', () => undefined);
  // The wrapper's own destroy waits for the next chunk, which a stalled source never gives.
  const destroy = stream._destroy.bind(stream);
  stream._destroy = (error, done) => {
    source.destroy();
    destroy(error, done);
  };
  return stream;
}
