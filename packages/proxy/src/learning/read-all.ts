import type { Matcher, Message } from '@hookmux/matcher';

/** Every value of every matcher, in order. A loop is used since `flatMap` stood out in profiles of Stripe events. */
export function readAll(matchers: readonly Matcher[], message: Message): string[] {
  const values: string[] = [];
  for (const matcher of matchers) {
    for (const value of matcher.read(message)) values.push(value);
  }
  return values;
}
