import { definitions as metrics } from '@hookmux/metrics';
import { OUTCOMES } from './outcomes.js';
import { ofReplicas, Queries } from './promql.js';

export interface Alert {
  readonly name: string;
  /** `critical`: webhooks are being refused or misrouted, or soon will be. */
  readonly severity: 'critical' | 'warning';
  readonly expr: string;
  readonly for: string;
  /** `{label}` stands for that label's value. */
  readonly summary: string;
  /** What it means and what to do, in Markdown. It goes into the alert and into docs/monitoring.md. */
  readonly runbook: string;
}

const query = new Queries('5m');
const BY_BACKEND = ['service', 'backend'] as const;

const storedAs = (state: string): string => query.highest(metrics.deliveries, { by: BY_BACKEND, where: { state } });

export const alerts: readonly Alert[] = [
  {
    name: 'HookmuxDown',
    severity: 'critical',
    expr: `absent(${ofReplicas('up')} == 1)`,
    for: '2m',
    summary: 'No replica answers its scrape.',
    runbook:
      "Read the replicas' logs: a bad config stops the start with exit code 2 and lists its problems. If they do run, " +
      'Prometheus cannot reach the internal port, or its job is not named `hookmux`.',
  },
  {
    name: 'HookmuxReplicaDown',
    severity: 'warning',
    expr: `${ofReplicas('up')} == 0`,
    for: '5m',
    summary: 'Replica {instance} does not answer its scrape.',
    runbook:
      'The others carry its load. If it was killed for memory, raise the limit or lower `limits.buffered`. ' +
      'Otherwise its last log lines have the cause.',
  },
  {
    name: 'HookmuxReplicaSaturated',
    severity: 'warning',
    expr: `${ofReplicas('nodejs_eventloop_lag_p99_seconds')} > 0.1`,
    for: '10m',
    summary: 'The event loop of {instance} runs over 100 ms late.',
    runbook: 'Every request on it waits that long. Add replicas, and check that no CPU limit throttles it.',
  },
  {
    name: 'HookmuxBufferFilling',
    severity: 'warning',
    expr: `${metrics.bufferedBytes.name} / ${metrics.bufferedLimit.name} > 0.8`,
    for: '5m',
    summary: 'Replica {instance} uses over 80% of limits.buffered.',
    runbook:
      'When it is full, webhooks get 503. Bodies stay in memory until their backend answers, so look for a slow backend. ' +
      "Else add replicas, or raise `limits.buffered` together with the container's memory.",
  },
  {
    name: 'HookmuxConfigRejected',
    severity: 'warning',
    expr: `${metrics.configValid.name} == 0`,
    for: '2m',
    summary: 'Replica {instance} rejected the config file and runs on an older one.',
    runbook:
      'Fix it soon, since a replica that restarts will not come up. The log line "The new config is bad" lists the ' +
      'problems. If it names a variable that you have just added, restart the replicas: they read variables only at start.',
  },
  {
    name: 'HookmuxRedisDown',
    severity: 'critical',
    expr: `${query.lowest(metrics.storeUp, { by: ['instance'] })} == 0`,
    for: '1m',
    summary: 'Replica {instance} has lost Redis.',
    runbook:
      'Webhooks that need a lookup or the queue get 503. Bring Redis back with its data, and the replicas reconnect by ' +
      'themselves. Do not restart them: they hold the mappings that they have learned meanwhile.',
  },
  {
    name: 'HookmuxRedisErrors',
    severity: 'warning',
    expr: `${query.rate(metrics.storeErrors, { by: ['operation'] })} > 0`,
    for: '10m',
    summary: 'The Redis operation {operation} keeps failing.',
    runbook:
      'If Redis is up, it is slow or refuses writes. `INFO memory` shows whether it has reached `maxmemory`, and ' +
      '`INFO persistence` whether its disk fails. Give it more room; never let it evict.',
  },
  {
    name: 'HookmuxMappingsUnwritten',
    severity: 'warning',
    expr: `${metrics.mappingsUnwritten.name} > 0`,
    for: '5m',
    summary: 'Replica {instance} holds mappings that Redis has not taken.',
    runbook: 'They are lost if it stops. Hold back deploys until Redis takes writes again and this clears.',
  },
  {
    name: 'HookmuxMappingsLost',
    severity: 'critical',
    expr: new Queries('15m').occurred(metrics.learningSkipped, {
      by: ['service', 'reason'],
      where: { reason: 'dropped|overloaded|too_large' },
    }),
    for: '0m',
    summary: 'An outbound call to {service} succeeded without being learned from ({reason}).',
    runbook:
      "The webhooks of what it created will go to `default` or be unmatched. Find the call's log line by `notLearned`, " +
      'and add the mapping through the admin API. `dropped` follows a long Redis outage, `overloaded` a full ' +
      '`limits.buffered`, and `too_large` a body over `limits.body`.',
  },
  {
    name: 'HookmuxLateOwners',
    severity: 'critical',
    expr: new Queries('15m').occurred(metrics.lateOwners, { by: BY_BACKEND }),
    for: '0m',
    summary: 'A webhook of {service} went to the default backend, and then turned out to belong to {backend}.',
    runbook:
      'List them with `hookmux history list --late`. Resend each to its owner, and undo what the default backend did ' +
      'with it. If it recurs, raise `grace`, or drop `default` and set `unmatched.park`.',
  },
  {
    name: 'HookmuxBodiesUnreadable',
    severity: 'warning',
    expr: new Queries('15m').occurred(metrics.unreadableBodies, { by: ['service', 'cause'] }),
    for: '0m',
    summary: 'A body of {service} could not be read ({cause}).',
    runbook:
      'Its identifiers are unknown, so it may have reached the wrong backend. `hookmux explain` shows what is read ' +
      'from a payload, and `whenUnreadable` refuses or parks such webhooks.',
  },
  {
    name: 'HookmuxHistoryDropping',
    severity: 'warning',
    expr: `${query.share(metrics.historyEntries, { where: { result: 'dropped' } })} > 0.05`,
    for: '15m',
    summary: 'Over 5% of the history entries are dropped.',
    runbook:
      'Webhooks are unaffected, but searches and late owners miss some. Redis is slow or full, or `history.bodies` ' +
      'writes more than it can take.',
  },
  {
    name: 'HookmuxWebhooksRefused',
    severity: 'critical',
    expr: `${query.share(metrics.webhooks, { by: ['service'], where: { outcome: OUTCOMES.refused } })} > 0.01`,
    for: '5m',
    summary: 'hookmux refuses over 1% of the webhooks of {service}.',
    runbook:
      'The panel "Refused by hookmux" has the code. `store_unavailable`: see to Redis. `undecided`: raise `hold` above the ' +
      "provider's API time. `overloaded`, `rate_limited`, `too_large`: a limit was reached, and the log says which.",
  },
  {
    name: 'HookmuxBackendFailing',
    severity: 'warning',
    expr: `${query.share(metrics.webhooks, { by: BY_BACKEND, where: { outcome: OUTCOMES.backendFailed } })} > 0.05`,
    for: '5m',
    summary: 'Backend {backend} fails over 5% of its webhooks from {service}.',
    runbook:
      'The provider sees these failures, and may disable the one endpoint that all environments share. Repair the backend, ' +
      'or delete it if it is a preview that is gone. `delivery: fallback` hides such failures from the provider.',
  },
  {
    name: 'HookmuxWebhooksUnmatched',
    severity: 'warning',
    expr: `${query.share(metrics.webhooks, { by: ['service'], where: { reason: 'unmatched', outcome: OUTCOMES.unmatched } })} > 0.1`,
    for: '15m',
    summary: 'Nobody owns over 10% of the webhooks of {service}.',
    runbook:
      'Their log lines show the `identifiers` that were read. With none, `match` does not fit the payload. Otherwise an ' +
      'environment calls the provider directly, `learn` misses the identifier, or Redis has lost its data.',
  },
  {
    name: 'HookmuxBadSignatures',
    severity: 'warning',
    expr: `${query.share(metrics.webhooks, { by: ['service'], where: { outcome: 'bad_signature' } })} > 0.1`,
    for: '10m',
    summary: 'Over 10% of the webhooks of {service} have a bad signature.',
    runbook:
      "If none pass, compare `secret` with the provider's, and check `publicUrl` and the clock. If the usual number still " +
      'pass, the rest come from a second endpoint at the provider or from a stranger, and reach no backend.',
  },
  {
    name: 'HookmuxOutboundFailing',
    severity: 'warning',
    expr: `${query.share(metrics.outboundCalls, { by: ['service'], where: { outcome: OUTCOMES.callFailed } })} > 0.05`,
    for: '5m',
    summary: 'Over 5% of the outbound calls to {service} fail.',
    runbook:
      "The outcome `5xx` is the provider's own answer. For `backend_unreachable` and `backend_timeout`, the `cause` in " +
      'the log tells DNS, TLS and egress rules apart.',
  },
  {
    name: 'HookmuxRouteFailing',
    severity: 'warning',
    expr: `${query.share(metrics.routeRequests, { by: ['route'], where: { outcome: OUTCOMES.callFailed } })} > 0.05`,
    for: '5m',
    summary: 'Over 5% of the requests for route {route} fail.',
    runbook: "The route's backend answers 5xx or cannot be reached. In the second case the log has the `cause`.",
  },
  {
    name: 'HookmuxDeliveriesRetrying',
    severity: 'warning',
    expr: `${query.share(metrics.deliveryAttempts, { by: BY_BACKEND, where: { result: 'retried' } })} > 0.25`,
    for: '15m',
    summary: 'Over 25% of the attempts to deliver {service} to {backend} fail.',
    runbook: "Nothing is lost yet. `hookmux deliveries show ID` has a pending delivery's last error.",
  },
  {
    name: 'HookmuxDeliveriesLate',
    severity: 'warning',
    expr: `${query.highest(metrics.deliveryAge, { by: BY_BACKEND, where: { state: 'pending' } })} > 1800`,
    for: '5m',
    summary: 'A webhook of {service} has waited over 30 minutes for {backend}.',
    runbook:
      'The backend is down, or fails on this one webhook. Retries grow hours apart, so once it is repaired, run ' +
      '`hookmux deliveries replay --state pending --backend NAME` instead of waiting.',
  },
  {
    name: 'HookmuxDeliveriesPilingUp',
    severity: 'warning',
    expr: `${storedAs('pending')} > 1000`,
    for: '10m',
    summary: 'Over 1,000 webhooks of {service} are pending for {backend}.',
    runbook: 'With retries, the backend is failing. Without, it takes webhooks more slowly than they come: scale it.',
  },
  {
    name: 'HookmuxDeliveriesParked',
    severity: 'warning',
    expr: `${storedAs('parked')} > 100`,
    for: '15m',
    summary: 'Over 100 webhooks of {service} wait for an owner.',
    runbook:
      'They become dead when `unmatched.park` runs out, and are delivered as soon as they get a mapping. ' +
      'The causes are those of HookmuxWebhooksUnmatched.',
  },
  {
    name: 'HookmuxDeliveriesDead',
    severity: 'warning',
    expr: `${storedAs('dead')} > 0`,
    for: '1m',
    summary: 'Acknowledged webhooks of {service} for {backend} are dead.',
    runbook:
      'The provider will not send them again, and they expire after `limits.deadTtl`. See why with ' +
      '`hookmux deliveries list --state dead`, then replay or delete them, which ends the alert.',
  },
  {
    name: 'HookmuxDeliveriesNearCap',
    severity: 'critical',
    expr: `${query.highest(metrics.deliveryFill, { by: BY_BACKEND })} > 0.8`,
    for: '2m',
    summary: 'Stored webhooks of {service} for {backend} fill over 80% of their cap.',
    runbook:
      'At the cap, new ones get 503. Repair the backend, delete what is not needed, or raise `limits.stored` ' +
      '(`limits.parked` for the backend `(none)`) if Redis has the memory.',
  },
];
