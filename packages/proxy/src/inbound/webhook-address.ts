import type { Config } from '../config/schema/config.js';
import type { Service } from '../config/schema/services.js';
import { nextSegment } from '../http/target.js';

/** The service that a path of the public listener names. */
export interface WebhookAddress {
  /** Undefined if the path starts with `/h/` and the config has no such service. */
  readonly service: Service | undefined;
  /** What follows the service's name, or the whole path if that is mounted. */
  readonly rest: string;
  readonly isMounted: boolean;
}

const PREFIX = '/h/';

/** Undefined if the request is no webhook. Of several `mount` prefixes that fit, the longest wins. */
export function readWebhookAddress({ services }: Config, path: string): WebhookAddress | undefined {
  if (path.startsWith(PREFIX)) {
    const [name, rest] = nextSegment(path, PREFIX);
    return { service: services.get(name), rest, isMounted: false };
  }

  let best: { service: Service; prefix: string } | undefined;
  for (const service of services.values()) {
    for (const prefix of service.mount) {
      const fits = path === prefix || path.startsWith(`${prefix}/`);
      if (fits && prefix.length > (best?.prefix.length ?? 0)) best = { service, prefix };
    }
  }
  return best && { service: best.service, rest: path, isMounted: true };
}
