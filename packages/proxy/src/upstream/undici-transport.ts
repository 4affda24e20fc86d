import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import { ClientPool, type Connection } from './client-pool.js';
import { Exchange } from './exchange.js';
import { backendUnreachable } from '../errors/backend-errors.js';
import type { InFlightLimiter } from './in-flight-limiter.js';
import type { PendingAnswer, Transport, TransportRequest } from './transport.js';
import { Pools } from './pools.js';

/** Sends webhooks to backends that have a URL. */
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

  send(backend: Backend, request: TransportRequest): PendingAnswer {
    const { method, body, timeout } = request;
    const { path, headers } = request.address(backend.target);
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

  close(): void {
    this.#pools.close();
    const error = new HookmuxError('client_gone', 'The replica is stopping.');
    for (const { client } of this.#connections) void client.destroy(error);
  }
}
