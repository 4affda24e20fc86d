import { type Context, ROOT_CONTEXT, type SpanContext, trace } from '@opentelemetry/api';
import { parseTraceParent } from '@opentelemetry/core';
import { getHeader, type HeaderList } from '../http/header-list.js';

/** The W3C Trace Context header that names this span. */
export function formatTraceparent({ traceId, spanId, traceFlags }: SpanContext): string {
  return `00-${traceId}-${spanId}-${traceFlags.toString(16).padStart(2, '0')}`;
}

/** Undefined for a missing or malformed header, which Trace Context (section 3.2.2) says to ignore. */
export function parseTraceparent(header: string | undefined): SpanContext | undefined {
  const parsed = header === undefined ? null : parseTraceParent(header);
  return parsed ? { ...parsed, isRemote: true } : undefined;
}

/** The context in which a span continues the trace that these headers name, or else begins a new one. */
export function contextFrom(headers: HeaderList): Context {
  const parent = parseTraceparent(getHeader(headers, 'traceparent'));
  return parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT;
}
