import { type Environment, trimVariable } from '../../config/load/variables.js';
import { isBackendName, isServiceName } from '../../config/schema/names.js';
import { isHttpUrl } from '../../config/schema/values.js';
import { isConfidential } from '../../tunnel/client/dial.js';
import { proxyFor } from '../../tunnel/client/proxy-for.js';
import type { TunnelClientOptions } from '../../tunnel/client/tunnel-client.js';
import { ANY_SERVICE } from '../../tunnel/protocol/messages.js';
import { EXIT, Failure } from '../failure.js';

export interface ListenFlags {
  readonly server: string;
  readonly to: readonly string[];
  readonly port: string;
  readonly insecure?: true;
  readonly json?: true;
}

export interface ListenSettings extends Omit<TunnelClientOptions, 'onEvent'> {
  readonly port: number;
}

/** Checks the command line and the environment, and throws a Failure that names what is wrong. */
export function readSettings(backend: string, flags: ListenFlags, env: Environment): ListenSettings {
  if (!isBackendName(backend)) throw usage('A backend\'s name has up to 63 of a-z, 0-9, "_" and "-".');
  const server = readServer(flags.server);
  const proxy = proxyFor(server, env);
  if (proxy !== undefined && !isHttpUrl(proxy)) throw usage('HTTPS_PROXY must be an http:// or https:// URL.');
  const appTls = flags.insecure && { verify: false };
  const [targets, port] = [readTargets(flags.to), readPort(flags.port)];
  return { backend, server, proxy, appTls, targets, port, token: readToken(backend, env) };
}

function readServer(text: string): URL {
  if (!isHttpUrl(text.trim())) throw usage('Write --server as a URL, such as https://hooks.example.com.');
  const server = new URL(text);
  if (server.username || server.password || server.search) throw usage('--server takes no user name and no query.');
  if (!isConfidential(server)) {
    throw usage(`The token would cross the network unencrypted. Use https:// for ${server.hostname}.`);
  }
  return server;
}

function readToken(backend: string, env: Environment): string {
  // There is no flag for the token, which would show in a process list.
  const token = trimVariable('HOOKMUX_TOKEN', env.HOOKMUX_TOKEN ?? '', { warning: () => undefined });
  if (token === '') throw usage(`Set HOOKMUX_TOKEN. An admin issues a token with: hookmux backends token ${backend}`);
  if (/[^ -~\u00a0-\u00ff]/.test(token)) throw usage('HOOKMUX_TOKEN has a character that no token has. Copy it again.');
  return token;
}

function readTargets(values: readonly string[]): Record<string, string> {
  const targets = new Map<string, string>();
  for (const value of values) {
    const [, service, address = ''] = /^(?:([^=:/]*)=)?(.*)$/s.exec(value) ?? [];
    if (service !== undefined && !isServiceName(service)) {
      throw usage('In --to SERVICE=URL, a service\'s name has only a-z, 0-9, "_" and "-".');
    }
    if (targets.has(service ?? ANY_SERVICE)) {
      throw usage(`--to is given twice for ${service ?? 'all services'}. Write --to SERVICE=URL for one service.`);
    }
    targets.set(service ?? ANY_SERVICE, readAppUrl(address.trim()));
  }
  return Object.fromEntries(targets);
}

/** `3000` and `localhost:3000/hooks` are short for URLs on plain HTTP. */
function readAppUrl(address: string): string {
  const withHost = /^\d+(\/|$)/.test(address) ? `localhost:${address}` : address;
  const url = withHost.includes('://') ? withHost : `http://${withHost}`;
  if (address.startsWith('/') || !isHttpUrl(url)) throw usage('Write --to as a URL, such as http://localhost:3000.');
  return url;
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw usage('Write --port as a number from 0 to 65535.');
  return Number(text);
}

function usage(message: string): Failure {
  return new Failure(message, EXIT.usage);
}
