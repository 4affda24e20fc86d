import type { Config } from '../config/schema/config.js';
import type { Outbound } from '../config/schema/outbound.js';
import { nextSegment } from '../http/target.js';

/** Whom an outbound call is for and from, as its URL or Host says. Neither name has been checked. */
export interface Address {
  readonly service: string;
  readonly backend: string | undefined;
  /** The path at the provider. */
  readonly path: string;
}

const PREFIX = '/s/';

/** Where a call goes at the provider. */
export interface Destination {
  readonly url: string;
  /** The key of `outbound.origins`, or undefined for `outbound.url`. */
  readonly origin: string | undefined;
  readonly path: string;
}

/** A path that starts with `/@name` is for that origin. With any other name it is the provider's own path. */
export function destinationOf({ url, origins }: Outbound, path: string): Destination {
  if (!path.startsWith('/@')) return { url, origin: undefined, path };
  const [name, rest] = nextSegment(path, '/@');
  const named = origins.get(name);
  return named === undefined ? { url, origin: undefined, path } : { url: named, origin: name, path: rest };
}

/** Undefined if the request is no outbound call. */
export function readAddress(config: Config, host: string | undefined, path: string): Address | undefined {
  const byHost = host === undefined ? undefined : readHost(config, host, path);
  return byHost ?? readPath(path, PREFIX);
}

/** Reads `{prefix}{service}.{backend}/rest`. */
export function readPath(path: string, prefix: string): Address | undefined {
  if (!path.startsWith(prefix)) return undefined;
  const [names, rest] = nextSegment(path, prefix);
  const dot = names.indexOf('.');
  if (dot === -1) return { service: names, backend: undefined, path: rest };
  return { service: names.slice(0, dot), backend: names.slice(dot + 1), path: rest };
}

function readHost({ services, outboundDomains }: Config, host: string, path: string): Address | undefined {
  const [, service = '', backend, domain = ''] =
    /^([^.]+)\.([^.]+)\.([^:]+?)\.?(?::\d*)?$/.exec(host.toLowerCase()) ?? [];
  return services.has(service) && outboundDomains.includes(domain) ? { service, backend, path } : undefined;
}
