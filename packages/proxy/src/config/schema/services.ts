import { MAX_IDENTIFIER_BYTES } from '@hookmux/matcher';
import { z } from 'zod';
import { deliveryMode, NEEDS_REDIS } from './backends.js';
import { flowKeys, linkRules } from './flows.js';
import { serviceHistorySchema } from './history.js';
import { hooksSchema } from './hooks.js';
import { conditionalMatchers } from './message-condition.js';
import { isPattern, isServiceName } from './names.js';
import { completeRules, learnRules, outboundSchema } from './outbound.js';
import { providerKeys } from './provider-keys.js';
import { mountProblems, serviceProblems } from './service-problems.js';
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

// About three days in all, as long as Stripe tries.
const RETRY_DELAYS = ['5s', '15s', '1m', '2m', '5m', '15m', '30m', '1h', '2h', '4h', '8h', '12h', '12h', '16h', '16h'];
export const DEFAULT_RETRY_DELAYS: readonly number[] = RETRY_DELAYS.map((delay) => wait.parse(delay));

export const DEFAULT_HOLD = '2s';

const identifier = z
  .string()
  .refine(
    (key) => key !== '' && Buffer.byteLength(key) <= MAX_IDENTIFIER_BYTES,
    `An identifier has 1 to ${MAX_IDENTIFIER_BYTES} bytes.`,
  );

const unmatchedStatus = integer(200, 599).refine((code) => code < 300 || code >= 400, 'Give a 2xx, 4xx or 5xx status.');

const mountPrefix = urlPath
  .transform((path) => path.replace(/\/+$/, ''))
  .refine((path) => path !== '', 'Write a path prefix, such as /gather. "/" would take every request.')
  .refine((path) => !/^\/[ht](\/|$)/.test(path), '/h/ and /t/ are the paths of webhooks and tunnels. Choose another.');

function serviceKeys(context: Context) {
  const backend = backendName(context);
  const backendOrPattern = z.string().superRefine((name, refinement) => {
    const message = isPattern(name) ? undefined : backend.safeParse(name).error?.issues[0]?.message;
    if (message) refinement.addIssue({ code: 'custom', message });
  });

  return section({
    ...providerKeys(context),
    ...flowKeys,
    match: conditionalMatchers.default([]),
    mappings: mapOf(identifier, backend),
    backendFrom: section({ match: listOf(requestMatcher, 1), allow: listOf(backendOrPattern, 1) }).optional(),
    default: backend.optional(),
    observe: flag.default(false),
    path: urlPath.default(''),
    subpaths: flag.default(false),
    mount: listOf(mountPrefix).default([]),
    preserveHost: flag.default(false),
    timeout: timeout.prefault('60s'),
    deadline: timeout.optional(),
    hold: wait.prefault(DEFAULT_HOLD),
    unmatched: section({
      status: unmatchedStatus.default(404),
      park: lifetime.refine(() => context.hasRedis, NEEDS_REDIS).optional(),
    }).prefault({}),
    whenUnsure: z.enum(['reject', 'continue']).default('reject'),
    whenUnreadable: z
      .enum(['continue', 'reject', 'park'])
      .refine((choice) => choice !== 'park' || context.hasRedis, NEEDS_REDIS)
      .default('continue'),
    delivery: deliveryMode(context).optional(),
    retry: section({ delays: listOf(wait).prefault(RETRY_DELAYS) }).prefault({}),
    mirror: listOf(backend).default([]),
    dedupe: section({ match: listOf(requestMatcher, 1), window: lifetime.prefault('24h') })
      .refine(() => context.hasRedis, NEEDS_REDIS)
      .optional(),
    rateLimit: integer(1).optional(),
    eventId: listOf(requestMatcher).default([]),
    eventType: listOf(requestMatcher).default([]),
    history: serviceHistorySchema,
    outbound: outboundSchema(context).optional(),
    /** For its outbound calls. */
    hooks: hooksSchema(context).optional(),
    extend: section({
      match: conditionalMatchers.default([]),
      learn: learnRules.default([]),
      link: linkRules.default([]),
    }).prefault({}),
  });
}

/** A service as its keys were read, before `extend` is applied. */
export type WrittenService = z.output<ReturnType<typeof serviceKeys>>;

function completeService(name: string, { extend, ...service }: WrittenService) {
  const { outbound, link, delivery } = service;
  return {
    ...service,
    name,
    match: [...service.match, ...extend.match],
    link: { ...link, rules: [...link.rules, ...extend.link] },
    outbound: outbound && { ...outbound, learn: [...outbound.learn, ...completeRules(extend.learn, outbound.ttl)] },
    delivery: delivery ?? 'relay',
    /** Whether `delivery` was written. If not, a tunnel has a default of its own. */
    namesDelivery: delivery !== undefined,
  };
}

export type Service = Readonly<ReturnType<typeof completeService>>;

/** Checks across keys run only once each key is valid, so that one mistake gives one message. */
const ONCE_VALID = { when: ({ issues }: { issues: readonly unknown[] }): boolean => issues.length === 0 };

export function servicesSchema(context: Context) {
  const name = z.string().refine(isServiceName, 'Name a service with a-z, 0-9, "_" and "-".');
  const service = serviceKeys(context).superRefine((written, refinement) => {
    for (const problem of serviceProblems(written)) refinement.addIssue({ code: 'custom', ...problem });
  }, ONCE_VALID);

  return mapOf(name, service).transform((services, refinement): ReadonlyMap<string, Service> => {
    for (const problem of mountProblems(services)) refinement.addIssue({ code: 'custom', ...problem });
    return new Map([...services].map(([key, written]) => [key, completeService(key, written)]));
  });
}
