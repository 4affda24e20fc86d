import type { z } from 'zod';
import type { Service } from '../config/schema/services.js';
import { section } from '../config/schema/values.js';
import { HookmuxError } from '../errors/catalogue.js';
import { isLive, type Mappings } from '../store/store.js';
import { badRequest } from './input.js';
import { listMappings } from './mapping-list.js';
import { mappingInput, mappingView, type MappingView } from './mapping-shapes.js';
import { showMapping, showStatic, toMapping } from './mapping-views.js';
import { type Operation, operation, type OperationInput } from './operation.js';
import {
  backendName,
  findBackend,
  findService,
  identifier,
  pageOf,
  paging,
  queryFlag,
  serviceParams,
  staticConflict,
} from './values.js';

/** One of the two ways to name a mapping. */
interface Address {
  readonly suffix: string;
  readonly path: string;
  readonly params: z.ZodType<{ service: string; identifier?: string }>;
  readonly query: { readonly identifier?: typeof identifier };
}

const ADDRESSES: readonly Address[] = [
  {
    suffix: '',
    path: '/admin/services/{service}/mappings/{identifier}',
    params: serviceParams.extend({ identifier }),
    query: {},
  },
  // No path can name `..` or `a/./b`: clients fold dot segments, and the listener refuses them however encoded.
  { suffix: 'ByQuery', path: '/admin/services/{service}/mapping', params: serviceParams, query: { identifier } },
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
      answer: pageOf(mappingView),
      refusals: { 404: 'There is no such service.' },
    },
    ({ config, params, query }) => listMappings(mappings, findService(config, params.service), query),
  );
  return [list, ...ADDRESSES.flatMap((address) => operationsAt(address, mappings))];
}

function operationsAt({ suffix, path, params, query }: Address, mappings: Mappings): Operation[] {
  const ownQuery = query.identifier && section({ identifier });
  return [
    operation(
      {
        id: `getMapping${suffix}`,
        method: 'get',
        path,
        summary: 'Show a mapping',
        params,
        query: ownQuery,
        answer: mappingView,
        refusals: { 404: NO_MAPPING },
      },
      (input) => getMapping(mappings, ...subjectOf(input)),
    ),
    operation(
      {
        id: `putMapping${suffix}`,
        method: 'put',
        path,
        summary: 'Map an identifier to a backend, in place of any stored mapping',
        params,
        query: ownQuery?.extend({ force }) ?? section({ force }),
        body: mappingInput,
        answer: mappingView,
        refusals: { 404: 'There is no such service or backend.', 409: IS_STATIC },
      },
      async (input) => {
        const [service, identifier] = subjectOf(input);
        refuseStatic(service, identifier);
        const mapping = toMapping(input.body);
        const { backend, source } = mapping;
        if (!isLive(mapping)) throw badRequest('body.expiresAt: This time has passed.');
        if (!input.query.force) await findBackend(input.backends, backend);

        const previous = await mappings.get(service.name, identifier);
        Object.assign(input.ctx.state.log, { backend, source, ttl: mapping.ttl, previous: previous?.backend });
        await mappings.put(service.name, identifier, mapping);
        return showMapping(service.name, identifier, mapping);
      },
    ),
    operation(
      {
        id: `deleteMapping${suffix}`,
        method: 'delete',
        path,
        summary: 'Delete a stored mapping',
        params,
        query: ownQuery,
        refusals: { 404: NO_MAPPING, 409: IS_STATIC },
      },
      async (input) => {
        const [service, identifier] = subjectOf(input);
        refuseStatic(service, identifier);
        input.ctx.state.log.previous = (await mappings.get(service.name, identifier))?.backend;
        if (!(await mappings.delete(service.name, identifier))) throw noMapping(service);
      },
    ),
  ];
}

/** The mapping that a request is about, which also goes into its log line. */
function subjectOf(input: OperationInput<z.infer<Address['params']>, object, unknown>): [Service, identifier: string] {
  const service = findService(input.config, input.params.service);
  const { identifier } = { ...input.query, ...input.params } as { identifier: string };
  Object.assign(input.ctx.state.log, { service: service.name, identifier });
  return [service, identifier];
}

async function getMapping(mappings: Mappings, service: Service, identifier: string): Promise<MappingView> {
  const owner = service.mappings.get(identifier);
  if (owner !== undefined) return showStatic(service.name, identifier, owner);
  const mapping = await mappings.get(service.name, identifier);
  if (!mapping) throw noMapping(service);
  return showMapping(service.name, identifier, mapping);
}

function refuseStatic(service: Service, identifier: string): void {
  const owner = service.mappings.get(identifier);
  if (owner !== undefined) throw staticConflict(owner);
}

function noMapping(service: Service): HookmuxError {
  return new HookmuxError('not_found', `The service ${service.name} has no mapping for this identifier.`);
}
