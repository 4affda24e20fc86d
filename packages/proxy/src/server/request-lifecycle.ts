import type { Logger } from 'pino';
import type { WaitGroup } from '../concurrency/wait-group.js';
import { refuseTransferCoding } from '../http/header-policy.js';
import type { Middleware, RequestState } from '../http/request-state.js';
import { createLogEntry, DECLINED, runRequest } from '../http/run-request.js';
import { splitUrl } from '../http/target.js';

type Kinds = ReadonlySet<RequestState['kind']>;

/** The log line of these requests is written from their outcome record. */
const HAS_OUTCOME_RECORD: Kinds = new Set(['webhook', 'outbound', 'claim']);
const LOGGED_AT_DEBUG: Kinds = new Set(['probe', 'console']);

/** Goes around every request of a replica: it sets up its state, counts it as open, and writes its log line. */
export function createRequestLifecycle(logger: Logger, openRequests: WaitGroup): Middleware {
  return async (ctx, next) => {
    const { req, state } = ctx;
    state.log = createLogEntry(req);
    state.kind = 'request';
    state.startedAt = performance.now();
    openRequests.begin();

    const level = await runRequest(ctx, state.log, () => {
      state.url = splitUrl(req.url ?? '');
      refuseTransferCoding(req);
      return next();
    });

    openRequests.end();
    if (level === DECLINED || HAS_OUTCOME_RECORD.has(state.kind)) return;
    const isQuiet = level === 'info' && LOGGED_AT_DEBUG.has(state.kind);
    logger[isQuiet ? 'debug' : level](state.log, state.kind);
  };
}
