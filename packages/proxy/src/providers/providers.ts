import type { Service } from '../config/schema/services.js';
import type { Sign } from '../delivery/webhook-forwarder.js';
import { isWhole } from '../model/webhook.js';
import { Provider } from './provider.js';

/** A cache of each service's `Provider`, so that its keys are parsed once for each version of the config. */
export class Providers {
  readonly #byService = new WeakMap<Service, Provider>();

  /** Undefined for a service with neither a preset nor a secret. */
  of(service: Service): Provider | undefined {
    if (service.provider === undefined && service.secret === undefined) return undefined;
    let provider = this.#byService.get(service);
    if (!provider) {
      provider = new Provider(service);
      this.#byService.set(service, provider);
    }
    return provider;
  }

  readonly sign: Sign = (service, backend, webhook, path) => {
    const provider = this.of(service);
    return provider && isWhole(webhook) ? provider.sign(backend, webhook, path) : webhook.headers;
  };
}
