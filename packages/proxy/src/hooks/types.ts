import type { Readable } from 'node:stream';
import type Koa from 'koa';
import type { Tls } from '../config/schema/tls.js';
import type { ProxyHeaders } from './proxy-headers.js';

type Awaitable<Value> = Value | Promise<Value>;

/** Text is sent as UTF-8, bytes and streams as they are, null as no body, and any other object as JSON. */
export type BodyValue = string | Uint8Array | AsyncIterable<string | Uint8Array> | object | null;

/** `ca`, `cert` and `key` contain PEM. */
export interface TlsOptions extends Omit<Tls, 'ca' | 'cert' | 'key'> {
  readonly ca?: string | Buffer;
  readonly cert?: string | Buffer;
  readonly key?: string | Buffer;
}

/** The readers undo `Content-Encoding`. A body that is read and not assigned travels on byte for byte. */
export interface ProxyMessage {
  readonly headers: ProxyHeaders;
  /** Assigning replaces the body, and corrects the headers that described the old one. */
  get body(): BodyValue | undefined;
  set body(value: BodyValue);
  buffer(): Promise<Buffer>;
  text(): Promise<string>;
  /** An empty body gives undefined. */
  json<Value = unknown>(): Promise<Value>;
  /** Streams a body of any size. This consumes the body, so assign a new one. */
  stream(): Readable;
}

/** A request on its way to a backend. Hooks change it in place. */
export interface ProxyRequest extends ProxyMessage {
  /** The backend's URL. In a route's hooks it may also be a backend's name. */
  backend: string | undefined;
  /** The `Host` to send. Undefined stands for the backend's own. */
  host: string | undefined;
  method: string;
  /** The path, percent-encoded as the client sent it. It is appended to the path of the backend's URL. */
  path: string;
  /** The query as text: empty, or starting with `?`. */
  search: string;
  /** The query as parameters. The query is encoded afresh only if these are changed. */
  readonly query: URLSearchParams;
  /** The timeout in milliseconds. */
  timeout: number;
  /** Overrides the backend's TLS settings, key by key. */
  tls: { -readonly [Key in keyof TlsOptions]: TlsOptions[Key] };
  /** Whether the backend is asked for a WebSocket, as it is when the client asks for one. */
  websocket: boolean;
  /** A copy to change and send by itself. Read the body first if both are to carry it. */
  clone(): ProxyRequest;
}

/** An answer on its way to the client. Hooks change it in place. */
export interface ProxyResponse extends ProxyMessage {
  status: number;
  /** The URL of the backend that gave it, without credentials or query. Undefined for a hook's own answer. */
  readonly backend: string | undefined;
}

/** A hook's own answer. */
export interface Answer {
  /** The status, which is 200 by default. */
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string | readonly string[]>>;
  readonly body?: BodyValue;
}

export const PASS: unique symbol = Symbol('pass');

/** What `performRequest` can do with a request, beside answering it. */
export interface Ways {
  /** Sends the request, or the one given, through any later hooks to its backend. */
  readonly proxy: (request?: ProxyRequest) => Promise<ProxyResponse>;
  /** Makes a side call, which no later hook sees and from which nothing is learned. */
  readonly send: (request: ProxyRequest) => Promise<ProxyResponse>;
  /** Return its result to leave the request, as it arrived, to the next middleware or route. */
  readonly next: () => typeof PASS;
}

/** The hooks run in this order, and each may be async. One that throws gives the client a 500. */
export interface Hooks {
  readonly rewriteRequest?: (request: ProxyRequest, ctx: Koa.Context) => unknown;
  /** Without this hook, the request is proxied. */
  readonly performRequest?: (
    request: ProxyRequest,
    ways: Ways,
    ctx: Koa.Context,
  ) => Awaitable<ProxyResponse | Answer | typeof PASS>;
  /** This hook does not see hookmux's own errors, such as a 502. `performRequest` can catch those. */
  readonly rewriteResponse?: (response: ProxyResponse, request: ProxyRequest, ctx: Koa.Context) => unknown;
}
