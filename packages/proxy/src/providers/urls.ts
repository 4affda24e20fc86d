import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import { getHeader, type HeaderList } from '../http/header-list.js';
import { joinPaths } from '../http/target.js';
import type { Webhook } from '../model/webhook.js';

/**
 * The URLs that the provider may have signed for a request at `path`. Twilio leaves the port out for some products and
 * adds it for others. Without `publicUrl`, the request's own account of itself is all there is.
 */
export function publicUrls(publicUrl: string | undefined, path: string, { headers, search }: Webhook): string[] {
  const seen = `${getHeader(headers, 'x-forwarded-proto')}://${getHeader(headers, 'x-forwarded-host')}`;
  if (!URL.canParse(publicUrl ?? seen)) return [];
  const { protocol, host, hostname, port, pathname } = new URL(publicUrl ?? seen);
  // Never X-Forwarded-Uri: the query that is verified must be the one that is routed and signed afresh.
  const target = joinPaths(pathname, path) + search;
  const other = port === '' ? `${hostname}:${protocol === 'https:' ? 443 : 80}` : hostname;
  return [host, other].map((authority) => `${protocol}//${authority}${target}`);
}

/**
 * The URL at which a backend will believe that it was called, and the headers that make it so. Frameworks differ in
 * which `X-Forwarded-*` they believe, so these must tell the same story as the connection and `Host`.
 */
export function backendUrl(
  { preserveHost }: Service,
  { target, headers: own }: Backend,
  { headers }: Webhook,
  path: string,
): { url: string; headers: HeaderList } {
  const kept = (name: string): string | undefined => (preserveHost ? getHeader(headers, name) : undefined);
  const proto = getHeader(own, 'x-forwarded-proto') ?? kept('x-forwarded-proto') ?? target.protocol.slice(0, -1);
  const host = getHeader(own, 'host') ?? kept('x-forwarded-host') ?? target.host;
  return { url: `${proto}://${host}${path}`, headers: ['X-Forwarded-Proto', proto, 'X-Forwarded-Host', host] };
}
