import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';

/**
 * Adds the name to send in TLS's Server Name Indication, unless one is set. ioredis sends none by itself, and hosted
 * Redis services route by it. RFC 6066, section 3, does not allow an IP address there.
 */
export function withServerName(tls: ConnectionOptions, host: string | undefined): ConnectionOptions {
  return host === undefined || isIP(host) ? tls : { ...tls, servername: tls.servername ?? host };
}
