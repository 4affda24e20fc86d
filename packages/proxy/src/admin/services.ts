import type { Matcher } from '@hookmux/matcher';
import { z } from 'zod';
import type { Config } from '../config/schema/config.js';
import { keepsBodies } from '../config/schema/history.js';
import type { Service } from '../config/schema/services.js';
import { configWarnings } from '../providers/warnings.js';
import { maskUrl } from './masking.js';
import { type Operation, operation } from './operation.js';
import { formatDuration } from './values.js';

const texts = z.array(z.string());

const serviceView = z
  .object({
    name: z.string(),
    url: z.string().optional().describe('What to give the provider. Absent if the config has no publicUrl.'),
    publicPath: z.string().describe('Of that URL, on the public listener.'),
    publicPort: z.int().describe("The public listener's, as configured."),
    warnings: texts.describe('What hookmux check says of it.'),
    observe: z.boolean(),
    bodies: z.boolean().describe('Whether the history keeps its requests.'),
    provider: z.string().optional(),
    verified: z.boolean().describe('Whether it has a secret, so that signatures are checked.'),
    split: z.string().optional(),
    match: texts,
    staticMappings: z.int().describe('How many mappings the config holds.'),
    backendFrom: z.object({ match: texts, allow: texts }).optional(),
    default: z.string().optional(),
    subpaths: z.boolean(),
    timeout: z.string(),
    hold: z.string(),
    unmatched: z.object({ status: z.int(), park: z.string().optional() }),
    whenUnsure: z.enum(['reject', 'continue']),
    delivery: z.enum(['relay', 'queue', 'fallback']),
    mirror: texts,
    dedupe: z.object({ match: texts, window: z.string() }).optional(),
    rateLimit: z.int().optional(),
    outbound: z.object({ url: z.string().describe('Masked.'), learn: texts, ttl: z.string() }).optional(),
  })
  .meta({ title: 'Service' });

export type ServiceView = z.infer<typeof serviceView>;

const serviceList = z.object({
  items: z.array(serviceView),
  cursor: z.null(),
  warnings: texts.describe('What hookmux check says of the rest of the config.'),
});

export function serviceOperations(): Operation[] {
  return [
    operation(
      {
        id: 'listServices',
        method: 'get',
        path: '/admin/services',
        summary: 'List the services, as this replica has them configured',
        answer: serviceList,
      },
      ({ config }) => {
        const warnings = [...new Set([...(config.warnings ?? []), ...configWarnings(config)])];
        const items = [...config.services.values()].map((service) => toServiceView(config, service, warnings));
        const ofServices = new Set(items.flatMap((item) => item.warnings));
        return { items, cursor: null, warnings: warnings.filter((warning) => !ofServices.has(warning)) };
      },
    ),
  ];
}

/**
 * Copies the keys one by one, so that a new secret in the config is not shown by accident. `path` is left out, since it
 * often contains a token.
 */
function toServiceView(config: Config, service: Service, warnings: readonly string[]): ServiceView {
  const { backendFrom, unmatched, dedupe, outbound } = service;
  const publicPath = `/h/${service.name}`;
  const ownKey = new RegExp(`(^|\\s)services\\.${service.name}[.:]`);
  return {
    name: service.name,
    url: config.publicUrl && config.publicUrl.replace(/\/+$/, '') + publicPath,
    publicPath,
    publicPort: config.port,
    warnings: warnings.filter((warning) => ownKey.test(warning)),
    observe: service.observe,
    bodies: keepsBodies(config.history, service),
    provider: service.provider,
    verified: service.secret !== undefined,
    split: service.split?.text,
    match: textsOf(service.match),
    staticMappings: service.mappings.size,
    backendFrom: backendFrom && { match: textsOf(backendFrom.match), allow: [...backendFrom.allow] },
    default: service.default,
    subpaths: service.subpaths,
    timeout: formatDuration(service.timeout),
    hold: formatDuration(service.hold),
    unmatched: { status: unmatched.status, park: unmatched.park ? formatDuration(unmatched.park) : undefined },
    whenUnsure: service.whenUnsure,
    delivery: service.delivery,
    mirror: [...service.mirror],
    dedupe: dedupe && { match: textsOf(dedupe.match), window: formatDuration(dedupe.window) },
    rateLimit: service.rateLimit,
    outbound: outbound && {
      url: maskUrl(outbound.url),
      learn: outbound.learn.map(({ match }) => match.text),
      ttl: formatDuration(outbound.ttl),
    },
  };
}

function textsOf(matchers: readonly Matcher[]): string[] {
  return matchers.map(({ text }) => text);
}
