import { type Matcher, MAX_IDENTIFIER_BYTES } from '@hookmux/matcher';
import { z } from 'zod';
import { type HookFunctions, hooksSchema } from './hooks.js';
import { isPattern, isServiceName } from './names.js';
import { type Outbound, outboundSchema } from './outbound.js';
import { type ProviderKeys, providerKeys } from './provider-keys.js';
import {
  backendName,
  type Context,
  flag,
  integer,
  lifetime,
  listOf,
  mapOf,
  requestMatcher,
  section,
  timeout,
  urlPath,
  wait,
} from './values.js';

export interface Service extends ProviderKeys {
  readonly name: string;
  readonly match: readonly Matcher[];
  readonly mappings: ReadonlyMap<string, string>;
  readonly backendFrom?: { readonly match: readonly Matcher[]; readonly allow: readonly string[] };
  readonly default?: string;
  readonly path: string;
  readonly subpaths: boolean;
  readonly preserveHost: boolean;
  readonly timeout: number;
  readonly hold: number;
  readonly unmatched: { readonly status: number; readonly park?: number };
  readonly whenUnsure: 'reject' | 'continue';
  readonly delivery: 'relay' | 'queue' | 'fallback';
  readonly retry: { readonly delays: readonly number[] };
  readonly mirror: readonly string[];
  readonly dedupe?: { readonly match: readonly Matcher[]; readonly window: number };
  readonly rateLimit?: number;
  readonly outbound?: Outbound;
  /** For its outbound calls. */
  readonly hooks?: HookFunctions;
}

// About three days in all, as long as Stripe tries.
const RETRY_DELAYS = ['5s', '15s', '1m', '2m', '5m', '15m', '30m', '1h', '2h', '4h', '8h', '12h', '12h', '16h', '16h'];
export const DEFAULT_RETRY_DELAYS: readonly number[] = RETRY_DELAYS.map((delay) => wait.parse(delay));

const NEEDS_REDIS = 'This needs Redis, since no 200 is given for something held only in memory. Set redis.url.';

function serviceSchema(context: Context): z.ZodType<Omit<Service, 'name'>> {
  const backend = backendName(context);
  const identifier = z
    .string()
    .refine(
      (key) => key !== '' && Buffer.byteLength(key) <= MAX_IDENTIFIER_BYTES,
      `An identifier has 1 to ${MAX_IDENTIFIER_BYTES} bytes.`,
    );
  const allowed = z.string().superRefine((name, refinement) => {
    const message = isPattern(name) ? undefined : backend.safeParse(name).error?.issues[0]?.message;
    if (message) refinement.addIssue({ code: 'custom', message });
  });
  const status = integer(200, 599).refine((code) => code < 300 || code >= 400, 'Give a 2xx, 4xx or 5xx status.');

  return section({
    ...providerKeys(context),
    match: listOf(requestMatcher).default([]),
    mappings: mapOf(identifier, backend),
    backendFrom: section({ match: listOf(requestMatcher, 1), allow: listOf(allowed, 1) }).optional(),
    default: backend.optional(),
    path: urlPath.default(''),
    subpaths: flag.default(false),
    preserveHost: flag.default(false),
    timeout: timeout.prefault('60s'),
    hold: wait.prefault('2s'),
    unmatched: section({
      status: status.default(404),
      park: lifetime.refine(() => context.hasRedis, NEEDS_REDIS).optional(),
    }).prefault({}),
    whenUnsure: z.enum(['reject', 'continue']).default('reject'),
    delivery: z
      .enum(['relay', 'queue', 'fallback'])
      .refine((mode) => mode === 'relay' || context.hasRedis, NEEDS_REDIS)
      .default('relay'),
    retry: section({ delays: listOf(wait).prefault(RETRY_DELAYS) }).prefault({}),
    mirror: listOf(backend).default([]),
    dedupe: section({ match: listOf(requestMatcher, 1), window: lifetime.prefault('24h') })
      .refine(() => context.hasRedis, NEEDS_REDIS)
      .optional(),
    rateLimit: integer(1).optional(),
    outbound: outboundSchema(context).optional(),
    hooks: hooksSchema(context).optional(),
  }).refine((service) => service.match.length > 0 || service.mappings.size === 0, {
    path: ['mappings'],
    message: 'Mappings need "match", which reads the identifier from a webhook. Add one, such as req:json:id.',
    when: ({ issues }) => issues.length === 0,
  });
}

export function servicesSchema(context: Context): z.ZodType<ReadonlyMap<string, Service>> {
  const name = z.string().refine(isServiceName, 'Name a service with a-z, 0-9, "_" and "-".');
  return mapOf(name, serviceSchema(context)).transform(
    (services) => new Map([...services].map(([key, service]) => [key, { ...service, name: key }])),
  );
}
