import { type IdGenerator, RandomIdGenerator } from '@opentelemetry/sdk-trace-base';

/** Random ids, but a span can also be given one that was handed out before the span began. The SDK has no option for that. */
export class ReservableIds implements IdGenerator {
  readonly #random = new RandomIdGenerator();
  #reserved: string | undefined;

  generateTraceId(): string {
    return this.#random.generateTraceId();
  }

  generateSpanId(): string {
    return this.#reserved ?? this.#random.generateSpanId();
  }

  /** The one span that `start` begins gets this id. */
  withSpanId<Span>(spanId: string, start: () => Span): Span {
    this.#reserved = spanId;
    try {
      return start();
    } finally {
      this.#reserved = undefined;
    }
  }
}
