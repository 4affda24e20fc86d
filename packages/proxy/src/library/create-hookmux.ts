import { once } from 'node:events';
import type { RequestListener, ServerResponse } from 'node:http';
import { createMetrics } from '@hookmux/metrics';
import type Koa from 'koa';
import { HookmuxError } from '../errors/catalogue.js';
import { sendError } from '../errors/send-error.js';
import { bodyLength } from '../http/header-policy.js';
import type { Logger } from '../reverse-proxy/options.js';
import { parseConfig } from '../server/configure.js';
import type { HookmuxConfig } from './config-types.js';
import { createLogger, forwardingLogger } from '../server/logger.js';
import { prepareReplica } from '../server/replica.js';

export interface HookmuxOptions {
  /** Gets the lines of `logLevel` and above. Without one they go to standard output, as JSON. */
  readonly logger?: Logger;
}

/** hookmux inside another program. Either call `listen`, or mount it in servers of your own. */
export interface Hookmux {
  /** Opens the two listeners that the config names. */
  listen(): Promise<{ url: string; internalUrl: string }>;
  /** Takes webhooks and the requests that fit a route, and leaves the rest to `next()`. */
  readonly middleware: Koa.Middleware;
  /** All of the public listener, for `http.createServer`. */
  readonly handlePublic: RequestListener;
  /** All of the internal listener. Keep it out of the public's reach. */
  readonly handleInternal: RequestListener;
  /** Moves to another config. If it rejects, the old one stays. */
  reload(config: HookmuxConfig): Promise<void>;
  /** Finishes what is in flight within `shutdownTimeout`, and lets go of every socket and timer. */
  close(): Promise<void>;
}

/** It rejects with a ConfigError that lists all that is wrong with the config. */
export async function createHookmux(config: HookmuxConfig, options: HookmuxOptions = {}): Promise<Hookmux> {
  const first = parseConfig(config);
  const logger = options.logger ? forwardingLogger(options.logger, first.logLevel) : createLogger(first.logLevel);
  const replica = await prepareReplica(first, { logger, metrics: createMetrics() });
  const { core } = replica;
  // The user's servers are not ours to drain, so what hookmux has open on them is kept count of here.
  const open = new Set<ServerResponse>();
  let phase: 'open' | 'closing' | 'closed' = 'open';

  const mount =
    (handle: RequestListener, isShut: () => boolean): RequestListener =>
    (req, res) => {
      if (isShut()) return sendError(res, new HookmuxError('overloaded', 'hookmux has been closed.'));
      if (req.readableEnded && bodyLength(req) !== 0) {
        logger.error('A body was read before hookmux got it. Mount hookmux before any body parser');
        return sendError(res, new HookmuxError('internal', 'hookmux failed on this request. Its log has the cause.'));
      }
      open.add(res.once('close', () => open.delete(res)));
      handle(req, res);
    };
  const handlePublic = mount(core.handlePublic, () => phase !== 'open');

  return {
    handlePublic,
    // A backend may call its provider while it handles one of the last webhooks.
    handleInternal: mount(core.handleInternal, () => phase === 'closed'),
    async middleware(ctx, next) {
      const { req, res } = ctx;
      if (!core.takesPublic(req)) return next() as Promise<void>;
      ctx.respond = false;
      if (res.destroyed) return;
      handlePublic(req, res);
      await once(res, 'close');
    },
    listen: () => replica.listen(),
    reload: async (next) => replica.reload(parseConfig(next)),
    async close() {
      if (phase === 'open') phase = 'closing';
      await replica.stop();
      phase = 'closed';
      for (const res of open) if (!res.writableEnded) res.destroy();
    },
  };
}
