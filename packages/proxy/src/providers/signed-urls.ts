import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import { getHeader, type HeaderList } from '../http/header-list.js';
import { joinPaths } from '../http/target.js';
import type { Webhook } from '../model/webhook.js';

/**
 * The URLs, without their query, that the provider may have signed for a request at `path`. Twilio leaves the port out
 * for some products and adds it for others. Without `publicUrl`, the origin is taken from the request's headers.
 */
export function publicUrls(publicUrl: string | undefined, path: string, headers: HeaderList): string[] {
  const base = publicUrl ?? `${getHeader(headers, 'x-forwarded-proto')}://${getHeader(headers, 'x-forwarded-host')}`;
  if (!URL.canParse(base)) return [];
  const { protocol, host, hostname, port, pathname } = new URL(base);
  const defaultPort = protocol === 'https:' ? 443 : 80;
  const otherHost = port === '' ? `${hostname}:${defaultPort}` : hostname;
  return [host, otherHost].map((authority) => `${protocol}//${authority}${joinPaths(pathname, path)}`);
}

/**
 * The URL that a backend will rebuild from the request, and the `X-Forwarded-*` headers to send with it. Frameworks
 * differ in which of those headers they trust, so the headers must agree with the connection and with `Host`.
 */
export function backendUrl(
  { preserveHost }: Service,
  { target, headers: backendHeaders }: Backend,
  { headers }: Webhook,
  path: string,
): { url: string; headers: HeaderList } {
  const preserved = (name: string): string | undefined => (preserveHost ? getHeader(headers, name) : undefined);
  const proto =
    getHeader(backendHeaders, 'x-forwarded-proto') ?? preserved('x-forwarded-proto') ?? target.protocol.slice(0, -1);
  const host = getHeader(backendHeaders, 'host') ?? preserved('x-forwarded-host') ?? target.host;
  return { url: `${proto}://${host}${path}`, headers: ['X-Forwarded-Proto', proto, 'X-Forwarded-Host', host] };
}
