import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Tls } from '../../config/schema/tls.js';
import { parseFromPeer } from '../protocol/frames.js';
import {
  type CallHead,
  type ClientNotice,
  CloseCode,
  type Hello,
  replicaNoticeSchema,
  targetFor,
  webhookHeadSchema,
  type Welcome,
} from '../protocol/messages.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import { type Closure, type Heartbeat, WebSocketSession } from '../protocol/websocket-session.js';
import { ConnectError, type ConnectFault } from './connect-error.js';
import { dial, type DialOptions } from './dial.js';
import type { ListenEvent } from './events.js';
import { forwardWebhook } from './forward-webhook.js';
import { LocalApp } from './local-app.js';

export interface TunnelClientOptions extends DialOptions {
  /** The local app's URL by service, and under `*` for all other services. */
  readonly targets: Readonly<Record<string, string>>;
  /** For a local app on HTTPS. */
  readonly appTls?: Tls;
  readonly heartbeat?: Heartbeat;
  readonly onEvent: (event: ListenEvent) => void;
}

interface Connection {
  readonly session: WebSocketSession;
  /** Resolves when the replica asks for a move to another one. */
  readonly restarting: Promise<undefined>;
}

const FIRST_BACKOFF = 100;
/** This delay is short, since webhooks should arrive within two seconds of the network's return. */
const MAX_BACKOFF = 1500;
/** A connection that lasted this long starts the backoff afresh. */
const STABLE_AFTER = 1000;
const MAX_OPEN_WEBHOOKS = 4096;
/** How long a call waits for a lost connection to return. */
const RECONNECT_WAIT = 3000;

const FATAL_CLOSE_CODES: Readonly<Record<number, ConnectFault>> = {
  [CloseCode.replaced]: 'replaced',
  [CloseCode.tokenRevoked]: 'token',
  [CloseCode.backendRemoved]: 'name',
};

/** The laptop's end of a tunnel, which keeps a connection to hookmux open and passes webhooks to the local app. */
export class TunnelClient {
  readonly #options: TunnelClientOptions;
  readonly #instance = randomUUID();
  readonly #apps: Readonly<Record<string, LocalApp>>;
  /** During a handover there are two sessions: the old one still carries the requests that it began. */
  readonly #sessions = new Set<WebSocketSession>();
  readonly #stopping = new AbortController();
  readonly #changes = new EventEmitter<{ connected: [] }>().setMaxListeners(0);
  #current: WebSocketSession | undefined;
  #since: number | undefined;
  #isReportedOnline = false;
  #reportedCause: string | undefined;

  constructor(options: TunnelClientOptions) {
    this.#options = options;
    const apps = Object.entries(options.targets).map(([service, url]) => {
      const app: LocalApp = new LocalApp(url, options.appTls, () => this.#reportAppUp(app));
      return [service, app] as const;
    });
    this.#apps = Object.fromEntries(apps);
  }

  /** The local app's URLs by service, without user names and passwords. */
  get targets(): Record<string, string> {
    return Object.fromEntries(Object.entries(this.#apps).map(([service, app]) => [service, app.url]));
  }

  get isOnline(): boolean {
    return this.#current?.isOpen === true;
  }

  /** Stays connected until `stop` is called. Rejects with a ConnectError if trying again cannot help. */
  async run(): Promise<void> {
    const { signal } = this.#stopping;
    let backoff = 0;
    try {
      while (!signal.aborted) {
        const startedAt = Date.now();
        await this.#holdConnection();
        const wasStable = Date.now() - startedAt >= STABLE_AFTER;
        backoff = wasStable ? 0 : Math.min(MAX_BACKOFF, Math.max(FIRST_BACKOFF, backoff * 2));
        // The jitter keeps a team's laptops from all returning to a restarted replica at once.
        await sleep(backoff * (0.5 + Math.random() / 2), undefined, { signal }).catch(() => undefined);
      }
    } finally {
      this.stop();
    }
  }

  stop(): void {
    this.#stopping.abort();
    for (const session of this.#sessions) session.close(CloseCode.normal, '`hookmux listen` was stopped.');
    for (const app of Object.values(this.#apps)) app.close();
  }

  /** A stream that carries one HTTP request to hookmux. Undefined if the tunnel is down, and does not return soon. */
  async openCall(): Promise<TunnelStream | undefined> {
    if (!this.isOnline && !this.#stopping.signal.aborted) {
      await once(this.#changes, 'connected', { signal: AbortSignal.timeout(RECONNECT_WAIT) }).catch(() => undefined);
    }
    return this.isOnline ? this.#current?.multiplexer.open({ type: 'call' } satisfies CallHead) : undefined;
  }

  /** Makes one connection, and resolves when another is needed. */
  async #holdConnection(): Promise<void> {
    try {
      const { session, restarting } = await this.#connect();
      const closure = await Promise.race([session.closed, restarting]);
      if (closure) throw toConnectError(closure);
    } catch (error) {
      if (this.#stopping.signal.aborted) return;
      if (!(error instanceof ConnectError) || this.#isFatal(error)) throw error;
      this.#reportOffline(error.message);
    }
  }

  #isFatal({ fault }: ConnectError): boolean {
    // An address that has worked before is right, and the network or the server is down.
    return fault === 'address' ? this.#since === undefined : fault !== 'busy';
  }

  async #connect(): Promise<Connection> {
    const hello: Hello = { instance: this.#instance, resumes: this.#since, targets: this.targets };
    const socket = await dial(this.#options, hello, this.#stopping.signal);

    let onRestarting: (value: undefined) => void;
    const restarting = new Promise<undefined>((resolve) => {
      onRestarting = resolve;
    });
    const session: WebSocketSession = new WebSocketSession(socket, {
      isInitiator: true,
      maxPeerStreams: MAX_OPEN_WEBHOOKS,
      heartbeat: this.#options.heartbeat,
      onStream: (stream, head) => this.#forward(stream, head),
      onNotice: (json) => {
        const notice = replicaNoticeSchema.parse(json);
        if (notice?.type === 'welcome') this.#adopt(session, notice);
        else if (notice?.type === 'restarting') onRestarting(undefined);
        else if (notice?.type === 'learned') this.#reportLearned(notice);
      },
    });
    this.#sessions.add(session);
    void session.closed.then(() => this.#sessions.delete(session));
    session.start();
    socket.resume();
    if (this.#stopping.signal.aborted) this.stop();
    return { session, restarting };
  }

  #adopt(session: WebSocketSession, { since, services }: Welcome): void {
    this.#current = session;
    this.#since = since;
    this.#reportedCause = undefined;
    this.#changes.emit('connected');
    if (this.#isReportedOnline) return;
    this.#isReportedOnline = true;
    this.#options.onEvent({ type: 'connected', services });
  }

  #forward(stream: TunnelStream, json: unknown): void {
    const head = parseFromPeer(webhookHeadSchema, json);
    void forwardWebhook(stream, head, targetFor(this.#apps, head.service)).then(this.#options.onEvent);
  }

  #reportLearned(notice: { service: string; identifiers: string[]; conflicts: string[] }): void {
    const { service, identifiers, conflicts } = notice;
    for (const identifier of identifiers) this.#options.onEvent({ type: 'learned', service, identifier });
    for (const identifier of conflicts) this.#options.onEvent({ type: 'conflict', service, identifier });
  }

  #reportAppUp({ url }: LocalApp): void {
    this.#options.onEvent({ type: 'app_up', url });
    this.#current?.multiplexer.notify({ type: 'app_up' } satisfies ClientNotice);
  }

  /**
   * Reports a lost connection, except during a handover, while the old one still works. A repeated cause is reported
   * once.
   */
  #reportOffline(cause: string): void {
    if (this.isOnline || cause === this.#reportedCause) return;
    this.#isReportedOnline = false;
    this.#reportedCause = cause;
    this.#options.onEvent({ type: 'disconnected', cause });
  }
}

function toConnectError({ code = 0, cause }: Closure): ConnectError {
  return new ConnectError(FATAL_CLOSE_CODES[code] ?? 'busy', cause);
}
