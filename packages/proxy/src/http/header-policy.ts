import type { IncomingMessage } from 'node:http';
import { HookmuxError } from '../errors/catalogue.js';
import { filterHeaders, getHeader, type HeaderList } from './header-list.js';

// RFC 9110 §7.6.1. Trailers are not forwarded, so neither is their announcement.
const HOP_BY_HOP = new Set([
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

// The HTTP client that sends the request on sets Host and Content-Length itself, and Node has answered Expect already.
const SET_BY_SENDER = new Set(['host', 'content-length', 'expect']);
const FORWARDED = new Set(['x-forwarded-for', 'x-forwarded-proto', 'x-forwarded-host', 'x-forwarded-uri']);

/** Node's default of 16 KB is too little for answers with long cookies or a long Content-Security-Policy. */
export const MAX_RESPONSE_HEAD_SIZE = 64 * 1024;

const VIA = '1.1 hookmux';
const MAX_HOPS = 5;

/** Where a request came from, as far as that can be trusted. */
export interface Client {
  /** The client's address, then those of the trusted proxies. */
  readonly addresses: string;
  readonly proto: string;
  readonly host: string;
  readonly uri: string;
}

function endToEnd(headers: HeaderList, isDropped: (lowerName: string) => boolean): string[] {
  const connection = getHeader(headers, 'connection')?.toLowerCase();
  const named = connection === undefined || connection === 'keep-alive' ? undefined : splitList(connection);
  return filterHeaders(headers, (name) => !(HOP_BY_HOP.has(name) || named?.includes(name) || isDropped(name)));
}

function isSetByHookmux(name: string): boolean {
  return SET_BY_SENDER.has(name) || name.startsWith('hookmux-');
}

/** The end-to-end headers of a response. */
export function responseHeaders(headers: HeaderList): string[] {
  return endToEnd(headers, () => false);
}

/** The headers of a call to a provider. They have no `X-Forwarded-*` of hookmux's, since the caller is internal. */
export function outboundHeaders(req: IncomingMessage): string[] {
  const headers = endToEnd(req.rawHeaders, isSetByHookmux);
  headers.push('Via', VIA);
  return headers;
}

/** The headers of a request to a backend. */
export function forwardedHeaders(req: IncomingMessage, client: Client, requestId: string): string[] {
  const headers = endToEnd(req.rawHeaders, (name) => isSetByHookmux(name) || FORWARDED.has(name));
  headers.push('X-Forwarded-For', client.addresses, 'X-Forwarded-Proto', client.proto);
  headers.push('X-Forwarded-Host', client.host, 'X-Forwarded-Uri', client.uri, 'Via', VIA);
  if (req.headers['x-request-id'] === undefined) headers.push('X-Request-Id', requestId);
  return headers;
}

/** Identifies the client, trusting only the `X-Forwarded-*` values that the nearest `trustProxy` hops wrote. */
export function identifyClient(req: IncomingMessage, trustProxy: number): Client {
  const direct = {
    addresses: req.socket.remoteAddress ?? 'unknown',
    proto: 'encrypted' in req.socket ? 'https' : 'http',
    host: req.headers.host ?? '',
    uri: req.url ?? '/',
  };
  if (trustProxy === 0) return direct;

  const trusted = (name: string): string[] => splitList(getHeader(req.rawHeaders, name) ?? '').slice(-trustProxy);
  return {
    addresses: [...trusted('x-forwarded-for'), direct.addresses].join(', '),
    proto: trusted('x-forwarded-proto')[0] ?? direct.proto,
    host: trusted('x-forwarded-host')[0] ?? direct.host,
    uri: getHeader(req.rawHeaders, 'x-forwarded-uri') ?? direct.uri,
  };
}

/** One hookmux may forward to another, but a request that keeps coming back is in a loop (RFC 9110 §7.6.3). */
export function refuseLoop(req: IncomingMessage): void {
  const { via } = req.headers;
  if (via !== undefined && via.split(VIA).length > MAX_HOPS) {
    throw new HookmuxError(
      'loop_detected',
      `This request passed hookmux ${MAX_HOPS} times. A URL in the config leads back here.`,
    );
  }
}

/** Node undoes only chunking. Any other transfer coding would reach the next hop with nothing to declare it. */
export function refuseTransferCoding({ headers }: IncomingMessage): void {
  const coding = headers['transfer-encoding'];
  if (coding !== undefined && coding.toLowerCase() !== 'chunked') {
    throw new HookmuxError('bad_request', 'Transfer-Encoding can only be "chunked". Compress with Content-Encoding.');
  }
}

/** The length of a request's body, or undefined for a chunked one. */
export function bodyLength(req: IncomingMessage): number | undefined {
  return req.headers['transfer-encoding'] === undefined ? Number(req.headers['content-length'] ?? 0) : undefined;
}

export function splitList(value: string): string[] {
  return value
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}
