import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import type { Readable, Stream } from 'node:stream';
import type { Tls } from '../config/schema/tls.js';
import { HookmuxError } from '../errors/catalogue.js';
import { AgentPool } from './agent-pool.js';
import { getHeader, type HeaderList } from '../http/header-list.js';
import { MAX_RESPONSE_HEAD_SIZE } from '../http/header-policy.js';
import { requireHttpProxyPackage } from './require-http-proxy-package.js';
import { Pools } from './pools.js';
import { UpstreamCall, type UpstreamCallOptions } from './upstream-call.js';

export interface StreamRequest extends UpstreamCallOptions {
  readonly tls: Tls | undefined;
  readonly method: string;
  /** The path, with the query. */
  readonly path: string;
  /** The headers, without `Content-Length` and `Transfer-Encoding`. `Host` defaults to the target's. */
  readonly headers: HeaderList;
  /** The length of a body that is a stream. Without it, the body is sent in chunks. */
  readonly length?: number;
}

const BODY_EXPECTED = new Set(['POST', 'PUT', 'PATCH']);

/**
 * Sends outbound calls and the requests of routes. It sends each request once and follows no redirect. http-proxy only
 * creates the ClientRequest: the head, both bodies, timeouts and WebSockets are handled by hookmux.
 */
export class StreamProxy {
  readonly #proxy = requireHttpProxyPackage().createProxyServer({
    selfHandleResponse: true,
    ignorePath: true,
    toProxy: true,
  });
  readonly #pools = new Pools((target, tls) => new AgentPool(target, tls, () => this.#isClosed));
  /** The open event streams and WebSockets. */
  readonly #longLived = new Set<Readable>();
  #isClosed = false;

  send(req: IncomingMessage, res: ServerResponse, request: StreamRequest): UpstreamCall {
    return new UpstreamCall(req, this.#open(req, res, request), request, (stream) => this.#track(stream));
  }

  /** Ends the answers that would never end by themselves. Their clients are made to reconnect. */
  closeLongLivedStreams(): void {
    for (const stream of this.#longLived) stream.destroy(new HookmuxError('overloaded', 'This replica is stopping.'));
  }

  /** Closes every connection, also those of calls that are still open. */
  close(): void {
    this.#isClosed = true;
    this.#pools.close();
  }

  #track(stream: Readable): void {
    this.#longLived.add(stream);
    stream.once('close', () => this.#longLived.delete(stream));
  }

  /** Has http-proxy start the request, then sets what it would get wrong: the path, header case and framing. */
  #open(req: IncomingMessage, res: ServerResponse, request: StreamRequest): ClientRequest {
    const { target, tls, method } = request;
    let outgoing!: ClientRequest;
    // http-proxy pipes `buffer` at once, whereas its proxyReq event can come after the headers have left.
    const buffer = {
      pipe(started: ClientRequest) {
        outgoing = started;
      },
    } as unknown as Stream;
    const { agent } = this.#pools.get(target, tls);
    const where = { protocol: target.protocol, host: target.hostname, port: target.port };

    // http-proxy would copy the client's headers, with their names in lower case.
    const received = req.headers;
    req.headers = {};
    try {
      this.#proxy.web(req, res, { target: where, method, agent, buffer }, () => undefined);
    } finally {
      req.headers = received;
    }

    // http-proxy does not pass this option on. Node reads it when the request is given a socket, on a later tick.
    Object.assign(outgoing, { maxHeaderSize: MAX_RESPONSE_HEAD_SIZE });
    try {
      setHead(outgoing, request);
    } catch (error) {
      outgoing.destroy();
      throw error;
    }
    return outgoing;
  }
}

function setHead(outgoing: ClientRequest, { target, method, path, headers, body, length }: StreamRequest): void {
  outgoing.path = path;
  outgoing.removeHeader('host');
  if (getHeader(headers, 'host') === undefined) outgoing.setHeader('Host', target.host);
  for (let i = 0; i < headers.length; i += 2) outgoing.appendHeader(headers[i] as string, headers[i + 1] as string);

  const size = Buffer.isBuffer(body) ? body.length : length;
  if (outgoing.hasHeader('content-length')) outgoing.removeHeader('content-length');
  if (size === undefined) outgoing.setHeader('Transfer-Encoding', 'chunked');
  else if (size > 0 || BODY_EXPECTED.has(method)) outgoing.setHeader('Content-Length', size);
}
