import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { responseHeaders } from '../http/header-policy.js';
import { endWith, isEventStream, relayBody, writeHead } from '../http/relay.js';
import { joinWebSocket } from '../http/websocket.js';
import { Message } from './message.js';
import { Payload, type BodyPolicy } from './payload.js';
import type { Answer, ProxyResponse } from './types.js';

/** Where a backend's response came from. */
export interface ResponseSource {
  readonly backend: string;
  readonly incoming: IncomingMessage;
  /** The method of the request that it answers. */
  readonly method: string;
}

const EMPTY = Buffer.alloc(0);

/** The response that hooks are given: a backend's, or one that a hook has made. */
export class Response extends Message implements ProxyResponse {
  status = 200;
  #source: ResponseSource | undefined;

  static received(source: ResponseSource, policy: BodyPolicy): Response {
    const { incoming, method } = source;
    const { statusCode: status = 0, headers } = incoming;
    const length = headers['content-length'] === undefined ? undefined : Number(headers['content-length']);
    const hasBody = method !== 'HEAD' && status !== 101 && status !== 204 && status !== 304;
    if (!hasBody) incoming.resume();
    const payload = new Payload(hasBody ? incoming : EMPTY, policy, length);
    const response = new Response(responseHeaders(incoming.rawHeaders), payload, policy);
    response.status = status;
    response.#source = source;
    return response;
  }

  static of({ status = 200, headers = {}, body = null }: Answer, policy: BodyPolicy): Response {
    const response = new Response([], new Payload(EMPTY, policy), policy);
    response.status = status;
    for (const [name, value] of Object.entries(headers)) response.headers.append(name, value);
    response.setContent(body);
    return response;
  }

  get backend(): string | undefined {
    return this.#source?.backend;
  }

  /** Whether the response is a WebSocket or an event stream, which may never end. */
  get isLongLived(): boolean {
    return this.status === 101 || isEventStream(this.headers.get('content-type'));
  }

  /** Resolves when the client has been sent the whole response, or a WebSocket has closed. */
  async deliver(res: ServerResponse, timeout: number): Promise<void> {
    const { status } = this;
    const incoming = status === this.#source?.incoming.statusCode ? this.#source.incoming : undefined;
    if (status === 101 && incoming) return joinWebSocket(res, this.headers.raw, incoming.socket);
    if (!Number.isInteger(status) || status < 200 || status > 999) throw new Error(`A hook set the status ${status}.`);
    if (status === 206 && incoming?.headers['content-range'] && !this.headers.has('content-range')) {
      throw new Error('A hook replaced the body of a partial answer. Remove Range in rewriteRequest.');
    }

    const hasBody = res.req.method !== 'HEAD' && status !== 204 && status !== 304;
    const content = hasBody ? this.payload.take() : EMPTY;
    this.#setContentLength(hasBody);
    writeHead(res, status, incoming?.statusMessage ?? STATUS_CODES[status] ?? '', this.headers.raw);
    if (!Buffer.isBuffer(content)) return relayBody(content, res);
    if (content.length > 0) res.write(content);
    return endWith(res, undefined, timeout);
  }

  /** The length is the body's own, whatever a hook made of the header. */
  #setContentLength(hasBody: boolean): void {
    // A 304 and the response to a HEAD state the length of a body that they do not have (RFC 9110 §8.6).
    if (!hasBody && (this.status === 304 || this.#source?.method === 'HEAD')) return;
    const { length } = this.payload;
    if (length === undefined || this.status === 204) this.headers.delete('content-length');
    else if (this.headers.get('content-length') !== String(length)) this.headers.set('Content-Length', length);
  }
}
