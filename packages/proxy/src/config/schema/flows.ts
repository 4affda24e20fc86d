import { type Matcher, parseMatcher } from '@hookmux/matcher';
import { z } from 'zod';
import { conditionalMatchers, requestCondition } from './message-condition.js';
import { flag, lifetime, listOf, mapOf, matcher, requestMatcher, section, wait } from './values.js';

// The service keys `link`, `grace` and `scope`. docs/flows.md explains them.

const linkRule = section({
  match: listOf(requestMatcher, 1),
  when: requestCondition.optional(),
  ttl: lifetime.optional(),
  ifNew: flag.optional(),
  opens: z.string().optional(),
  existing: listOf(requestMatcher).optional(),
});

export type LinkRule = z.output<typeof linkRule>;

export const linkRules = listOf(z.union([requestMatcher.transform((one): LinkRule => ({ match: [one] })), linkRule]));

/** Loading turns every shorter way to write `link` into this map. */
const linkSection = section({ rules: linkRules.default([]), unverified: flag.default(false) });

const flowKind = section({
  ttl: lifetime.prefault('24h'),
  for: requestCondition.optional(),
  despite: listOf(requestMatcher).default([]),
  closedBy: conditionalMatchers.default([]),
});

export type FlowKind = z.output<typeof flowKind>;

const flowName = z.string().regex(/^[\w-]+$/, 'Name a kind of flow with letters, digits, "_" and "-".');

const graceSection = section({ wait: wait.prefault('5s'), flows: mapOf(flowName, flowKind) });

const scopeSection = section({ match: listOf(matcher, 1), calls: mapOf(z.string(), requestCondition) }).transform(
  ({ match, calls }) => {
    const ofWebhook = match.filter(({ side }) => side === 'req');
    const written = match.filter(({ side }) => side === 'res');
    return { ofWebhook, ofResponse: written.length > 0 ? written : ofWebhook.flatMap(forResponse), calls };
  },
);

/** The same matcher for a response, since a provider usually marks its objects as it marks its events. */
function forResponse({ text }: Matcher): Matcher[] {
  const isOfRequestOnly = /^\s*req:\s*(path|query)\b/.test(text);
  return isOfRequestOnly ? [] : [parseMatcher(text.replace('req:', 'res:'))];
}

/**
 * A section that also has short forms. Loading has expanded those already (config/load/short-forms.ts), so they stand
 * here only for the JSON Schema and the public types.
 */
function withShortForms<Output, Input, Short>(full: z.ZodType<Output, Input>, short: z.ZodType<unknown, Short>) {
  const unreachable = short.pipe(z.never() as z.ZodType<never, unknown>);
  return z.union([full, unreachable]);
}

const off = z.literal(['off', false]);

export const flowKeys = {
  link: withShortForms(linkSection, z.union([off, linkRules])).prefault({}),
  grace: withShortForms(graceSection, z.union([off, z.string()])).prefault({ flows: {} }),
  scope: withShortForms(scopeSection, z.union([off, listOf(z.string())])).optional(),
};
