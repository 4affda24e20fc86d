import { IncomingMessage } from 'node:http';
import type Koa from 'koa';
import { plainBackend } from '../config/schema/backends.js';
import type { Limits } from '../config/schema/limits.js';
import { isHttpUrl } from '../config/schema/values.js';
import { clientGone } from '../errors/catalogue.js';
import { type Backend, createBackend } from '../model/backend.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import type { HeaderList } from '../http/header-list.js';
import { bodyLength } from '../http/header-policy.js';
import type { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import type { StreamProxy } from '../upstream/stream-proxy.js';
import type { UpstreamCall } from '../upstream/upstream-call.js';
import type { RawUrl } from '../http/target.js';
import { wantsWebSocket } from '../http/websocket.js';
import { PassedOn, runChain } from './chain.js';
import { toOutgoing } from './outgoing.js';
import { responsePolicy, requestPolicy, Payload } from './payload.js';
import { Request } from './request.js';
import { Response } from './response.js';
import type { Hooks, ProxyRequest } from './types.js';

export interface ProxySessionOptions {
  readonly proxy: StreamProxy;
  readonly limits: Limits;
  readonly reservation: Reservation;
  /** If false, both bodies are read whole before they are passed on. */
  readonly streaming: boolean;
  readonly inFlight?: InFlightLimiter;
  /** Finds the backend that a request names, once its hooks have run. */
  readonly locate: (request: ProxyRequest) => Backend | Promise<Backend>;
}

/** The request before any hook. */
export interface InitialRequest {
  readonly backend: string | undefined;
  readonly url: RawUrl;
  readonly headers: HeaderList;
  readonly timeout: number;
}

/** Runs one client request through a chain of hooks, which may call any number of backends, and then ends those calls. */
export class ProxySession {
  /** While this is set, calls go on although the client has left. */
  outlivesClient = false;
  readonly #ctx: Koa.Context;
  readonly #options: ProxySessionOptions;
  readonly #calls = new Map<UpstreamCall, ProxyRequest>();
  readonly #cleanUps: (() => void)[] = [];
  #hasEnded = false;

  constructor(ctx: Koa.ParameterizedContext<object>, options: ProxySessionOptions) {
    this.#ctx = ctx;
    this.#options = options;
  }

  /** Resolves to true once the request has been answered, or to false if a hook passed it on with `next()`. */
  async run(chain: readonly Hooks[], { backend, url, headers, timeout }: InitialRequest): Promise<boolean> {
    const ctx = this.#ctx;
    const { req, res } = ctx;
    const { limits, reservation, streaming } = this.#options;
    const policy = requestPolicy(limits, reservation);
    const length = bodyLength(req);
    const wasRead = req.readableDidRead;
    const upload = new Payload(length === 0 ? Buffer.alloc(0) : req, policy, length);
    const head = { ...url, backend, timeout, method: ctx.method, websocket: wantsWebSocket(res) };
    const onClose = (): void => {
      if (!res.writableEnded && !this.outlivesClient) this.#releaseCalls();
    };
    res.once('close', onClose);
    try {
      const chainContext = {
        ctx,
        policy: responsePolicy(limits, reservation),
        send: (request: Request) => this.#send(request),
      };
      const response = await runChain(chain, new Request(head, headers, upload, policy), chainContext);
      if (response.body) this.#cleanUps.push(() => response.payload.abort());
      if (!streaming && !response.isLongLived) await response.payload.read();
      if (res.destroyed) throw clientGone();
      ctx.respond = false;
      await response.deliver(res, timeout);
      return true;
    } catch (error) {
      if (!(error instanceof PassedOn)) throw res.destroyed && !this.outlivesClient ? clientGone() : error;
      if (!wasRead && req.readableDidRead) restoreBody(ctx, upload.bytes);
      return false;
    } finally {
      res.off('close', onClose);
      this.#hasEnded = true;
      this.#releaseCalls();
      for (const cleanUp of this.#cleanUps) cleanUp();
    }
  }

  /** False while it is certain that no server has seen any of this request. */
  mayHaveArrived(request: ProxyRequest): boolean {
    return [...this.#calls].some(([upstream, sent]) => sent === request && upstream.mayHaveArrived());
  }

  async #send(request: Request): Promise<Response> {
    const { req, res } = this.#ctx;
    const { proxy, limits, reservation, streaming, locate } = this.#options;
    const backend = await locate(request);
    if (!streaming) await request.payload.read();
    if (res.destroyed || this.#hasEnded) throw clientGone();

    const leave = this.#enter(backend, request.payload.bytes?.length);
    try {
      const outgoing = toOutgoing(request, backend);
      const { body, method, target } = outgoing;
      if (!Buffer.isBuffer(body) && body !== req) this.#cleanUps.push(() => body.destroy());
      // http-proxy listens on the client's request once for each call.
      if (this.#calls.size > 0) req.setMaxListeners(0);
      const upstream = proxy.send(req, res, outgoing);
      this.#calls.set(upstream, request);
      const incoming = await upstream.response;
      const source = { backend: target.origin + target.path, incoming, method };
      const response = Response.received(source, responsePolicy(limits, reservation));
      if (response.isLongLived) {
        // Routes are counted separately, so that streams which stay open for hours cannot crowd out the backend's
        // webhooks.
        this.#enter({ ...backend, name: `${backend.name} streams` });
        leave();
      } else {
        incoming.once('close', leave);
      }
      return response;
    } catch (error) {
      leave();
      throw error;
    }
  }

  /**
   * Counts a call against its backend's limits. The returned function undoes that, and may be called more than once.
   */
  #enter(backend: Backend, bytes?: number): () => void {
    let leaveLimiter = this.#options.inFlight?.enter(backend, bytes);
    const leave = (): void => {
      leaveLimiter?.();
      leaveLimiter = undefined;
    };
    this.#cleanUps.push(leave);
    return leave;
  }

  #releaseCalls(): void {
    for (const upstream of this.#calls.keys()) upstream.release();
  }
}

/** A backend of which a hook gave only the URL. */
export function backendAt(url: string | undefined): Backend {
  if (url === undefined || !isHttpUrl(url)) throw new Error('request.backend must be an http:// or https:// URL.');
  const { origin } = new URL(url);
  return createBackend(origin, origin, plainBackend(url));
}

/** Replaces `ctx.req` with a copy whose body is unread, so that the next middleware can read what a hook has read. */
function restoreBody(ctx: Koa.Context, body: Buffer | undefined): void {
  if (!body) throw new Error('next() came after the body was used up. Read it with buffer() first.');
  const { socket, method, url, headers, rawHeaders, httpVersion, httpVersionMajor, httpVersionMinor } = ctx.req;
  const head = { method, url, headers, rawHeaders, httpVersion, httpVersionMajor, httpVersionMinor, complete: true };
  const copy = Object.assign(new IncomingMessage(socket), head);
  copy.push(body);
  copy.push(null);
  ctx.req = copy;
  ctx.request.req = copy;
  ctx.response.req = copy;
}
