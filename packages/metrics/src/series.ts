import type { Definition } from './definitions.js';

/** One line of a scrape, in the form that prom-client's registry takes. */
interface Sample {
  readonly metricName: string;
  readonly labels: Readonly<Record<string, string | number>>;
  readonly value: number;
}

interface Series {
  samples(name: string, labels: Sample['labels']): Sample[];
}

export class CounterSeries implements Series {
  #value = 0;

  inc(amount = 1): void {
    this.#value += amount;
  }

  samples(name: string, labels: Sample['labels']): Sample[] {
    return [{ metricName: name, labels, value: this.#value }];
  }
}

export class HistogramSeries implements Series {
  readonly #bounds: readonly number[];
  /** The observations in each bucket alone. The last entry counts those above the highest bound. */
  readonly #counts: Float64Array;
  #sum = 0;

  constructor(bounds: readonly number[]) {
    this.#bounds = bounds;
    this.#counts = new Float64Array(bounds.length + 1);
  }

  observe(value: number): void {
    let bucket = 0;
    while (bucket < this.#bounds.length && value > (this.#bounds[bucket] as number)) bucket++;
    (this.#counts[bucket] as number) += 1;
    this.#sum += value;
  }

  samples(name: string, labels: Sample['labels']): Sample[] {
    // Prometheus' buckets are cumulative: each also counts the observations of those before it.
    const buckets: Sample[] = [];
    let count = 0;
    for (const [index, inBucket] of this.#counts.entries()) {
      count += inBucket;
      const le = this.#bounds[index] ?? '+Inf';
      buckets.push({ metricName: `${name}_bucket`, labels: { le, ...labels }, value: count });
    }
    return [
      ...buckets,
      { metricName: `${name}_sum`, labels, value: this.#sum },
      { metricName: `${name}_count`, labels, value: count },
    ];
  }
}

/** A node of the tree that finds a series by its label values, one level for each label. */
interface Branch<Of> {
  readonly next: Map<string, Branch<Of>>;
  series: Of | undefined;
}

/**
 * A counter or histogram for prom-client's registry. prom-client's own classes validate the labels and build a key
 * on every update, which took a twentieth of a webhook's CPU time.
 */
export class MetricFamily<Of extends Series> {
  readonly name: string;
  readonly #definition: Definition;
  readonly #create: () => Of;
  readonly #root: Branch<Of> = { next: new Map(), series: undefined };
  readonly #all = new Map<Of, Sample['labels']>();

  constructor(definition: Definition, create: () => Of) {
    this.name = definition.name;
    this.#definition = definition;
    this.#create = create;
  }

  labels(...values: string[]): Of {
    let branch = this.#root;
    for (const value of values) {
      let next = branch.next.get(value);
      if (!next) {
        next = { next: new Map(), series: undefined };
        branch.next.set(value, next);
      }
      branch = next;
    }
    branch.series ??= this.#add(values);
    return branch.series;
  }

  get(): Definition & { values: Sample[] } {
    return {
      ...this.#definition,
      values: [...this.#all].flatMap(([series, labels]) => series.samples(this.name, labels)),
    };
  }

  #add(values: readonly string[]): Of {
    const series = this.#create();
    this.#all.set(
      series,
      Object.fromEntries(this.#definition.labels.map((label, index) => [label, values[index] ?? ''])),
    );
    return series;
  }
}
