import type { Matcher } from '@hookmux/matcher';
import { z } from 'zod';
import { clientTls, type Tls } from './tls.js';
import { type Context, flag, httpUrl, lifetime, listOf, matcher, method, section, timeout } from './values.js';

export interface LearnRule {
  readonly match: Matcher;
  readonly methods: readonly string[];
  /** The calls that the rule is for, or all when undefined. */
  readonly paths?: readonly string[];
  readonly ttl: number;
  readonly replace: boolean;
}

export interface Outbound {
  readonly url: string;
  readonly learn: readonly LearnRule[];
  readonly ttl: number;
  readonly timeout: number;
  readonly tls?: Tls;
}

// Reading another environment's object must not claim it.
const WRITING_METHODS = ['POST', 'PUT', 'PATCH'];

export function outboundSchema(context: Context): z.ZodType<Outbound> {
  const pathPattern = z
    .string()
    .regex(/^\/[^?#\s]*$/, 'Write a path that starts with "/", with no query.')
    .refine((path) => !path.slice(0, -1).includes('**'), '"**" may stand only at the end of a path.');
  const rule = section({
    match: listOf(matcher, 1),
    methods: listOf(method, 1).optional(),
    path: listOf(pathPattern, 1).optional(),
    ttl: lifetime.optional(),
    replace: flag.optional(),
  });
  const shortRule = matcher.transform((match): z.output<typeof rule> => ({ match: [match] }));

  return (
    section({
      url: httpUrl,
      learn: listOf(z.union([shortRule, rule])).default([]),
      ttl: lifetime.prefault('90d'),
      timeout: timeout.prefault('60s'),
      tls: clientTls(context).optional(),
    })
      // For the JSON Schema, which sees a service before its preset has supplied the URL.
      .meta({ required: [] })
      .transform((outbound) => ({
        ...outbound,
        learn: outbound.learn.flatMap(
          ({ match, methods = WRITING_METHODS, path, ttl = outbound.ttl, replace = false }) =>
            match.map((one) => ({ match: one, methods, paths: path, ttl, replace })),
        ),
      }))
  );
}
