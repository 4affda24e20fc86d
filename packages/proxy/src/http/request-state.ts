import type Koa from 'koa';
import type { RawUrl } from './target.js';

/** The fields of a request's one log line. Each handler sets its own. A body, a query or a secret never goes in. */
export type LogEntry = RequestFields & RoutingFields & LearningFields & AdminFields;

type RequestFields = {
  readonly requestId: string;
  readonly method?: string;
  status?: number;
  ms?: number;
  /** The code of hookmux's own error answer, and what led to it. */
  error?: string;
  cause?: string;
  service?: string;
  backend?: string;
  /** The name of the reverse-proxy route that handled the request. */
  route?: string;
  /** Why each optional part of a merge failed, by its key. */
  failedParts?: Readonly<Record<string, string>>;
};

type RoutingFields = {
  outcome?: string;
  reason?: string;
  /** The identifier that decided, or a sample of those that nobody owns. */
  identifier?: string;
  identifiers?: readonly string[];
  /** The id of a stored webhook. */
  delivery?: string;
  /** The parts of a batch that was split. */
  parts?: readonly object[];
};

/** The identifiers of an outbound call or a claim, by what the store did with each. */
type LearningFields = {
  learned?: unknown[];
  renewed?: unknown[];
  deferred?: unknown[];
  dropped?: unknown[];
  conflict?: unknown[];
  notLearned?: string;
};

/** The audit trail of the admin API. */
type AdminFields = {
  /** The caller's address, and the kind of token that it presented. */
  client?: string;
  actor?: string;
  action?: string;
  source?: string;
  ttl?: number | string | null;
  /** The backend that owned a mapping before it was changed. */
  previous?: string;
  url?: string;
  to?: string;
  /** The id of a history entry. */
  entry?: string;
  forget?: boolean;
  replayed?: number;
  resent?: number;
  deleted?: number;
  imported?: number;
  dryRun?: boolean;
  /** The identifiers that an import gave another owner. */
  moved?: { identifier: string; previous: readonly string[]; backend: string }[];
};

/** What the listener knows of every request before any handler runs. */
export interface RequestState {
  /** When the request arrived, by `performance.now()`. */
  startedAt: number;
  url: RawUrl;
  /** The message of the request's log line. */
  kind: 'request' | 'webhook' | 'outbound' | 'route' | 'admin' | 'probe' | 'tunnel' | 'console' | 'claim';
  log: LogEntry;
}

export type Context = Koa.ParameterizedContext<RequestState>;
export type Middleware = Koa.Middleware<RequestState>;
