import type { RequestListener, ServerResponse } from 'node:http';
import { createMetrics } from '@hookmux/metrics';
import type Koa from 'koa';
import { HookmuxError } from '../errors/catalogue.js';
import { sendError } from '../errors/send-error.js';
import { bodyLength } from '../http/header-policy.js';
import type { Logger } from '../reverse-proxy/options.js';
import { parseConfig } from '../server/configure.js';
import { createLogger, forwardingLogger } from '../server/logger.js';
import { prepareReplica } from '../server/replica.js';
import type { HookmuxConfig } from './config-types.js';
import {
  type ConnectMiddleware,
  createFastifyHook,
  createMiddleware,
  type FastifyHook,
  type Mountable,
  restoreOwnPrefix,
} from './frameworks.js';

const BODY_WAS_READ =
  'The body was read before hookmux got it, so its exact bytes are lost. Mount hookmux before any body parser.';

export interface HookmuxOptions {
  /** A logger for the lines of `logLevel` and above. Without one they go to standard output, as JSON. */
  readonly logger?: Logger;
}

/** hookmux inside another program. Either call `listen`, or mount it in servers of your own. */
export interface Hookmux {
  /** Opens the two listeners that the config names. */
  listen(): Promise<{ url: string; internalUrl: string }>;
  /** Middleware for Koa or Express. It handles webhooks, tunnels and reverse-proxy routes, and passes on the rest. */
  readonly middleware: ConnectMiddleware & Koa.Middleware;
  /** The same for Fastify: `app.addHook('onRequest', hookmux.onRequest)`. */
  readonly onRequest: FastifyHook;
  /** The whole public listener as a request handler, for `http.createServer`. */
  readonly handlePublic: RequestListener;
  /** The whole internal listener as a request handler. Keep it out of the public's reach. */
  readonly handleInternal: RequestListener;
  /** Switches to another config. If this rejects, the old config stays in use. */
  reload(config: HookmuxConfig): Promise<void>;
  /** Finishes what is in flight within `shutdownTimeout`, and releases every socket and timer. */
  close(): Promise<void>;
}

/** Creates a hookmux instance, or rejects with a ConfigError that lists all that is wrong with the config. */
export async function createHookmux(config: HookmuxConfig, options: HookmuxOptions = {}): Promise<Hookmux> {
  const first = parseConfig(config);
  const logger = options.logger ? forwardingLogger(options.logger, first.logLevel) : createLogger(first.logLevel);
  const replica = await prepareReplica(first, { logger, metrics: createMetrics() });
  const { core } = replica;
  // hookmux cannot drain the user's servers, so it tracks its own responses on them and cuts those at the end.
  const open = new Set<ServerResponse>();
  let phase: 'open' | 'closing' | 'closed' = 'open';

  const mount =
    (handle: RequestListener, isShut: () => boolean): RequestListener =>
    (req, res) => {
      if (isShut()) return sendError(res, new HookmuxError('overloaded', 'hookmux has been closed.'));
      if ((req.readableEnded || req.readableDidRead) && bodyLength(req) !== 0) {
        logger.error(BODY_WAS_READ);
        return sendError(res, new HookmuxError('internal', BODY_WAS_READ));
      }
      open.add(res);
      res.once('close', () => open.delete(res));
      handle(req, res);
    };
  const handle = mount(core.handlePublic, () => phase !== 'open');
  const mountable: Mountable = { handle, takes: (req) => core.takesPublic(req) };

  return {
    middleware: createMiddleware(mountable),
    onRequest: createFastifyHook(mountable),
    handlePublic(req, res) {
      restoreOwnPrefix(req);
      handle(req, res);
    },
    // A backend may call its provider while it handles one of the last webhooks.
    handleInternal: mount(core.handleInternal, () => phase === 'closed'),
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
