import http from 'node:http';
import https from 'node:https';
import { isIP, type Socket } from 'node:net';
import { createSecureContext } from 'node:tls';
import { connectionOptions, type Tls } from '../config/schema/tls.js';
import { IdleLimit, MAX_IDLE } from './idle-limit.js';
import type { Pool } from './pools.js';
import type { Target } from '../http/target.js';

/** Node's keep-alive connections to one server, for http-proxy. */
export class AgentPool implements Pool {
  readonly agent: http.Agent;
  readonly #idleLimit = new IdleLimit();
  readonly #idleSince = new WeakMap<Socket, number>();
  readonly #isShuttingDown: () => boolean;
  #isRetired = false;

  constructor(target: Target, tls: Tls | undefined, isShuttingDown: () => boolean) {
    this.#isShuttingDown = isShuttingDown;
    // Node honours a server's Keep-Alive hint only if the agent has a timeout of its own.
    const options = { keepAlive: true, timeout: MAX_IDLE };
    this.agent =
      target.protocol === 'http:'
        ? new http.Agent(options)
        : new https.Agent({ ...options, ...httpsOptions(target, tls) });

    const keep: (socket: Socket) => unknown = this.agent.keepSocketAlive.bind(this.agent);
    this.agent.keepSocketAlive = (socket: Socket) => keep(socket) !== false && this.#keepIdle(socket);
  }

  retire(): void {
    this.#isRetired = true;
    if (this.#isShuttingDown()) this.agent.destroy();
    else this.#closeIdle();
  }

  /** Sets the timeout of a socket that has become idle. Returns false if the socket should be closed now. */
  #keepIdle(socket: Socket): boolean {
    const limit = Math.floor(Math.min(this.#idleLimit.current, socket.timeout || MAX_IDLE));
    if (this.#isRetired || limit < 1) return false;
    if (limit !== socket.timeout) socket.setTimeout(limit);
    if (!this.#idleSince.has(socket)) socket.prependOnceListener('end', () => this.#onServerClose(socket));
    this.#idleSince.set(socket, performance.now());
    return true;
  }

  #onServerClose(socket: Socket): void {
    if (!this.#idleSockets().includes(socket)) return;
    this.#idleLimit.closedAfter(performance.now() - (this.#idleSince.get(socket) ?? 0));
    // The other idle sockets are about to be closed too. Node would also hand this one out until it has closed fully.
    this.#closeIdle();
  }

  #idleSockets(): Socket[] {
    return Object.values(this.agent.freeSockets).flatMap((sockets) => sockets ?? []);
  }

  #closeIdle(): void {
    for (const socket of this.#idleSockets()) socket.destroy();
  }
}

function httpsOptions(target: Target, tls: Tls | undefined): https.AgentOptions {
  const options = connectionOptions(tls);
  return {
    secureContext: createSecureContext(options),
    rejectUnauthorized: options.rejectUnauthorized,
    // Node would otherwise verify the name in the Host header, which a rewrite may have changed.
    servername: tls?.servername ?? (isIP(target.hostname) ? '' : target.hostname),
  };
}
