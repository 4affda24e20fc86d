import { COMPARISONS, listContenders, rowName } from './cases.js';
import { type Load, LoadGenerator, type Sample } from './load.js';
import type { Options } from './options.js';
import { median, printTable, whole } from './report.js';
import type { Testbed } from './testbed.js';

interface Row {
  readonly contender: string;
  readonly load: Load;
  /** One for each round. */
  readonly samples: Sample[];
}

/**
 * Seconds of load before a process's measurements in each round. It has been idle since the last round, and hookmux
 * then takes three seconds to get back to full speed.
 */
const LEAD_IN = 4;

/** Measures each contender under each of its loads. They alternate, so that a slow spell of the machine hits all alike. */
export async function measureRates(testbed: Testbed, options: Options): Promise<void> {
  const running: { generator: LoadGenerator; leadIn: Load | undefined; rows: Row[] }[] = [];
  for (const { name, start, loads } of listContenders(options.baseline)) {
    const chosen = loads.filter((load) => options.only.test(rowName(name, load)));
    const [first] = chosen;
    if (!first) continue;
    console.error(`Warming up ${rowName(name, first)}`);
    const proxy = await start(testbed);
    const generator = new LoadGenerator(testbed, proxy);
    if (proxy.isNode) {
      for (const load of chosen) await generator.run(load, Math.ceil(options.warmUp / chosen.length));
    }
    const rows = chosen.map((load) => ({ contender: name, load, samples: [] }));
    running.push({ generator, leadIn: proxy.isNode ? first : undefined, rows });
  }
  if (running.length === 0) return;

  for (let round = 1; round <= options.rounds; round++) {
    console.error(`Round ${round} of ${options.rounds}`);
    for (const { generator, leadIn, rows } of running) {
      if (leadIn) await generator.run(leadIn, LEAD_IN);
      for (const { load, samples } of rows) samples.push(await generator.run(load, options.seconds));
    }
  }
  const rows = running.flatMap((one) => one.rows);
  printRows(rows);
  printComparisons(rows);
}

function printRows(rows: readonly Row[]): void {
  const loadNames = [...new Set(rows.map(({ load }) => load.name))];
  const byLoad = loadNames.flatMap((name) => rows.filter(({ load }) => load.name === name));
  const head = ['load', 'proxy', 'a second', 'spread', 'CPU µs', 'p50 ms', 'p99 ms', 'peak MB', 'Redis scripts, µs'];
  printTable(head, byLoad.map(toCells));
}

function toCells({ contender, load, samples }: Row): string[] {
  const middle = (key: keyof Sample): number => median(samples.map((sample) => sample[key]));
  const rates = samples.map(({ rate }) => rate);
  const spread = (Math.max(...rates) - Math.min(...rates)) / middle('rate');
  const usesRedis = !Number.isNaN(middle('redisCpu'));
  return [
    load.name,
    contender,
    whole(middle('rate')),
    `${whole(100 * spread)}%`,
    whole(middle('cpu')),
    middle('p50').toFixed(1),
    middle('p99').toFixed(1),
    whole(Math.max(...samples.map(({ peakMegabytes }) => peakMegabytes))),
    usesRedis ? `${middle('redisScripts').toFixed(2)}, ${middle('redisCpu').toFixed(1)}` : '',
  ];
}

function printComparisons(rows: readonly Row[]): void {
  const samplesByName = new Map(rows.map(({ contender, load, samples }) => [rowName(contender, load), samples]));
  const cells = COMPARISONS.flatMap(([name, against, target]) => {
    const ours = samplesByName.get(name);
    const theirs = samplesByName.get(against);
    if (!ours || !theirs) return [];
    // The ratios are taken round by round, since the machine's own speed drifts.
    const ratio = (key: keyof Sample): number =>
      median(ours.map((sample, round) => sample[key] / (theirs[round]?.[key] ?? NaN)));
    const byRate = ratio('rate');
    const verdict = target === undefined ? ['', ''] : [`${target}×`, byRate >= target ? 'met' : 'missed'];
    return [[name, against, `${byRate.toFixed(2)}×`, `${(1 / ratio('cpu')).toFixed(2)}×`, ...verdict]];
  });
  if (cells.length > 0) printTable(['speed of', 'against', 'by rate', 'by CPU time', 'target', 'result'], cells);
}
