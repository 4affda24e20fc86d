import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp } from '../test/support/cleanup.js';
import { DURABLE, startRedis, type TestRedis } from '../test/support/redis.js';
import { buildPreviousRelease } from '../test/support/release.js';
import { startServer } from '../test/support/servers.js';
import { startCluster, startSentinel } from '../test/support/topologies.js';
import { basicService, checkoutService, MODES } from './checkout-service.js';
import { CheckoutTraffic, WEBHOOKS_PER_CHECKOUT } from './checkout-traffic.js';
import { Deployment, REDIS_USERS, REPLICAS } from './deployment.js';
import { Environment, HOSTED, hostedBackends } from './environment.js';
import * as faults from './faults.js';
import type { Cluster, Fault, Sentinel, Target } from './faults.js';
import { Laptop, LAPTOP_TOKEN } from './laptop.js';
import { pollUntil } from './poll-until.js';
import type { Result } from './report.js';
import { runAtRate } from './run-at-rate.js';
import { isLost, sum, violationsOf, type WebhookRecord, WebhookTracker } from './webhook-tracker.js';

export const SETUPS = ['standalone', 'sentinel', 'cluster', 'upgrade'] as const;
export type Setup = (typeof SETUPS)[number];

export interface DeliveryPlan {
  readonly setups: readonly Setup[];
  /** The least number of webhooks. They are shared evenly among the faults. */
  readonly count: number;
  /** The most webhooks a second. */
  readonly perSecond: number;
  /** How long each fault lasts, in milliseconds. */
  readonly duration: number;
  /** How many times each fault but the upgrade strikes. */
  readonly rounds: number;
  /** Leaves out the faults that take longest. */
  readonly isShort: boolean;
}

interface DeliveryTarget<Redis> extends Target<Redis> {
  readonly laptop: Laptop;
  readonly keyPrefix: string;
}

/** A running system, and the checkouts that go through it. */
interface Run<Of extends Target> {
  readonly target: Of;
  readonly traffic: CheckoutTraffic;
  readonly tracker: WebhookTracker;
}

/** A plan, with the least number of webhooks that each strike of a fault gets. */
type SharedPlan = DeliveryPlan & { readonly share: number };

const CONCURRENT_CHECKOUTS = 150;
/** After this long without a delivery, what is still missing counts as lost. */
const LOSS_TIMEOUT = 60_000;
const FILL_TIMEOUT = 600_000;

function chooseFaults(isShort: boolean): {
  standalone: Fault<DeliveryTarget<TestRedis>>[];
  sentinel: Fault<DeliveryTarget<Sentinel>>[];
  cluster: Fault<DeliveryTarget<Cluster>>[];
} {
  const unlessShort = <Item>(...items: Item[]): Item[] => (isShort ? [] : items);
  return {
    standalone: [
      faults.replicaKilledMidDelivery,
      faults.tunnelHolderKilled,
      faults.laptopFrozen,
      faults.replicaCutOff,
      faults.replicaKilledInOutage,
      ...unlessShort(
        faults.backendDown,
        faults.withBackendDown(faults.redisRestarted),
        faults.redisFrozen,
        faults.rollingRestart,
      ),
    ],
    sentinel: [faults.sentinelFailoverForced, ...unlessShort(faults.sentinelMasterKilled)].map(faults.withBackendDown),
    cluster: [
      faults.withBackendDown(faults.clusterResharded),
      ...unlessShort(faults.withBackendDown(faults.clusterMasterKilled)),
    ],
  };
}

/** Sends whole checkouts in every delivery mode, each webhook until it is acknowledged, through one fault after another. */
export async function testDelivery(whole: DeliveryPlan): Promise<Result[]> {
  const chosen = chooseFaults(whole.isShort);
  const strikesIn = (setup: Setup): number => (setup === 'upgrade' ? 1 : chosen[setup].length * whole.rounds);
  const strikes = whole.setups.reduce((total, setup) => total + strikesIn(setup), 0);
  const plan = { ...whole, share: Math.ceil(whole.count / strikes) };

  const tests: Record<Setup, () => Promise<Result[]>> = {
    async standalone() {
      const redis = await startRedis({ lines: [...DURABLE, ...REDIS_USERS] });
      return runFaults(await startCheckouts(redis, 0, plan), chosen.standalone, plan);
    },
    async sentinel() {
      const redis = await startSentinel({ sentinels: 3, lines: REDIS_USERS });
      return runFaults(await startCheckouts(redis, 1, plan), chosen.sentinel, plan);
    },
    async cluster() {
      const redis = await startCluster({ replicas: true, lines: REDIS_USERS });
      return runFaults(await startCheckouts(redis, 1, plan), chosen.cluster, plan);
    },
    upgrade: () => testUpgrade(plan),
  };
  const results: Result[] = [];
  for (const setup of plan.setups) {
    results.push(...(await tests[setup]()));
    await cleanUp();
  }
  return [...results, totalOf(results)];
}

async function startCheckouts<Redis extends { config(): { prefix: string } }>(
  redis: Redis,
  minReplicas: number,
  { duration }: DeliveryPlan,
): Promise<Run<DeliveryTarget<Redis>>> {
  const tracker = new WebhookTracker();
  const environments = await Environment.startAll(tracker);
  const api = await startServer();
  const section = { ...redis.config(), minReplicas };
  const deployment = await Deployment.start({
    redis: section,
    backends: { ...hostedBackends(environments), laptop: { tunnel: true, token: LAPTOP_TOKEN } },
    services: Object.fromEntries(MODES.map((mode) => [mode, checkoutService(mode, api.url, '2s')])),
  });
  const laptop = await Laptop.start(deployment, environments.laptop.url);
  const owners = [...HOSTED, 'laptop'] as const;
  const traffic = new CheckoutTraffic({ deployment, tracker, api, modes: MODES, owners, hasLinks: true });
  const target = { deployment, environments, redis, duration, laptop, keyPrefix: `${section.prefix}:v1:` };
  return { target, traffic, tracker };
}

/** Fills a backend's queue to its cap under commit 710667a, and replaces the replicas while the traffic goes on. */
async function testUpgrade(plan: SharedPlan): Promise<Result[]> {
  const tracker = new WebhookTracker();
  const environments = await Environment.startAll(tracker);
  const api = await startServer();
  const redis = await startRedis({ lines: [...DURABLE, ...REDIS_USERS] });
  const modes = ['queue', 'fallback'] as const;
  const config = {
    redis: redis.config(),
    limits: { stored: { count: Math.max(100, Math.ceil(plan.share / 10)) } },
    backends: hostedBackends(environments),
    services: Object.fromEntries(modes.map((mode) => [mode, basicService(mode, api.url, `${2 * plan.duration}ms`)])),
  };
  const deployment = await Deployment.start(config, await buildPreviousRelease());
  const traffic = new CheckoutTraffic({ deployment, tracker, api, modes, owners: HOSTED, hasLinks: false });

  const upgrade: Fault<Target> = {
    name: 'rolling upgrade, with a full queue',
    async inject() {
      const [first, ...others] = REPLICAS;
      await environments.staging.stop();
      await pollUntil('the queue to be full', () => tracker.refusalsByCode.has('overloaded'), FILL_TIMEOUT);
      await deployment.replaceReplica(first);
      // Replicas of both releases now take from the queue.
      await environments.staging.start();
      for (const index of others) await deployment.replaceReplica(index);
    },
  };
  const target = { deployment, environments, redis, duration: plan.duration };
  return runFaults({ target, traffic, tracker }, [upgrade], { ...plan, rounds: 1 });
}

async function runFaults<Of extends Target>(
  run: Run<Of>,
  faultsToRun: readonly Fault<Of>[],
  plan: SharedPlan,
): Promise<Result[]> {
  const { tracker, target } = run;
  const cases = faultsToRun.map((fault) => ({ fault, batches: [] as WebhookRecord[][], warnings: [] as string[] }));
  for (let round = 0; round < plan.rounds; round++) {
    for (const { fault, batches, warnings } of cases) {
      batches.push(await runFault(run, fault, plan));
      warnings.push(...target.deployment.takeWarnings());
    }
  }
  await waitForDeliveries(tracker.records);
  if (tracker.unknownArrivals > 0) throw new Error(`${tracker.unknownArrivals} webhooks arrived without their number.`);
  return cases.map(({ fault, batches, warnings }) => ({ ...judge(fault.name, batches.flat()), warnings }));
}

/** Keeps the traffic up until the fault is over and has had its share of webhooks, and resolves to those. */
async function runFault<Of extends Target>(
  { target, traffic, tracker }: Run<Of>,
  fault: Fault<Of>,
  { share, perSecond }: SharedPlan,
): Promise<WebhookRecord[]> {
  const startedAt = performance.now();
  const firstNumber = tracker.records.length;
  let isFaultOver = false;
  const injectFault = async (): Promise<void> => {
    await sleep(750);
    await fault.inject(target);
    await target.deployment.waitForRedis();
    isFaultOver = true;
  };
  const rate = { perSecond: perSecond / WEBHOOKS_PER_CHECKOUT, concurrency: CONCURRENT_CHECKOUTS };
  const shouldContinue = (): boolean => !isFaultOver || tracker.records.length - firstNumber < share;
  await Promise.all([injectFault(), runAtRate(rate, shouldContinue, () => traffic.runCheckout())]);

  const records = tracker.records.slice(firstNumber);
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  console.error(`Delivery: ${fault.name} (${records.length.toLocaleString('en-US')} webhooks in ${seconds} s)`);
  return records;
}

async function waitForDeliveries(records: readonly WebhookRecord[]): Promise<void> {
  let missing = records.filter(isLost);
  let progressAt = Date.now();
  while (missing.length > 0 && Date.now() - progressAt < LOSS_TIMEOUT) {
    await sleep(250);
    const stillMissing = missing.filter(isLost);
    if (stillMissing.length < missing.length) progressAt = Date.now();
    missing = stillMissing;
  }
}

function judge(name: string, records: readonly WebhookRecord[]): Omit<Result, 'warnings'> {
  const isMisrouted = (record: WebhookRecord): boolean => record.isMisrouted;
  const isAltered = (record: WebhookRecord): boolean => record.isAltered;
  const row = {
    fault: name,
    acknowledged: sum(records, ({ isAcknowledged }) => isAcknowledged),
    lost: sum(records, isLost),
    misrouted: sum(records, isMisrouted),
    altered: sum(records, isAltered),
    duplicates: sum(records, ({ arrivals }) => Math.max(0, arrivals - 1)),
    'attempts refused': sum(records, ({ refusals }) => refusals),
  };
  const violations = [
    ...violationsOf('lost', records, isLost),
    ...violationsOf('misrouted', records, isMisrouted),
    ...violationsOf('altered', records, isAltered),
  ];
  return { name, row, violations };
}

function totalOf(results: readonly Result[]): Result {
  const [nameColumn = '', ...columns] = Object.keys(results[0]?.row ?? {});
  const totals = columns.map((column) => [column, results.reduce((total, { row }) => total + Number(row[column]), 0)]);
  const row = Object.fromEntries([[nameColumn, 'all'], ...totals]) as Result['row'];
  return { name: 'all', row, violations: [], warnings: [] };
}
