import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable, Stream } from 'node:stream';
import type { Tls } from '../config/schema/tls.js';
import { clientGone, HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import { AgentPool } from './agent-pool.js';
import { backendTimeout, backendUnreachable } from '../errors/backend-errors.js';
import { getHeader, type HeaderList } from '../http/header-list.js';
import { loadHttpProxy } from './http-proxy.js';
import { Pools } from './pools.js';
import type { Target } from '../http/target.js';

export interface StreamRequest {
  readonly target: Target;
  readonly tls: Tls | undefined;
  readonly method: string;
  /** With the query. */
  readonly path: string;
  /** Host is the target's unless these have one. They hold no framing header. */
  readonly headers: HeaderList;
  readonly body: Buffer | Readable;
  /** Of a body that is a stream; without it, the body is sent in chunks. */
  readonly length?: number;
  /** For the answer to begin once the upload has stopped moving, and then for each pause within the answer. */
  readonly timeout: number;
  /** Whether a 101 is an answer. Its `socket` then leads to the server. */
  readonly websocket?: boolean;
}

export interface Upstream {
  readonly response: Promise<IncomingMessage>;
  /** False while it is certain that the server has seen none of the request. */
  mayHaveArrived(): boolean;
  cancel(error: HookmuxError): void;
  /** For a call that nobody needs any more, in whatever state. A connection that can serve again is kept. */
  release(): void;
}

const BODY_EXPECTED = new Set(['POST', 'PUT', 'PATCH']);

export function isEventStream(contentType: string | undefined): boolean {
  return contentType?.startsWith('text/event-stream') ?? false;
}

/** Sends streamed traffic, through http-proxy. It sends each request once and follows no redirect. */
export class StreamProxy {
  readonly #proxy = loadHttpProxy().createProxyServer({ selfHandleResponse: true, ignorePath: true, toProxy: true });
  readonly #pools = new Pools((target, tls) => new AgentPool(target, tls, () => this.#isClosed));
  /** Event streams and WebSockets. */
  readonly #endless = new Set<Readable>();
  #isClosed = false;

  send(req: IncomingMessage, res: ServerResponse, request: StreamRequest): Upstream {
    const outgoing = this.#open(req, res, request);
    let connected = false;
    outgoing.once('socket', (socket) => {
      if (outgoing.reusedSocket) connected = true;
      else socket.once(request.target.protocol === 'https:' ? 'secureConnect' : 'connect', () => (connected = true));
    });

    let incoming: IncomingMessage | undefined;
    let switched: Socket | undefined;
    const cancel = (error: HookmuxError): void => void (incoming ?? outgoing).destroy(error);
    // http-proxy then aborts the request itself, with an error that would blame the server.
    const isUploadCut = (): boolean => req.destroyed && !req.complete;
    const response = new Promise<IncomingMessage>((resolve, reject) => {
      const onLate = (): void => cancel(backendTimeout(request.timeout));
      const deadline = setTimeout(onLate, request.timeout);
      outgoing.on('error', (error) => reject(isUploadCut() ? clientGone() : backendUnreachable(error)));
      outgoing.once('close', () => {
        clearTimeout(deadline);
        if (!incoming) reject(backendUnreachable(new Error('The connection closed without an answer.')));
      });
      outgoing.once('response', (answer) => {
        const status = answer.statusCode ?? 0;
        if (status < 200) return cancel(backendUnreachable(new Error(`The server's final status was ${status}.`)));
        clearTimeout(deadline);
        // Whoever reads the body finds its error in `errored`.
        incoming = answer.on('error', () => undefined);
        if (isEventStream(answer.headers['content-type'])) this.#track(answer);
        else outgoing.setTimeout(request.timeout, onLate);
        // A server that has answered in full will never get the rest of the upload.
        if (!outgoing.writableEnded) answer.once('end', () => outgoing.writableEnded || outgoing.destroy());
        resolve(answer);
      });
      if (request.websocket) {
        outgoing.once('upgrade', (answer, socket, head) => {
          socket.setTimeout(0).on('error', () => undefined);
          socket.unshift(head);
          this.#track((switched = socket));
          if (answer.headers.upgrade?.toLowerCase() === 'websocket') resolve((incoming = answer));
          else socket.destroy();
        });
      }
      const onCut = (body: Readable): void => cancel(body === req ? clientGone() : toHookmuxError(body.errored));
      sendBody(outgoing, request.body, () => incoming ?? deadline.refresh(), onCut);
    });
    const release = (): void => {
      if (switched) switched.destroy();
      else if (incoming?.complete) incoming.resume();
      else cancel(clientGone());
    };
    return { response, mayHaveArrived: () => connected, cancel, release };
  }

  /** Ends the answers that would never end by themselves. Their clients are made to reconnect. */
  closeLongLivedStreams(): void {
    for (const stream of this.#endless) stream.destroy(new HookmuxError('overloaded', 'This replica is stopping.'));
  }

  /** Cuts the calls that are still open too. */
  close(): void {
    this.#isClosed = true;
    this.#pools.close();
  }

  #track(stream: Readable): void {
    this.#endless.add(stream.once('close', () => this.#endless.delete(stream)));
  }

  /** Has http-proxy start the request, then sets what it would get wrong: the path, header case and framing. */
  #open(req: IncomingMessage, res: ServerResponse, request: StreamRequest): ClientRequest {
    const { target, tls, method } = request;
    let outgoing!: ClientRequest;
    // http-proxy pipes `buffer` at once, whereas its proxyReq event can come after the headers have left.
    const buffer = { pipe: (started: ClientRequest) => (outgoing = started) } as unknown as Stream;
    const { agent } = this.#pools.get(target, tls);
    const where = { protocol: target.protocol, host: target.hostname, port: target.port };

    const received = req.headers;
    req.headers = {};
    try {
      this.#proxy.web(req, res, { target: where, method, agent, buffer }, () => undefined);
    } finally {
      req.headers = received;
    }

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

function sendBody(
  outgoing: ClientRequest,
  body: Buffer | Readable,
  onProgress: () => void,
  onCut: (body: Readable) => void,
): void {
  if (Buffer.isBuffer(body)) {
    // Given to `end`, the body would have Node re-encode a Content-Disposition.
    if (body.length > 0) outgoing.write(body);
    return void outgoing.end();
  }
  // The server must never take a cut upload for a whole one.
  const onClose = (): void => void (body.readableEnded || onCut(body));
  if (body.destroyed) return onCut(body);
  body.on('error', onClose).once('close', onClose).on('data', onProgress).pipe(outgoing);
}
