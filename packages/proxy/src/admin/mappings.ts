import type { z } from 'zod';
import type { Service } from '../config/schema/services.js';
import { section } from '../config/schema/values.js';
import { HookmuxError } from '../errors/catalogue.js';
import { isLive, type Mappings } from '../store/store.js';
import { badRequest } from './input.js';
import { listMappings } from './mapping-list.js';
import { mappingInput, mappingView, type MappingView } from './mapping-shapes.js';
import { toMappingView, toStaticMappingView, toMapping } from './mapping-views.js';
import { type Operation, operation, type OperationInput } from './operation.js';
import {
  backendName,
  findBackend,
  findService,
  identifier,
  pageSchema,
  paging,
  queryFlag,
  serviceParams,
  staticConflict,
} from './values.js';

/** One of the two routes to a single mapping: with the identifier in the path, or in the query. */
interface MappingRoute {
  readonly operationIdSuffix: string;
  readonly path: string;
  readonly params: z.ZodType<{ service: string; identifier?: string }>;
  readonly query: { readonly identifier?: typeof identifier };
}

const MAPPING_ROUTES: readonly MappingRoute[] = [
  {
    operationIdSuffix: '',
    path: '/admin/services/{service}/mappings/{identifier}',
    params: serviceParams.extend({ identifier }),
    query: {},
  },
  // No path can name `..` or `a/./b`: clients fold dot segments, and the listener refuses them however encoded.
  {
    operationIdSuffix: 'ByQuery',
    path: '/admin/services/{service}/mapping',
    params: serviceParams,
    query: { identifier },
  },
];

const force = queryFlag.optional().describe('Take a backend that does not exist.');

const IS_STATIC = 'The mapping is static.';
const NO_MAPPING = 'There is no such service or mapping.';

export function mappingOperations(mappings: Mappings): Operation[] {
  const list = operation(
    {
      id: 'listMappings',
      method: 'get',
      path: '/admin/services/{service}/mappings',
      summary: "List a service's mappings, the static ones first",
      params: serviceParams,
      query: section({
        backend: backendName.optional(),
        q: identifier.optional().describe('Text that the identifier must hold.'),
        full: queryFlag.optional().describe('Give all that an import needs to restore each mapping.'),
        ...paging,
      }),
      answer: pageSchema(mappingView),
      refusals: { 404: 'There is no such service.' },
    },
    ({ config, params, query }) => listMappings(mappings, findService(config, params.service), query),
  );
  return [list, ...MAPPING_ROUTES.flatMap((route) => operationsAt(route, mappings))];
}

function operationsAt({ operationIdSuffix, path, params, query }: MappingRoute, mappings: Mappings): Operation[] {
  const identifierQuery = query.identifier && section({ identifier });
  return [
    operation(
      {
        id: `getMapping${operationIdSuffix}`,
        method: 'get',
        path,
        summary: 'Show a mapping',
        params,
        query: identifierQuery,
        answer: mappingView,
        refusals: { 404: NO_MAPPING },
      },
      (input) => getMapping(mappings, ...resolveAndLogMapping(input)),
    ),
    operation(
      {
        id: `putMapping${operationIdSuffix}`,
        method: 'put',
        path,
        summary: 'Map an identifier to a backend, in place of any stored mapping',
        params,
        query: identifierQuery?.extend({ force }) ?? section({ force }),
        body: mappingInput,
        answer: mappingView,
        refusals: { 404: 'There is no such service or backend.', 409: IS_STATIC },
      },
      async (input) => {
        const [service, identifier] = resolveAndLogMapping(input);
        assertNotStatic(service, identifier);
        const mapping = toMapping(input.body);
        const { backend, source } = mapping;
        if (!isLive(mapping)) throw badRequest('body.expiresAt: This time has passed.');
        if (!input.query.force) await findBackend(input.backends, backend);

        const previous = await mappings.get(service.name, identifier);
        Object.assign(input.ctx.state.log, { backend, source, ttl: mapping.ttl, previous: previous?.backend });
        await mappings.put(service.name, identifier, mapping);
        return toMappingView(service.name, identifier, mapping);
      },
    ),
    operation(
      {
        id: `deleteMapping${operationIdSuffix}`,
        method: 'delete',
        path,
        summary: 'Delete a stored mapping',
        params,
        query: identifierQuery,
        refusals: { 404: NO_MAPPING, 409: IS_STATIC },
      },
      async (input) => {
        const [service, identifier] = resolveAndLogMapping(input);
        assertNotStatic(service, identifier);
        input.ctx.state.log.previous = (await mappings.get(service.name, identifier))?.backend;
        if (!(await mappings.delete(service.name, identifier))) throw noMapping(service);
      },
    ),
  ];
}

/** Finds the service and identifier that a request names, and adds both to its log line. */
function resolveAndLogMapping(
  input: OperationInput<z.infer<MappingRoute['params']>, object, unknown>,
): [Service, identifier: string] {
  const service = findService(input.config, input.params.service);
  const { identifier } = { ...input.query, ...input.params } as { identifier: string };
  Object.assign(input.ctx.state.log, { service: service.name, identifier });
  return [service, identifier];
}

async function getMapping(mappings: Mappings, service: Service, identifier: string): Promise<MappingView> {
  const staticBackend = service.mappings.get(identifier);
  if (staticBackend !== undefined) return toStaticMappingView(service.name, identifier, staticBackend);
  const mapping = await mappings.get(service.name, identifier);
  if (!mapping) throw noMapping(service);
  return toMappingView(service.name, identifier, mapping);
}

function assertNotStatic(service: Service, identifier: string): void {
  const staticBackend = service.mappings.get(identifier);
  if (staticBackend !== undefined) throw staticConflict(staticBackend);
}

function noMapping(service: Service): HookmuxError {
  return new HookmuxError('not_found', `The service ${service.name} has no mapping for this identifier.`);
}
