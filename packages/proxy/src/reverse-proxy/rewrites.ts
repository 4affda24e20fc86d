import type { HeaderChanges, Route } from '../config/schema/routes.js';
import type { ProxyHeaders } from '../hooks/proxy-headers.js';
import type { Hooks, ProxyRequest } from '../hooks/types.js';
import { hasPrefix, withOneLeadingSlash, stripPrefix } from './paths.js';
import { fillIn, fillInPath, type RouteMatch } from './route-match.js';

/** The hooks that apply a route's `request` and `response` settings. */
export function rewrites(route: Route, match: RouteMatch): Hooks {
  return {
    rewriteRequest(request) {
      const { stripPrefix: prefix, path, host } = route.request;
      if (prefix !== undefined) request.path = stripPrefix(request.path, prefix);
      if (path !== undefined) request.path = fillInPath(path, match, request.path);
      if (host !== undefined) request.host = fillIn(host, match, request.path);
      changeHeaders(request.headers, route.request);
    },
    rewriteResponse({ headers, backend }, request) {
      const { rewriteLocation, cookieDomain } = route.response;
      const location = rewriteLocation ? headers.get('location') : undefined;
      if (location && backend)
        headers.set('Location', publicLocation(location, new URL(backend), request, route, match));
      if (cookieDomain.size > 0) {
        headers.set(
          'Set-Cookie',
          headers.getAll('set-cookie').map((cookie) => publicCookie(cookie, cookieDomain)),
        );
      }
      changeHeaders(headers, route.response);
    },
  };
}

function changeHeaders(headers: ProxyHeaders, { removeHeaders, setHeaders }: HeaderChanges): void {
  headers.delete(...removeHeaders);
  for (const [name, value] of setHeaders) headers.set(name, value);
}

/** Undoes the route's rewrites in a Location that leads to its backend. Any other is left alone. */
function publicLocation(
  location: string,
  backend: URL,
  request: ProxyRequest,
  route: Route,
  match: RouteMatch,
): string {
  const [, origin, path = '', rest = ''] = /^((?:https?:)?[/\\]{2}[^/\\?#]*)?([^?#]*)(.*)$/is.exec(location) ?? [];
  if (origin === undefined && !path.startsWith('/')) return location;
  if (origin !== undefined) {
    const host = URL.canParse(origin, backend.href) ? new URL(origin, backend).host : undefined;
    if (host === undefined || ![backend.host, request.host?.toLowerCase()].includes(host)) return location;
  }

  const { stripPrefix: stripped = '', path: template = '{path}' } = route.request;
  const added = template.endsWith('{path}') ? fillIn(template, match, '') : undefined;
  const base = backend.pathname.replace(/\/$/, '') + (added ?? '');
  const isWithin = added !== undefined && hasPrefix(path, base);
  const own = isWithin ? (hasPrefix(match.path, stripped) ? stripped : '') + path.slice(base.length) : path;
  const { proto, host } = match.client;
  const site = origin === undefined || host === '' ? '' : `${proto === 'https' ? proto : 'http'}://${host}`;
  return site + withOneLeadingSlash(own) + rest;
}

function publicCookie(cookie: string, domains: ReadonlyMap<string, string>): string {
  const bare = (domain: string): string => domain.trim().replace(/^\./, '').toLowerCase();
  return cookie.replace(/;\s*domain\s*=([^;]*)/gi, (attribute, domain: string) => {
    const to = [...domains].find(([from]) => bare(from) === bare(domain))?.[1] ?? domains.get('*');
    return to === undefined ? attribute : to && `; Domain=${to}`;
  });
}
