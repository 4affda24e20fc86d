import type { Level, Logger } from 'pino';
import type { HookmuxError } from '../errors/catalogue.js';
import { describeError } from '../errors/describe-error.js';
import { type Decision, describeChain } from '../model/decision.js';
import type {
  AttemptOutcome,
  CallOutcome,
  ClaimOutcome,
  DeliveryOutcome,
  OutcomeObserver,
  PartOutcome,
  WebhookOutcome,
} from '../model/outcome.js';

// A line holds no body, path, query or secret. docs/logs.md lists the fields.

const MAX_IDENTIFIERS = 10;
const MAX_PARTS = 20;

/** Writes one line for each webhook, attempt and outbound call. */
export function createLogObserver(logger: Logger): OutcomeObserver {
  return {
    onWebhook: (outcome) => logger[levelOf(outcome.error)](webhookLine(outcome), 'webhook'),
    onCall: (outcome) => logger[levelOf(outcome.error)](callLine(outcome), outcome.kind),
    onAttempt(outcome) {
      const isFailure = outcome.result === 'retried' || outcome.result === 'dead';
      logger[isFailure ? 'warn' : 'info'](attemptLine(outcome, isFailure), 'delivery');
    },
  };
}

function levelOf(error: HookmuxError | undefined): Level {
  if (error?.code === 'internal') return 'error';
  return error && error.status >= 500 ? 'warn' : 'info';
}

function webhookLine(outcome: WebhookOutcome): object {
  const { error, observed, linked, parts } = outcome;
  const decision = parts ? undefined : outcome.decision;
  return {
    requestId: outcome.requestId,
    method: outcome.method,
    service: outcome.service?.name,
    event: outcome.event?.id,
    type: outcome.event?.type,
    backend: backendOf(decision),
    reason: decision?.reason,
    identifier: identifierOf(decision),
    chain: decision?.kind === 'owned' && decision.chain ? describeChain(decision.chain) : undefined,
    identifiers: parts ? undefined : unplacedIdentifiers(outcome),
    linked: linked.length > 0 ? linked.slice(0, MAX_IDENTIFIERS) : undefined,
    unreadable: outcome.unreadable,
    observed: observed && { backend: observed.backend, reason: observed.reason },
    parts: parts?.slice(0, MAX_PARTS).map(describePart),
    outcome: outcome.outcome,
    delivery: outcome.delivery,
    error: error?.code,
    cause: error && describeError(error),
    status: outcome.status,
    ms: rounded(outcome.ms),
  };
}

function describePart({ decision, elements, outcome, delivery }: PartOutcome): object {
  const backend = backendOf(decision);
  return { elements, outcome, delivery, backend, reason: decision?.reason, identifier: identifierOf(decision) };
}

function backendOf(decision: Decision | undefined): string | undefined {
  return decision?.kind === 'owned' ? decision.backend.name : undefined;
}

function identifierOf(decision: Decision | undefined): string | undefined {
  return decision?.kind === 'unsure' ? undefined : decision?.identifier;
}

/** The identifiers are what an operator needs in order to give an owner to a webhook that had none of its own. */
function unplacedIdentifiers({ decision, identifiers }: DeliveryOutcome): readonly string[] | undefined {
  if (!decision || (decision.kind === 'owned' && decision.reason !== 'default')) return undefined;
  return identifiers.slice(0, MAX_IDENTIFIERS);
}

function callLine(outcome: CallOutcome): object {
  const { claims, notLearned, error } = outcome;
  const listed = (result: ClaimOutcome['result']): unknown[] | undefined => {
    const found = claims.filter((claim) => claim.result === result).slice(0, MAX_IDENTIFIERS);
    if (found.length === 0) return undefined;
    return found.map(({ identifier, owner }) => (result === 'conflict' ? { identifier, owner } : identifier));
  };
  return {
    requestId: outcome.requestId,
    method: outcome.method,
    service: outcome.service?.name,
    backend: outcome.backend?.name,
    learned: listed('learned'),
    renewed: listed('renewed'),
    deferred: listed('deferred'),
    dropped: listed('dropped'),
    conflict: listed('conflict'),
    notLearned: notLearned.length > 0 ? notLearned.join(', ') : undefined,
    error: error?.code,
    cause: error && describeError(error),
    status: outcome.status,
    ms: rounded(outcome.ms),
  };
}

function attemptLine(outcome: AttemptOutcome, isFailure: boolean): object {
  const { requestId, delivery, service, backend, attempts, webhook, decision } = outcome;
  return {
    requestId,
    delivery,
    service,
    event: webhook?.event?.id,
    type: webhook?.event?.type,
    backend,
    reason: decision?.reason,
    chain: decision?.chain && describeChain(decision.chain),
    attempts,
    outcome: outcome.result,
    cause: isFailure ? outcome.cause : undefined,
  };
}

function rounded(ms: number): number {
  return Math.round(ms * 10) / 10;
}
