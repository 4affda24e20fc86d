# Generated from monitoring/src by `npm run generate`.
groups:
  - name: hookmux
    rules:
      - alert: HookmuxDown
        expr: absent(up{job="hookmux"} == 1)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No replica answers its scrape.
          description: "Read the replicas' logs: a bad config stops the start with exit code 2 and lists its problems. If they do run, Prometheus cannot reach the internal port, or its job is not named `hookmux`."
      - alert: HookmuxReplicaDown
        expr: up{job="hookmux"} == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Replica {{ $labels.instance }} does not answer its scrape.
          description: The others carry its load. If it was killed for memory, raise the limit or lower `limits.buffered`. Otherwise its last log lines have the cause.
      - alert: HookmuxReplicaSaturated
        expr: nodejs_eventloop_lag_p99_seconds{job="hookmux"} > 0.1
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: The event loop of {{ $labels.instance }} runs over 100 ms late.
          description: Every request on it waits that long. Add replicas, and check that no CPU limit throttles it.
      - alert: HookmuxBufferFilling
        expr: hookmux_buffered_bytes / hookmux_buffered_limit_bytes > 0.8
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Replica {{ $labels.instance }} uses over 80% of limits.buffered.
          description: When it is full, webhooks get 503. Bodies stay in memory until their backend answers, so look for a slow backend. Else add replicas, or raise `limits.buffered` together with the container's memory.
      - alert: HookmuxConfigRejected
        expr: hookmux_config_valid == 0
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: Replica {{ $labels.instance }} rejected the config file and runs on an older one.
          description: 'Fix it soon, since a replica that restarts will not come up. The log line "The new config is bad" lists the problems. If it names a variable that you have just added, restart the replicas: they read variables only at start.'
      - alert: HookmuxRedisDown
        expr: min by (instance) (hookmux_store_up) == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: Replica {{ $labels.instance }} has lost Redis.
          description: "Webhooks that need a lookup or the queue get 503. Bring Redis back with its data, and the replicas reconnect by themselves. Do not restart them: they hold the mappings that they have learned meanwhile."
      - alert: HookmuxRedisErrors
        expr: sum by (operation) (rate(hookmux_store_errors_total[5m])) > 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: The Redis operation {{ $labels.operation }} keeps failing.
          description: If Redis is up, it is slow or refuses writes. `INFO memory` shows whether it has reached `maxmemory`, and `INFO persistence` whether its disk fails. Give it more room; never let it evict.
      - alert: HookmuxMappingsUnwritten
        expr: hookmux_mappings_unwritten > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Replica {{ $labels.instance }} holds mappings that Redis has not taken.
          description: They are lost if it stops. Hold back deploys until Redis takes writes again and this clears.
      - alert: HookmuxMappingsLost
        expr: sum by (service, reason) (increase(hookmux_learning_skipped_total{reason=~"dropped|overloaded|too_large"}[15m]) > 0 or (hookmux_learning_skipped_total{reason=~"dropped|overloaded|too_large"} unless last_over_time(hookmux_learning_skipped_total{reason=~"dropped|overloaded|too_large"}[1h] offset 15m)))
        for: 0m
        labels:
          severity: critical
        annotations:
          summary: An outbound call to {{ $labels.service }} succeeded without being learned from ({{ $labels.reason }}).
          description: The webhooks of what it created will go to `default` or be unmatched. Find the call's log line by `notLearned`, and add the mapping through the admin API. `dropped` follows a long Redis outage, `overloaded` a full `limits.buffered`, and `too_large` a body over `limits.body`.
      - alert: HookmuxLateOwners
        expr: sum by (service, backend) (increase(hookmux_late_owners_total[15m]) > 0 or (hookmux_late_owners_total unless last_over_time(hookmux_late_owners_total[1h] offset 15m)))
        for: 0m
        labels:
          severity: critical
        annotations:
          summary: A webhook of {{ $labels.service }} went to the default backend, and then turned out to belong to {{ $labels.backend }}.
          description: List them with `hookmux history list --late`. Resend each to its owner, and undo what the default backend did with it. If it recurs, raise `grace`, or drop `default` and set `unmatched.park`.
      - alert: HookmuxBodiesUnreadable
        expr: sum by (service, cause) (increase(hookmux_unreadable_bodies_total[15m]) > 0 or (hookmux_unreadable_bodies_total unless last_over_time(hookmux_unreadable_bodies_total[1h] offset 15m)))
        for: 0m
        labels:
          severity: warning
        annotations:
          summary: A body of {{ $labels.service }} could not be read ({{ $labels.cause }}).
          description: Its identifiers are unknown, so it may have reached the wrong backend. `hookmux explain` shows what is read from a payload, and `whenUnreadable` refuses or parks such webhooks.
      - alert: HookmuxHistoryDropping
        expr: (sum(rate(hookmux_history_entries_total{result=~"dropped"}[5m])) or vector(0)) / sum(rate(hookmux_history_entries_total[5m])) > 0.05
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Over 5% of the history entries are dropped.
          description: Webhooks are unaffected, but searches and late owners miss some. Redis is slow or full, or `history.bodies` writes more than it can take.
      - alert: HookmuxWebhooksRefused
        expr: sum by (service) (rate(hookmux_webhooks_total{outcome=~"store_unavailable|undecided|overloaded|rate_limited|too_large|internal"}[5m])) / sum by (service) (rate(hookmux_webhooks_total[5m])) > 0.01
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: hookmux refuses over 1% of the webhooks of {{ $labels.service }}.
          description: "The panel \"Refused by hookmux\" has the code. `store_unavailable`: see to Redis. `undecided`: raise `hold` above the provider's API time. `overloaded`, `rate_limited`, `too_large`: a limit was reached, and the log says which."
      - alert: HookmuxBackendFailing
        expr: sum by (service, backend) (rate(hookmux_webhooks_total{outcome=~"failed|backend_unreachable|backend_timeout|loop_detected"}[5m])) / sum by (service, backend) (rate(hookmux_webhooks_total[5m])) > 0.05
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Backend {{ $labels.backend }} fails over 5% of its webhooks from {{ $labels.service }}.
          description: "The provider sees these failures, and may disable the one endpoint that all environments share. Repair the backend, or delete it if it is a preview that is gone. `delivery: fallback` hides such failures from the provider."
      - alert: HookmuxWebhooksUnmatched
        expr: sum by (service) (rate(hookmux_webhooks_total{reason=~"unmatched", outcome=~"unmatched|dropped"}[5m])) / sum by (service) (rate(hookmux_webhooks_total[5m])) > 0.1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Nobody owns over 10% of the webhooks of {{ $labels.service }}.
          description: Their log lines show the `identifiers` that were read. With none, `match` does not fit the payload. Otherwise an environment calls the provider directly, `learn` misses the identifier, or Redis has lost its data.
      - alert: HookmuxBadSignatures
        expr: sum by (service) (rate(hookmux_webhooks_total{outcome=~"bad_signature"}[5m])) / sum by (service) (rate(hookmux_webhooks_total[5m])) > 0.1
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: Over 10% of the webhooks of {{ $labels.service }} have a bad signature.
          description: If none pass, compare `secret` with the provider's, and check `publicUrl` and the clock. If the usual number still pass, the rest come from a second endpoint at the provider or from a stranger, and reach no backend.
      - alert: HookmuxOutboundFailing
        expr: sum by (service) (rate(hookmux_outbound_calls_total{outcome=~"5xx|overloaded|store_unavailable|internal|backend_unreachable|backend_timeout|loop_detected"}[5m])) / sum by (service) (rate(hookmux_outbound_calls_total[5m])) > 0.05
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Over 5% of the outbound calls to {{ $labels.service }} fail.
          description: The outcome `5xx` is the provider's own answer. For `backend_unreachable` and `backend_timeout`, the `cause` in the log tells DNS, TLS and egress rules apart.
      - alert: HookmuxRouteFailing
        expr: sum by (route) (rate(hookmux_route_requests_total{outcome=~"5xx|overloaded|store_unavailable|internal|backend_unreachable|backend_timeout|loop_detected"}[5m])) / sum by (route) (rate(hookmux_route_requests_total[5m])) > 0.05
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Over 5% of the requests for route {{ $labels.route }} fail.
          description: The route's backend answers 5xx or cannot be reached. In the second case the log has the `cause`.
      - alert: HookmuxDeliveriesRetrying
        expr: sum by (service, backend) (rate(hookmux_delivery_attempts_total{result=~"retried"}[5m])) / sum by (service, backend) (rate(hookmux_delivery_attempts_total[5m])) > 0.25
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Over 25% of the attempts to deliver {{ $labels.service }} to {{ $labels.backend }} fail.
          description: Nothing is lost yet. `hookmux deliveries show ID` has a pending delivery's last error.
      - alert: HookmuxDeliveriesLate
        expr: max by (service, backend) (hookmux_delivery_oldest_age_seconds{state=~"pending"}) > 1800
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: A webhook of {{ $labels.service }} has waited over 30 minutes for {{ $labels.backend }}.
          description: The backend is down, or fails on this one webhook. Retries grow hours apart, so once it is repaired, run `hookmux deliveries replay --state pending --backend NAME` instead of waiting.
      - alert: HookmuxDeliveriesPilingUp
        expr: max by (service, backend) (hookmux_deliveries{state=~"pending"}) > 1000
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: Over 1,000 webhooks of {{ $labels.service }} are pending for {{ $labels.backend }}.
          description: "With retries, the backend is failing. Without, it takes webhooks more slowly than they come: scale it."
      - alert: HookmuxDeliveriesParked
        expr: max by (service, backend) (hookmux_deliveries{state=~"parked"}) > 100
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Over 100 webhooks of {{ $labels.service }} wait for an owner.
          description: They become dead when `unmatched.park` runs out, and are delivered as soon as they get a mapping. The causes are those of HookmuxWebhooksUnmatched.
      - alert: HookmuxDeliveriesDead
        expr: max by (service, backend) (hookmux_deliveries{state=~"dead"}) > 0
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: Acknowledged webhooks of {{ $labels.service }} for {{ $labels.backend }} are dead.
          description: The provider will not send them again, and they expire after `limits.deadTtl`. See why with `hookmux deliveries list --state dead`, then replay or delete them, which ends the alert.
      - alert: HookmuxDeliveriesNearCap
        expr: max by (service, backend) (hookmux_delivery_fill_ratio) > 0.8
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Stored webhooks of {{ $labels.service }} for {{ $labels.backend }} fill over 80% of their cap.
          description: At the cap, new ones get 503. Repair the backend, delete what is not needed, or raise `limits.stored` (`limits.parked` for the backend `(none)`) if Redis has the memory.
