import type { Attributes } from '@opentelemetry/api';
import type { AttemptOutcome, CallOutcome, WebhookOutcome } from '../model/outcome.js';

// Spans leave the cluster, so these are the only values that they get. Paths, headers, identifiers and error messages
// stay out, since any of them can hold a secret or personal data.

export function webhookAttributes(outcome: Readonly<WebhookOutcome>): Attributes {
  const { decision } = outcome;
  return {
    'http.request.method': outcome.method,
    'http.response.status_code': outcome.status,
    'error.type': outcome.error?.code,
    'hookmux.request_id': outcome.requestId,
    'hookmux.service': outcome.service?.name,
    'hookmux.event.id': outcome.event?.id,
    'hookmux.event.type': outcome.event?.type,
    'hookmux.backend': decision?.kind === 'owned' ? decision.backend.name : undefined,
    'hookmux.reason': decision?.reason,
    'hookmux.outcome': outcome.outcome,
  };
}

/** For the part of a webhook's time that began when it was handed to delivery. */
export function deliveryAttributes(outcome: Readonly<WebhookOutcome>): Attributes {
  const { decision } = outcome;
  const backend = decision?.kind === 'owned' ? decision.backend : undefined;
  return {
    'http.response.status_code': (outcome.answer ?? outcome.failedAttempt?.answer)?.status,
    'error.type': outcome.error?.code,
    'hookmux.backend': backend?.name,
    'hookmux.tunnel': backend?.tunnel,
    'hookmux.outcome': outcome.outcome,
    'hookmux.delivery': outcome.delivery,
    'hookmux.parts': outcome.parts?.length,
  };
}

export function attemptAttributes(outcome: AttemptOutcome): Attributes {
  return {
    'http.response.status_code': outcome.answer?.status,
    'hookmux.request_id': outcome.requestId,
    'hookmux.service': outcome.service,
    'hookmux.backend': outcome.backend,
    'hookmux.delivery': outcome.delivery,
    'hookmux.attempt': outcome.attempts,
    'hookmux.outcome': outcome.result,
  };
}

export function callAttributes(outcome: Readonly<CallOutcome>): Attributes {
  return {
    'http.request.method': outcome.method,
    'http.response.status_code': outcome.status,
    'error.type': outcome.error?.code,
    'hookmux.request_id': outcome.requestId,
    'hookmux.service': outcome.service?.name,
    'hookmux.backend': outcome.backend?.name,
    'hookmux.learned': outcome.claims.filter(({ result }) => result === 'learned').length,
  };
}
