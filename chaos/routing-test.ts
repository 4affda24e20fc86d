import { cleanUp } from '../test/support/cleanup.js';
import { DURABLE, startRedis, type TestRedis } from '../test/support/redis.js';
import { startSentinel } from '../test/support/topologies.js';
import { REDIS_USERS } from './deployment.js';
import * as faults from './faults.js';
import type { Fault, Sentinel, Target } from './faults.js';
import type { Result } from './report.js';
import { RoutingTraffic, type WhenStoreDown } from './routing-traffic.js';
import { isLost, sum, violationsOf } from './webhook-tracker.js';

export interface RoutingPlan {
  /** Learning calls a second. Each comes with four webhooks. */
  readonly perSecond: number;
  /** How long each fault lasts, in milliseconds. */
  readonly duration: number;
  /** Leaves out the faults that the delivery test has too, except under `whenStoreDown: refuse`. */
  readonly isShort: boolean;
}

/** A fault, and what may go wrong while it lasts. */
interface Case<Redis> {
  readonly fault: Fault<Target<Redis>>;
  readonly mayFail: 'nothing' | 'webhooks' | 'webhooks and calls';
  /** Whether the mappings of calls that were made during the fault may be lost, and their webhooks misrouted. */
  readonly mayLoseMappings?: true;
}

const BASIC_CASES: readonly Case<TestRedis>[] = [
  { fault: faults.rollingRestart, mayFail: 'nothing' },
  { fault: faults.subscriptionsCut, mayFail: 'nothing' },
  { fault: faults.redisFrozen, mayFail: 'webhooks' },
];

const KILL_CASES: readonly Case<TestRedis>[] = [
  { fault: faults.replicaKilled, mayFail: 'webhooks and calls' },
  { fault: faults.redisRestarted, mayFail: 'webhooks' },
  { fault: faults.replicaKilledInOutage, mayFail: 'webhooks and calls', mayLoseMappings: true },
];

const REFUSE_CASES: readonly Case<TestRedis>[] = [faults.replicaCutOff, faults.replicaKilledInOutage].map((fault) => ({
  fault: { ...fault, name: `${fault.name}, with \`refuse\`` },
  mayFail: 'webhooks and calls',
}));

const SENTINEL_CASES: readonly Case<Sentinel>[] = [
  { fault: faults.sentinelFailoverForced, mayFail: 'webhooks' },
  { fault: faults.sentinelMasterKilled, mayFail: 'webhooks' },
];

/** Relays webhooks and learns mappings through one fault after another, and sends no webhook a second time. */
export async function testRouting(plan: RoutingPlan): Promise<Result[]> {
  const results: Result[] = [];
  const runAll = async <Redis extends { config(): object }>(
    redis: Redis,
    cases: readonly Case<Redis>[],
    { whenStoreDown, movesMapping }: { whenStoreDown: WhenStoreDown; movesMapping: boolean },
  ): Promise<void> => {
    const traffic = await RoutingTraffic.start(redis.config(), whenStoreDown);
    for (const each of cases) results.push(await runCase(each, traffic, redis, { ...plan, movesMapping }));
    await cleanUp();
  };

  const lines = [...DURABLE, ...REDIS_USERS];
  const standaloneCases = plan.isShort ? BASIC_CASES : [...BASIC_CASES, ...KILL_CASES];
  await runAll(await startRedis({ lines }), standaloneCases, { whenStoreDown: 'continue', movesMapping: true });
  await runAll(await startRedis({ lines }), REFUSE_CASES, { whenStoreDown: 'refuse', movesMapping: true });
  if (plan.isShort) return results;

  // No mapping is moved here, since nothing repeats an operator's change that a failover has lost.
  const sentinel = await startSentinel({ sentinels: 3, lines: REDIS_USERS });
  await runAll(sentinel, SENTINEL_CASES, { whenStoreDown: 'continue', movesMapping: false });
  return results;
}

async function runCase<Redis>(
  { fault, mayFail, mayLoseMappings }: Case<Redis>,
  traffic: RoutingTraffic,
  redis: Redis,
  { perSecond, duration, movesMapping }: RoutingPlan & { readonly movesMapping: boolean },
): Promise<Result> {
  console.error(`Routing: ${fault.name}`);
  const { tracker, deployment, environments, createdInOutage } = traffic;
  const firstNumber = tracker.records.length;
  traffic.failedCalls = 0;
  tracker.unknownArrivals = 0;
  const inject = (): Promise<void> => fault.inject({ deployment, environments, redis, duration });
  await traffic.runDuring(mayLoseMappings ? () => traffic.noteOutage(inject) : inject, perSecond, movesMapping);
  const lost = await traffic.findLostMappings();
  const records = tracker.records.slice(firstNumber);
  const { failedCalls } = traffic;

  const violations = [
    ...violationsOf('altered', records, ({ isAltered }) => isAltered),
    ...violationsOf('misrouted', records, ({ isMisrouted, identifier }) => isMisrouted && !lost.has(identifier)),
    ...violationsOf('acknowledged and not delivered', records, isLost),
    ...violationsOf('relayed twice', records, ({ arrivals }) => arrivals > 1),
  ];
  if (mayFail === 'nothing') violations.push(...violationsOf('refused', records, ({ refusals }) => refusals > 0));
  if (mayFail !== 'webhooks and calls') {
    if (failedCalls > 0) violations.push(`${failedCalls} API calls failed`);
    const needNoRedis = records.filter(({ identifier }) => identifier === 'static');
    violations.push(...violationsOf('refused despite a static mapping', needNoRedis, ({ refusals }) => refusals > 0));
  }
  const unexplained = [...lost].filter((id) => !createdInOutage.has(id));
  if (unexplained.length > 0) violations.push(`${unexplained.length} mappings lost, such as ${unexplained[0]}`);
  if (tracker.unknownArrivals > 0) violations.push(`${tracker.unknownArrivals} arrived without their number`);

  const row = {
    fault: fault.name,
    sent: records.length,
    delivered: sum(records, ({ isDelivered }) => isDelivered),
    refused: sum(records, ({ refusals }) => refusals),
    misrouted: sum(records, ({ isMisrouted }) => isMisrouted),
    altered: sum(records, ({ isAltered }) => isAltered),
    'mappings lost': lost.size,
    'calls failed': failedCalls,
  };
  return { name: fault.name, row, violations, warnings: deployment.takeWarnings() };
}
