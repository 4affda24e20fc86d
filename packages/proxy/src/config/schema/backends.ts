import { z } from 'zod';
import { isBackendName, isPattern } from './names.js';
import { clientTls } from './tls.js';
import {
  type Context,
  flag,
  headerName,
  headerValue,
  integer,
  isHttpUrl,
  listOf,
  mapOf,
  secret,
  section,
} from './values.js';

const MAX_IN_FLIGHT = 1024;
/** A tunnel's real URL is the one that `hookmux listen` is given. The name .invalid never resolves (RFC 6761). */
const TUNNEL_URL = 'http://tunnel.invalid';
const FRAMING_HEADERS = /^(connection|content-length|expect|keep-alive|te|trailer|transfer-encoding|upgrade)$/i;

/** A backend of which only the URL is known. */
export function plainBackend(url: string): BackendConfig {
  return {
    url,
    tunnel: false,
    requireToken: false,
    headers: new Map(),
    secrets: new Map(),
    maxInFlight: MAX_IN_FLIGHT,
    retryOn: [],
  };
}

export const NEEDS_REDIS = 'This needs Redis, since no 200 is given for something held only in memory. Set redis.url.';

export function deliveryMode({ hasRedis }: Context) {
  return z.enum(['relay', 'queue', 'fallback']).refine((mode) => mode === 'relay' || hasRedis, NEEDS_REDIS);
}

export type DeliveryMode = z.output<ReturnType<typeof deliveryMode>>;

export const settableHeader = headerName.refine(
  (name) => !FRAMING_HEADERS.test(name),
  'hookmux sets this header itself, for each connection.',
);

/** `{backend}` in it stands for the backend's name. */
const backendUrl = z
  .string()
  .refine(
    (value) => isHttpUrl(value.replaceAll('{backend}', 'x')),
    'Write a URL that starts with http:// or https://, with no #.',
  )
  .refine(
    (value) => !/^[^?]*\{(?!backend\})/.test(value),
    'The only placeholder is {backend}. For a variable, write ${NAME}.',
  );

function backendSchema(context: Context) {
  return section({
    url: backendUrl.optional(),
    tunnel: flag.default(false),
    token: secret.optional(),
    requireToken: flag.default(false),
    tls: clientTls(context).optional(),
    headers: mapOf(settableHeader, headerValue),
    /** By service: what its webhooks are signed with for this backend. */
    secrets: mapOf(z.string(), secret),
    maxInFlight: integer(1).default(MAX_IN_FLIGHT),
    delivery: deliveryMode(context).optional(),
    retryOn: listOf(integer(400, 499))
      .refine(() => context.hasRedis, NEEDS_REDIS)
      .default([]),
    rateLimit: integer(1)
      .refine(() => context.hasRedis, NEEDS_REDIS)
      .optional(),
  })
    .refine(({ url, tunnel }) => url !== undefined || tunnel, {
      path: ['url'],
      message: 'This key is missing. Give it text, or set "tunnel: true".',
      when: ({ value }) => typeof value === 'object' && value !== null && !Array.isArray(value),
    })
    .refine(({ url, tunnel }) => url === undefined || !tunnel, {
      path: ['url'],
      message: 'A tunnel has no URL, since "hookmux listen --to" gives it. Remove one of the two keys.',
    })
    .transform((backend) => ({ ...backend, url: backend.url ?? TUNNEL_URL }));
}

export type BackendConfig = Readonly<z.output<ReturnType<typeof backendSchema>>>;

export function backendsSchema(context: Context) {
  const name = z
    .string()
    .refine(
      (key) => isBackendName(key) || isPattern(key),
      'Name a backend with up to 63 of a-z, 0-9, "_" and "-". One "*" makes it a pattern.',
    );
  return mapOf(name, z.union([backendUrl.transform(plainBackend), backendSchema(context)]));
}
