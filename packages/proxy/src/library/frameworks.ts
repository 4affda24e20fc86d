import { once } from 'node:events';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type Koa from 'koa';

/** The public listener, as a framework's adapter needs it. */
export interface Mountable {
  readonly handle: RequestListener;
  /** Whether a request is hookmux's, going by its `url`. */
  readonly takes: (req: IncomingMessage) => boolean;
}

/** The middleware signature of Express, Connect and similar frameworks. */
export type ConnectMiddleware = (req: IncomingMessage, res: ServerResponse, next: () => void) => void;

/** For Fastify's `onRequest`, which runs before the body is parsed, and also for paths that have no route. */
export type FastifyHook = (
  request: { readonly raw: IncomingMessage },
  reply: { readonly raw: ServerResponse; hijack(): unknown },
  done: () => void,
) => void;

const OWN_PREFIX = /^\/[ht]\//;

/** One function for `app.use` in both Koa and Express. Koa passes two arguments and Express three. */
export function createMiddleware({ handle, takes }: Mountable): ConnectMiddleware & Koa.Middleware {
  const forKoa: Koa.Middleware = async (ctx, next) => {
    const { req, res } = ctx;
    if (!takeRequest(req, ctx.originalUrl, takes)) return next() as Promise<void>;
    ctx.respond = false;
    if (res.destroyed) return;
    handle(req, res);
    await once(res, 'close');
  };
  const forExpress: ConnectMiddleware = (req, res, next) => {
    if (takeRequest(req, originalUrlOf(req), takes)) handle(req, res);
    else next();
  };
  return (...args: Parameters<ConnectMiddleware> | Parameters<Koa.Middleware>): unknown =>
    args.length === 3 ? forExpress(...args) : forKoa(...args);
}

export function createFastifyHook({ handle, takes }: Mountable): FastifyHook {
  return (request, reply, done) => {
    if (takes(request.raw)) {
      reply.hijack();
      handle(request.raw, reply.raw);
    }
    done();
  };
}

/** `app.use('/h', …)` in Express takes the prefix off `req.url`. This puts it back if it is one of hookmux's own. */
export function restoreOwnPrefix(req: IncomingMessage, originalUrl = originalUrlOf(req)): void {
  if (originalUrl === undefined || !OWN_PREFIX.test(originalUrl)) return;
  // If the app has rewritten the URL to another webhook's path, that was deliberate.
  if (!OWN_PREFIX.test(req.url ?? '') || originalUrl === `/h${req.url}`) req.url = originalUrl;
}

/** Whether a request is hookmux's. If it is not, it is left as it was. */
function takeRequest(req: IncomingMessage, originalUrl: string | undefined, takes: Mountable['takes']): boolean {
  const { url } = req;
  restoreOwnPrefix(req, originalUrl);
  if (takes(req)) return true;
  req.url = url;
  return false;
}

function originalUrlOf(req: IncomingMessage & { originalUrl?: string }): string | undefined {
  return req.originalUrl;
}
