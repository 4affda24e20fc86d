import type { LearnRule } from '../config/schema/outbound.js';
import { fitsWildcards } from '../config/schema/wildcards.js';

/** The rules that are for a call with this method and path, to the named origin or else to `outbound.url`. */
export function rulesFor(rules: readonly LearnRule[], method: string, path: string, origin?: string): LearnRule[] {
  return rules.filter((rule) => {
    if (rule.origin !== origin || !rule.methods.includes(method)) return false;
    return rule.paths?.some((pattern) => fitsPath(pattern, path)) ?? true;
  });
}

/** `*` stands for text within a segment, and a last `**` for any rest. A trailing slash makes no difference. */
export function fitsPath(pattern: string, path: string): boolean {
  const wanted = segments(pattern);
  const given = segments(path);
  const takesRest = wanted.at(-1) === '**';
  if (takesRest) wanted.pop();
  if (takesRest ? given.length < wanted.length : given.length !== wanted.length) return false;
  return wanted.every((segment, index) => fitsWildcards(segment, given[index] ?? ''));
}

function segments(path: string): string[] {
  return path.split('/').filter(Boolean);
}
