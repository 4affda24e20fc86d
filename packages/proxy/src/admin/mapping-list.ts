import type { Service } from '../config/schema/services.js';
import type { MappingQuery, Mappings, Page } from '../store/store.js';
import { type MappingView, showMapping, showStatic } from './mapping-shapes.js';

const STATIC_CURSOR = /^static-(\d{1,9})$/;

/** The static mappings, then the stored ones. A stored one that a static one hides decides nothing, and is left out. */
export async function listMappings(
  mappings: Mappings,
  service: Service,
  { backend, cursor = 'static-0', limit }: MappingQuery,
): Promise<Page<MappingView>> {
  const [, offset] = STATIC_CURSOR.exec(cursor) ?? [];
  const end = Number(offset) + limit;
  const statics = (offset === undefined ? [] : [...service.mappings])
    .filter(([, owner]) => backend === undefined || owner === backend)
    .slice(Number(offset), end)
    .map(([identifier, owner]) => showStatic(service.name, identifier, owner));
  if (statics.length === limit) return { items: statics, cursor: `static-${end}` };

  const page = await mappings.list(service.name, {
    backend,
    cursor: offset === undefined ? cursor : undefined,
    limit: limit - statics.length,
  });
  const stored = page.items
    .filter(({ identifier }) => !service.mappings.has(identifier))
    .map((mapping) => showMapping(service.name, mapping.identifier, mapping));
  return { items: [...statics, ...stored], cursor: page.cursor };
}
