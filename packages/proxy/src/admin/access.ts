import type { IncomingHttpHeaders } from 'node:http';
import { isAllowedHost, LOOPBACK } from '../config/schema/allowed-hosts.js';
import type { Config } from '../config/schema/config.js';
import { HookmuxError } from '../errors/catalogue.js';
import { secretsMatch } from '../http/secrets-match.js';

/** How a request was authenticated. */
export type Actor = 'adminToken' | 'registerToken' | 'loopback';

export interface Caller {
  readonly headers: IncomingHttpHeaders;
  readonly address: string | undefined;
}

type Settings = Pick<Config, 'adminToken' | 'registerToken' | 'internalHost'>;

const PROXY_HEADERS = ['via', 'forwarded', 'x-forwarded-for'];

/** Returns how the caller is authenticated, or throws `unauthorized`. */
export function authenticate({ adminToken, registerToken, internalHost }: Settings, caller: Caller): Actor {
  const [, bytes] = /^Bearer +(.+)$/i.exec(caller.headers.authorization ?? '') ?? [];
  // Node reads a header as Latin-1, and the config is UTF-8.
  const given = bytes && Buffer.from(bytes, 'latin1').toString();
  const isAdmin = adminToken !== undefined && secretsMatch(given, adminToken);
  const isRegistrar = registerToken !== undefined && secretsMatch(given, registerToken);
  if (isAdmin) return 'adminToken';
  if (isRegistrar) return 'registerToken';
  if (adminToken !== undefined) {
    throw unauthorized(given ? 'The token is wrong.' : 'Send the admin token as "Authorization: Bearer {token}".');
  }

  const objection = objectionTo(internalHost, caller);
  if (objection) throw unauthorized(`With no adminToken set, the admin API ${objection}. Set HOOKMUX_ADMIN_TOKEN.`);
  return 'loopback';
}

/** Why a caller without a token is refused. A loopback address is not enough, since browsers and proxies call for others. */
function objectionTo(internalHost: string, { headers, address = '' }: Caller): string | undefined {
  if (!isLoopback(internalHost) || !isLoopback(address)) return 'works only on a loopback listener';
  const { host = '', origin } = headers;
  if (!isLoopback(host.replace(/:\d+$/, ''))) return 'refuses a foreign Host header';
  if (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`)
    return 'refuses a foreign Origin header';
  // The proxy may be hookmux itself, with a backend URL that leads here.
  if (PROXY_HEADERS.some((name) => name in headers)) return 'refuses a request that came through a proxy';
  return undefined;
}

function isLoopback(host: string): boolean {
  return isAllowedHost(LOOPBACK, host);
}

export function unauthorized(message: string): HookmuxError {
  return new HookmuxError('unauthorized', message);
}
