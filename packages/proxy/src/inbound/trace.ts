import { type Metrics, NONE } from '@hookmux/metrics';
import type { Service } from '../config/schema/services.js';
import type { HookmuxError } from '../errors/catalogue.js';
import type { RequestState } from '../http/request-state.js';
import type { Decision } from '../routing/decision.js';

/** What happened to one part of a split batch. */
export interface PartTrace {
  readonly decision: Decision;
  readonly elements: number;
  readonly outcome: string;
  readonly isAccepted: boolean;
  readonly delivery?: string;
  readonly error?: HookmuxError;
}

const MAX_LOGGED_PARTS = 20;

/** What happened to one webhook, gathered phase by phase for its metrics and its log line. */
export class Trace {
  service: Service | undefined;
  decision: Decision | undefined;
  /** A receipt's outcome, or an error's code. */
  outcome = 'internal';
  /** Of a batch that was split. They are counted in its place. */
  parts: readonly PartTrace[] | undefined;
  /** Milliseconds that are the sender's or the backend's, and not hookmux's own. */
  uploadTime = 0;
  backendTime = 0;
  /** When the answer began. The rest of it moves at the backend's and the client's pace. */
  answeredAt: number | undefined;

  record({ log, startedAt }: RequestState, metrics: Metrics): void {
    const { decision, outcome, parts } = this;
    const service = this.service?.name ?? NONE;
    const now = performance.now();
    const own = (this.answeredAt ?? now) - startedAt - this.uploadTime - this.backendTime;

    for (const one of parts ?? [this]) {
      const backend = one.decision?.kind === 'owned' ? one.decision.backend.label : NONE;
      metrics.webhooks.labels(service, backend, one.decision?.reason ?? NONE, one.outcome).inc();
    }
    metrics.webhookDuration.labels(service).observe((now - startedAt) / 1000);
    metrics.webhookOverhead.labels(service).observe(Math.max(0, own) / 1000);

    log.service = this.service?.name;
    if (parts) log.parts = parts.slice(0, MAX_LOGGED_PARTS).map(describePart);
    else logDecision(log, decision);
    log.outcome = outcome;
  }
}

function logDecision(log: Record<string, unknown>, decision: Decision | undefined): void {
  log.backend = decision?.kind === 'owned' ? decision.backend.name : undefined;
  log.reason = decision?.reason;
  log.identifier = decision?.kind === 'unsure' ? undefined : decision?.identifier;
}

function describePart({ decision, elements, outcome, delivery }: PartTrace): object {
  const entry = { elements, outcome, delivery };
  logDecision(entry, decision);
  return entry;
}
