import { type Metrics, NONE } from '@hookmux/metrics';
import type { RoutingWait } from '../model/decision.js';
import type { CallOutcome, DeliveryOutcome, OutcomeObserver, WebhookOutcome } from '../model/outcome.js';

/** Counts webhooks, attempts and outbound calls. */
export function createMetricsObserver(metrics: Metrics): OutcomeObserver {
  return {
    onWebhook: (outcome) => countWebhook(metrics, outcome),
    onCall: (outcome) => countCall(metrics, outcome),
    onAttempt: ({ service, label, result }) => metrics.deliveryAttempts.labels(service, label ?? NONE, result).inc(),
  };
}

function countWebhook(metrics: Metrics, outcome: WebhookOutcome): void {
  const { parts, unreadable, observed } = outcome;
  const service = outcome.service?.name ?? NONE;
  for (const counted of parts ?? [outcome]) {
    metrics.webhooks.labels(service, labelOf(counted), counted.decision?.reason ?? NONE, counted.outcome).inc();
  }
  metrics.webhookDuration.labels(service).observe(outcome.ms / 1000);
  metrics.webhookOverhead.labels(service).observe(outcome.ownTime / 1000);
  for (const wait of outcome.waits) countWait(metrics, service, wait);
  if (unreadable !== undefined) metrics.unreadableBodies.labels(service, unreadable).inc();
  if (observed) metrics.observedWebhooks.labels(service, labelOf(observed)).inc();
}

function labelOf({ decision }: Pick<DeliveryOutcome, 'decision'>): string {
  return decision?.kind === 'owned' ? decision.backend.label : NONE;
}

function countWait(metrics: Metrics, service: string, { kind, result, ms }: RoutingWait): void {
  // The queue counts a wait that goes on in Redis, when it ends.
  if (result === 'stored') return;
  const counter = kind === 'hold' ? metrics.holds : metrics.graceWaits;
  const histogram = kind === 'hold' ? metrics.holdDuration : metrics.graceDuration;
  counter.labels(service, result).inc();
  histogram.labels(service).observe(ms / 1000);
}

function countCall(metrics: Metrics, outcome: CallOutcome): void {
  const service = outcome.service?.name ?? NONE;
  const backend = outcome.backend?.label ?? NONE;
  for (const { result } of outcome.claims) {
    if (result === 'learned' || result === 'deferred') metrics.mappingsLearned.labels(service, backend).inc();
    if (result === 'conflict') metrics.mappingConflicts.labels(service, backend).inc();
  }
  for (const reason of outcome.notLearned) {
    // Most calls are reads, which are not meant to teach anything.
    if (reason !== 'no_rule' && reason !== 'no_backend') metrics.learningSkipped.labels(service, reason).inc();
  }
  if (outcome.kind !== 'outbound') return;
  const result = outcome.error?.code ?? `${Math.floor(outcome.status / 100)}xx`;
  metrics.outboundCalls.labels(service, backend, result).inc();
  metrics.outboundDuration.labels(service).observe(outcome.ms / 1000);
}
