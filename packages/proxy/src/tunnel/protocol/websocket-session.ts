import type { WebSocket } from 'ws';
import { describeError } from '../../errors/describe-error.js';
import { MAX_MESSAGE_BYTES } from './frames.js';
import { CloseCode } from './messages.js';
import { Multiplexer, type MultiplexerOptions } from './multiplexer.js';

export interface Heartbeat {
  /** The milliseconds between pings. */
  readonly every: number;
  /** A connection on which nothing has arrived for this long is dead. */
  readonly timeout: number;
}

export interface Closure {
  /** The WebSocket close code, if either side gave one. */
  readonly code?: number;
  readonly cause: string;
}

export interface SessionOptions extends Omit<MultiplexerOptions, 'send'> {
  readonly heartbeat?: Heartbeat;
}

/** Compression would cost each connection memory, and would hide a message's real size until it is inflated. */
export const WEBSOCKET_OPTIONS = { maxPayload: MAX_MESSAGE_BYTES, perMessageDeflate: false } as const;

const HEARTBEAT: Heartbeat = { every: 2000, timeout: 10_000 };
/** Flow control keeps the send buffer far below this, unless the peer asks for replies and never reads them. */
const MAX_SEND_BUFFER = 16 * 1024 * 1024;
/** How long the peer has to answer a close frame. */
const CLOSE_TIMEOUT = 1000;
const ABNORMAL_CLOSURE = 1006;

/** Either end of a tunnel's WebSocket: a multiplexer, and the heartbeat that notices a dead connection. */
export class WebSocketSession {
  readonly multiplexer: Multiplexer;
  /** Resolves as soon as the session can carry no more. */
  readonly closed: Promise<Closure>;

  readonly #socket: WebSocket;
  readonly #heartbeat: Heartbeat;
  #resolveClosed!: (closure: Closure) => void;
  #timer: NodeJS.Timeout | undefined;
  // These use Date.now(), because performance.now() stands still while a laptop sleeps.
  #heardAt = Date.now();
  #pingedAt = Date.now();
  #isOpen = true;

  constructor(socket: WebSocket, { heartbeat = HEARTBEAT, ...options }: SessionOptions) {
    this.#socket = socket;
    this.#heartbeat = heartbeat;
    this.multiplexer = new Multiplexer({ ...options, send: (message) => socket.send(message) });
    this.closed = new Promise((resolve) => {
      this.#resolveClosed = resolve;
    });
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  start(): void {
    const socket = this.#socket;
    socket.on('message', (message: Buffer) => this.#receive(message));
    socket.on('ping', () => this.#noteHeard());
    socket.on('pong', () => this.#noteHeard());
    socket.on('error', (error) => this.#terminate(describeError(error)));
    socket.on('close', (code, reason) => {
      if (code === ABNORMAL_CLOSURE) this.#end({ cause: 'The connection was cut.' });
      else this.#end({ code, cause: reason.toString() || `The connection was closed with code ${code}.` });
    });
    this.#timer = setInterval(() => this.#checkHeartbeat(), this.#heartbeat.every / 4);
  }

  /** `cause` is sent to the peer, and a close frame has room for 123 bytes of it. */
  close(code: number, cause: string): void {
    if (!this.#isOpen) return;
    this.#end({ code, cause });
    this.#socket.close(code, cause);
    const timer = setTimeout(() => this.#socket.terminate(), CLOSE_TIMEOUT).unref();
    this.#socket.once('close', () => clearTimeout(timer));
  }

  #receive(message: Buffer): void {
    this.#noteHeard();
    try {
      this.multiplexer.receive(message);
    } catch (error) {
      this.#end({ code: CloseCode.protocolError, cause: describeError(error) });
      this.#socket.terminate();
    }
  }

  #noteHeard(): void {
    this.#heardAt = Date.now();
    if (this.#socket.bufferedAmount > MAX_SEND_BUFFER) this.#terminate('The other side does not read what is sent.');
  }

  #checkHeartbeat(): void {
    const { every, timeout } = this.#heartbeat;
    const now = Date.now();
    if (now - this.#heardAt > timeout) return this.#terminate(`No heartbeat came for ${timeout / 1000} s.`);
    // The difference is negative if the system clock was set back. Without Math.abs, pings would stop until it caught
    // up.
    if (Math.abs(now - this.#pingedAt) < every) return;
    this.#pingedAt = now;
    this.#socket.ping();
  }

  #terminate(cause: string): void {
    this.#end({ cause });
    this.#socket.terminate();
  }

  #end(closure: Closure): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    clearInterval(this.#timer);
    this.multiplexer.close(`The tunnel closed. ${closure.cause}`);
    this.#resolveClosed(closure);
  }
}
