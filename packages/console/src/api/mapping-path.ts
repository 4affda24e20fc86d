import { withQuery } from '../text/urls.js';

/** The identifier goes in the query, since one such as `..` cannot stand in a path. */
export function mappingPath(service: string, identifier: string): string {
  return withQuery(`/services/${encodeURIComponent(service)}/mapping`, { identifier });
}
