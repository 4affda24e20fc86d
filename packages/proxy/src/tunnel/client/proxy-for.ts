import type { Environment } from '../../config/load/variables.js';

/** The proxy that `HTTPS_PROXY` and `NO_PROXY` name for a server, read as curl reads them. */
export function proxyFor(server: URL, env: Environment): string | undefined {
  const proxy = env.https_proxy || env.HTTPS_PROXY;
  if (server.protocol !== 'https:' || !proxy) return undefined;
  const exceptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
  if (exceptions.some((entry) => isExcepted(server, entry))) return undefined;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** An entry is `*`, or a host that also covers its subdomains, with or without a port. */
function isExcepted({ hostname, port }: URL, entry: string): boolean {
  const domain = entry.replace(/^\*?\./, '');
  const names = [hostname, hostname.replace(/^\[|\]$/g, ''), `${hostname}:${port || 443}`];
  return entry === '*' || (domain !== '' && names.some((name) => name === domain || name.endsWith(`.${domain}`)));
}
