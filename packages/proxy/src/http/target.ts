import { unescape } from 'node:querystring';
import { HookmuxError } from '../errors/catalogue.js';

/** A backend's or provider's URL, parsed once. */
export interface Target {
  readonly origin: string;
  readonly protocol: 'http:' | 'https:';
  /** The host as it appears in the Host header. */
  readonly host: string;
  /** The host name, without the brackets of an IPv6 address. */
  readonly hostname: string;
  readonly port: number;
  readonly path: string;
  readonly search: string;
  /** The Authorization header that is made from credentials in the URL. */
  readonly authorization?: string;
}

/** A request's target as it was sent. `search` is empty or starts with `?`. */
export interface RawUrl {
  readonly path: string;
  readonly search: string;
}

export function parseTarget(text: string): Target {
  const url = new URL(text);
  const secure = url.protocol === 'https:';
  const credentials = `${unescape(url.username)}:${unescape(url.password)}`;
  return {
    origin: url.origin,
    protocol: secure ? 'https:' : 'http:',
    host: url.host,
    hostname: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || (secure ? 443 : 80)),
    path: url.pathname,
    search: url.search,
    authorization: credentials === ':' ? undefined : `Basic ${Buffer.from(credentials).toString('base64')}`,
  };
}

export function joinPaths(base: string, rest: string): string {
  return rest !== '' && base.endsWith('/') ? base.slice(0, -1) + rest : base + rest;
}

/** The request target to send. It is joined as text, since a URL parser would re-encode it and fold `//`. */
export function targetPath(target: Target, path: string, search: string): string {
  const own = target.search;
  const query = own === '' ? search : search.length > 1 ? `${own}&${search.slice(1)}` : own;
  return joinPaths(target.path, path) + query;
}

// Servers differ in how often they decode, and some treat a backslash as a slash or end a segment at a semicolon.
const DOT_SEGMENT = /(?:[/\\]|%(?:25)*(?:2f|5c))(?:\.|%(?:25)*2e){1,2}(?:$|[/\\;#]|%(?:25)*(?:2f|5c))/i;

/** Splits a request target, and refuses one that could climb out of a backend's path. */
export function splitUrl(url: string): RawUrl {
  const mark = url.indexOf('?');
  const path = mark === -1 ? url : url.slice(0, mark);
  if (!path.startsWith('/')) throw new HookmuxError('bad_request', 'The request target must start with "/".');
  if (DOT_SEGMENT.test(path)) throw new HookmuxError('bad_request', 'The path has a "." or ".." segment.');
  return { path, search: mark === -1 ? '' : url.slice(mark) };
}

/** Cuts `/prefix/name/rest` after the given prefix into `name` and `/rest`. */
export function nextSegment(path: string, prefix: string): [name: string, rest: string] {
  const end = path.indexOf('/', prefix.length);
  return end === -1 ? [path.slice(prefix.length), ''] : [path.slice(prefix.length, end), path.slice(end)];
}
