import type { HeaderList } from '../http/header-list.js';
import type { Webhook } from './webhook.js';

/** The ids of a span that has begun. The span itself is built from the outcome record, once that is complete. */
export interface SpanContext {
  /** The W3C `traceparent` header that identifies the span. */
  readonly traceparent: string;
}

/** Present only while tracing is on. */
export interface Tracer {
  startWebhook(headers: HeaderList): SpanContext;
  startAttempt(webhook: Webhook): SpanContext;
  startCall(headers: HeaderList): SpanContext;
}
