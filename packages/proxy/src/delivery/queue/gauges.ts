import { type Metrics, NONE } from '@hookmux/metrics';
import type { CurrentSnapshot } from '../../routing/backends.js';
import { timeOfId } from './delivery.js';
import type { Lanes } from './lanes.js';

/** Sets the gauges of stored webhooks from Redis. While Redis is down they are absent, since zero would be false. */
export async function measureDeliveries(lanes: Lanes, snapshot: CurrentSnapshot, metrics: Metrics): Promise<void> {
  const found = await lanes.list().catch(() => []);
  const { limits } = snapshot().config;
  for (const gauge of [metrics.deliveries, metrics.deliveryAge, metrics.deliveryFill]) gauge.reset();

  for (const { service, label, states, used } of found) {
    const cap = label === undefined ? limits.parked : limits.stored;
    metrics.deliveryFill.labels(service, label ?? NONE).set(Math.max(used.count / cap.count, used.bytes / cap.bytes));
    for (const { state, count, oldest } of states) {
      // A delivery with no owner is never pending, and one with an owner is never parked.
      if (state === (label === undefined ? 'pending' : 'parked')) continue;
      const age = oldest === undefined ? 0 : Math.max(0, Date.now() - timeOfId(oldest)) / 1000;
      metrics.deliveries.labels(service, label ?? NONE, state).set(count);
      metrics.deliveryAge.labels(service, label ?? NONE, state).set(age);
    }
  }
}
