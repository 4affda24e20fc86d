import { definitions as metrics } from '@hookmux/metrics';
import { OUTCOMES } from './outcomes.js';
import { graph, type Panel, statPanel } from './panels.js';
import { ofReplicas, Queries } from './promql.js';

export interface Row {
  readonly title: string;
  /** The panels of a line share its width. */
  readonly lines: readonly (readonly Panel[])[];
}

const WINDOW = '$__rate_interval';
const query = new Queries(WINDOW, { service: '$service', backend: '$backend' });
/** Ignores the dashboard's backend variable, which would hide the webhooks that have no backend. */
const anyBackend = new Queries(WINDOW, { service: '$service' });

function arriving(): Row {
  const stats = [
    statPanel({
      title: 'Webhooks',
      description: 'Webhooks a second, over all replicas.',
      unit: 'reqps',
      query: query.rate(metrics.webhooks),
    }),
    statPanel({
      title: 'Failing',
      description: 'The share that a backend failed or hookmux refused. It is up to the provider to send these again.',
      unit: 'percentunit',
      query: query.share(metrics.webhooks, { where: { outcome: `${OUTCOMES.backendFailed}|${OUTCOMES.refused}` } }),
      badFrom: 0.01,
    }),
    statPanel({
      title: 'Unmatched',
      description: 'The share that nobody owned and that was not parked.',
      unit: 'percentunit',
      query: anyBackend.share(metrics.webhooks, { where: { outcome: OUTCOMES.unmatched } }),
      badFrom: 0.1,
    }),
    statPanel({
      title: 'Pending',
      description: 'Acknowledged webhooks that have not reached their backend yet.',
      unit: 'short',
      query: query.total(metrics.deliveries, { where: { state: 'pending' } }),
    }),
    statPanel({
      title: 'Dead',
      description: 'Acknowledged webhooks that will not be tried again unless you replay them.',
      unit: 'short',
      query: query.total(metrics.deliveries, { where: { state: 'dead' } }),
      badFrom: 1,
    }),
    statPanel({
      title: 'Replicas',
      description: 'Replicas that answered their last scrape.',
      unit: 'short',
      query: `sum(${ofReplicas('up')})`,
    }),
  ];
  const graphs = [
    graph({
      title: 'By service',
      description: 'A service that falls silent may have had its endpoint disabled by the provider.',
      unit: 'reqps',
      queries: { '{{service}}': query.rate(metrics.webhooks, { by: ['service'] }) },
      stacked: true,
    }),
    graph({
      title: 'By outcome',
      description: 'How each ended for the provider. "rejected" is a 4xx from the backend, and "failed" a 5xx.',
      unit: 'reqps',
      queries: { '{{outcome}}': query.rate(metrics.webhooks, { by: ['outcome'] }) },
      stacked: true,
    }),
  ];
  return { title: 'Are webhooks arriving?', lines: [stats, graphs] };
}

function routing(): Row {
  const graphs = [
    graph({
      title: 'By backend',
      description: 'Backends that fit a pattern count under the pattern.',
      unit: 'reqps',
      queries: { '{{backend}}': query.rate(metrics.webhooks, { by: ['backend'] }) },
      stacked: true,
    }),
    graph({
      title: 'By reason',
      description:
        'What decided. If "default" grows while "learned" shrinks, an environment is calling around hookmux.',
      unit: 'reqps',
      queries: { '{{reason}}': query.rate(metrics.webhooks, { by: ['reason'] }) },
      stacked: true,
    }),
    graph({
      title: 'Mirror copies',
      description: 'Copies for mirror backends. They never change the answer to the provider.',
      unit: 'reqps',
      queries: { '{{backend}} {{result}}': query.rate(metrics.mirrorCopies, { by: ['backend', 'result'] }) },
    }),
    graph({
      title: 'Observed',
      description: metrics.observedWebhooks.help,
      unit: 'reqps',
      queries: { '{{service}} {{backend}}': query.rate(metrics.observedWebhooks, { by: ['service', 'backend'] }) },
      stacked: true,
    }),
  ];
  return { title: 'Where do they go, and why?', lines: [graphs] };
}

function failing(): Row {
  const byService = (outcome: string): string =>
    anyBackend.rate(metrics.webhooks, { by: ['service', 'outcome'], where: { outcome } });
  const graphs = [
    graph({
      title: 'Unmatched',
      description:
        '"unmatched": no mapping. "owner_gone": its backend was deleted. "bad_tag": it names one not allowed.',
      unit: 'reqps',
      queries: {
        '{{service}} {{reason}}': anyBackend.rate(metrics.webhooks, {
          by: ['service', 'reason'],
          where: { outcome: OUTCOMES.unmatched },
        }),
      },
    }),
    graph({
      title: 'Failed at the backend',
      description: 'The backend answered 4xx or 5xx, was late, or could not be reached.',
      unit: 'reqps',
      queries: {
        '{{backend}} {{outcome}}': query.rate(metrics.webhooks, {
          by: ['backend', 'outcome'],
          where: { outcome: `rejected|${OUTCOMES.backendFailed}` },
        }),
      },
    }),
    graph({
      title: 'Refused by hookmux',
      description: 'A limit was reached, Redis did not answer, or the owner was still unknown when the hold ran out.',
      unit: 'reqps',
      queries: { '{{service}} {{outcome}}': byService(OUTCOMES.refused) },
    }),
    graph({
      title: 'Bad requests',
      description: 'A wrong signature or URL, or a sender that left before the answer.',
      unit: 'reqps',
      queries: { '{{service}} {{outcome}}': byService(OUTCOMES.badRequest) },
    }),
  ];
  const misrouted = [
    graph({
      title: 'Late owners',
      description: `${metrics.lateOwners.help} Each one probably reached the wrong environment.`,
      unit: 'cps',
      queries: { '{{service}} {{backend}}': query.rate(metrics.lateOwners, { by: ['service', 'backend'] }) },
    }),
    graph({
      title: 'Unreadable bodies',
      description: `${metrics.unreadableBodies.help} Their identifiers are unknown.`,
      unit: 'cps',
      queries: { '{{service}} {{cause}}': query.rate(metrics.unreadableBodies, { by: ['service', 'cause'] }) },
    }),
  ];
  return { title: 'What is unmatched, failing or misrouted?', lines: [graphs, misrouted] };
}

function latency(): Row {
  const graphs = [
    graph({
      title: 'As the provider sees it',
      description: metrics.webhookDuration.help,
      unit: 's',
      queries: {
        p50: query.quantile(0.5, metrics.webhookDuration),
        p99: query.quantile(0.99, metrics.webhookDuration),
      },
    }),
    graph({
      title: "The backends' share, p99",
      description: metrics.backendDuration.help,
      unit: 's',
      queries: { '{{backend}}': query.quantile(0.99, metrics.backendDuration, { by: ['backend'] }) },
    }),
    graph({
      title: "hookmux's share",
      description: metrics.webhookOverhead.help,
      unit: 's',
      queries: {
        p50: query.quantile(0.5, metrics.webhookOverhead),
        p99: query.quantile(0.99, metrics.webhookOverhead),
      },
    }),
    graph({
      title: 'Holds, p99',
      description: `${metrics.holdDuration.help} It follows the speed of the provider's API.`,
      unit: 's',
      queries: { '{{service}}': query.quantile(0.99, metrics.holdDuration, { by: ['service'] }) },
    }),
  ];
  return { title: 'How slow is it, and whose fault?', lines: [graphs] };
}

function stored(): Row {
  const count = (state: string): string =>
    query.total(metrics.deliveries, { by: ['service', 'backend'], where: { state } });
  const states = [
    graph({
      title: 'Pending',
      description: 'Stored webhooks that wait for their next attempt.',
      unit: 'short',
      queries: { '{{service}} {{backend}}': count('pending') },
    }),
    graph({
      title: 'Parked',
      description: 'Stored webhooks that wait for an owner.',
      unit: 'short',
      queries: { '{{service}}': anyBackend.total(metrics.deliveries, { by: ['service'], where: { state: 'parked' } }) },
    }),
    graph({
      title: 'Dead',
      description: 'Stored webhooks that were rejected, or ran out of attempts or time. They expire unless replayed.',
      unit: 'short',
      queries: { '{{service}} {{backend}}': count('dead') },
    }),
  ];
  const progress = [
    graph({
      title: 'Age of the oldest',
      description: 'How long the oldest pending or parked webhook has waited.',
      unit: 's',
      queries: {
        '{{service}} {{backend}} {{state}}': query.highest(metrics.deliveryAge, {
          by: ['service', 'backend', 'state'],
          where: { state: 'pending|parked' },
        }),
      },
    }),
    graph({
      title: 'Attempts and retries',
      description: metrics.deliveryAttempts.help,
      unit: 'cps',
      queries: { '{{backend}} {{result}}': query.rate(metrics.deliveryAttempts, { by: ['backend', 'result'] }) },
    }),
    graph({
      title: 'Fill',
      description: metrics.deliveryFill.help,
      unit: 'percentunit',
      queries: { '{{service}} {{backend}}': query.highest(metrics.deliveryFill, { by: ['service', 'backend'] }) },
    }),
  ];
  return { title: 'Are stored webhooks getting through?', lines: [states, progress] };
}

function learning(): Row {
  const calls = [
    graph({
      title: 'Outbound calls',
      description: `${metrics.outboundCalls.help} Those of backend "(none)" teach nothing.`,
      unit: 'reqps',
      queries: { '{{backend}} {{outcome}}': query.rate(metrics.outboundCalls, { by: ['backend', 'outcome'] }) },
      stacked: true,
    }),
    graph({
      title: 'Outbound call time, p99',
      description: metrics.outboundDuration.help,
      unit: 's',
      queries: { '{{service}}': query.quantile(0.99, metrics.outboundDuration, { by: ['service'] }) },
    }),
    graph({
      title: 'Holds',
      description: metrics.holds.help,
      unit: 'cps',
      queries: { '{{service}} {{result}}': query.rate(metrics.holds, { by: ['service', 'result'] }) },
    }),
  ];
  const mappings = [
    graph({
      title: 'Mappings learned',
      description: metrics.mappingsLearned.help,
      unit: 'cps',
      queries: { '{{service}} {{backend}}': query.rate(metrics.mappingsLearned, { by: ['service', 'backend'] }) },
      stacked: true,
    }),
    graph({
      title: 'Nothing learned',
      description: metrics.learningSkipped.help,
      unit: 'cps',
      queries: { '{{service}} {{reason}}': query.rate(metrics.learningSkipped, { by: ['service', 'reason'] }) },
    }),
    graph({
      title: 'Conflicts',
      description: metrics.mappingConflicts.help,
      unit: 'cps',
      queries: { '{{service}} {{backend}}': query.rate(metrics.mappingConflicts, { by: ['service', 'backend'] }) },
    }),
  ];
  return { title: 'Is learning working?', lines: [calls, mappings] };
}

function flows(): Row {
  const graphs = [
    graph({
      title: 'Links',
      description: metrics.links.help,
      unit: 'cps',
      queries: { '{{service}} {{result}}': query.rate(metrics.links, { by: ['service', 'result'] }) },
      stacked: true,
    }),
    graph({
      title: 'Grace waits',
      description: metrics.graceWaits.help,
      unit: 'cps',
      queries: { '{{service}} {{result}}': query.rate(metrics.graceWaits, { by: ['service', 'result'] }) },
      stacked: true,
    }),
    graph({
      title: 'Grace, p99',
      description: `${metrics.graceDuration.help} Those that get no link wait for the whole grace.`,
      unit: 's',
      queries: { '{{service}}': query.quantile(0.99, metrics.graceDuration, { by: ['service'] }) },
    }),
  ];
  return { title: 'Are flows being followed?', lines: [graphs] };
}

function tunnels(): Row {
  const graphs = [
    graph({
      title: 'Tunnels connected',
      description: 'Open tunnels, over all replicas. Backends that fit a pattern count under the pattern.',
      unit: 'short',
      queries: { '{{backend}}': query.total(metrics.tunnelsConnected, { by: ['backend'] }) },
    }),
    graph({
      title: 'Tunnel connections',
      description: `${metrics.tunnelConnections.help} A steady rate suggests that a proxy cuts idle WebSockets.`,
      unit: 'cps',
      queries: { '{{result}}': query.rate(metrics.tunnelConnections, { by: ['result'] }) },
    }),
    graph({
      title: 'Webhooks through tunnels',
      description: metrics.tunnelRequests.help,
      unit: 'reqps',
      queries: { '{{backend}} {{route}}': query.rate(metrics.tunnelRequests, { by: ['backend', 'route'] }) },
      stacked: true,
    }),
  ];
  return { title: 'Are tunnels up?', lines: [graphs] };
}

function history(): Row {
  const graphs = [
    graph({
      title: 'History entries',
      description: metrics.historyEntries.help,
      unit: 'cps',
      queries: { '{{result}}': query.rate(metrics.historyEntries, { by: ['result'] }) },
      stacked: true,
    }),
    graph({
      title: 'History size',
      description: 'Once it reaches history.size, the oldest entries go before history.keep has passed.',
      unit: 'bytes',
      queries: { size: query.highest(metrics.historyBytes) },
    }),
  ];
  return { title: 'Is the history complete?', lines: [graphs] };
}

function routes(): Row {
  const graphs = [
    graph({
      title: 'Requests',
      description: metrics.routeRequests.help,
      unit: 'reqps',
      queries: { '{{route}} {{outcome}}': query.rate(metrics.routeRequests, { by: ['route', 'outcome'] }) },
      stacked: true,
    }),
    graph({
      title: 'Time, p99',
      description: metrics.routeDuration.help,
      unit: 's',
      queries: { '{{route}}': query.quantile(0.99, metrics.routeDuration, { by: ['route'] }) },
    }),
  ];
  return { title: 'Are routes answering?', lines: [graphs] };
}

function redis(): Row {
  const graphs = [
    graph({
      title: 'Replicas connected',
      description: 'Replicas whose connection works. Both lines should stand at the number of replicas.',
      unit: 'short',
      queries: { '{{connection}}': query.total(metrics.storeUp, { by: ['connection'] }) },
    }),
    graph({
      title: 'Errors',
      description: metrics.storeErrors.help,
      unit: 'cps',
      queries: { '{{operation}}': query.rate(metrics.storeErrors, { by: ['operation'] }) },
    }),
    graph({
      title: 'Lookups',
      description: metrics.cacheLookups.help,
      unit: 'cps',
      queries: { '{{result}}': query.rate(metrics.cacheLookups, { by: ['result'] }) },
      stacked: true,
    }),
    graph({
      title: 'Mappings in memory',
      description:
        'Unwritten mappings wait for Redis, and are lost if their replica dies first. Cached ones are copies.',
      unit: 'short',
      queries: { unwritten: query.total(metrics.mappingsUnwritten), cached: query.total(metrics.cacheEntries) },
    }),
  ];
  return { title: 'Is Redis well?', lines: [graphs] };
}

function replicas(): Row {
  const perReplica = (expression: string): Record<string, string> => ({ '{{instance}}': expression });
  const load = [
    graph({
      title: 'CPU',
      description: 'A replica is one thread, so it is full at about 100%.',
      unit: 'percentunit',
      queries: perReplica(`rate(${ofReplicas('process_cpu_seconds_total')}[${WINDOW}])`),
    }),
    graph({
      title: 'Event loop delay, p99',
      description: 'Node samples this every 10 ms, so 10 ms means idle. Anything above that, every request waits.',
      unit: 's',
      queries: perReplica(ofReplicas('nodejs_eventloop_lag_p99_seconds')),
    }),
    graph({
      title: 'Memory',
      description: "Resident memory, to compare with the container's limit.",
      unit: 'bytes',
      queries: perReplica(ofReplicas('process_resident_memory_bytes')),
    }),
  ];
  const state = [
    graph({
      title: 'Buffered bodies',
      description: 'The share of limits.buffered that is in use. At 100%, webhooks get 503.',
      unit: 'percentunit',
      queries: perReplica(`${metrics.bufferedBytes.name} / ${metrics.bufferedLimit.name}`),
    }),
    graph({
      title: 'Config reloads',
      description: metrics.configReloads.help,
      unit: 'cps',
      queries: { '{{result}}': query.rate(metrics.configReloads, { by: ['result'] }) },
    }),
    graph({
      title: 'Config valid',
      description: metrics.configValid.help,
      unit: 'short',
      queries: perReplica(metrics.configValid.name),
    }),
  ];
  return { title: 'Are the replicas well?', lines: [load, state] };
}

/** The rows are in the order in which an operator would ask their questions during an incident. */
export function rows(): Row[] {
  return [
    arriving(),
    routing(),
    failing(),
    latency(),
    stored(),
    learning(),
    flows(),
    tunnels(),
    history(),
    routes(),
    redis(),
    replicas(),
  ];
}
