import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Logger } from 'pino';
import type { HookmuxError } from '../errors/catalogue.js';
import { describeError, toHookmuxError } from '../errors/describe-error.js';
import { sendError, statusOf } from '../errors/send-error.js';
import type { WaitGroup } from '../concurrency/wait-group.js';
import { refuseTransferCoding } from '../http/header-policy.js';
import type { LogEntry, Middleware, RequestState } from '../http/request-state.js';
import { splitUrl } from '../http/target.js';
import { levelOf } from '../telemetry/log-observer.js';
import { discardUpload } from '../http/upload.js';

const MAX_REQUEST_ID = 200;

/** The log line of these requests is written from their outcome record. */
const HAS_OUTCOME_RECORD: ReadonlySet<RequestState['kind']> = new Set(['webhook', 'outbound', 'claim']);

/** Goes around every request: gives it an id, turns an error into an answer, and writes its one log line. */
export function createRequestLifecycle(logger: Logger, openRequests: WaitGroup): Middleware {
  return async (ctx, next) => {
    const { req, res, state } = ctx;
    const log: LogEntry = { requestId: requestIdOf(req), method: req.method };
    state.log = log;
    state.kind = 'request';
    let failure: HookmuxError | undefined;
    state.startedAt = performance.now();
    openRequests.begin();
    try {
      state.url = splitUrl(req.url ?? '');
      refuseTransferCoding(req);
      await next();
    } catch (error) {
      failure = toHookmuxError(error);
      ctx.respond = false;
      log.error = failure.code;
      log.cause = describeError(failure);
      sendError(res, failure, isOutboundCall(state));
    } finally {
      discardUpload(req);
      log.status = statusOf(res, failure);
      log.ms = Math.round((performance.now() - state.startedAt) * 10) / 10;
      if (!HAS_OUTCOME_RECORD.has(state.kind)) logger[levelOf(failure, state.kind)](log, state.kind);
      openRequests.end();
    }
  };
}

function isOutboundCall({ kind }: RequestState): boolean {
  return kind === 'outbound';
}

function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && given !== '' ? given.slice(0, MAX_REQUEST_ID) : randomUUID();
}
