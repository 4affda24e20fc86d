import { isIP } from 'node:net';
import { createSecureContext } from 'node:tls';
import type * as undici from 'undici';
import { connectionOptions, type Tls } from '../config/schema/tls.js';
import { MAX_RESPONSE_HEAD_SIZE } from '../http/header-policy.js';
import type { Target } from '../http/target.js';
import { IdleLimit, MAX_IDLE } from './idle-limit.js';
import { InterimFilter } from './interim-filter.js';
import type { Pool } from './pools.js';
import { buildConnector, Client } from './undici.js';

/** An undici Client has one socket, and opens it again when needed. */
export interface Connection {
  readonly client: undici.Client;
  readonly interimFilter: InterimFilter;
  idleSince: number | undefined;
}

const CONNECT_TIMEOUT = 10_000;
const MAX_IDLE_CONNECTIONS = 256;

/**
 * The undici connections to one origin with one set of TLS options. undici's own Pool is not used, because it cannot
 * shorten its idle time to fit the server's.
 */
export class ClientPool implements Pool {
  readonly #origin: string;
  readonly #connector: undici.buildConnector.connector;
  readonly #servername: string | undefined;
  readonly #idleLimit = new IdleLimit();
  /** The idle connections, with the most recently used last. */
  readonly #idle: Connection[] = [];
  readonly #all: Set<Connection>;
  #isRetired = false;

  /** The pool keeps its connections in `all` for as long as they are open. */
  constructor(target: Target, tls: Tls | undefined, all: Set<Connection>) {
    const options = connectionOptions(tls);
    const secure = target.protocol === 'https:' && { ...options, secureContext: createSecureContext(options) };
    this.#all = all;
    this.#origin = target.origin;
    this.#connector = buildConnector({ ...secure, timeout: CONNECT_TIMEOUT });
    // undici would otherwise verify the name in the Host header, which under preserveHost the client chose.
    this.#servername = tls?.servername ?? (isIP(target.hostname) ? undefined : target.hostname);
  }

  /** Returns a connection for one request. The caller must give it back with `release` or `discard`. */
  take(): Connection {
    const connection = this.#takeIdle() ?? this.#open();
    connection.idleSince = undefined;
    connection.interimFilter.expectResponse();
    return connection;
  }

  release(connection: Connection): void {
    if (this.#isRetired || this.#idle.length >= MAX_IDLE_CONNECTIONS) {
      this.#all.delete(connection);
      void connection.client.close();
      return;
    }
    connection.idleSince = performance.now();
    this.#idle.push(connection);
  }

  discard(connection: Connection): void {
    this.#all.delete(connection);
    void connection.client.destroy();
  }

  retire(): void {
    this.#isRetired = true;
    this.#closeIdle();
  }

  #takeIdle(): Connection | undefined {
    const idleSince = this.#idle.at(-1)?.idleSince;
    if (idleSince !== undefined && performance.now() - idleSince < this.#idleLimit.current) return this.#idle.pop();
    // The others have been idle for even longer.
    this.#closeIdle();
    return undefined;
  }

  #closeIdle(): void {
    for (const connection of this.#idle.splice(0)) this.discard(connection);
  }

  #open(): Connection {
    const interimFilter = new InterimFilter();
    const connect: undici.buildConnector.connector = (where, callback) => {
      this.#connector({ ...where, servername: this.#servername }, (...result) => {
        const [, socket] = result;
        if (socket) interimFilter.attach(socket);
        callback(...result);
      });
    };
    const client = new Client(this.#origin, {
      connect,
      keepAliveTimeout: MAX_IDLE,
      keepAliveMaxTimeout: MAX_IDLE,
      keepAliveTimeoutThreshold: 1000,
      maxHeaderSize: MAX_RESPONSE_HEAD_SIZE,
      // Each Exchange keeps its own deadline.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    const connection: Connection = { client, interimFilter, idleSince: undefined };
    this.#all.add(connection);
    client.on('disconnect', (_origin, _targets, error) => {
      const { idleSince } = connection;
      const isByServer = error.code === 'UND_ERR_SOCKET' || error.code === 'ECONNRESET';
      if (isByServer && idleSince !== undefined) this.#idleLimit.closedAfter(performance.now() - idleSince);
    });
    return connection;
  }
}
