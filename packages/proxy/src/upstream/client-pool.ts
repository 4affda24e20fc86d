import { isIP } from 'node:net';
import { createSecureContext } from 'node:tls';
import type * as undici from 'undici';
import { connectionOptions, type Tls } from '../config/schema/tls.js';
import { IdleLimit, MAX_IDLE } from './idle-limit.js';
import type { Pool } from './pools.js';
import type { Target } from '../http/target.js';
import { buildConnector, Client } from './undici.js';

export interface Connection {
  readonly client: undici.Client;
  idleSince: number | undefined;
}

const CONNECT_TIMEOUT = 10_000;
const MAX_IDLE_CONNECTIONS = 256;

/** undici connections to one backend. undici's own Pool cannot shorten its idle time to fit the server's. */
export class ClientPool implements Pool {
  readonly #origin: string;
  readonly #connect: undici.buildConnector.connector;
  readonly #idleLimit = new IdleLimit();
  /** The most recently used is last. */
  readonly #idle: Connection[] = [];
  readonly #all: Set<Connection>;
  #retired = false;

  /** It keeps its connections in `all` for as long as they are open. */
  constructor(target: Target, tls: Tls | undefined, all: Set<Connection>) {
    this.#all = all;
    const options = connectionOptions(tls);
    const secure = target.protocol === 'https:' && { ...options, secureContext: createSecureContext(options) };
    const connect = buildConnector({ ...secure, timeout: CONNECT_TIMEOUT });
    // undici would take the name to verify from the Host header, which under preserveHost the client chose.
    const servername = tls?.servername ?? (isIP(target.hostname) ? undefined : target.hostname);
    this.#origin = target.origin;
    this.#connect = (where, callback) => connect({ ...where, servername }, callback);
  }

  take(): Connection {
    const connection = this.#idle.pop();
    if (connection?.idleSince === undefined) return this.#open();
    if (performance.now() - connection.idleSince < this.#idleLimit.current) {
      connection.idleSince = undefined;
      return connection;
    }
    this.discard(connection);
    this.#closeIdle();
    return this.#open();
  }

  release(connection: Connection): void {
    if (this.#retired || this.#idle.length >= MAX_IDLE_CONNECTIONS) {
      this.#all.delete(connection);
      return void connection.client.close();
    }
    connection.idleSince = performance.now();
    this.#idle.push(connection);
  }

  discard(connection: Connection): void {
    this.#all.delete(connection);
    void connection.client.destroy();
  }

  retire(): void {
    this.#retired = true;
    this.#closeIdle();
  }

  #closeIdle(): void {
    for (const connection of this.#idle.splice(0)) this.discard(connection);
  }

  #open(): Connection {
    const client = new Client(this.#origin, {
      connect: this.#connect,
      keepAliveTimeout: MAX_IDLE,
      keepAliveMaxTimeout: MAX_IDLE,
      keepAliveTimeoutThreshold: 1000,
      headersTimeout: 0,
    });
    const connection: Connection = { client, idleSince: undefined };
    this.#all.add(connection);
    client.on('disconnect', (_origin, _targets, error) => {
      const { idleSince } = connection;
      const byServer = error.code === 'UND_ERR_SOCKET' || error.code === 'ECONNRESET';
      if (byServer && idleSince !== undefined) this.#idleLimit.closedAfter(performance.now() - idleSince);
    });
    return connection;
  }
}
