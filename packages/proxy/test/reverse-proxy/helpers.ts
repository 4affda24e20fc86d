import http from 'node:http';
import Koa from 'koa';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { listen, type Respond, startServer } from '../../../../test/support/servers.js';
import { type RewritingProxyOptions, rewritingProxy, type RouteKeys } from '../../src/index.js';

export function recordingLogger() {
  const lines: Record<string, unknown>[] = [];
  const write = (level: string) => (fields: object, msg: string) => void lines.push({ level, msg, ...fields });
  return { lines, debug: write('debug'), info: write('info'), warn: write('warn'), error: write('error') };
}

/** A Koa app that ends in a handler of its own, which echoes the body. */
export async function startApp(...middleware: Koa.Middleware[]) {
  const app = new Koa();
  app.silent = true;
  for (const one of middleware) app.use(one);
  app.use(async (ctx) => (ctx.body = `app${(await ctx.req.toArray()).join('')}`));
  const server = http.createServer(app.callback());
  return { ...(await listen(server)), app, server };
}

/** A backend, and an app with a rewritingProxy in front of it. */
export async function startProxy(options: RewritingProxyOptions = {}, respond?: Respond) {
  const backend = await startServer(respond);
  const logger = recordingLogger();
  const app = await startApp(rewritingProxy({ backend: backend.url, logger, ...options }));
  return { ...app, backend, logs: logger.lines };
}

/** A backend named app, and a replica with these routes. */
export async function startRoutes(routes: RouteKeys[], respond?: Respond, settings: object = {}) {
  const backend = await startServer(respond);
  const mux = await startHookmux({ backends: { app: backend.url }, routes, ...settings });
  return { mux, url: mux.url, backend };
}

export function answerJson(json: string, headers = {}): Respond {
  return (_request, res) => res.writeHead(200, { 'Content-Type': 'application/json', ...headers }).end(json);
}
