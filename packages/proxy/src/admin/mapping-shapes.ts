import { z } from 'zod';
import { section } from '../config/schema/values.js';
import type { Mapping } from '../store/store.js';
import { backendName, givenInstant, instant, showDuration, showInstant, ttl } from './values.js';

export const mappingView = z
  .object({
    service: z.string(),
    identifier: z.string(),
    backend: z.string(),
    source: z.enum(['static', 'learned', 'manual']),
    ttl: z.string().optional().describe('Its whole lifetime, which use gives back to a learned mapping.'),
    expiresAt: instant.optional(),
    scope: z.string().optional().describe('It places only the webhooks of this scope. Without one, it places all.'),
    via: z.string().optional().describe('Of a link: the identifier that it came through.'),
    chain: z
      .array(z.string())
      .optional()
      .describe('Of a link: its identifier, then via, back to the first of its flow.'),
  })
  .meta({ title: 'Mapping' });

export type MappingView = z.infer<typeof mappingView>;

/** The body of a PUT. With a service and an identifier, it is also a line of an export. */
export const mappingInput = section({
  backend: backendName,
  ttl: ttl.optional(),
  source: z
    .enum(['manual', 'learned'])
    .optional()
    .describe('Manual by default. A learned mapping is renewed by use, and learning may replace it.'),
  expiresAt: givenInstant.optional().describe('For restoring a mapping. By default, now plus ttl.'),
}).refine(({ source, ttl }) => source !== 'learned' || ttl !== undefined, {
  path: ['ttl'],
  message: 'A learned mapping needs a ttl, such as 90d.',
});

export function showMapping(service: string, identifier: string, mapping: Mapping): MappingView {
  const { backend, source, ttl, expiresAt } = mapping;
  const lifetime = { ttl: ttl === undefined ? undefined : showDuration(ttl), expiresAt: showInstant(expiresAt) };
  return { service, identifier, backend, source, ...lifetime };
}

export function showStatic(service: string, identifier: string, backend: string): MappingView {
  return { service, identifier, backend, source: 'static' };
}
