import type { BackendConfig, DeliveryMode } from '../config/schema/backends.js';
import type { Service } from '../config/schema/services.js';
import type { HeaderList } from '../http/header-list.js';
import { parseTarget, type Target } from '../http/target.js';

/** One of the team's environments, ready to be sent to. */
export interface Backend extends Omit<BackendConfig, 'headers'> {
  readonly name: string;
  /** The backend's label in metrics: its name, or the pattern that it fits. */
  readonly label: string;
  readonly target: Target;
  /** Headers that are set on every request to the backend. */
  readonly headers: HeaderList;
}

export function createBackend(name: string, label: string, config: BackendConfig): Backend {
  const url = config.url.replaceAll('{backend}', name);
  const target = parseTarget(url);
  const credentials = target.authorization === undefined ? [] : ['Authorization', target.authorization];
  return { ...config, name, label, url, target, headers: [...credentials, ...[...config.headers].flat()] };
}

/** How a service's webhooks reach a backend. Without Redis nothing can be stored, and every mode acts as `relay`. */
export function deliveryModeOf(service: Service, backend: Backend): DeliveryMode {
  if (service.observe) return 'relay';
  if (backend.delivery !== undefined) return backend.delivery;
  return backend.tunnel && !service.namesDelivery ? 'fallback' : service.delivery;
}
