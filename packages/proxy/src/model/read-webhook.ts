import type { Config } from '../config/schema/config.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import { bodyLength, forwardedHeaders, identifyClient } from '../http/header-policy.js';
import { collect, joinChunks, readBody, uploadError } from '../http/read-body.js';
import type { Context } from '../http/request-state.js';
import { Upload } from '../http/upload.js';
import type { AnyWebhook, Webhook } from './webhook.js';

/** The request as a webhook, with its whole body in memory. */
export async function readWebhook(
  ctx: Context,
  config: Config,
  subpath: string,
  reservation: Reservation,
): Promise<Webhook> {
  // The head comes first, since a closed socket no longer knows its address.
  const headers = buildWebhookHeaders(ctx, config);
  return toWebhook(ctx, subpath, headers, await readBody(ctx.req, config.limits, reservation));
}

/** The request as a webhook whose body passes through unread. */
export function streamWebhook(ctx: Context, config: Config, subpath: string): AnyWebhook {
  const body = bodyLength(ctx.req) === 0 ? Buffer.alloc(0) : new Upload(ctx.req, config.limits);
  return toWebhook(ctx, subpath, buildWebhookHeaders(ctx, config), body);
}

/** Buffers a body that was to be streamed, for a webhook that turns out to need storing. */
export async function bufferWebhook(webhook: AnyWebhook, config: Config, reservation: Reservation): Promise<Webhook> {
  const { body } = webhook;
  if (Buffer.isBuffer(body)) return { ...webhook, body };
  const { chunks, ending } = await collect(body, { limit: config.limits.body, reservation });
  if (ending !== 'complete') throw body.errored ?? uploadError(ending, config.limits);
  return { ...webhook, body: joinChunks(chunks) };
}

function buildWebhookHeaders({ req, state }: Context, config: Config): string[] {
  return forwardedHeaders(req, identifyClient(req, config.trustProxy), state.log.requestId);
}

function toWebhook<Body extends Buffer | Upload>(
  ctx: Context,
  subpath: string,
  headers: string[],
  body: Body,
): Webhook<Body> {
  const { url, log } = ctx.state;
  return {
    method: ctx.method,
    subpath,
    search: url.search,
    headers,
    body,
    requestId: log.requestId,
    receivedAt: Date.now(),
    // Present from the start, since V8 copies an object much faster when the copy keeps its shape.
    proof: undefined,
    mounted: undefined,
    event: undefined,
  };
}
