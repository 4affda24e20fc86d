import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type Koa from 'koa';
import type { HookmuxError } from '../errors/catalogue.js';
import { describeError, toHookmuxError } from '../errors/describe-error.js';
import { sendError } from '../errors/send-error.js';
import type { LogEntry } from './request-state.js';
import { discardUpload } from './upload.js';

const MAX_REQUEST_ID = 200;

/** What a handler resolves to when it leaves the request, untouched, to other middleware. */
export const DECLINED: unique symbol = Symbol('declined');

/** Starts a request's log line, and keeps the client's `X-Request-Id` if there is one. */
export function createLogEntry({ headers, method }: IncomingMessage): LogEntry {
  const given = headers['x-request-id'];
  const requestId = typeof given === 'string' && given !== '' ? given.slice(0, MAX_REQUEST_ID) : randomUUID();
  return { requestId, method };
}

/**
 * Wraps the handling of a request, in a replica and in `rewritingProxy` alike: turns an error into an answer, drains an
 * unread upload and completes `log`. Resolves to the level at which to write that line, and never rejects.
 */
export async function runRequest(
  ctx: Pick<Koa.Context, 'req' | 'res' | 'respond'>,
  log: LogEntry,
  handle: () => Promise<unknown>,
): Promise<'info' | 'warn' | 'error' | typeof DECLINED> {
  const { req, res } = ctx;
  const startedAt = performance.now();
  let failure: HookmuxError | undefined;
  try {
    const result = await handle();
    if (result === DECLINED) return DECLINED;
  } catch (error) {
    failure = toHookmuxError(error);
    log.error = failure.code;
    log.cause = describeError(failure);
    ctx.respond = false;
    sendError(res, failure);
  }
  discardUpload(req);
  log.status = failure && !res.headersSent ? failure.status : res.statusCode;
  log.ms = Math.round((performance.now() - startedAt) * 10) / 10;
  if (failure?.code === 'internal') return 'error';
  return failure && failure.status >= 500 ? 'warn' : 'info';
}
