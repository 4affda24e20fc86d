import type { LearnRule } from '../config/schema/outbound.js';

/** The rules that are for a call with this method and path. */
export function rulesFor(rules: readonly LearnRule[], method: string, path: string): LearnRule[] {
  return rules.filter(
    ({ methods, paths }) => methods.includes(method) && (paths?.some((one) => fitsPath(one, path)) ?? true),
  );
}

/** `*` stands for text within a segment, and a last `**` for any rest. A trailing slash makes no difference. */
export function fitsPath(pattern: string, path: string): boolean {
  const wanted = segments(pattern);
  const given = segments(path);
  const takesRest = wanted.at(-1) === '**' && wanted.pop() !== undefined;
  if (takesRest ? given.length < wanted.length : given.length !== wanted.length) return false;
  return wanted.every((part, index) => fitsSegment(part, given[index] ?? ''));
}

function segments(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function fitsSegment(pattern: string, segment: string): boolean {
  const [start = '', ...middle] = pattern.split('*');
  const end = middle.pop();
  if (end === undefined) return segment === pattern;
  let position = start.length;
  for (const piece of middle) {
    position = segment.indexOf(piece, position);
    if (position === -1) return false;
    position += piece.length;
  }
  return segment.startsWith(start) && segment.endsWith(end) && position <= segment.length - end.length;
}
