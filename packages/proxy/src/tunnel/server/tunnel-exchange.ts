import type { ServerResponse } from 'node:http';
import { PassThrough } from 'node:stream';
import { BackendOffline } from '../../delivery/backend-offline.js';
import { backendTimeout, backendUnreachable } from '../../errors/backend-errors.js';
import { clientGone, HookmuxError } from '../../errors/catalogue.js';
import { getHeader, type HeaderList } from '../../http/header-list.js';
import { relayBody, writeHead } from '../../http/relay.js';
import type { Target } from '../../http/target.js';
import { type Answer, BODY_START_SIZE, type PendingAnswer, type TransportRequest } from '../../upstream/transport.js';
import { ExactLength } from '../protocol/exact-length.js';
import { parseFromPeer, ProtocolError } from '../protocol/frames.js';
import { type AnswerHead, answerHeadSchema } from '../protocol/messages.js';
import { StreamReset } from '../protocol/stream-reset.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';

/** A discarded answer is read this far, so that a short one ends in good order. A longer one is cut. */
const MAX_DISCARDED = 64 * 1024;
const TOO_MANY = 'The tunnel has as many open requests as it can take.';

/** One webhook's request and answer through a tunnel. */
export class TunnelExchange implements PendingAnswer, Answer {
  status = 0;
  headers: HeaderList = [];
  /** The laptop's `--to` URL. */
  target: Target | undefined;
  readonly answer: Promise<Answer>;

  readonly #request: TransportRequest;
  readonly #onEnd: (error: HookmuxError | undefined) => void;
  /** Buffers the start of the answer's body until it is relayed or discarded. */
  readonly #body = new PassThrough().on('error', () => undefined);
  #resolve!: (answer: Answer) => void;
  #reject!: (error: HookmuxError) => void;
  #deadline: NodeJS.Timeout | undefined;
  #stream: TunnelStream | undefined;
  #reason = '';
  #bodyStart = Buffer.alloc(0);
  #bodySize = 0;
  #isDiscarded = false;
  #hasEnded = false;
  #error: HookmuxError | undefined;

  constructor(request: TransportRequest, onEnd: (error: HookmuxError | undefined) => void) {
    this.#request = request;
    this.#onEnd = onEnd;
    this.answer = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** Starts the clock, and sends the request once its stream is open. */
  start(opening: Promise<TunnelStream>): void {
    const { body, timeout } = this.#request;
    this.#deadline = setTimeout(() => this.cancel(backendTimeout(timeout)), timeout);
    if (!Buffer.isBuffer(body)) body.once('error', (error) => this.#fail(error));
    opening.then(
      (stream) => this.#send(stream),
      (error: unknown) => this.#fail(error),
    );
  }

  cancel(error: HookmuxError): void {
    if (this.#hasEnded) return;
    this.#error = error;
    this.#end();
    this.#reject(error);
    this.#body.destroy(error);
  }

  relay(res: ServerResponse, headers = this.headers): Promise<void> {
    try {
      if (this.#error) throw this.#error;
      if (res.destroyed) throw clientGone();
      writeHead(res, this.status, this.#reason, headers);
    } catch (error) {
      this.cancel(backendUnreachable(error));
      throw error;
    }
    this.#deadline?.refresh();
    this.#body.once('close', () => this.cancel(clientGone()));
    return relayBody(this.#body, res);
  }

  discard(): void {
    this.#isDiscarded = true;
    this.#body.resume();
  }

  bodyStart(): Buffer {
    return Buffer.from(this.#bodyStart);
  }

  #send(stream: TunnelStream): void {
    if (this.#hasEnded) {
      stream.destroy();
      return;
    }
    if (stream.destroyed) return this.#fail(stream.errored);
    this.#stream = stream;
    stream.onHead = (head) => this.#receiveHead(stream, head);
    stream.once('error', (error) => this.#fail(error));
    const { body } = this.#request;
    if (Buffer.isBuffer(body)) stream.end(body);
    else body.pipe(stream);
  }

  #receiveHead(stream: TunnelStream, json: unknown): void {
    let head: AnswerHead;
    let length: number | undefined;
    try {
      head = parseFromPeer(answerHeadSchema, json);
      length = expectedLength(this.#request.method, head);
    } catch (error) {
      // Rethrowing the error would close a relay that other laptops' webhooks are using.
      return this.#fail(error);
    }
    this.status = head.status;
    this.headers = head.headers;
    this.#reason = head.reason;

    const checked = stream.pipe(new ExactLength(length));
    checked.on('data', (chunk: Buffer) => this.#noteData(chunk));
    checked.once('error', (error) => this.#fail(error));
    checked.once('end', () => this.#end());
    checked.pipe(this.#body);
    // By then the body that came in the same message has been read, as it would have been from a socket.
    setImmediate(() => this.#resolve(this));
  }

  #noteData(chunk: Buffer): void {
    this.#deadline?.refresh();
    if (this.#bodySize < BODY_START_SIZE) {
      this.#bodyStart = Buffer.concat([this.#bodyStart, chunk.subarray(0, BODY_START_SIZE - this.#bodySize)]);
    }
    this.#bodySize += chunk.length;
    if (this.#isDiscarded && this.#bodySize > MAX_DISCARDED) this.cancel(clientGone());
  }

  #fail(error: unknown): void {
    // A status that has arrived counts, even if the body then breaks off.
    if (this.status !== 0) this.#resolve(this);
    this.cancel(toTransportError(error));
  }

  #end(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    const isLate = this.#error?.code === 'backend_timeout';
    this.#stream?.destroy(
      isLate ? new StreamReset('timeout', `No answer within ${this.#request.timeout} ms.`) : undefined,
    );
    this.#onEnd(this.#error);
  }
}

/** Determines the body's length as RFC 9112 §6.3 specifies. */
function expectedLength(method: string, { status, headers }: AnswerHead): number | undefined {
  const stated = getHeader(headers, 'content-length');
  if (stated !== undefined && !/^\d{1,15}$/.test(stated)) throw new ProtocolError('The Content-Length is no number.');
  if (method === 'HEAD' || status === 204 || status === 304) return 0;
  return stated === undefined ? undefined : Number(stated);
}

function toTransportError(error: unknown): HookmuxError {
  const code = error instanceof StreamReset ? error.code : undefined;
  if (code === 'overloaded') return new HookmuxError('overloaded', TOO_MANY, { cause: error });
  // An app that accepts a webhook and then crashes is not offline, or that webhook would be resent after each restart.
  return code === 'offline' || code === 'refused' ? new BackendOffline(error) : backendUnreachable(error);
}
