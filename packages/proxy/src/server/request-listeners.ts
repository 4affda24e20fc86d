import type { RequestListener } from 'node:http';
import Koa from 'koa';
import type { Logger } from 'pino';
import { EventLoopBatch } from '../concurrency/event-loop-batch.js';
import { WaitGroup } from '../concurrency/wait-group.js';
import { HookmuxError } from '../errors/catalogue.js';
import { describeError } from '../errors/describe-error.js';
import type { Middleware, RequestState } from '../http/request-state.js';
import { createRequestLifecycle } from './request-lifecycle.js';

/** Makes request listeners of Koa middleware, and counts the requests that they have open. */
export class RequestListeners {
  readonly #logger: Logger;
  readonly #openRequests = new WaitGroup();
  readonly #loopBatch = new EventLoopBatch();

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  create(handlers: readonly Middleware[]): RequestListener {
    const app = new Koa<RequestState>();
    app.use(createRequestLifecycle(this.#logger, this.#openRequests));
    for (const handler of handlers) app.use(handler);
    app.use(notFound);
    // The only errors that reach Koa are clients' broken sockets, which the request's own log line has recorded.
    app.on('error', (error) => this.#logger.debug({ cause: describeError(error) }, 'A connection failed'));
    const handle = app.callback();

    return (req, res) => {
      // By the end of this tick a small body has arrived too, and can be taken without streaming. Koa never rejects.
      void this.#loopBatch.join().then(() => handle(req, res));
    };
  }

  /** Resolves when no request is open, or at the deadline (by `Date.now()`). */
  async idle(deadline: number): Promise<void> {
    await this.#loopBatch.join();
    await this.#openRequests.idle(deadline);
  }
}

function notFound(): never {
  throw new HookmuxError('not_found', 'This listener has nothing at this path.');
}
