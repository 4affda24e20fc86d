import * as otel from '@opentelemetry/api';
import type { HeaderList } from '../http/header-list.js';
import type { MappingOrigin } from '../model/decision.js';
import type { AttemptOutcome, CallOutcome, OutcomeObserver, WebhookOutcome } from '../model/outcome.js';
import type { SpanContext, Tracer } from '../model/tracer.js';
import type { Webhook } from '../model/webhook.js';
import type { ReservableIds } from './reservable-ids.js';
import { attemptAttributes, callAttributes, deliveryAttributes, webhookAttributes } from './span-attributes.js';
import { contextFrom, formatTraceparent, parseTraceparent } from './traceparent.js';

/** A span that has begun. It travels in the outcome record, and so comes back to the recorder. */
class OpenSpan implements SpanContext {
  readonly span: otel.Span;
  /** The id in `traceparent`, which is the parent of whatever the receiver of that header records. */
  readonly outgoingId: string;
  readonly traceparent: string;

  constructor(span: otel.Span, outgoingId = span.spanContext().spanId) {
    this.span = span;
    this.outgoingId = outgoingId;
    this.traceparent = formatTraceparent({ ...span.spanContext(), spanId: outgoingId });
  }
}

/** Begins a span when a webhook, attempt or call begins, and completes it from the outcome record. */
export class SpanRecorder implements Tracer, OutcomeObserver {
  readonly #tracer: otel.Tracer;
  readonly #ids: ReservableIds;

  constructor(tracer: otel.Tracer, ids: ReservableIds) {
    this.#tracer = tracer;
    this.#ids = ids;
  }

  /** The header that is passed on names the webhook's delivery span, which is recorded later under that id. */
  startWebhook(headers: HeaderList): SpanContext {
    return new OpenSpan(this.#start('webhook', otel.SpanKind.SERVER, headers), this.#ids.generateSpanId());
  }

  startAttempt(webhook: Webhook): SpanContext {
    return new OpenSpan(this.#start('attempt', otel.SpanKind.CONSUMER, webhook.headers));
  }

  startCall(headers: HeaderList): SpanContext {
    return new OpenSpan(this.#start('call', otel.SpanKind.SERVER, headers));
  }

  onWebhook(outcome: Readonly<WebhookOutcome>): void {
    if (!isSampled(outcome.span)) return;
    const { span, outgoingId } = outcome.span;
    const endTime = Date.now();
    const context = otel.trace.setSpan(otel.ROOT_CONTEXT, span);

    for (const { kind, startedAt, ms, result } of outcome.waits) {
      const options = { startTime: startedAt, attributes: { 'hookmux.wait.result': result } };
      this.#tracer.startSpan(kind, options, context).end(startedAt + ms);
    }
    if (outcome.routedAt !== undefined) {
      const delivery = this.#ids.withSpanId(outgoingId, () => this.#startDelivery(outcome, context));
      delivery.end(endTime);
    }

    const decisions = (outcome.parts ?? [outcome]).map(({ decision }) => decision);
    linkToCalls(
      span,
      decisions.map((decision) => (decision?.kind === 'owned' ? decision.origin : undefined)),
    );
    if (outcome.service) span.updateName(`webhook ${outcome.service.name}`);
    span.setAttributes(webhookAttributes(outcome));
    // By OpenTelemetry's HTTP conventions, a 4xx is no error of the server's.
    if (outcome.status >= 500) markFailed(span);
    span.end(endTime);
  }

  onAttempt(outcome: AttemptOutcome): void {
    if (!isSampled(outcome.span)) return;
    const { span } = outcome.span;
    linkToCalls(span, [outcome.decision?.origin]);
    span.updateName(`attempt ${outcome.service}`);
    span.setAttributes(attemptAttributes(outcome));
    if (outcome.result === 'retried' || outcome.result === 'dead') markFailed(span);
    span.end(Date.now());
  }

  onCall(outcome: Readonly<CallOutcome>): void {
    if (!isSampled(outcome.span)) return;
    const { span } = outcome.span;
    const name = outcome.kind === 'claim' ? 'claim' : 'call';
    span.updateName(outcome.service ? `${name} ${outcome.service.name}` : name);
    span.setAttributes(callAttributes(outcome));
    if (outcome.status >= 500) markFailed(span);
    span.end(Date.now());
  }

  /** The times in outcome records are by `Date.now()`, so every span uses that clock and not the SDK's. */
  #start(name: string, kind: otel.SpanKind, headers: HeaderList): otel.Span {
    return this.#tracer.startSpan(name, { kind, startTime: Date.now() }, contextFrom(headers));
  }

  #startDelivery(outcome: Readonly<WebhookOutcome>, context: otel.Context): otel.Span {
    const isOnlyStored = outcome.delivery !== undefined && outcome.failedAttempt === undefined;
    const kind = isOnlyStored ? otel.SpanKind.PRODUCER : otel.SpanKind.CLIENT;
    const options = { kind, startTime: outcome.routedAt, attributes: deliveryAttributes(outcome) };
    const span = this.#tracer.startSpan(isOnlyStored ? 'store' : 'deliver', options, context);
    if (outcome.error || outcome.failedAttempt || (outcome.answer?.status ?? 0) >= 400) markFailed(span);
    return span;
  }
}

function isSampled(context: SpanContext | undefined): context is OpenSpan {
  return context instanceof OpenSpan && context.span.isRecording();
}

function markFailed(span: otel.Span): void {
  span.setStatus({ code: otel.SpanStatusCode.ERROR });
}

/** Adds a span link to each API call that taught one of the deciding mappings. */
function linkToCalls(span: otel.Span, origins: readonly (MappingOrigin | undefined)[]): void {
  for (const traceparent of new Set(origins.map((origin) => origin?.traceparent))) {
    const context = parseTraceparent(traceparent);
    if (context) span.addLink({ context, attributes: { 'hookmux.link': 'origin' } });
  }
}
