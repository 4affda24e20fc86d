import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { responseHeaders } from '../http/header-policy.js';
import { endWith, relayBody, writeHead } from '../http/relay.js';
import { isEventStream } from '../upstream/stream-proxy.js';
import { joinWebSocket } from '../http/websocket.js';
import { Message } from './message.js';
import { Payload, type Side } from './payload.js';
import type { Answer, ProxyResponse } from './types.js';

/** How a backend's answer came. */
export interface Origin {
  readonly backend: string;
  readonly incoming: IncomingMessage;
  /** Of the request that it answers. */
  readonly method: string;
}

const EMPTY = Buffer.alloc(0);

export class Response extends Message implements ProxyResponse {
  status = 200;
  #origin: Origin | undefined;

  static received(origin: Origin, side: Side): Response {
    const { incoming, method } = origin;
    const { statusCode: status = 0, headers } = incoming;
    const length = headers['content-length'] === undefined ? undefined : Number(headers['content-length']);
    const hasBody = method !== 'HEAD' && status !== 101 && status !== 204 && status !== 304;
    if (!hasBody) incoming.resume();
    const payload = new Payload(hasBody ? incoming : EMPTY, side, length);
    const response = new Response(responseHeaders(incoming.rawHeaders), payload, side);
    response.status = status;
    response.#origin = origin;
    return response;
  }

  static of({ status = 200, headers = {}, body = null }: Answer, side: Side): Response {
    const response = new Response([], new Payload(EMPTY, side), side);
    response.status = status;
    for (const [name, value] of Object.entries(headers)) response.headers.append(name, value);
    response.fill(body);
    return response;
  }

  get backend(): string | undefined {
    return this.#origin?.backend;
  }

  /** Whether it may go on for ever. */
  get isEndless(): boolean {
    return this.status === 101 || isEventStream(this.headers.get('content-type'));
  }

  /** Resolves when the client has been given all of it, or a WebSocket has closed. */
  async deliver(res: ServerResponse, timeout: number): Promise<void> {
    const { status } = this;
    const incoming = status === this.#origin?.incoming.statusCode ? this.#origin.incoming : undefined;
    if (status === 101 && incoming) return joinWebSocket(res, this.headers.raw, incoming.socket);
    if (!Number.isInteger(status) || status < 200 || status > 999) throw new Error(`A hook set the status ${status}.`);
    if (status === 206 && incoming?.headers['content-range'] && !this.headers.has('content-range')) {
      throw new Error('A hook replaced the body of a partial answer. Remove Range in rewriteRequest.');
    }

    const hasBody = res.req.method !== 'HEAD' && status !== 204 && status !== 304;
    const content = hasBody ? this.payload.take() : EMPTY;
    this.#frame(hasBody);
    writeHead(res, status, incoming?.statusMessage ?? STATUS_CODES[status] ?? '', this.headers.raw);
    if (!Buffer.isBuffer(content)) return relayBody(content, res);
    if (content.length > 0) res.write(content);
    return endWith(res, undefined, timeout);
  }

  /** The length is the body's own, whatever a hook made of the header. */
  #frame(hasBody: boolean): void {
    // These state the length of a body that was never here.
    if (!hasBody && (this.status === 304 || this.#origin?.method === 'HEAD')) return;
    const { length } = this.payload;
    if (length === undefined || this.status === 204) this.headers.delete('content-length');
    else if (this.headers.get('content-length') !== String(length)) this.headers.set('Content-Length', length);
  }
}
