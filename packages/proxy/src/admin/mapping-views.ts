import type { Mapping } from '../store/store.js';
import type { MappingInput, MappingView, OwnerInput } from './mapping-shapes.js';
import { formatDuration, formatInstant } from './values.js';

// The store's chain begins at `via`. The API's begins at the identifier itself, as in explain and the history.

/** With `isFull`, the view includes all that an import needs to restore the mapping. */
export function toMappingView(service: string, identifier: string, mapping: Mapping, isFull = false): MappingView {
  const { source, ttl, expiresAt, otherScopes = [] } = mapping;
  // A mapping without a time counts as older than any `forget`, and must still do so once it is restored.
  const toOwnerView = ({ backend, scope, chain, origin, existing, at }: Mapping): OwnerInput => ({
    backend,
    scope,
    via: chain?.[0],
    chain: chain && [identifier, ...chain],
    ...(isFull && { call: origin?.call, existing: existing && [...existing], mappedAt: formatInstant(at ?? 0) }),
  });
  return {
    service,
    identifier,
    ...toOwnerView(mapping),
    source,
    ttl: ttl === undefined ? undefined : formatDuration(ttl),
    expiresAt: formatInstant(expiresAt),
    otherScopes: otherScopes.length > 0 ? otherScopes.map(toOwnerView) : undefined,
  };
}

export function toStaticMappingView(service: string, identifier: string, backend: string): MappingView {
  return { service, identifier, backend, source: 'static' };
}

/** Builds the mapping to store, which may have expired already. */
export function toMapping(input: MappingInput): Mapping {
  const { source = 'manual', ttl } = input;
  const now = Date.now();
  const expiresAt = input.expiresAt === undefined ? ttl && now + ttl : Date.parse(input.expiresAt);
  const toOwner = ({ backend, scope, via, chain, call, existing, mappedAt }: OwnerInput): Mapping => ({
    backend,
    source,
    ttl,
    expiresAt,
    scope,
    chain: chain?.slice(1) ?? (via === undefined ? undefined : [via]),
    origin: call === undefined ? undefined : { call },
    existing,
    // A time in the future would put the mapping beyond the reach of a later `forget`.
    at: mappedAt === undefined ? now : Math.min(now, Date.parse(mappedAt)),
  });
  return { ...toOwner(input), otherScopes: input.otherScopes?.map(toOwner) };
}
