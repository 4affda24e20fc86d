import type { Service } from '../config/schema/services.js';
import { getHeader, type HeaderList, setHeaders } from '../http/header-list.js';
import { targetPath } from '../http/target.js';
import type { Backend } from '../model/backend.js';
import { type AnyWebhook, backendPathOf } from '../model/webhook.js';
import type { PendingAnswer, Transport } from '../upstream/transport.js';

/** Returns the webhook's headers, with a fresh signature if the old one would fail at this backend and path. */
export type Sign = (service: Service, backend: Backend, webhook: AnyWebhook, path: string) => HeaderList;

export interface Transports {
  readonly direct: Transport;
  /** The transport for backends with `tunnel: true`. */
  readonly tunnels?: Transport;
}

export interface SendOptions {
  /** Headers to add to the webhook's own. */
  readonly headers?: HeaderList;
  /** Overrides the service's `timeout`. */
  readonly timeout?: number;
}

/** The headers of an attempt at a webhook that is stored, or will be if the attempt fails. */
export function attemptHeaders(delivery: string, attempt: number): HeaderList {
  return ['Hookmux-Delivery', delivery, 'Hookmux-Attempt', String(attempt)];
}

/** Addresses a webhook to a backend and sends it once. First attempts, retries and copies all leave through here. */
export class WebhookForwarder {
  readonly #transports: Transports;
  readonly #sign: Sign;

  constructor(transports: Transports, sign: Sign) {
    this.#transports = transports;
    this.#sign = sign;
  }

  /** Throws `overloaded` if the backend has too many open requests. */
  send(service: Service, backend: Backend, webhook: AnyWebhook, options: SendOptions = {}): PendingAnswer {
    const { direct, tunnels } = this.#transports;
    const transport = backend.tunnel ? tunnels : direct;
    if (!transport) throw new Error(`There is no transport for the tunnel ${backend.name}.`);
    return transport.send(backend, {
      service: service.name,
      method: webhook.method,
      body: webhook.body,
      timeout: options.timeout ?? service.timeout,
      event: webhook.event,
      address: (target) => {
        const path = targetPath(target, backendPathOf(service, webhook), webhook.search);
        // Some signatures cover the URL, and a tunnel's real URL is known only now.
        const addressed = target === backend.target ? backend : { ...backend, target };
        return { path, headers: this.#headersFor(service, addressed, webhook, path, options.headers) };
      },
    });
  }

  #headersFor(
    service: Service,
    backend: Backend,
    webhook: AnyWebhook,
    path: string,
    added: HeaderList = [],
  ): HeaderList {
    let headers = this.#sign(service, backend, webhook, path);
    const publicHost = service.preserveHost && getHeader(headers, 'x-forwarded-host');
    if (publicHost) headers = headers.concat('Host', publicHost);
    if (backend.headers.length > 0) headers = setHeaders(headers, backend.headers);
    return [...headers, 'Hookmux-Service', service.name, 'Hookmux-Backend', backend.name, ...added];
  }
}
