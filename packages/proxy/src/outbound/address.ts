import type { Config } from '../config/schema/config.js';
import { nextSegment } from '../http/target.js';

/** Whom an outbound call is for and from, as its URL or Host says. Neither name has been checked. */
export interface Address {
  readonly service: string;
  readonly backend: string | undefined;
  /** The path at the provider. */
  readonly path: string;
}

const PREFIX = '/s/';

/** Undefined if the request is no outbound call. */
export function readAddress(config: Config, host: string | undefined, path: string): Address | undefined {
  const byHost = host === undefined ? undefined : readHost(config, host, path);
  if (byHost || !path.startsWith(PREFIX)) return byHost;

  const [names, rest] = nextSegment(path, PREFIX);
  const dot = names.indexOf('.');
  if (dot === -1) return { service: names, backend: undefined, path: rest };
  return { service: names.slice(0, dot), backend: names.slice(dot + 1), path: rest };
}

function readHost({ services, outboundDomains }: Config, host: string, path: string): Address | undefined {
  const [, service = '', backend, domain = ''] =
    /^([^.]+)\.([^.]+)\.([^:]+?)\.?(?::\d*)?$/.exec(host.toLowerCase()) ?? [];
  return services.has(service) && outboundDomains.includes(domain) ? { service, backend, path } : undefined;
}
