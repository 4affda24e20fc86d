import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import type { Exchange } from '../upstream/exchange.js';
import { getHeader, type HeaderList, setHeaders } from '../http/header-list.js';
import type { UndiciTransport } from '../upstream/undici-transport.js';
import { joinPaths, targetPath } from '../http/target.js';
import type { AnyWebhook } from '../model/webhook.js';

/** The webhook's headers, with a fresh signature if the old one would fail at this backend and request target. */
export type Sign = (service: Service, backend: Backend, webhook: AnyWebhook, path: string) => HeaderList;

/** The headers of an attempt at a webhook that is stored, or will be if the attempt fails. */
export function attemptHeaders(delivery: string, attempt: number): HeaderList {
  return ['Hookmux-Delivery', delivery, 'Hookmux-Attempt', String(attempt)];
}

/** Addresses a webhook to a backend and sends it once. First attempts, retries and copies all leave through here. */
export class WebhookForwarder {
  readonly #transport: UndiciTransport;
  readonly #sign: Sign;

  constructor(transport: UndiciTransport, sign: Sign) {
    this.#transport = transport;
    this.#sign = sign;
  }

  send(service: Service, backend: Backend, webhook: AnyWebhook, extra: HeaderList = []): Exchange {
    const { method, subpath, search, body } = webhook;
    const path = targetPath(backend.target, joinPaths(service.path, subpath), search);
    let headers = this.#sign(service, backend, webhook, path);
    const publicHost = service.preserveHost && getHeader(headers, 'x-forwarded-host');
    if (publicHost) headers = headers.concat('Host', publicHost);
    if (backend.headers.length > 0) headers = setHeaders(headers, backend.headers);
    headers = [...headers, 'Hookmux-Service', service.name, 'Hookmux-Backend', backend.name, ...extra];
    return this.#transport.send(backend, { method, path, headers, body, timeout: service.timeout });
  }
}
