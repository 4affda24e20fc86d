import { z } from 'zod';
import { settableHeader } from './backends.js';
import { type Condition, conditionSchema, pathPrefix } from './route-condition.js';
import { type HookFunctions, hooksSchema } from './hooks.js';
import { fits, isBackendName, isServiceName } from './names.js';
import { type Auth, authSchema, type Cors, corsSchema } from './route-access.js';
import { suggest } from './suggest.js';
import {
  backendName,
  BadValue,
  type Context,
  flag,
  headerName,
  headerValue,
  integer,
  isHttpUrl,
  listOf,
  mapOf,
  reading,
  section,
  text,
  timeout,
} from './values.js';

export interface HeaderChanges {
  readonly setHeaders: ReadonlyMap<string, string>;
  readonly removeHeaders: readonly string[];
}

export interface Redirect {
  readonly to: string;
  readonly status: number;
  readonly keepQuery: boolean;
}

export interface MergePart {
  readonly backend: string;
  readonly path?: string;
  readonly optional: boolean;
}

/**
 * A reverse-proxy route: an entry of the config's `routes`, which passes ordinary HTTP requests to a backend. Routes
 * play no part in deciding who owns a webhook; that is in ../../routing.
 */
export interface Route {
  /** The route's name in logs and metrics. */
  readonly name: string;
  readonly when: Condition;
  readonly backend?: string;
  readonly redirect?: Redirect;
  /** The parts of a merged response, by the key under which each part's answer appears. */
  readonly merge?: ReadonlyMap<string, MergePart>;
  readonly request: HeaderChanges & { readonly stripPrefix?: string; readonly path?: string; readonly host?: string };
  readonly response: HeaderChanges & {
    readonly rewriteLocation: boolean;
    /** Maps the backend's cookie domain, or `*`, to the public one. */
    readonly cookieDomain: ReadonlyMap<string, string>;
  };
  readonly cors?: Cors;
  readonly auth?: Auth;
  readonly hooks?: HookFunctions;
  readonly timeout: number;
  readonly streaming: boolean;
}

export const PLACEHOLDER = /\{(\w*)\}/g;
const PLACEHOLDERS = ['path', 'host', 'hostname', 'subdomain'];
const REDIRECTS = [301, 302, 303, 307, 308];

/** A schema for text with placeholders. `isValid` checks the text with sample values filled in. */
function template(isValid: (sample: string) => boolean, fix: string): z.ZodType<string, string> {
  return z.string().transform(
    reading((value) => {
      const sample = value.replace(PLACEHOLDER, (_all, name: string) => {
        if (PLACEHOLDERS.includes(name)) return name === 'path' ? '/x' : 'x';
        throw new BadValue(`{${name}} is no placeholder. ${suggest(name, PLACEHOLDERS)}`);
      });
      if (!isValid(sample)) throw new BadValue(fix);
      return value;
    }),
  );
}

const path = template((sample) => /^\/[!"$->@-~]*$/.test(sample), 'Write a path with no query, such as /v2{path}.');
const host = template((sample) => /^[\w.:[\]-]+$/.test(sample), 'Write a host, or "{host}" to keep the public one.');

const redirectSchema = section({
  to: template(
    (sample) => /^[!-~]+$/.test(sample) && (/^\/(?![/\\])/.test(sample) || isHttpUrl(sample.replace(/#.*/, ''))),
    'Write a URL, or a path that starts with "/". Percent-encode spaces and non-ASCII.',
  ),
  status: integer(0)
    .refine((status) => REDIRECTS.includes(status), `Use one of: ${REDIRECTS.join(', ')}.`)
    .default(302),
  keepQuery: flag.default(true),
}) satisfies z.ZodType<Redirect>;

function mergeSchema(context: Context) {
  const backend = backendName(context);
  const shortFormPart = backend.transform((name): MergePart => ({ backend: name, optional: false }));
  const part = section({ backend, path: path.optional(), optional: flag.default(false) });
  const key = z.string().regex(/^[\w.-]+$/, 'Name a part with letters, digits, "_", "." and "-".');
  return z
    .union([
      z.array(shortFormPart).transform((parts) => new Map(parts.map((one) => [one.backend, one]))),
      mapOf(key, z.union([shortFormPart, part])),
    ])
    .refine((parts) => parts.size > 0, 'Name the backends to ask.') satisfies z.ZodType<ReadonlyMap<string, MergePart>>;
}

function routeSchema(context: Context) {
  const backendNameSchema = backendName(context);
  const backend = z.string().superRefine((name, refinement) => {
    if (name.includes('{subdomain}') && isBackendName(name.replace('{subdomain}', 'x'))) return;
    const message = backendNameSchema.safeParse(name).error?.issues[0]?.message;
    if (message) refinement.addIssue({ code: 'custom', message });
  });
  const headers = {
    setHeaders: mapOf(settableHeader, headerValue).prefault({}),
    removeHeaders: listOf(headerName).default([]),
  };
  const domain = z.string().regex(/^[\w.-]*$/, 'Write a domain, or "" for a cookie of this host alone.');
  const cookieDomain = z.union([domain.transform((to) => new Map([['*', to]])), mapOf(text, domain)]);
  const hasNoIssues = ({ issues }: { issues: readonly unknown[] }): boolean => issues.length === 0;

  return section({
    name: z.string().refine(isServiceName, 'Name a route with a-z, 0-9, "_" and "-".').optional(),
    when: conditionSchema.prefault({}),
    backend: backend.optional(),
    redirect: redirectSchema.optional(),
    merge: mergeSchema(context).optional(),
    request: section({
      stripPrefix: pathPrefix.optional(),
      path: path.optional(),
      host: host.optional(),
      ...headers,
    }).prefault({}),
    response: section({
      ...headers,
      rewriteLocation: flag.default(false),
      cookieDomain: cookieDomain.prefault({}),
    }).prefault({}),
    cors: corsSchema.optional(),
    auth: authSchema(context).optional(),
    hooks: hooksSchema(context).optional(),
    timeout: timeout.prefault('60s'),
    streaming: flag.default(true),
  })
    .refine(
      (route) => {
        const destinations = [route.backend, route.redirect, route.merge].filter(Boolean).length;
        return (
          destinations === 1 ||
          (destinations === 0 && Boolean(route.hooks?.rewriteRequest ?? route.hooks?.performRequest))
        );
      },
      { message: 'Give exactly one of backend, redirect and merge.', when: hasNoIssues },
    )
    .refine(
      ({ when, backend, redirect, request, merge }) => {
        const paths = [...(merge?.values() ?? [])].map((part) => part.path);
        const isUsed = [backend, redirect?.to, request.path, request.host, ...paths].join().includes('{subdomain}');
        return !isUsed || Boolean(when.host?.every((pattern) => pattern.startsWith('*.')));
      },
      { message: '{subdomain} needs a when.host that starts with "*.".', when: hasNoIssues },
    ) satisfies z.ZodType<Omit<Route, 'name'> & { name?: string }>;
}

export function routesSchema(context: Context) {
  return z
    .array(routeSchema(context))
    .nullish()
    .transform((routes) =>
      (routes ?? []).map((route, index) => ({ ...route, name: route.name ?? String(index) })),
    ) satisfies z.ZodType<readonly Route[]>;
}

/**
 * A refinement for the whole config, which adds an issue for a route that can only lead to a tunnel. A name that fits
 * both a tunnel and another pattern, or that contains `{subdomain}`, is checked for each request instead.
 */
export function refuseTunnelRoutes(
  config: { readonly backends: ReadonlyMap<string, { readonly tunnel: boolean }>; readonly routes: readonly Route[] },
  refinement: z.RefinementCtx,
): void {
  const { backends, routes } = config;
  const isTunnel = (name: string): boolean => {
    const fitting = [...backends].filter(([key]) => fits(key, name));
    return backends.get(name)?.tunnel ?? (fitting.length > 0 && fitting.every(([, { tunnel }]) => tunnel));
  };
  routes.forEach(({ backend, merge }, index) => {
    const names = merge ? [...merge.values()].map((part) => part.backend) : [backend];
    for (const name of names) {
      if (name === undefined || !isBackendName(name) || !isTunnel(name)) continue;
      const message = `"${name}" is a tunnel, which only carries webhooks. Name a backend that has a url.`;
      refinement.addIssue({ code: 'custom', path: ['routes', index, merge ? 'merge' : 'backend'], message });
    }
  });
}
