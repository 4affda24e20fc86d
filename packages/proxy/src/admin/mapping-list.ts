import type { Service } from '../config/schema/services.js';
import type { MappingQuery, Mappings, Page } from '../store/store.js';
import type { MappingView } from './mapping-shapes.js';
import { toMappingView, toStaticMappingView } from './mapping-views.js';

export interface MappingListQuery extends MappingQuery {
  /** Text that the identifier must contain. */
  readonly q?: string;
  readonly full?: boolean;
}

const STATIC_CURSOR = /^static-(\d{1,9})$/;

/** Lists the static mappings, then the stored ones. A stored mapping that a static one overrides is left out. */
export async function listMappings(
  mappings: Mappings,
  service: Service,
  query: MappingListQuery,
): Promise<Page<MappingView>> {
  const { backend, q, full, cursor = 'static-0', limit } = query;
  const [, offset] = STATIC_CURSOR.exec(cursor) ?? [];
  const end = Number(offset) + limit;
  const statics = (offset === undefined ? [] : [...service.mappings])
    .filter(([identifier, owner]) => owner === (backend ?? owner) && identifier.includes(q ?? ''))
    .slice(Number(offset), end)
    .map(([identifier, owner]) => toStaticMappingView(service.name, identifier, owner));
  if (statics.length === limit) return { items: statics, cursor: `static-${end}` };

  const isFirstStoredPage = offset !== undefined;
  const page = await mappings.list(service.name, {
    backend,
    cursor: isFirstStoredPage ? undefined : cursor,
    limit: limit - statics.length,
  });
  const fitting = page.items.filter(({ identifier }) => identifier !== q && identifier.includes(q ?? ''));
  // The identifier that was searched for comes first, without waiting for the scan to reach it.
  if (q !== undefined && isFirstStoredPage) {
    const exact = await mappings.get(service.name, q);
    const owners = exact ? [exact, ...(exact.otherScopes ?? [])] : [];
    if (exact && owners.some((owner) => owner.backend === (backend ?? owner.backend)))
      fitting.unshift({ ...exact, identifier: q });
  }
  const stored = fitting
    .filter(({ identifier }) => !service.mappings.has(identifier))
    .map((mapping) => toMappingView(service.name, mapping.identifier, mapping, full));
  return { items: [...statics, ...stored], cursor: page.cursor };
}
