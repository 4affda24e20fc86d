import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { WebSocket } from 'ws';
import type { Backend } from '../../model/backend.js';
import { parseFromPeer } from '../protocol/frames.js';
import { callHeadSchema, clientNoticeSchema, type Hello, type ReplicaNotice } from '../protocol/messages.js';
import { StreamReset } from '../protocol/stream-reset.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import { type Closure, WebSocketSession } from '../protocol/websocket-session.js';

/** A request for a tunnel, whose token has been checked. */
export interface Applicant {
  readonly backend: Backend;
  /** The token is kept so that it can be checked again, after a reload or a revocation. */
  readonly token: string;
  readonly hello: Hello;
}

export interface ConnectionHandlers {
  /** The stream's data is an HTTP request from the laptop. */
  onCall(stream: TunnelStream): void;
  onAppUp(): void;
}

const MAX_OPEN_CALLS = 256;
/** Time for a webhook that another replica has already sent this way to arrive. */
const CLOSE_GRACE = 500;
/** A laptop can ask for its stored webhooks no more often than this. */
const APP_UP_INTERVAL = 250;

/** One `hookmux listen`, as seen by the replica that has its WebSocket. */
export class TunnelConnection {
  readonly id = randomUUID();
  readonly token: string;
  readonly hello: Hello;
  readonly closed: Promise<Closure>;
  /** Replaced when the config is reloaded. */
  backend: Backend;

  readonly #session: WebSocketSession;
  readonly #handlers: ConnectionHandlers;
  #appUpTimer: NodeJS.Timeout | undefined;

  constructor(socket: WebSocket, { backend, token, hello }: Applicant, handlers: ConnectionHandlers) {
    this.backend = backend;
    this.token = token;
    this.hello = hello;
    this.#handlers = handlers;
    this.#session = new WebSocketSession(socket, {
      isInitiator: false,
      maxPeerStreams: MAX_OPEN_CALLS,
      onStream(stream, head) {
        parseFromPeer(callHeadSchema, head);
        handlers.onCall(stream);
      },
      onNotice: (notice) => this.#receiveNotice(notice),
    });
    this.closed = this.#session.closed.finally(() => clearTimeout(this.#appUpTimer));
  }

  get isOpen(): boolean {
    return this.#session.isOpen;
  }

  start(): void {
    this.#session.start();
  }

  /** Starts a webhook's stream, or throws a StreamReset. The limit counts the webhooks of all replicas together. */
  open(head: unknown): TunnelStream {
    const { multiplexer } = this.#session;
    if (multiplexer.ownStreams >= this.backend.maxInFlight) {
      throw new StreamReset('overloaded', 'The backend has as many open requests as its maxInFlight allows.');
    }
    return multiplexer.open(head);
  }

  notify(notice: ReplicaNotice): void {
    this.#session.multiplexer.notify(notice);
  }

  close(code: number, cause: string): void {
    this.#session.close(code, cause);
  }

  /** Closes once the open requests have ended, or at the deadline (by `Date.now()`). */
  async closeWhenIdle(code: number, cause: string, deadline: number): Promise<void> {
    await Promise.race([this.closed, sleep(CLOSE_GRACE, undefined, { ref: false })]);
    await this.#session.multiplexer.idle(deadline);
    this.close(code, cause);
  }

  #receiveNotice(json: unknown): void {
    if (clientNoticeSchema.parse(json)?.type !== 'app_up') return;
    this.#appUpTimer ??= setTimeout(() => {
      this.#appUpTimer = undefined;
      this.#handlers.onAppUp();
    }, APP_UP_INTERVAL);
  }
}
