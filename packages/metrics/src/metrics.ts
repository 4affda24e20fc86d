import * as prom from 'prom-client';
import { type Definition, definitions } from './definitions.js';
import { CounterSeries, HistogramSeries, MetricFamily } from './series.js';

type Values<Labels extends readonly string[]> = { -readonly [Index in keyof Labels]: string };

export interface Counter<Labels extends readonly string[]> {
  labels(...values: Values<Labels>): { inc(amount?: number): void };
}

export interface Histogram<Labels extends readonly string[]> {
  labels(...values: Values<Labels>): { observe(value: number): void };
}

export interface Gauge<Labels extends readonly string[]> {
  labels(...values: Values<Labels>): { set(value: number): void };
  reset(): void;
}

type Instrument<Of extends Definition> = {
  counter: Counter<Of['labels']>;
  gauge: Gauge<Of['labels']>;
  histogram: Histogram<Of['labels']>;
}[Of['type']];

type Instruments = { readonly [Key in keyof typeof definitions]: Instrument<(typeof definitions)[Key]> };

export interface Metrics extends Instruments {
  readonly contentType: string;
  /** Runs `collect` before each scrape, to set gauges. */
  onScrape(collect: () => void | Promise<void>): void;
  scrape(): Promise<string>;
}

function createInstrument(definition: Definition, registry: prom.Registry): unknown {
  const { name, type, help, labels, buckets = [] } = definition;
  if (type === 'gauge') return new prom.Gauge({ name, help, labelNames: labels, registers: [registry] });
  const family = new MetricFamily(definition, () =>
    type === 'counter' ? new CounterSeries() : new HistogramSeries(buckets),
  );
  // The registry needs only `name` and `get`.
  registry.registerMetric(family as unknown as prom.Metric);
  return family;
}

/** `process` adds Node's own metrics, whose observers last as long as the process does. */
export function createMetrics({ process = false }: { process?: boolean } = {}): Metrics {
  const registry = new prom.Registry();
  if (process) prom.collectDefaultMetrics({ register: registry });

  const collectors: (() => void | Promise<void>)[] = [];
  const instruments = Object.fromEntries(
    Object.entries(definitions).map(([key, definition]) => [key, createInstrument(definition, registry)]),
  ) as Instruments;

  return {
    ...instruments,
    contentType: registry.contentType,
    onScrape(collect) {
      collectors.push(collect);
    },
    async scrape() {
      await Promise.all(collectors.map(async (collect) => collect()));
      return registry.metrics();
    },
  };
}
