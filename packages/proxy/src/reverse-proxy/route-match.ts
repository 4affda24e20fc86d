import { PLACEHOLDER } from '../config/schema/routes.js';
import type { Client } from '../http/header-policy.js';

/** What is known of a request when it fits a route, before any rewrite. Placeholders are filled from it. */
export interface RouteMatch {
  readonly client: Client;
  readonly hostname: string;
  readonly subdomain: string;
  readonly path: string;
}

/** Fills in a template's placeholders. `path` is the request's path after the rewrites so far. */
export function fillIn(template: string, { client, hostname, subdomain }: RouteMatch, path: string): string {
  const values: Readonly<Record<string, string>> = { path, host: client.host, hostname, subdomain };
  const query = template.indexOf('?');
  return template.replace(PLACEHOLDER, (_all, name: string, at: number) => {
    const value = values[name] ?? '';
    return query !== -1 && at > query ? encodeURIComponent(value) : value;
  });
}

/** A template may start with `{path}`, which is empty once `stripPrefix` has removed all of it. */
export function fillInPath(template: string, match: RouteMatch, path: string): string {
  return fillIn(template, match, path).replace(/^(?=[^/])/, '/');
}
