import { isKeys, type Keys } from './keys.js';

const isOff = (value: unknown): boolean => value === false || value === 'off' || value === 'false';

/** Writes a service's `link`, `grace` and `scope` as maps, so that a short form can be laid over a preset's map. */
export function expandShortForms(service: Keys): Keys {
  const { link, grace, scope } = service;
  const expanded: Record<string, unknown> = { ...service };
  if (link !== undefined && !isLinkSection(link)) expanded.link = { rules: isOff(link) ? [] : link };
  if (grace !== undefined && !isKeys(grace)) expanded.grace = { wait: isOff(grace) ? '0s' : grace };
  if (scope !== undefined && !isKeys(scope)) expanded.scope = isOff(scope) ? undefined : { match: scope };
  return expanded;
}

/** A map with `match` is a single rule. */
function isLinkSection(link: unknown): boolean {
  return isKeys(link) && !('match' in link);
}
