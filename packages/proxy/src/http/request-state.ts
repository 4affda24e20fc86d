import type Koa from 'koa';
import type { RawUrl } from './target.js';

/** The fields of a request's one log line. Handlers add theirs; a body, a query or a secret never goes in. */
export interface LogEntry {
  readonly requestId: string;
  [field: string]: unknown;
}

/** What the listener knows of every request before any handler runs. */
export interface RequestState {
  /** By `performance.now()`. */
  startedAt: number;
  url: RawUrl;
  /** The message of its log line. */
  kind: 'request' | 'webhook' | 'outbound' | 'route' | 'admin' | 'probe';
  log: LogEntry;
}

export type Context = Koa.ParameterizedContext<RequestState>;
export type Middleware = Koa.Middleware<RequestState>;
