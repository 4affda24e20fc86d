import { z } from 'zod';
import { mapLimited } from '../concurrency/map-limited.js';
import type { Service } from '../config/schema/services.js';
import { section } from '../config/schema/values.js';
import type { Backends } from '../routing/backends.js';
import { isLive, type Mapping, type Mappings } from '../store/store.js';
import { type ImportAnswer, importAnswer, importInput, MAX_IMPORT_BYTES } from './mapping-shapes.js';
import { toMapping } from './mapping-views.js';
import { type Operation, operation } from './operation.js';
import { backendName, findService, serviceParams, staticConflict, unknownBackend } from './values.js';

type ImportInput = z.infer<typeof importInput>;
type ImportResult = ImportAnswer['results'][number];

const WRITES_AT_ONCE = 50;
const DELETE_PAGE_SIZE = 500;
const NO_SERVICE = { 404: 'There is no such service.' };

/** The routes that change many mappings at once. */
export function mappingBulkOperations(mappings: Mappings): Operation[] {
  return [
    operation(
      {
        id: 'importMappings',
        method: 'post',
        path: '/admin/services/{service}/import',
        summary: 'Store many mappings, and say who lost which',
        params: serviceParams,
        body: importInput,
        maxBodySize: MAX_IMPORT_BYTES,
        answer: importAnswer,
        refusals: NO_SERVICE,
      },
      async ({ ctx, config, backends, params, body }) => {
        const service = findService(config, params.service);
        const moved: NonNullable<typeof ctx.state.log.moved> = [];
        Object.assign(ctx.state.log, { service: service.name, dryRun: body.dryRun, moved });
        const results = await mapLimited(body.mappings, WRITES_AT_ONCE, async (line) => {
          const result = await importOne({ mappings, backends, service }, line, body);
          if (result.movedFrom)
            moved.push({ identifier: line.identifier, previous: result.movedFrom, backend: line.backend });
          return result;
        });
        ctx.state.log.imported = results.filter(({ result }) => result === 'imported').length;
        return { results };
      },
    ),
    operation(
      {
        id: 'deleteMappings',
        method: 'delete',
        path: '/admin/services/{service}/mappings',
        summary: 'Delete all stored mappings of one backend',
        params: serviceParams,
        query: section({ backend: backendName }),
        answer: z.object({ deleted: z.int() }),
        refusals: NO_SERVICE,
      },
      async ({ ctx, config, params, query: { backend } }) => {
        const service = findService(config, params.service).name;
        const { log } = ctx.state;
        Object.assign(log, { service, backend });
        let deleted = 0;
        let cursor: string | undefined;
        do {
          const page = await mappings.list(service, { backend, cursor, limit: DELETE_PAGE_SIZE });
          const remove = ({ identifier }: { identifier: string }): Promise<boolean> =>
            removeOwner(mappings, service, identifier, backend);
          deleted += (await mapLimited(page.items, WRITES_AT_ONCE, remove)).filter(Boolean).length;
          log.deleted = deleted;
          cursor = page.cursor ?? undefined;
        } while (cursor !== undefined && !ctx.res.destroyed);
        return { deleted };
      },
    ),
  ];
}

async function importOne(
  { mappings, backends, service }: { mappings: Mappings; backends: Backends; service: Service },
  line: ImportInput['mappings'][number],
  { keep, dryRun }: ImportInput,
): Promise<ImportResult> {
  const { identifier, backend } = line;
  const mapping = toMapping(line);
  if (!isLive(mapping)) return { result: 'expired' };
  const staticOwner = service.mappings.get(identifier);
  if (staticOwner === backend) return { result: 'static' };
  if (staticOwner !== undefined)
    return keep ? { result: 'kept' } : { result: 'refused', message: staticConflict(staticOwner).message };
  // An export has a source on every line, and its owner may be gone. Dropping that line would send a deleted
  // preview's webhooks to the default backend.
  if (line.source === undefined && !(await backends.find(backend))) {
    return { result: 'refused', message: unknownBackend(backend).message };
  }

  const previous = await mappings.get(service.name, identifier);
  if (previous && keep) return { result: 'kept' };
  if (!dryRun) await mappings.put(service.name, identifier, mapping);
  const newOwners = ownersOf(mapping).map((owner) => owner.backend);
  const losers = ownersOf(previous).filter((owner) => !newOwners.includes(owner.backend));
  return {
    result: 'imported',
    movedFrom: losers.length > 0 ? [...new Set(losers.map((owner) => owner.backend))] : undefined,
  };
}

/**
 * Removes one backend's mapping of an identifier, and keeps other backends' mappings in other scopes. Returns false if
 * the backend no longer owns the identifier.
 */
async function removeOwner(mappings: Mappings, service: string, identifier: string, backend: string): Promise<boolean> {
  const owners = ownersOf(await mappings.get(service, identifier));
  if (!owners.some((owner) => owner.backend === backend)) return false;
  const [first, ...otherScopes] = owners.filter((owner) => owner.backend !== backend);
  if (!first) return mappings.delete(service, identifier);
  await mappings.put(service, identifier, { ...first, otherScopes });
  return true;
}

/** The identifier's mapping in each of its scopes. */
function ownersOf(mapping: Mapping | undefined): Mapping[] {
  return mapping ? [mapping, ...(mapping.otherScopes ?? [])] : [];
}
