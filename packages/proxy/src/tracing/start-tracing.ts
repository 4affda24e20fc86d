import { setTimeout as sleep } from 'node:timers/promises';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { Logger } from 'pino';
import type { OutcomeObserver } from '../model/outcome.js';
import type { Tracer } from '../model/tracer.js';
import { FailureLoggingExporter } from './failure-logging-exporter.js';
import { ReservableIds } from './reservable-ids.js';
import { SpanRecorder } from './span-recorder.js';

export interface Tracing {
  readonly tracer: Tracer;
  /** Completes the spans that `tracer` began. */
  readonly observer: OutcomeObserver;
  /** Sends the spans that are still buffered, and gives up at the deadline (by `Date.now()`). */
  close(deadline: number): Promise<void>;
}

/** Event ids and types come from payloads, so their length is not ours to choose. */
const MAX_ATTRIBUTE_LENGTH = 256;

/** Registers nothing globally, so a program that embeds hookmux keeps its own OpenTelemetry set-up. */
export function startTracing(logger: Logger): Tracing {
  const resource = defaultResource()
    .merge(resourceFromAttributes({ 'service.name': 'hookmux' }))
    .merge(detectResources({ detectors: [envDetector] }));
  const ids = new ReservableIds();
  const provider = new BasicTracerProvider({
    resource,
    idGenerator: ids,
    spanLimits: { attributeValueLengthLimit: MAX_ATTRIBUTE_LENGTH },
    spanProcessors: [new BatchSpanProcessor(new FailureLoggingExporter(new OTLPTraceExporter(), logger))],
  });
  const recorder = new SpanRecorder(provider.getTracer('hookmux'), ids);
  logger.info('Tracing is on');

  return {
    tracer: recorder,
    observer: recorder,
    async close(deadline) {
      // The exporter has logged any failure.
      const flushed = provider.shutdown().catch(() => undefined);
      await Promise.race([flushed, sleep(Math.max(0, deadline - Date.now()), undefined, { ref: false })]);
    },
  };
}
