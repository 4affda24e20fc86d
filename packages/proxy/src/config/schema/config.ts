import { z } from 'zod';
import { allowedHost, LOOPBACK } from './allowed-hosts.js';
import { type BackendConfig, backendsSchema } from './backends.js';
import { type Limits, limitsSchema } from './limits.js';
import { type RedisConfig, redisSchema } from './redis.js';
import { type Route, routesSchema } from './routes.js';
import { type Service, servicesSchema } from './services.js';
import { serverTls } from './tls.js';
import { type Context, httpUrl, integer, listOf, secret, section, text, timeout, wait } from './values.js';

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

export interface Config {
  readonly port: number;
  readonly host: string;
  readonly internalPort: number;
  readonly internalHost: string;
  readonly tls?: { readonly cert: string; readonly key: string };
  readonly publicUrl?: string;
  readonly trustProxy: number;
  readonly adminToken?: string;
  readonly registerToken?: string;
  readonly allowedBackendHosts: readonly string[];
  readonly outboundDomains: readonly string[];
  readonly logLevel: (typeof LOG_LEVELS)[number];
  readonly shutdownDelay: number;
  readonly shutdownTimeout: number;
  readonly limits: Limits;
  readonly redis?: RedisConfig;
  /** By name or pattern. */
  readonly backends: ReadonlyMap<string, BackendConfig>;
  readonly services: ReadonlyMap<string, Service>;
  readonly routes: readonly Route[];
}

export function configSchema(context: Context): z.ZodType<Config> {
  const hostName = text.transform((name) => name.toLowerCase());
  return section({
    $schema: z.string().optional(),
    port: integer(0, 65535).default(8080),
    host: text.default('127.0.0.1'),
    internalPort: integer(0, 65535).default(8081),
    internalHost: text.default('127.0.0.1'),
    tls: serverTls(context).optional(),
    publicUrl: httpUrl.optional(),
    trustProxy: integer(0).default(0),
    adminToken: secret.optional(),
    registerToken: secret.optional(),
    allowedBackendHosts: listOf(allowedHost).default([...LOOPBACK]),
    outboundDomains: listOf(hostName).default(['localhost', 'svc.cluster.local']),
    logLevel: z.enum(LOG_LEVELS).default('info'),
    shutdownDelay: wait.prefault('0s'),
    shutdownTimeout: timeout.prefault('30s'),
    limits: limitsSchema,
    redis: redisSchema(context),
    backends: backendsSchema(context),
    services: servicesSchema(context),
    routes: routesSchema(context),
  }).refine(({ adminToken, registerToken }) => !registerToken || registerToken !== adminToken, {
    path: ['registerToken'],
    message: 'This equals adminToken, so whoever holds it may do everything. Give it a value of its own.',
  });
}

/** The JSON Schema of a config file, for editors. */
export function jsonSchemaWith(providers: readonly string[]): object {
  const context = { directory: '.', backends: [], services: [], providers, hasRedis: true };
  return { title: 'hookmux config', ...z.toJSONSchema(configSchema(context), { io: 'input', target: 'draft-7' }) };
}
