import type { MemoryBudget } from '../concurrency/memory-budget.js';
import { toHookmuxError } from '../errors/describe-error.js';
import { sendError, statusOf } from '../errors/send-error.js';
import type { Context, Middleware } from '../http/request-state.js';
import type { OutcomeObserver, WebhookOutcome } from '../model/outcome.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import { readWebhookAddress } from './webhook-address.js';
import { WebhookHandler, type WebhookHandlerDependencies, type WebhookRequest } from './webhook-handler.js';

export interface InboundDependencies extends WebhookHandlerDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly budget: MemoryBudget;
  readonly observer: Required<OutcomeObserver>;
}

/** Serves `/h/{service}` and the paths that services mount. Each request ends in one outcome record. */
export function createInbound(deps: InboundDependencies): Middleware {
  const { snapshot, budget, observer, tracer } = deps;
  const handler = new WebhookHandler(deps);

  return async (ctx, next) => {
    const { config, backends } = snapshot();
    const address = readWebhookAddress(config, ctx.state.url.path);
    if (!address) return next() as Promise<void>;
    ctx.respond = false;
    ctx.state.kind = 'webhook';

    const outcome = emptyOutcome(ctx);
    outcome.span = tracer?.startWebhook(ctx.req.rawHeaders);
    const request: WebhookRequest = { ctx, config, backends, address, outcome, reservation: budget.reserve() };
    try {
      await handler.handle(request);
    } catch (error) {
      outcome.error = toHookmuxError(error);
      outcome.outcome = outcome.error.code;
      sendError(ctx.res, outcome.error);
    }

    noteEnd(request);
    // Under `observe` the provider has its answer by now, and the routing that would have happened may still wait.
    if (request.observation) await request.observation;
    observer.onWebhook(outcome);
    request.reservation.release();
  };
}

/** Every field is present from the start, since V8 is much faster with objects that keep their shape. */
function emptyOutcome({ state, method }: Context): WebhookOutcome {
  return {
    requestId: state.log.requestId,
    method,
    receivedAt: Date.now(),
    service: undefined,
    webhook: undefined,
    event: undefined,
    identifiers: [],
    tag: undefined,
    scope: undefined,
    decision: undefined,
    waits: [],
    unreadable: undefined,
    linked: [],
    outcome: 'internal',
    answer: undefined,
    status: 0,
    ms: 0,
    uploadTime: 0,
    routedAt: undefined,
    backendTime: 0,
    ownTime: 0,
    span: undefined,
  };
}

function noteEnd({ ctx, outcome, answeredAt }: WebhookRequest): void {
  const { startedAt } = ctx.state;
  const now = performance.now();
  outcome.status = statusOf(ctx.res, outcome.error);
  outcome.ms = now - startedAt;
  // Once the answer has begun, it moves at the backend's and the client's pace.
  outcome.ownTime = Math.max(0, (answeredAt ?? now) - startedAt - outcome.uploadTime - outcome.backendTime);
}
