import type { ServiceView } from '../api/types.js';
import { visible } from './format.js';

/** Stripe's scope is the value of `livemode`, which means nothing by itself. */
export function formatScope(scope: string, service: ServiceView | undefined): string {
  if (service?.provider !== 'stripe' || !['true', 'false'].includes(scope)) return visible(scope);
  return scope === 'true' ? 'Live mode' : 'Test mode';
}
