export interface Definition {
  readonly name: string;
  readonly type: 'counter' | 'gauge' | 'histogram';
  readonly help: string;
  /** Values come from the config or a fixed list, never from a request: pattern backends count under their pattern. */
  readonly labels: readonly string[];
  readonly buckets?: readonly number[];
  /** Every replica reports the same figure, read from Redis, so queries take its `max` and never its `sum`. */
  readonly shared?: true;
}

const OWN_SECONDS = [0.0002, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5];
const REMOTE_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

export const definitions = {
  webhooks: {
    name: 'hookmux_webhooks_total',
    type: 'counter',
    help: 'Webhooks, by where they went, why, and how it ended. Each part of a split batch counts as one.',
    labels: ['service', 'backend', 'reason', 'outcome'],
  },
  webhookDuration: {
    name: 'hookmux_webhook_duration_seconds',
    type: 'histogram',
    help: 'Time from the arrival of a webhook to the end of its answer.',
    labels: ['service'],
    buckets: REMOTE_SECONDS,
  },
  webhookOverhead: {
    name: 'hookmux_webhook_overhead_seconds',
    type: 'histogram',
    help: "hookmux's own share of a webhook's time: all but its upload and the backend. Holds are included.",
    labels: ['service'],
    buckets: OWN_SECONDS,
  },
  backendDuration: {
    name: 'hookmux_backend_duration_seconds',
    type: 'histogram',
    help: 'Time that a backend took to begin its answer to a webhook, or to fail.',
    labels: ['service', 'backend'],
    buckets: REMOTE_SECONDS,
  },
  holds: {
    name: 'hookmux_holds_total',
    type: 'counter',
    help: 'Webhooks that waited for outbound calls in flight: until mapped, until the calls ended, or in vain (unsure).',
    labels: ['service', 'result'],
  },
  holdDuration: {
    name: 'hookmux_hold_duration_seconds',
    type: 'histogram',
    help: 'Time that webhooks waited for outbound calls in flight.',
    labels: ['service'],
    buckets: OWN_SECONDS,
  },
  links: {
    name: 'hookmux_links_total',
    type: 'counter',
    help: 'Identifiers that a webhook tried to link to its owner, by result.',
    labels: ['service', 'result'],
  },
  graceWaits: {
    name: 'hookmux_grace_waits_total',
    type: 'counter',
    help: 'Webhooks that waited for a link, by how the wait ended.',
    labels: ['service', 'result'],
  },
  graceDuration: {
    name: 'hookmux_grace_duration_seconds',
    type: 'histogram',
    help: 'Time that webhooks waited for a link.',
    labels: ['service'],
    buckets: REMOTE_SECONDS,
  },
  unreadableBodies: {
    name: 'hookmux_unreadable_bodies_total',
    type: 'counter',
    help: 'Bodies that a matcher could not read, by cause.',
    labels: ['service', 'cause'],
  },
  observedWebhooks: {
    name: 'hookmux_observed_webhooks_total',
    type: 'counter',
    help: 'Webhooks of a service with observe: true, by the backend that would have received them.',
    labels: ['service', 'backend'],
  },
  lateOwners: {
    name: 'hookmux_late_owners_total',
    type: 'counter',
    help: 'Webhooks that went to the default backend shortly before one of their identifiers was mapped to this one.',
    labels: ['service', 'backend'],
  },
  mirrorCopies: {
    name: 'hookmux_mirror_copies_total',
    type: 'counter',
    help: 'Copies of webhooks for mirrors: sent, failed, or skipped for want of room.',
    labels: ['service', 'backend', 'result'],
  },

  outboundCalls: {
    name: 'hookmux_outbound_calls_total',
    type: 'counter',
    help: "Calls to providers, by the class of the provider's status (2xx to 5xx) or by hookmux's error code.",
    labels: ['service', 'backend', 'outcome'],
  },
  outboundDuration: {
    name: 'hookmux_outbound_duration_seconds',
    type: 'histogram',
    help: 'Time from the arrival of an outbound call to the end of its response.',
    labels: ['service'],
    buckets: REMOTE_SECONDS,
  },
  mappingsLearned: {
    name: 'hookmux_mappings_learned_total',
    type: 'counter',
    help: 'Identifiers that got a new owner from an outbound call.',
    labels: ['service', 'backend'],
  },
  mappingConflicts: {
    name: 'hookmux_mapping_conflicts_total',
    type: 'counter',
    help: 'Identifiers that a backend would have learned, had another not owned them.',
    labels: ['service', 'backend'],
  },
  learningSkipped: {
    name: 'hookmux_learning_skipped_total',
    type: 'counter',
    help: 'Times that a learn rule fitted a call and learned nothing, by reason.',
    labels: ['service', 'reason'],
  },
  mappingsUnwritten: {
    name: 'hookmux_mappings_unwritten',
    type: 'gauge',
    help: "Learned mappings that wait in this replica's memory for Redis to take them.",
    labels: [],
  },

  routeRequests: {
    name: 'hookmux_route_requests_total',
    type: 'counter',
    help: "Requests to routes, by the class of the status (1xx to 5xx) or by hookmux's error code.",
    labels: ['route', 'outcome'],
  },
  routeDuration: {
    name: 'hookmux_route_duration_seconds',
    type: 'histogram',
    help: 'Time from the arrival of a request for a route to the end of its response.',
    labels: ['route'],
    buckets: REMOTE_SECONDS,
  },

  deliveryAttempts: {
    name: 'hookmux_delivery_attempts_total',
    type: 'counter',
    help: 'Attempts at stored webhooks, by result: delivered, retried, dead, or dropped by a 2xx unmatched.status.',
    labels: ['service', 'backend', 'result'],
  },
  deliveries: {
    name: 'hookmux_deliveries',
    type: 'gauge',
    help: 'Stored webhooks, by state: pending, parked or dead.',
    labels: ['service', 'backend', 'state'],
    shared: true,
  },
  deliveryAge: {
    name: 'hookmux_delivery_oldest_age_seconds',
    type: 'gauge',
    help: 'Age of the oldest stored webhook.',
    labels: ['service', 'backend', 'state'],
    shared: true,
  },
  deliveryFill: {
    name: 'hookmux_delivery_fill_ratio',
    type: 'gauge',
    help: 'How much of its cap on stored webhooks a backend uses, by count or by bytes. At 1, more get 503.',
    labels: ['service', 'backend'],
    shared: true,
  },

  historyEntries: {
    name: 'hookmux_history_entries_total',
    type: 'counter',
    help: 'History entries: written, or dropped so that no webhook had to wait.',
    labels: ['result'],
  },
  historyBytes: {
    name: 'hookmux_history_bytes',
    type: 'gauge',
    help: 'Size of the history.',
    labels: [],
    shared: true,
  },

  tunnelsConnected: {
    name: 'hookmux_tunnels_connected',
    type: 'gauge',
    help: 'Tunnels that are connected to this replica.',
    labels: ['backend'],
  },
  tunnelConnections: {
    name: 'hookmux_tunnel_connections_total',
    type: 'counter',
    help: 'Attempts to open a tunnel, by result.',
    labels: ['result'],
  },
  tunnelRequests: {
    name: 'hookmux_tunnel_requests_total',
    type: 'counter',
    help: 'Webhooks sent through a tunnel: on this replica (local) or by way of another (relayed).',
    labels: ['backend', 'route'],
  },

  cacheLookups: {
    name: 'hookmux_cache_lookups_total',
    type: 'counter',
    help: "Mappings found in this replica's cache (hit) or asked of Redis (miss).",
    labels: ['result'],
  },
  cacheEntries: {
    name: 'hookmux_cache_entries',
    type: 'gauge',
    help: "Mappings in this replica's cache.",
    labels: [],
  },
  storeErrors: {
    name: 'hookmux_store_errors_total',
    type: 'counter',
    help: 'Redis operations that failed or ran out of time.',
    labels: ['operation'],
  },
  storeUp: {
    name: 'hookmux_store_up',
    type: 'gauge',
    help: "1 while this replica's connection for commands, or its subscription, works.",
    labels: ['connection'],
  },

  bufferedBytes: {
    name: 'hookmux_buffered_bytes',
    type: 'gauge',
    help: 'Bytes of bodies that this replica holds in memory.',
    labels: [],
  },
  bufferedLimit: {
    name: 'hookmux_buffered_limit_bytes',
    type: 'gauge',
    help: 'The setting limits.buffered.',
    labels: [],
  },
  configReloads: {
    name: 'hookmux_config_reloads_total',
    type: 'counter',
    help: 'Reloads of the config file: applied or rejected.',
    labels: ['result'],
  },
  configValid: {
    name: 'hookmux_config_valid',
    type: 'gauge',
    help: '0 while the config file is bad and this replica runs on an older one.',
    labels: [],
  },
} as const satisfies Record<string, Definition>;

/** The value of a label that does not apply. It cannot be the name of a service or backend. */
export const NONE = '(none)';
