import type { IncomingMessage } from 'node:http';
import { LRUCache } from 'lru-cache';
import { EventLoopBatch } from '../concurrency/event-loop-batch.js';
import { clientGone } from '../errors/catalogue.js';
import { narrowAcceptEncoding } from '../http/accept-encoding.js';
import { type HeaderList, setHeaders } from '../http/header-list.js';
import { bodyLength, outboundHeaders } from '../http/header-policy.js';
import { collect, joinChunks, readIfComplete } from '../http/read-body.js';
import type { Context } from '../http/request-state.js';
import { parseTarget, type Target, targetPath } from '../http/target.js';
import type { ReadBody } from '../learning/call-reader.js';
import type { StreamProxy } from '../upstream/stream-proxy.js';
import type { ProviderCall } from './provider-call.js';
import { relayResponse } from './relay-response.js';

const MAX_PARSED_URLS = 1024;

/** Makes the calls of services that have no hooks. Both bodies stream, and the learner gets a copy if it needs one. */
export class PlainCaller {
  readonly #proxy: StreamProxy;
  readonly #targets = new LRUCache<string, Target>({ max: MAX_PARSED_URLS, memoMethod: (url) => parseTarget(url) });
  readonly #loopBatch = new EventLoopBatch();

  constructor(proxy: StreamProxy) {
    this.#proxy = proxy;
  }

  async call(ctx: Context, call: ProviderCall): Promise<void> {
    const { req, res } = ctx;
    const { outbound, destination, learner } = call;
    const url = { path: destination.path, search: ctx.state.url.search };
    const target = this.#targets.memo(destination.url);

    const body = learner ? await readRequestBody(req, call) : {};
    await learner?.beforeSend(req.rawHeaders, url, body);

    const upstream = this.#proxy.send(req, res, {
      target,
      tls: outbound.tls,
      method: ctx.method,
      path: targetPath(target, url.path, url.search),
      headers: headersFor(req, target, call),
      body: body.bytes ?? req,
      length: bodyLength(req),
      timeout: outbound.timeout,
    });
    if (res.destroyed) {
      upstream.cancel(clientGone());
    } else if (!learner?.learnsFromResponse) {
      res.once('close', () => {
        if (!res.writableEnded) upstream.cancel(clientGone());
      });
    }

    let response: IncomingMessage;
    try {
      response = await upstream.response;
    } catch (error) {
      await learner?.afterFailure(upstream.mayHaveArrived());
      throw error;
    }

    await this.#loopBatch.join();
    try {
      await relayResponse(response, res, call);
    } catch (error) {
      response.destroy();
      throw error;
    }
  }
}

function headersFor(req: IncomingMessage, target: Target, { learner }: ProviderCall): HeaderList {
  let headers: HeaderList = outboundHeaders(req);
  if (learner?.learnsFromResponseBody) headers = narrowAcceptEncoding(headers);
  if (target.authorization) headers = setHeaders(headers, ['Authorization', target.authorization]);
  return headers;
}

/** Without `bytes`, all of the body is still in the request's stream. */
async function readRequestBody(
  req: IncomingMessage,
  { learner, limits, reservation }: ProviderCall,
): Promise<ReadBody> {
  const arrived = readIfComplete(req, limits.body, reservation);
  if (arrived || !learner?.needsRequestBody) return { bytes: arrived };

  const { chunks, ending } = await collect(req, { limit: limits.body, timeout: limits.uploadTimeout, reservation });
  if (ending === 'cut') throw clientGone();
  // The chunk that broke a limit may have been the last, and a stream that has ended takes nothing back.
  if (ending === 'complete' || req.readableEnded) return { bytes: joinChunks(chunks) };
  for (const chunk of chunks.toReversed()) req.unshift(chunk);
  return { problem: ending === 'overloaded' ? ending : 'too_large' };
}
