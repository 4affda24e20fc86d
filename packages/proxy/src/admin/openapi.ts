import { z } from 'zod';
import { type Description, type Operation, operation } from './operation.js';

type Schema = z.core.JSONSchema.JSONSchema;

const WEBHOOK_METHODS = ['get', 'post', 'put', 'patch', 'delete'];

const failure = z.object({ error: z.string().describe('A stable code.'), message: z.string() });

const COMMON_REFUSALS = {
  400: 'The message says what is wrong with the request.',
  401: 'The token is missing or wrong, or may not do this.',
  503: 'Redis cannot answer, or the replica is overloaded. Try again.',
};

const UPLOAD_REFUSALS = { 408: 'The body took too long.', 413: 'The body is too large.' };

/** Serves the document of the given operations and of itself. */
export function openApiOperation(others: readonly Operation[]): Operation {
  const own = {
    id: 'getOpenApi',
    method: 'get',
    path: '/admin/openapi.json',
    summary: 'Show this document',
    answer: z.record(z.string(), z.unknown()),
  } as const;
  return operation(own, () => describeApi([...others, own]));
}

function describeApi(descriptions: readonly Description[]): Record<string, unknown> {
  const paths: Record<string, Record<string, object>> = {};
  for (const description of descriptions) {
    const { id, method, path } = description;
    for (const each of method === 'all' ? WEBHOOK_METHODS : [method]) {
      const operationId = method === 'all' ? `${id}${each.replace(/./, (first) => first.toUpperCase())}` : id;
      paths[path] ??= {};
      paths[path][each] = { operationId, ...describeOperation(description, each) };
    }
  }
  const bearer = (description: string): object => ({ type: 'http', scheme: 'bearer', description });
  return {
    openapi: '3.1.0',
    info: { title: 'hookmux admin API', version: '1' },
    servers: [{ url: '/', description: 'The internal listener' }],
    paths,
    components: {
      schemas: { Error: toJsonSchema(failure) },
      securitySchemes: {
        adminToken: bearer('May do everything. With none set, a loopback listener needs no token.'),
        registerToken: bearer('May only put and delete backends, pause them and issue their tokens.'),
      },
    },
  };
}

function describeOperation(description: Description, method: string): object {
  const { summary, path, params, query, body, takesRegisterToken } = description;
  const takesWebhook = description.method === 'all' && method.startsWith('p');
  const refusals = { ...COMMON_REFUSALS, ...((body || takesWebhook) && UPLOAD_REFUSALS), ...description.refusals };
  const error = json({ $ref: '#/components/schemas/Error' });
  return {
    summary,
    tags: [/mapping|import/.test(path) ? 'mappings' : (/^\/admin\/(\w+)/.exec(path)?.[1] ?? '')],
    security: [{ adminToken: [] }, ...(takesRegisterToken ? [{ registerToken: [] }] : [])],
    parameters: [...toOpenApiParameters('path', params), ...toOpenApiParameters('query', query)],
    ...(takesWebhook && { requestBody: { description: 'The webhook.', content: { '*/*': {} } } }),
    ...(body && { requestBody: { required: !body.safeParse({}).success, content: json(toJsonSchema(body)) } }),
    responses: {
      ...describeSuccess(description),
      ...Object.fromEntries(
        Object.entries(refusals).map(([status, meaning]) => [status, { description: meaning, content: error }]),
      ),
    },
  };
}

function describeSuccess({ answer, events }: Description): object {
  if (events) {
    return {
      200: { description: events.description, content: { 'text/event-stream': { schema: toJsonSchema(events.data) } } },
    };
  }
  return answer
    ? { 200: { description: 'Done.', content: json(toJsonSchema(answer)) } }
    : { 204: { description: 'Done.' } };
}

function toOpenApiParameters(place: 'path' | 'query', shape: z.ZodType | undefined): object[] {
  const { properties = {}, required = [] } = shape ? toJsonSchema(shape) : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

/** zod's `input` form allows unknown keys, so a client that validates answers still works when a release adds one. */
function toJsonSchema(shape: z.ZodType): Schema {
  const { $schema, ...schema } = z.toJSONSchema(shape, { io: 'input' });
  return schema;
}

function json(schema: Schema): object {
  return { 'application/json': { schema } };
}
