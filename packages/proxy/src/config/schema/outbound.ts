import { hash } from 'node:crypto';
import type { Matcher } from '@hookmux/matcher';
import { z } from 'zod';
import { callCondition, type MessageCondition, requestCondition } from './message-condition.js';
import { clientTls } from './tls.js';
import {
  type Context,
  flag,
  httpUrl,
  lifetime,
  listOf,
  mapOf,
  matcher,
  method,
  requestMatcher,
  section,
  timeout,
} from './values.js';

/** The webhooks that a call could own. */
export interface HoldFilter {
  /** Names this filter in the list of open calls, which replicas share. */
  readonly kind: string;
  readonly condition?: MessageCondition;
  /** What every identifier that the call can teach starts with. */
  readonly prefix?: string;
}

/** A rule of `outbound.learn`, with its defaults filled in and one matcher. */
export interface LearnRule {
  readonly match: Matcher;
  readonly methods: readonly string[];
  /** The calls that the rule is for, or all when undefined. */
  readonly paths?: readonly string[];
  /** A key of `outbound.origins`. Undefined stands for `outbound.url`. */
  readonly origin?: string;
  readonly when?: MessageCondition;
  readonly ttl: number;
  readonly replace: boolean;
  /** Which webhooks wait for such a call. Undefined stands for all. */
  readonly holds?: HoldFilter;
  /** The kind of flow that each learned identifier is. */
  readonly opens?: string;
  /** Reads what the call names and did not create. */
  readonly existing?: readonly Matcher[];
}

// Reading another environment's object must not claim it.
const WRITING_METHODS = ['POST', 'PUT', 'PATCH'];

export const DEFAULT_MAPPING_TTL = '90d';

const pathPattern = z
  .string()
  .regex(/^\/[^?#\s]*$/, 'Write a path that starts with "/", with no query.')
  .refine((path) => !path.slice(0, -1).includes('**'), '"**" may stand only at the end of a path.');

const writtenRule = section({
  match: listOf(matcher, 1),
  methods: listOf(method, 1).optional(),
  path: listOf(pathPattern, 1).optional(),
  origin: z.string().optional(),
  when: callCondition.optional(),
  ttl: lifetime.optional(),
  replace: flag.optional(),
  for: requestCondition.optional(),
  opens: z.string().optional(),
  existing: listOf(matcher).optional(),
});

type WrittenRule = z.output<typeof writtenRule>;

export const learnRules = listOf(z.union([matcher.transform((one): WrittenRule => ({ match: [one] })), writtenRule]));

export function completeRules(rules: readonly WrittenRule[], defaultTtl: number): LearnRule[] {
  return rules.flatMap(({ match, methods, path, for: condition, ttl, replace, ...rest }) =>
    match.map((one) => ({
      ...rest,
      match: one,
      methods: methods ?? WRITING_METHODS,
      paths: path,
      ttl: ttl ?? defaultTtl,
      replace: replace ?? false,
      holds: holdFilterOf(one, condition),
    })),
  );
}

function holdFilterOf({ text }: Matcher, condition: MessageCondition | undefined): HoldFilter | undefined {
  const prefix = /(?<!\\)\|\s*prefix:\s*([^|\\\s]+)\s*$/.exec(text)?.[1];
  if (condition === undefined && prefix === undefined) return undefined;
  const kind = hash('sha256', JSON.stringify([condition?.text, prefix])).slice(0, 8);
  return { kind, condition, prefix };
}

export function outboundSchema(context: Context) {
  const originName = z.string().regex(/^[a-z0-9_-]+$/, 'Name an origin with a-z, 0-9, "_" and "-".');
  return (
    section({
      url: httpUrl,
      origins: mapOf(originName, httpUrl),
      learn: learnRules.default([]),
      idempotency: section({ key: requestMatcher, replayed: callCondition, ttl: lifetime.prefault('3d') }).optional(),
      whenStoreDown: z.enum(['continue', 'refuse']).default('continue'),
      ttl: lifetime.prefault(DEFAULT_MAPPING_TTL),
      timeout: timeout.prefault('60s'),
      tls: clientTls(context).optional(),
    })
      // The URL is optional in the JSON Schema, which sees a service before its preset has supplied one.
      .meta({ required: [] })
      .transform((outbound) => ({ ...outbound, learn: completeRules(outbound.learn, outbound.ttl) }))
  );
}

export type Outbound = Readonly<z.output<ReturnType<typeof outboundSchema>>>;
