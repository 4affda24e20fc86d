import http, {
  type ClientRequest,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  type RequestOptions,
} from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';
import { isIPv6 } from 'node:net';
import { urlToHttpOptions } from 'node:url';
import { connectTo, HookmuxAgent } from './hookmux-agent.js';
import type { OriginTable } from './origin-table.js';
import type { Settings } from './settings.js';

type ResponseListener = (response: IncomingMessage) => void;
type RequestFunction = (...args: unknown[]) => ClientRequest;

// These were meant for the provider's host or for a proxy on the way there.
const DROPPED_HEADERS = ['host', 'proxy-authorization'];

/** Replaces `request` and `get` of node:http and node:https with functions that send providers' calls to hookmux. */
export function patchHttp(table: OriginTable, settings: Settings): void {
  const plainRequest = http.request;
  const pool = new HookmuxAgent(() => connectTo(settings.url));

  /** Undefined for a call that is no provider's. */
  function divert(protocol: string, args: unknown[]): ClientRequest | undefined {
    const options = mergeOptions(args);
    const address = addressOf(protocol, options);
    const destination = address && table.destinationOf(address.origin, address.target);
    if (!destination || destination.kind === 'direct') return undefined;

    const { method, auth, timeout, signal, maxHeaderSize } = options;
    const headers = { ...keptHeaders(options.headers), ...settings.headers, Host: settings.url.host };
    const way =
      destination.kind === 'hookmux'
        ? { agent: pool, path: destination.path }
        : { agent: new HookmuxAgent(() => Promise.reject(destination.error)) };
    const listener = args.find((arg): arg is ResponseListener => typeof arg === 'function');
    return plainRequest({ method, auth, timeout, signal, maxHeaderSize, headers, ...way }, listener);
  }

  for (const [protocol, module] of Object.entries({ 'http:': http, 'https:': https })) {
    const { request, get } = module as unknown as Record<'request' | 'get', RequestFunction>;
    Object.assign(module, {
      request: (...args: unknown[]) => divert(protocol, args) ?? request(...args),
      get: (...args: unknown[]) => divert(protocol, args)?.end() ?? get(...args),
    });
  }
  // Without this, `import { request } from 'node:https'` would keep the original.
  syncBuiltinESMExports();
}

/** Reads `(url[, options][, listener])` and `(options[, listener])` as Node does. */
function mergeOptions([first, second]: unknown[]): RequestOptions {
  const url = typeof first === 'string' && URL.canParse(first) ? new URL(first) : first;
  if (!(url instanceof URL)) return typeof first === 'object' ? { ...first } : {};
  return { ...urlToHttpOptions(url), ...(typeof second === 'object' && second) };
}

/** Undefined for a request that names no HTTP resource, or that Node is going to refuse. */
function addressOf(protocol: string, options: RequestOptions): { origin: string; target: string } | undefined {
  const host = options.hostname ?? options.host;
  if (options.socketPath || options.method === 'CONNECT' || (!host && !options.port)) return undefined;
  const path = options.path ?? '/';
  // A client that uses HTTP_PROXY connects to the proxy, and puts the whole URL in the path (RFC 9112, 3.2.2).
  const [, absolute, target = path] = /^(https?:\/\/[^/?]+)(.*)$/i.exec(path) ?? [];
  const name = host && isIPv6(host) ? `[${host}]` : (host ?? 'localhost');
  const origin = absolute ?? `${options.protocol ?? protocol}//${name}${options.port ? `:${options.port}` : ''}`;
  return URL.canParse(origin) ? { origin: new URL(origin).origin, target } : undefined;
}

function keptHeaders(headers: RequestOptions['headers']): OutgoingHttpHeaders {
  const given = Array.isArray(headers) ? groupRawHeaders(headers as string[]) : (headers as OutgoingHttpHeaders);
  const kept = Object.entries(given ?? {}).filter(([name]) => !DROPPED_HEADERS.includes(name.toLowerCase()));
  return Object.fromEntries(kept);
}

/** Node also takes headers as a list of names and values, flat or in pairs. */
function groupRawHeaders(list: readonly (string | string[])[]): OutgoingHttpHeaders {
  const flat = list.flat();
  const groups = new Map<string, string[]>();
  for (let index = 0; index < flat.length; index += 2) {
    const [name = '', value = ''] = flat.slice(index, index + 2);
    groups.set(name.toLowerCase(), [...(groups.get(name.toLowerCase()) ?? []), value]);
  }
  return Object.fromEntries(groups);
}
