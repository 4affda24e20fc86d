import { z } from 'zod';
import { allowedHost, LOOPBACK } from './allowed-hosts.js';
import { backendsSchema } from './backends.js';
import { encryptionKeySchema } from './encryption.js';
import { historySchema } from './history.js';
import { limitsSchema } from './limits.js';
import { redisSchema } from './redis.js';
import { refuseTunnelRoutes, routesSchema } from './routes.js';
import { servicesSchema } from './services.js';
import { serverTls } from './tls.js';
import { type Context, httpUrl, integer, listOf, secret, section, text, timeout, wait } from './values.js';

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

export type Config = Readonly<z.output<ReturnType<typeof configSchema>>> & {
  /** What loading found to be probably a mistake. */
  readonly warnings?: readonly string[];
};

export function configSchema(context: Context) {
  const hostName = text.transform((name) => name.toLowerCase());
  return section({
    $schema: z.string().optional(),
    port: integer(0, 65535).default(8080),
    host: text.default('127.0.0.1'),
    internalPort: integer(0, 65535).default(8081),
    internalHost: text.default('127.0.0.1'),
    tls: serverTls(context).optional(),
    internalTls: serverTls(context).optional(),
    publicUrl: httpUrl.optional(),
    trustProxy: integer(0).default(0),
    adminToken: secret.optional(),
    registerToken: secret.optional(),
    allowedBackendHosts: listOf(allowedHost).default([...LOOPBACK]),
    outboundDomains: listOf(hostName).default(['localhost', 'svc.cluster.local']),
    logLevel: z.enum(LOG_LEVELS).default('info'),
    shutdownDelay: wait.prefault('0s'),
    shutdownTimeout: timeout.prefault('30s'),
    history: historySchema,
    encryptionKey: encryptionKeySchema,
    limits: limitsSchema,
    redis: redisSchema(context),
    backends: backendsSchema(context),
    services: servicesSchema(context),
    routes: routesSchema(context),
  })
    .refine(({ adminToken, registerToken }) => !registerToken || registerToken !== adminToken, {
      path: ['registerToken'],
      message: 'This equals adminToken, so whoever holds it may do everything. Give it a value of its own.',
    })
    .superRefine(refuseTunnelRoutes, { when: ({ issues }) => issues.length === 0 });
}

/** The JSON Schema of a config file, for editors. */
export function jsonSchemaWith(providers: readonly string[]): object {
  const context = { directory: '.', backends: [], services: [], providers, hasRedis: true };
  return { title: 'hookmux config', ...z.toJSONSchema(configSchema(context), { io: 'input', target: 'draft-7' }) };
}
