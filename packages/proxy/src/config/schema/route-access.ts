import { z } from 'zod';
import { settableHeader } from './backends.js';
import { clientTls, type Tls } from './tls.js';
import { type Context, duration, flag, headerName, httpUrl, listOf, mapOf, method, secret, section } from './values.js';

export interface Cors {
  /** `*`, or origins whose host may start with `*.`. */
  readonly origins: readonly string[];
  readonly methods: readonly string[];
  /** Undefined allows those that the browser asks for. */
  readonly headers?: readonly string[];
  readonly exposeHeaders: readonly string[];
  readonly credentials: boolean;
  readonly maxAge: number;
}

/** It has one of `bearer`, `basic` and `url`. */
export interface Auth {
  readonly bearer?: readonly string[];
  /** Passwords by user name. */
  readonly basic: ReadonlyMap<string, string>;
  readonly url?: string;
  readonly copyHeaders: readonly string[];
  readonly tls?: Tls;
}

const origin = z
  .string()
  .regex(
    /^(\*|[a-z][a-z\d+.-]*:\/\/((\*\.)?[\w.-]+|\[[\da-f:]+\])(:\d+)?)$/i,
    'Write "*", or an origin with no path, such as https://app.example.com or https://*.example.com.',
  )
  .transform((text) => text.toLowerCase());

export const corsSchema = section({
  origins: listOf(origin, 1),
  methods: listOf(method, 1).default(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']),
  headers: listOf(headerName).optional(),
  exposeHeaders: listOf(headerName).default([]),
  credentials: flag.default(false),
  maxAge: duration.prefault('10m'),
}).refine(({ origins, credentials }) => !(credentials && origins.includes('*')), {
  path: ['credentials'],
  message: 'With credentials, any site could act as your users. List the origins instead of "*".',
  when: ({ issues }) => issues.length === 0,
}) satisfies z.ZodType<Cors>;

export function authSchema(context: Context) {
  const user = z.string().regex(/^[!-9;-~]+$/, 'Write a user name in ASCII, with no colon or space.');
  return section({
    bearer: listOf(secret, 1).optional(),
    basic: mapOf(user, secret),
    url: httpUrl.optional(),
    copyHeaders: listOf(settableHeader).default([]),
    tls: clientTls(context).optional(),
  })
    .refine(({ bearer, basic, url }) => [bearer, basic.size, url].filter(Boolean).length === 1, {
      message: 'Give exactly one of bearer, basic and url.',
      when: ({ issues }) => issues.length === 0,
    })
    .refine(({ url, copyHeaders, tls }) => url !== undefined || (copyHeaders.length === 0 && !tls), {
      message: 'copyHeaders and tls go with url. Remove them.',
      when: ({ issues }) => issues.length === 0,
    }) satisfies z.ZodType<Auth>;
}
