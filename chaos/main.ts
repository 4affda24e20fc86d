import { Command, InvalidArgumentError, Option } from 'commander';
import { cleanUp } from '../test/support/cleanup.js';
import { type DeliveryPlan, type Setup, SETUPS, testDelivery } from './delivery-test.js';
import { formatTable, formatViolations, type Result } from './report.js';
import { type RoutingPlan, testRouting } from './routing-test.js';

interface Plan {
  readonly routing: RoutingPlan | undefined;
  readonly delivery: DeliveryPlan;
}

interface Options {
  readonly short?: true;
  readonly long?: true;
  readonly count?: number;
  readonly only?: 'routing' | 'delivery' | Setup;
}

const SHORT: Plan = {
  routing: { perSecond: 20, duration: 1500, isShort: true },
  delivery: {
    setups: ['standalone', 'sentinel', 'cluster'],
    count: 4000,
    perSecond: 200,
    duration: 1200,
    rounds: 1,
    isShort: true,
  },
};

const NORMAL: Plan = {
  routing: { perSecond: 50, duration: 5000, isShort: false },
  delivery: { setups: SETUPS, count: 50_000, perSecond: 500, duration: 5000, rounds: 1, isShort: false },
};

const LONG: Plan = {
  routing: undefined,
  delivery: { setups: SETUPS, count: 1_000_000, perSecond: 10_000, duration: 5000, rounds: 1, isShort: false },
};

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Write a whole number of 1 or more.');
  return Number(text);
}

function readOptions(): Options {
  return new Command('npm run chaos --')
    .description('Breaks three replicas and their Redis under traffic, and accounts for every webhook.')
    .addOption(new Option('--short', 'less traffic, and fewer and shorter faults').conflicts('long'))
    .option('--long', 'the delivery test alone, with a million webhooks as fast as they go')
    .option('--count <webhooks>', 'the least number of webhooks in the delivery test', parseCount)
    .addOption(
      new Option('--only <part>', 'one test, or the delivery test on one set-up').choices([
        'routing',
        'delivery',
        ...SETUPS,
      ]),
    )
    .parse()
    .opts<Options>();
}

/** Prints each test's table, and resolves to the lines that report violations. */
async function runTests({ short, long, count, only }: Options): Promise<string[]> {
  const { routing, delivery } = (short && SHORT) ?? (long && LONG) ?? NORMAL;
  const results: Result[] = [];
  const report = (more: Result[]): void => {
    console.log(`\n${formatTable(more)}\n`);
    results.push(...more);
  };
  if (only === 'routing' || (only === undefined && routing)) {
    if (!routing) throw new Error('--long has no routing test.');
    report(await testRouting(routing));
  }
  if (only !== 'routing') {
    const setups = only === undefined || only === 'delivery' ? delivery.setups : [only];
    report(await testDelivery({ ...delivery, setups, count: count ?? delivery.count }));
  }
  return results.flatMap(formatViolations);
}

async function exit(code: number): Promise<never> {
  await cleanUp();
  process.exit(code);
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void exit(1));

try {
  const violations = await runTests(readOptions());
  console.log(violations.join('\n') || 'No violations.');
  await exit(violations.length > 0 ? 1 : 0);
} catch (error) {
  console.error(error);
  await exit(1);
}
