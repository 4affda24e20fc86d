import type { Service } from '../config/schema/services.js';
import type { HookmuxError } from '../errors/catalogue.js';
import type { HeaderList } from '../http/header-list.js';
import type { Backend } from './backend.js';
import type { Decision, RoutingWait } from './decision.js';
import type { SpanContext } from './tracer.js';
import type { AnyWebhook, Webhook, WebhookEvent } from './webhook.js';

// The records that feed the log, the metrics, the history and the traces. Times are by `Date.now()`, and durations
// are milliseconds.

/** A backend's answer, as far as it is kept. */
export interface AnswerRecord {
  readonly status: number;
  readonly headers: HeaderList;
  /** The first bytes of its body. */
  bodyStart(): Buffer;
}

/** What became of a webhook, or of one part of a split batch. */
export interface DeliveryOutcome {
  /** Undefined if the webhook was refused before its body was read. */
  webhook?: AnyWebhook;
  /** The identifiers that the service's matchers read, best rank first. */
  identifiers: readonly string[];
  decision?: Decision;
  /** `delivered`, `rejected`, `failed`, `queued`, `parked`, `duplicate`, `dropped`, `handshake`, `split`, or an error's code. */
  outcome: string;
  error?: HookmuxError;
  /** The id under which the webhook is stored. */
  delivery?: string;
  answer?: AnswerRecord;
  /** Under `fallback`: the attempt that failed before the webhook was stored. */
  failedAttempt?: { readonly cause: string; readonly answer?: AnswerRecord };
}

export interface PartOutcome extends DeliveryOutcome {
  /** How many of the batch's elements this part has. */
  readonly elements: number;
  /** Whether the provider need not send the webhook again. */
  readonly isAccepted: boolean;
}

/** One request to `/h/` or to a mounted path, however it ended. */
export interface WebhookOutcome extends DeliveryOutcome {
  readonly requestId: string;
  readonly method: string;
  readonly receivedAt: number;
  /** Undefined if the request named no service of the config. */
  service?: Service;
  event?: WebhookEvent;
  /** What `backendFrom` read. */
  tag?: string;
  scope?: string;
  waits: readonly RoutingWait[];
  /** Why the body could not be read. */
  unreadable?: string;
  /** The identifiers that this webhook linked to its owner. */
  linked: readonly string[];
  /** The outcomes of the parts of a split batch. They replace `decision`. */
  parts?: readonly PartOutcome[];
  /** Under `observe`: what would have happened. `reason` is a decision's, `split`, or the code of a refusal. */
  observed?: { readonly backend?: string; readonly reason: string; readonly decision?: Decision };
  /** The status that the provider got. */
  status: number;
  /** The time from the webhook's arrival to the end of its answer. */
  ms: number;
  /** The time that the sender took to upload the body. */
  uploadTime: number;
  /** When the webhook was handed to delivery. */
  routedAt?: number;
  /** The time that the backend took to begin its answer, or to fail. */
  backendTime: number;
  /** hookmux's own share of `ms`, with any wait. */
  ownTime: number;
  span?: SpanContext;
}

/** One attempt at a stored webhook, or the end of one that never had an owner. */
export interface AttemptOutcome {
  readonly delivery: string;
  /** The id of the request in which the webhook arrived. */
  readonly requestId: string;
  readonly receivedAt: number;
  readonly service: string;
  readonly backend?: string;
  /** The backend's label in metrics. */
  readonly label?: string;
  /** How many attempts have been made, with this one. */
  readonly attempts: number;
  readonly result: 'delivered' | 'retried' | 'dead' | 'dropped';
  readonly cause?: string;
  readonly startedAt: number;
  readonly ms: number;
  readonly nextAttemptAt?: number;
  readonly answer?: AnswerRecord;
  readonly webhook?: Webhook;
  /** For a webhook that was parked: why it went to this backend, where that is known. */
  readonly decision?: Pick<Extract<Decision, { kind: 'owned' }>, 'reason' | 'identifier' | 'chain' | 'origin'>;
  readonly span?: SpanContext;
}

/** Why a call, or a rule that fitted it, learned nothing. docs/routing.md explains each. */
export type NotLearned =
  | 'no_backend'
  | 'no_rule'
  | 'no_identifier'
  | 'status'
  | 'no_response'
  | 'too_large'
  | 'overloaded'
  | 'unreadable'
  | 'replayed'
  | 'dropped'
  | 'undone';

export interface ClaimOutcome {
  readonly identifier: string;
  readonly result: 'learned' | 'renewed' | 'conflict' | 'deferred' | 'dropped';
  /** In a conflict, the backend that already owns the identifier. */
  readonly owner?: string;
}

/** One call to a provider through `/s/`, or one request to `/claim/`. */
export interface CallOutcome {
  readonly kind: 'outbound' | 'claim';
  readonly requestId: string;
  readonly method: string;
  readonly startedAt: number;
  service?: Service;
  backend?: Backend;
  claims: readonly ClaimOutcome[];
  notLearned: readonly NotLearned[];
  status: number;
  ms: number;
  error?: HookmuxError;
  span?: SpanContext;
}

/** An observer must not keep a record's body, which counts against `limits.buffered` only until it returns. */
export interface OutcomeObserver {
  onWebhook?(outcome: Readonly<WebhookOutcome>): void;
  onAttempt?(outcome: AttemptOutcome): void;
  onCall?(outcome: Readonly<CallOutcome>): void;
}

/** How an attempt ended that the backend answered with this status. */
export function outcomeOfStatus(status: number): 'delivered' | 'rejected' | 'failed' {
  if (status < 400) return 'delivered';
  return status < 500 ? 'rejected' : 'failed';
}
