import { MatcherSyntaxError } from './errors.js';
import { Identifiers } from './identifiers.js';
import { parseLocation, type Side } from './locations.js';
import type { Message, Reading } from './message.js';
import { parseStep } from './steps.js';
import { quote, splitUnescaped } from './syntax/text.js';

export interface Matcher {
  readonly text: string;
  readonly side: Side;
  readonly needsBody: boolean;
  /** The identifiers in order, without repeats. Throws `LimitError`. */
  read(message: Message): string[];
}

/** Parses `(req|res):location:path | step | …`. Throws `MatcherSyntaxError`. */
export function parseMatcher(text: string): Matcher {
  const [source = '', ...stepTexts] = splitUnescaped(text, '|').map((part) => part.trim());
  const [side, name, ...path] = source.split(':');
  if (side !== 'req' && side !== 'res') {
    throw new MatcherSyntaxError(`${quote(source)} has no side: start with req: or res:, as in req:json:data.id`);
  }
  const location = parseLocation(side, name?.trim() ?? '', path.join(':').trim());
  const steps = stepTexts.map(parseStep);

  const { needsBody } = location;

  function evaluate(message: Message): Reading {
    const identifiers = new Identifiers(steps);
    location.read(message, identifiers);
    const found = identifiers.toArray();
    if (!needsBody) return { identifiers: found, failure: undefined };
    // A fault in decompression is the cause of whatever went wrong after it.
    const isAffected = found.length === 0 || identifiers.failure !== undefined;
    return { identifiers: found, failure: isAffected ? (message.body.failure ?? identifiers.failure) : undefined };
  }

  return { text, side, needsBody, read: (message) => message.readOnce(text, evaluate) };
}
