import type { ServerResponse } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { filterHeaders, getHeader, type HeaderList } from '../http/header-list.js';
import { writeHead } from '../http/relay.js';
import { joinPaths, type Target } from '../http/target.js';
import type { AnyWebhook } from '../model/webhook.js';
import type { Answer } from './transport.js';

/** Where a webhook was sent. */
export interface Destination {
  readonly target: Target;
  /** The service's `path`, which comes between the backend's own path and the webhook's subpath. */
  readonly servicePath: string;
  readonly webhook: Pick<AnyWebhook, 'headers' | 'subpath'>;
}

const URL_HEADERS = new Set(['location', 'content-location']);
const ORIGIN_PATH_REST = /^((?:https?:)?[/\\]{2}[^/\\?#]*)?([^?#]*)(.*)$/is;
const INTERNAL_NAME = /^[^.]+$|\.(internal|local|localhost|svc|lan|home\.arpa)$/;

// Loopback, private (RFC 1918, 4193), shared (RFC 6598), link-local and unspecified addresses.
const INTERNAL_ADDRESSES = new BlockList();
for (const subnet of [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '::/127',
  'fc00::/7',
  'fe80::/10',
]) {
  const [address = '', prefix] = subnet.split('/');
  INTERNAL_ADDRESSES.addSubnet(address, Number(prefix), familyOf(address));
}

/** Gives the provider a backend's answer to a webhook, without the backend's address. */
export function relayAnswer(answer: Answer, res: ServerResponse, destination: Destination): Promise<void> | undefined {
  const headers = withPublicUrls(
    answer.headers,
    answer.target ? { ...destination, target: answer.target } : destination,
  );
  if (headers === answer.headers) return answer.relay(res);
  if (answer.status < 300 || answer.status >= 400 || answer.status === 304) return answer.relay(res, headers);

  // Express, Rails and Apache repeat the URL in the body of a redirect, so the body is left out.
  answer.discard();
  const withoutBody = filterHeaders(headers, (name) => !/^(content-|etag$|digest$|repr-digest$)/.test(name));
  writeHead(res, answer.status, '', [...withoutBody, 'Content-Length', '0']);
  res.end();
  return undefined;
}

/** Returns the same list if no header needs a change. */
function withPublicUrls(headers: HeaderList, destination: Destination): HeaderList {
  let changed: string[] | undefined;
  for (let i = 0; i < headers.length; i += 2) {
    if (!URL_HEADERS.has((headers[i] as string).toLowerCase())) continue;
    const url = publicLocation(headers[i + 1] as string, destination);
    if (url === headers[i + 1]) continue;
    changed ??= [...headers];
    changed[i + 1] = url;
  }
  return changed ?? headers;
}

/**
 * Turns a URL of the backend into a path, which the provider resolves against the public URL (RFC 9110 §10.2.2).
 * A path under the backend's webhook path becomes the same path under the public one. Other sites' URLs are kept.
 */
export function publicLocation(location: string, { target, servicePath, webhook }: Destination): string {
  const [, origin, path = '', rest = ''] = ORIGIN_PATH_REST.exec(location) ?? [];
  const isOnBackend = origin === undefined ? path.startsWith('/') : isBackendOrigin(origin, target, webhook.headers);
  if (!isOnBackend) return location;

  const backendBase = joinPaths(target.path, servicePath).replace(/\/$/, '');
  const publicBase = publicBaseOf(webhook);
  const isUnderBase = path === backendBase || path.startsWith(`${backendBase}/`);
  const publicPath = isUnderBase && publicBase !== undefined ? publicBase + path.slice(backendBase.length) : path;
  // A path that starts with two slashes would name a host.
  return publicPath.replace(/^[/\\]*/, '/') + withoutOwnQuery(rest, target);
}

/** A backend may also call itself by its pod's address, by `localhost`, or by its own name with another port. */
function isBackendOrigin(origin: string, target: Target, requestHeaders: HeaderList): boolean {
  if (!URL.canParse(origin, target.origin)) return false;
  const url = new URL(origin, target.origin);
  if (url.host === getHeader(requestHeaders, 'x-forwarded-host')?.toLowerCase()) return false;
  const hostname = url.hostname.replace(/^\[|\]$|\.$/g, '');
  if (hostname === target.hostname) return true;
  return isIP(hostname) ? INTERNAL_ADDRESSES.check(hostname, familyOf(hostname)) : INTERNAL_NAME.test(hostname);
}

/** The path that the provider asked for, up to the subpath. */
function publicBaseOf({ headers, subpath }: Destination['webhook']): string | undefined {
  const [path = ''] = (getHeader(headers, 'x-forwarded-uri') ?? '').split('?', 1);
  if (!path.startsWith('/') || !path.endsWith(subpath)) return undefined;
  return path.slice(0, path.length - subpath.length).replace(/\/$/, '');
}

/** The query of a backend's URL may contain a token, and frameworks keep the query when they redirect. */
function withoutOwnQuery(queryAndFragment: string, { search }: Target): string {
  const [, query, fragment = ''] = /^\?([^#]*)(.*)$/s.exec(queryAndFragment) ?? [];
  if (query === undefined || search === '') return queryAndFragment;
  const own = search.slice(1).split('&');
  const kept = query.split('&').filter((parameter) => !own.includes(parameter));
  return (kept.length > 0 ? `?${kept.join('&')}` : '') + fragment;
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}
