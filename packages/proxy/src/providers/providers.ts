import type { Service } from '../config/schema/services.js';
import type { Sign } from '../delivery/webhook-forwarder.js';
import { isWhole } from '../model/webhook.js';
import { Provider } from './provider.js';

/** Keeps each service's provider for as long as its config is in use. */
export class Providers {
  readonly #prepared = new WeakMap<Service, Provider>();

  /** Undefined for a service with neither a preset nor a secret. */
  of(service: Service): Provider | undefined {
    if (service.provider === undefined && service.secret === undefined) return undefined;
    let provider = this.#prepared.get(service);
    if (!provider) this.#prepared.set(service, (provider = new Provider(service)));
    return provider;
  }

  readonly sign: Sign = (service, backend, webhook, path) =>
    (isWhole(webhook) && this.of(service)?.sign(backend, webhook, path)) || webhook.headers;
}
