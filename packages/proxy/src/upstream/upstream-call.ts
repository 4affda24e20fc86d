import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { backendTimeout, backendUnreachable } from '../errors/backend-errors.js';
import { clientGone, type HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import { isEventStream } from '../http/relay.js';
import type { Target } from '../http/target.js';

export interface UpstreamCallOptions {
  readonly target: Target;
  readonly body: Buffer | Readable;
  /** Milliseconds to wait for the response once the upload has stopped moving, and then for each pause within it. */
  readonly timeout: number;
  /** Whether a 101 is accepted as the response. Its `socket` then leads to the server. */
  readonly websocket?: boolean;
}

/** One request that StreamProxy has started: it sends the body, keeps the deadline and waits for the response. */
export class UpstreamCall {
  /** Resolves once the status and headers have arrived. A later error is found in the response's `errored`. */
  readonly response: Promise<IncomingMessage>;

  readonly #req: IncomingMessage;
  readonly #outgoing: ClientRequest;
  readonly #timeout: number;
  readonly #deadline: NodeJS.Timeout;
  readonly #onLongLived: (stream: Readable) => void;
  #resolve!: (response: IncomingMessage) => void;
  #incoming: IncomingMessage | undefined;
  #webSocket: Socket | undefined;
  #hasConnected = false;

  /** `req` is the client's request. `onLongLived` is given an event stream or a WebSocket, which has no timeout. */
  constructor(
    req: IncomingMessage,
    outgoing: ClientRequest,
    { target, body, timeout, websocket }: UpstreamCallOptions,
    onLongLived: (stream: Readable) => void,
  ) {
    this.#req = req;
    this.#outgoing = outgoing;
    this.#timeout = timeout;
    this.#onLongLived = onLongLived;
    this.#deadline = setTimeout(() => this.cancel(backendTimeout(timeout)), timeout);
    this.response = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      outgoing.on('error', (error) => {
        // When the client's upload is cut, http-proxy aborts the request with an error that would blame the server.
        const isUploadCut = req.destroyed && !req.complete;
        reject(isUploadCut ? clientGone() : backendUnreachable(error));
      });
      outgoing.once('close', () => {
        clearTimeout(this.#deadline);
        if (!this.#incoming) reject(backendUnreachable(new Error('The connection closed without an answer.')));
      });
    });
    outgoing.once('socket', (socket) => this.#onSocket(socket, target));
    outgoing.once('response', (incoming) => this.#onResponse(incoming));
    if (websocket) outgoing.once('upgrade', (incoming, socket, head) => this.#onUpgrade(incoming, socket, head));
    this.#sendBody(body);
  }

  /** False while it is certain that the server has seen none of the request. */
  mayHaveArrived(): boolean {
    return this.#hasConnected;
  }

  cancel(error: HookmuxError): void {
    (this.#incoming ?? this.#outgoing).destroy(error);
  }

  /** Ends a call that nobody needs any more, in whatever state it is. A connection that can be reused is kept. */
  release(): void {
    if (this.#webSocket) this.#webSocket.destroy();
    else if (this.#incoming?.complete) this.#incoming.resume();
    else this.cancel(clientGone());
  }

  #onSocket(socket: Socket, target: Target): void {
    this.#hasConnected = this.#outgoing.reusedSocket;
    if (this.#hasConnected) return;
    socket.once(target.protocol === 'https:' ? 'secureConnect' : 'connect', () => {
      this.#hasConnected = true;
    });
  }

  #onResponse(incoming: IncomingMessage): void {
    const outgoing = this.#outgoing;
    const status = incoming.statusCode ?? 0;
    if (status < 200) return this.cancel(backendUnreachable(new Error(`The server's final status was ${status}.`)));
    clearTimeout(this.#deadline);
    this.#incoming = incoming;
    incoming.on('error', () => undefined);
    if (isEventStream(incoming.headers['content-type'])) this.#onLongLived(incoming);
    else outgoing.setTimeout(this.#timeout, () => this.cancel(backendTimeout(this.#timeout)));

    if (!outgoing.writableEnded) {
      // A server that has answered in full will never read the rest of the upload.
      incoming.once('end', () => {
        if (!outgoing.writableEnded) outgoing.destroy();
      });
    }
    this.#resolve(incoming);
  }

  #onUpgrade(incoming: IncomingMessage, socket: Socket, head: Buffer): void {
    socket.setTimeout(0).on('error', () => undefined);
    socket.unshift(head);
    this.#webSocket = socket;
    this.#onLongLived(socket);
    if (incoming.headers.upgrade?.toLowerCase() === 'websocket') {
      this.#incoming = incoming;
      this.#resolve(incoming);
    } else {
      socket.destroy();
    }
  }

  #sendBody(body: Buffer | Readable): void {
    const outgoing = this.#outgoing;
    if (Buffer.isBuffer(body)) {
      // If the body were given to `end`, Node would know its length and re-encode a Content-Disposition header.
      if (body.length > 0) outgoing.write(body);
      outgoing.end();
      return;
    }
    // The server must never mistake a truncated upload for a complete one.
    const abort = (): void => this.cancel(body === this.#req ? clientGone() : toHookmuxError(body.errored));
    const onClose = (): void => {
      if (!body.readableEnded) abort();
    };
    if (body.destroyed) return abort();
    body.on('error', onClose).once('close', onClose);
    body.on('data', () => {
      if (!this.#incoming) this.#deadline.refresh();
    });
    body.pipe(outgoing);
  }
}
