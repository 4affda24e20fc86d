import type Koa from 'koa';
import { z } from 'zod';
import { conditionSchema, type Condition } from '../config/schema/route-condition.js';
import { toProblems } from '../config/load/issues.js';
import { type Limits, limitsSchema } from '../config/schema/limits.js';
import { ConfigError, formatProblem } from '../config/load/problems.js';
import { clientTls, type Tls } from '../config/schema/tls.js';
import { flag, httpUrl, integer, listOf, section, timeout } from '../config/schema/values.js';
import { pemAsText } from '../hooks/outgoing.js';
import type { Hooks, TlsOptions } from '../hooks/types.js';

type OneOrMore = string | readonly string[];
type Write = (fields: object, message: string) => void;

/** The methods that a logger needs. pino, bunyan and `console` all have them. */
export interface Logger {
  readonly debug: Write;
  readonly info: Write;
  readonly warn: Write;
  readonly error: Write;
}

/** Each key that is given must fit. */
export interface When {
  /** `*.example.com` stands for every subdomain. */
  readonly host?: OneOrMore;
  readonly pathPrefix?: OneOrMore;
  readonly pathSuffix?: OneOrMore;
  readonly methods?: OneOrMore;
}

export const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export interface RewritingProxyOptions extends Hooks {
  /** The requests to proxy, by default all of them. The rest go to `next()`. */
  readonly when?: When | ((ctx: Koa.Context) => boolean | Promise<boolean>);
  /** The backend's URL. A request's path is appended to its path. */
  readonly backend?: string;
  /** Without `backend`, a request goes to its own Host if that is one of these: `name`, `name:port` or `*.domain`. */
  readonly allowedHosts?: OneOrMore;
  /** If false, each body is read whole, within `limits.body`, before it is passed on. True by default. */
  readonly streaming?: boolean;
  /** Milliseconds, or text with a unit. 60 s by default. */
  readonly timeout?: number | string;
  /** `ca`, `cert` and `key` may also name files. */
  readonly tls?: TlsOptions;
  /** Sent to the backend as Basic credentials. */
  readonly credentials?: { readonly username: string; readonly password: string };
  /** How many proxies in front have their `X-Forwarded-*` trusted. None by default. */
  readonly trustProxy?: number;
  /** For bodies that are read: the size of one (32mb), of all at once (256mb), and the time for an upload (30s). */
  readonly limits?: { readonly body?: string; readonly buffered?: string; readonly uploadTimeout?: string };
  /** A logger that gets a line for each request. Without one, failures go to the console. */
  readonly logger?: Logger;
  readonly logLevel?: (typeof LEVELS)[number];
}

export interface Settings {
  readonly when?: Condition;
  readonly backend?: string;
  readonly allowedHosts: readonly string[];
  readonly streaming: boolean;
  readonly timeout: number;
  readonly tls?: Tls;
  readonly trustProxy: number;
  readonly limits: Limits;
}

function settingsSchema(): z.ZodType<Settings> {
  const hook = z.custom((value) => typeof value === 'function', 'This must be a function.').optional();
  const isLogger = (value: unknown): boolean =>
    LEVELS.slice(0, -1).every((level) => typeof (value as Record<string, unknown> | null)?.[level] === 'function');
  const allowedHost = z
    .string()
    .regex(/^((\*\.)?[\w-]+(\.[\w-]+)*|\[[\da-f:.]+\])(:\d+)?$/i, 'Write name, name:port or *.domain.')
    .transform((host) => host.toLowerCase());
  return section({
    when: conditionSchema.optional(),
    backend: httpUrl.optional(),
    allowedHosts: listOf(allowedHost).default([]),
    streaming: flag.default(true),
    timeout: timeout.prefault('60s'),
    tls: clientTls({ directory: process.cwd() }).optional(),
    credentials: section({
      username: z.string().regex(/^[^:]*$/, 'A Basic user name cannot hold a colon.'),
      password: z.string(),
    }).optional(),
    trustProxy: integer(0).default(0),
    limits: limitsSchema,
    logger: z.custom(isLogger, 'A logger has the methods debug, info, warn and error.').optional(),
    logLevel: z.enum(LEVELS).optional(),
    rewriteRequest: hook,
    performRequest: hook,
    rewriteResponse: hook,
  }).refine(
    ({ backend, allowedHosts, rewriteRequest, performRequest }) =>
      allowedHosts.length > 0 || (backend ?? rewriteRequest ?? performRequest) !== undefined,
    "Give a backend, or allowedHosts to send requests to their own Host, or a hook that picks each request's backend.",
  );
}

/** Throws a ConfigError with all that is wrong. */
export function readOptions(options: RewritingProxyOptions): Settings {
  const { when, timeout, tls } = options;
  const input = {
    ...options,
    when: typeof when === 'function' ? undefined : when,
    timeout: typeof timeout === 'number' ? `${timeout}ms` : timeout,
    tls: tls && pemAsText(tls),
  };
  const result = settingsSchema().safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  throw new ConfigError(
    toProblems(result.error.issues).map((problem) => formatProblem(problem, () => 'rewritingProxy')),
  );
}
