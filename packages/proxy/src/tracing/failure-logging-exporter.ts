import { type ExportResult, ExportResultCode } from '@opentelemetry/core';
import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-base';
import type { Logger } from 'pino';
import { describeError } from '../errors/describe-error.js';

/** Logs when exports begin to fail and when they work again. The SDK would drop the spans without a word. */
export class FailureLoggingExporter implements SpanExporter {
  readonly #exporter: SpanExporter;
  readonly #logger: Logger;
  #isFailing = false;

  constructor(exporter: SpanExporter, logger: Logger) {
    this.#exporter = exporter;
    this.#logger = logger;
  }

  export(spans: ReadableSpan[], done: (result: ExportResult) => void): void {
    this.#exporter.export(spans, (result) => {
      const hasFailed = result.code === ExportResultCode.FAILED;
      if (hasFailed && !this.#isFailing) {
        this.#logger.warn({ cause: describeError(result.error) }, 'Spans cannot be exported, and are being dropped');
      } else if (!hasFailed && this.#isFailing) {
        this.#logger.info('Spans are being exported again');
      }
      this.#isFailing = hasFailed;
      done(result);
    });
  }

  shutdown(): Promise<void> {
    return this.#exporter.shutdown();
  }
}
