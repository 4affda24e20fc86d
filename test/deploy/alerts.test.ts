import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse, stringify } from 'yaml';
import { tempDirectory } from '../support/cleanup.js';
import { ROOT } from '../support/hookmux.js';
import { succeed } from '../support/processes.js';
import { needProgram } from '../support/programs.js';
import { readText } from './support/files.js';

/** Values by series, a sample a minute for half an hour, in promtool's notation. */
type Series = Record<string, string>;

interface Case {
  fires: Series;
  /** Those of the one alert that must result. */
  labels: Record<string, string>;
  /** The nearest thing that must not fire. */
  quiet: Series;
}

const steady = (value: number) => `${value}x30`;
const perMinute = (count: number) => `0+${count}x30`;
const REPLICA = { job: 'hookmux', instance: 'a' };
const SERVICE = { service: 'pay' };
const BACKEND = { ...SERVICE, backend: 'staging' };

const series = (name: string, labels: object) =>
  `${name}{${Object.entries(labels).map(([label, value]) => `${label}="${value}"`)}}`;

const gauge = (name: string, bad: number, good: number): Case => ({
  fires: { [series(name, REPLICA)]: steady(bad) },
  labels: REPLICA,
  quiet: { [series(name, REPLICA)]: steady(good) },
});

/** Both replicas report the figure, so a rule that added them up would fire on the quiet one. */
function shared(name: string, extra: object, bad: number, good: number): Case {
  const fromBoth = (value: number) =>
    Object.fromEntries(['a', 'b'].map((instance) => [series(name, { ...BACKEND, ...extra, instance }), steady(value)]));
  return { fires: fromBoth(bad), labels: BACKEND, quiet: fromBoth(good) };
}

/** Of 1,000 events a minute, a little more or a little less than `percent` are bad. */
function share(name: string, labels: Case['labels'], bad: object, good: object, percent: number): Case {
  const withBad = (count: number) => ({
    [series(name, { ...labels, ...bad })]: perMinute(count),
    [series(name, { ...labels, ...good })]: perMinute(1000 - count),
  });
  return { fires: withBad(percent * 10 + 1), labels, quiet: withBad(percent * 10 - 1) };
}

/** One event, with which the series begins: a moment ago, or before the rule's window. */
const rareEvent = (name: string, labels: Case['labels']): Case => ({
  fires: { [series(name, labels)]: '_x28 1x2' },
  labels,
  quiet: { [series(name, labels)]: steady(1) },
});

const webhooks = (labels: Case['labels'], bad: object, percent: number) =>
  share('hookmux_webhooks_total', labels, bad, { outcome: 'delivered' }, percent);
const up = (instance: string, job = 'hookmux') => series('up', { job, instance });
const storeUp = (connection: string) => series('hookmux_store_up', { ...REPLICA, connection });
const skipped = (reason: string) => series('hookmux_learning_skipped_total', { ...SERVICE, reason });
const buffered = (bytes: number) => ({
  [series('hookmux_buffered_bytes', REPLICA)]: steady(bytes),
  [series('hookmux_buffered_limit_bytes', REPLICA)]: steady(100),
});

const CASES: Record<string, Case> = {
  HookmuxDown: {
    fires: { [up('a')]: steady(0), [up('b', 'other')]: steady(1) },
    labels: {},
    quiet: { [up('a')]: steady(0), [up('b')]: steady(1) },
  },
  HookmuxReplicaDown: { ...gauge('up', 0, 1), quiet: { [up('a')]: '1x27 0x2', [up('b', 'other')]: steady(0) } },
  HookmuxReplicaSaturated: gauge('nodejs_eventloop_lag_p99_seconds', 0.11, 0.09),
  HookmuxBufferFilling: { fires: buffered(81), labels: REPLICA, quiet: buffered(79) },
  HookmuxConfigRejected: gauge('hookmux_config_valid', 0, 1),
  HookmuxRedisDown: {
    fires: { [storeUp('commands')]: steady(1), [storeUp('subscription')]: steady(0) },
    labels: { instance: 'a' },
    quiet: { [storeUp('commands')]: '1x29 0', [storeUp('subscription')]: steady(1) },
  },
  HookmuxRedisErrors: {
    fires: { 'hookmux_store_errors_total{operation="learn"}': perMinute(1) },
    labels: { operation: 'learn' },
    quiet: { 'hookmux_store_errors_total{operation="learn"}': '0x27 50x2' },
  },
  HookmuxMappingsUnwritten: gauge('hookmux_mappings_unwritten', 1, 0),
  HookmuxMappingsLost: {
    // One event, with which the series begins.
    fires: { [skipped('dropped')]: '_x28 1x2' },
    labels: { ...SERVICE, reason: 'dropped' },
    // An old event, whose series has a gap where the rule looks back.
    quiet: { [skipped('dropped')]: '1x7 _x10 1x12', [skipped('status')]: perMinute(5) },
  },
  HookmuxLateOwners: rareEvent('hookmux_late_owners_total', BACKEND),
  HookmuxBodiesUnreadable: rareEvent('hookmux_unreadable_bodies_total', { ...SERVICE, cause: 'malformed' }),
  HookmuxHistoryDropping: share('hookmux_history_entries_total', {}, { result: 'dropped' }, { result: 'written' }, 5),
  HookmuxWebhooksRefused: webhooks(SERVICE, { outcome: 'undecided' }, 1),
  HookmuxBackendFailing: webhooks(BACKEND, { outcome: 'backend_unreachable' }, 5),
  HookmuxWebhooksUnmatched: webhooks(SERVICE, { reason: 'unmatched', outcome: 'unmatched' }, 10),
  HookmuxBadSignatures: webhooks(SERVICE, { outcome: 'bad_signature' }, 10),
  HookmuxOutboundFailing: share('hookmux_outbound_calls_total', SERVICE, { outcome: '5xx' }, { outcome: '4xx' }, 5),
  HookmuxRouteFailing: share(
    'hookmux_route_requests_total',
    { route: 'docs' },
    { outcome: '5xx' },
    { outcome: '4xx' },
    5,
  ),
  HookmuxDeliveriesRetrying: share(
    'hookmux_delivery_attempts_total',
    BACKEND,
    { result: 'retried' },
    { result: 'delivered' },
    25,
  ),
  HookmuxDeliveriesLate: shared('hookmux_delivery_oldest_age_seconds', { state: 'pending' }, 1801, 1799),
  HookmuxDeliveriesPilingUp: shared('hookmux_deliveries', { state: 'pending' }, 1001, 1000),
  HookmuxDeliveriesParked: shared('hookmux_deliveries', { state: 'parked' }, 101, 100),
  HookmuxDeliveriesDead: shared('hookmux_deliveries', { state: 'dead' }, 1, 0),
  HookmuxDeliveriesNearCap: shared('hookmux_delivery_fill_ratio', {}, 0.81, 0.79),
};

describe('the alert rules, under promtool', () => {
  const { rules } = parse(readText('monitoring/alerts.yml')).groups[0];

  it('each have a case', () => {
    expect(rules.map(({ alert }) => alert)).to.eql(Object.keys(CASES));
  });

  for (const { alert, labels: own, annotations } of rules) {
    it(`${alert} fires, and stays quiet`, async () => {
      const { fires, labels, quiet } = CASES[alert];
      // A label that the alert lacks becomes "undefined" here, and empty in promtool.
      const summary = annotations.summary.replace(/\{\{ \$labels\.(\w+) \}\}/g, (_whole, label) => labels[label]);
      const test = (input: Series, expected: object[]) => ({
        interval: '1m',
        input_series: Object.entries(input).map(([series, values]) => ({ series, values })),
        alert_rule_test: [{ eval_time: '30m', alertname: alert, exp_alerts: expected }],
      });
      const firing = { exp_labels: { ...labels, ...own }, exp_annotations: { ...annotations, summary } };
      const file = join(tempDirectory(), 'test.yml');
      const tests = [test(fires, [firing]), test(quiet, [])];
      writeFileSync(file, stringify({ rule_files: [join(ROOT, 'monitoring/alerts.yml')], tests }));
      await succeed(needProgram('promtool'), ['test', 'rules', file]);
    });
  }
});
