import { z } from 'zod';
import { section } from '../config/schema/values.js';
import { MAX_SCOPES } from '../store/store.js';
import { backendName, givenInstant, identifier, instant, ttl } from './values.js';

const texts = z.array(z.string());

const ownerView = {
  backend: z.string(),
  scope: z.string().optional().describe('It places only the webhooks of this scope. Without one, it places all.'),
  via: z.string().optional().describe('Of a link: the identifier that it came through.'),
  chain: texts.optional().describe('Of a link: its identifier, then via, back to the first of its flow.'),
  call: z.string().optional().describe('With full: the API call that it was learned from.'),
  existing: texts.optional().describe('With full: what that call named and did not create, which is never linked.'),
  mappedAt: instant.optional().describe('With full: when it was made, or for a link when its flow began.'),
};

export const mappingView = z
  .object({
    service: z.string(),
    identifier: z.string(),
    ...ownerView,
    source: z.enum(['static', 'learned', 'manual']),
    ttl: z.string().optional().describe('Its whole lifetime, which use gives back to a learned mapping.'),
    expiresAt: instant.optional(),
    otherScopes: z.array(z.object(ownerView)).optional().describe('Who owns the identifier in other scopes.'),
  })
  .meta({ title: 'Mapping' });

export type MappingView = z.infer<typeof mappingView>;

const MAX_LISTED = 100;
const MAX_CALL_LENGTH = 4096;

const ownerInput = section({
  backend: backendName,
  scope: identifier.optional(),
  via: identifier.optional(),
  chain: z.array(identifier).min(2, 'A chain has the identifier, and at least via.').max(MAX_LISTED).optional(),
  call: z.string().max(MAX_CALL_LENGTH).optional(),
  existing: z.array(identifier).max(MAX_LISTED).optional(),
  mappedAt: givenInstant.optional(),
});

export type OwnerInput = z.infer<typeof ownerInput>;

const mappingFields = section({
  ...ownerInput.shape,
  ttl: ttl.optional(),
  source: z
    .enum(['manual', 'learned'])
    .optional()
    .describe('Manual by default. A learned mapping is renewed by use, and learning may replace it.'),
  expiresAt: givenInstant.optional().describe('For restoring a mapping. By default, now plus ttl.'),
  otherScopes: z
    .array(ownerInput)
    .max(MAX_SCOPES - 1)
    .optional(),
});

export type MappingInput = z.infer<typeof mappingFields>;

const LEARNED_ONLY = ['scope', 'via', 'chain', 'call', 'existing', 'otherScopes'] as const;

function checkSource(mapping: MappingInput, context: z.RefinementCtx): void {
  const problem = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
  if (mapping.source !== 'learned') {
    const key = LEARNED_ONLY.find((each) => mapping[each] !== undefined);
    if (key) problem(key, 'Only a learned mapping has this. A manual one places the webhooks of every scope.');
    return;
  }
  if (mapping.ttl === undefined) problem('ttl', 'A learned mapping needs a ttl, such as 90d.');
  const owners = [mapping, ...(mapping.otherScopes ?? [])];
  if (new Set(owners.map(({ scope }) => scope)).size < owners.length) problem('otherScopes', 'A scope comes twice.');
  if (owners.some(({ via, chain }) => via !== undefined && chain !== undefined && chain[1] !== via)) {
    problem('via', 'This must be the second identifier of the chain.');
  }
}

/** The body of a PUT. */
export const mappingInput = mappingFields.superRefine(checkSource);

/** With a service, this is a line of an export. */
export const importedMapping = section({ identifier, ...mappingFields.shape }).superRefine(checkSource);

export const MAX_IMPORT_MAPPINGS = 500;
export const MAX_IMPORT_BYTES = 1024 * 1024;

export const importInput = section({
  mappings: z.array(importedMapping).max(MAX_IMPORT_MAPPINGS, `Give at most ${MAX_IMPORT_MAPPINGS} at a time.`),
  keep: z.boolean().optional().describe('Leave the identifiers that have an owner.'),
  dryRun: z.boolean().optional().describe('Answer what would happen, and change nothing.'),
});

export const importAnswer = z.object({
  results: z
    .array(
      z.object({
        result: z
          .enum(['imported', 'kept', 'expired', 'static', 'refused'])
          .describe('Static: the config maps it to the same backend already.'),
        movedFrom: texts.optional().describe('The backends that lost the identifier.'),
        message: z.string().optional().describe('Why it was refused.'),
      }),
    )
    .describe('One for each mapping, in order.'),
});

export type ImportAnswer = z.infer<typeof importAnswer>;
