import { toHookmuxError } from '../errors/describe-error.js';
import { sendError, statusOf } from '../errors/send-error.js';
import type { Context } from '../http/request-state.js';
import type { CallOutcome, OutcomeObserver } from '../model/outcome.js';

/** Runs `serve`, which fills in the request's outcome record, and hands that to the observer however it ends. */
export async function withCallOutcome(
  ctx: Context,
  kind: CallOutcome['kind'],
  observer: Required<OutcomeObserver>,
  serve: (outcome: CallOutcome) => Promise<void>,
): Promise<void> {
  const { log, startedAt } = ctx.state;
  ctx.state.kind = kind;
  const outcome: CallOutcome = {
    kind,
    requestId: log.requestId,
    method: ctx.method,
    startedAt: Date.now(),
    claims: [],
    notLearned: [],
    status: 0,
    ms: 0,
  };
  try {
    await serve(outcome);
  } catch (error) {
    outcome.error = toHookmuxError(error);
    ctx.respond = false;
    sendError(ctx.res, outcome.error, kind === 'outbound');
  }
  outcome.status = statusOf(ctx.res, outcome.error);
  outcome.ms = performance.now() - startedAt;
  observer.onCall(outcome);
}
