import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import { ClientPool, type Connection } from './client-pool.js';
import { Exchange } from './exchange.js';
import { backendUnreachable } from '../errors/backend-errors.js';
import type { HeaderList } from '../http/header-list.js';
import type { InFlightLimiter } from './in-flight-limiter.js';
import type { Transport, TransportRequest } from './transport.js';
import { Pools } from './pools.js';
import type { Upload } from '../http/upload.js';

export interface Sending {
  readonly method: string;
  /** With the query. */
  readonly path: string;
  readonly headers: HeaderList;
  readonly body: Buffer | Upload;
  /** For the answer to begin, and then for each pause within it. */
  readonly timeout: number;
}

/** Sends webhooks, through undici. It sends each request once and follows no redirect. */
export class UndiciTransport implements Transport {
  readonly #inFlight: InFlightLimiter;
  /**
   * Tracked for `close`. A set of the open requests would do too, but V8 keeps the deleted entries of a set that changes
   * so often alive until a full garbage collection.
   */
  readonly #connections = new Set<Connection>();
  readonly #pools = new Pools((target, tls) => new ClientPool(target, tls, this.#connections));

  constructor(inFlight: InFlightLimiter) {
    this.#inFlight = inFlight;
  }

  send(backend: Backend, request: TransportRequest | Sending): Exchange {
    const { method, body, timeout } = request;
    const { path, headers } = 'address' in request ? request.address(backend.target) : request;
    const isWhole = Buffer.isBuffer(body);
    if (!isWhole && body.errored) throw backendUnreachable(body.errored);
    const pool = this.#pools.get(backend.target, backend.tls);
    const leave = this.#inFlight.enter(backend, isWhole ? body.length : 0);
    const connection = pool.take();
    const exchange = new Exchange(timeout, (reusable) => {
      leave();
      if (reusable) pool.release(connection);
      else pool.discard(connection);
    });

    if (!isWhole) body.once('error', (error) => exchange.cancel(backendUnreachable(error)));
    const framed = isWhole || body.length === undefined ? headers : [...headers, 'Content-Length', String(body.length)];
    connection.client.dispatch({ method, path, headers: framed as string[], body }, exchange);
    return exchange;
  }

  /** Cuts the requests that are still open too, with `client_gone`. */
  close(): void {
    this.#pools.close();
    const error = new HookmuxError('client_gone', 'The replica is stopping.');
    for (const { client } of this.#connections) void client.destroy(error);
  }
}
