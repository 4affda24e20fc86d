import { type Matcher, MatcherSyntaxError, type Message, parseMatcher } from '@hookmux/matcher';
import { z } from 'zod';
import { fitsWildcards } from './wildcards.js';
import { listOf, requestMatcher, section } from './values.js';

/** A test of what a webhook or an API call holds. */
export interface MessageCondition {
  /** The condition as written. Replicas with the same condition have the same text. */
  readonly text: string;
  readonly matchers: readonly Matcher[];
  /** `res:` matchers read `response`, and find nothing without one. */
  fits(request: Message, response?: Message): boolean;
}

/** One entry of a condition: whether any value of the matcher must, or must not, fit one of the patterns. */
interface Test {
  readonly matcher: Matcher;
  readonly patterns: readonly string[];
  readonly mustFit: boolean;
}

/** The identifiers that a matcher reads from its own side of an exchange. */
export function readFromSide(matcher: Matcher, request: Message, response: Message | undefined): string[] {
  const message = matcher.side === 'req' ? request : response;
  return message ? matcher.read(message) : [];
}

const patterns = listOf(z.union([z.string(), z.number(), z.boolean()]).transform(String), 1);

const expectation = z.union([
  z.null().transform(() => ({ patterns: ['*'], mustFit: false })),
  patterns.transform((list) => ({ patterns: list, mustFit: true })),
  section({ not: patterns }).transform(({ not }) => ({ patterns: not, mustFit: false })),
]);

type WrittenPatterns = z.input<typeof patterns>;
type WrittenTests = Record<string, WrittenPatterns | { not: WrittenPatterns } | null>;

/** A map whose entries must all fit, or a list of such maps of which one must. An empty list never fits. */
export type WrittenCondition = WrittenTests | WrittenTests[];

function conditionSchema(allowsResponse: boolean): z.ZodType<MessageCondition, WrittenCondition> {
  const allOf = z.record(z.string(), expectation).transform((entries, context) => {
    const tests: Test[] = [];
    for (const [text, expected] of Object.entries(entries)) {
      try {
        const matcher = parseMatcher(text);
        if (matcher.side === 'res' && !allowsResponse) throw new MatcherSyntaxError('Start this matcher with "req:".');
        tests.push({ matcher, ...expected });
      } catch (error) {
        if (!(error instanceof MatcherSyntaxError)) throw error;
        context.addIssue({ code: 'custom', path: [text], message: error.message });
      }
    }
    return tests;
  });
  return listOf(allOf).transform(createCondition);
}

function createCondition(alternatives: readonly (readonly Test[])[]): MessageCondition {
  const written = alternatives.map((tests) => tests.map((test) => [test.matcher.text, test.patterns, test.mustFit]));
  return {
    text: JSON.stringify(written),
    matchers: alternatives.flat().map((test) => test.matcher),
    fits: (request, response) => alternatives.some((tests) => tests.every((test) => passes(test, request, response))),
  };
}

function passes({ matcher, patterns, mustFit }: Test, request: Message, response: Message | undefined): boolean {
  const values = readFromSide(matcher, request, response);
  const fits = values.some((value) => patterns.some((pattern) => fitsWildcards(pattern, value)));
  return fits === mustFit;
}

/** A condition on a request alone: a webhook, or an API call that has not been answered. */
export const requestCondition = conditionSchema(false);

/** A condition on an API call and its response. */
export const callCondition = conditionSchema(true);

/** A matcher that reads nothing from a request that does not fit its condition. */
export interface ConditionalMatcher extends Matcher {
  /** The plain matchers that it is made of. Undefined for a matcher without a condition. */
  readonly parts?: readonly Matcher[];
}

function withCondition(matcher: Matcher, when: MessageCondition | undefined): ConditionalMatcher {
  if (!when) return matcher;
  const parts = [matcher, ...when.matchers];
  return {
    text: matcher.text,
    side: matcher.side,
    needsBody: parts.some((part) => part.needsBody),
    parts,
    read: (message) => (when.fits(message) ? matcher.read(message) : []),
  };
}

/** A list of request matchers, each of which may be written as `{ match, when }`. */
export const conditionalMatchers = listOf(
  z.union([
    requestMatcher.transform((matcher): ConditionalMatcher[] => [matcher]),
    section({ match: listOf(requestMatcher, 1), when: requestCondition.optional() }).transform(({ match, when }) =>
      match.map((matcher) => withCondition(matcher, when)),
    ),
  ]),
).transform((groups) => groups.flat());
