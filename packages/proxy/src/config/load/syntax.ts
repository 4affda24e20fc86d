import type { YAMLError } from 'yaml';

/** Damage that editors, chat windows and word processors do to a file, which the parser's messages do not name. */
const MANGLINGS: readonly (readonly [line: RegExp, message: string])[] = [
  [/^\s*```/, 'Remove this Markdown fence.'],
  [/^\s*(\/\/|\/\*)/, 'Start a comment with "#".'],
  [/^ *\u00a0|:\u00a0/, 'This line has a no-break space (U+00A0). Type a plain space.'],
  [/^ *\t/, 'Indent with spaces, not tabs.'],
];

// A phone number that is copied from an address book comes wrapped in direction marks.
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]|^['"]?\u00a0|\u00a0['"]?$/;
const CURLY_QUOTED = /^[“”„‘’].*[“”‘’]$/;

/** The cause of a syntax error. It quotes nothing of the file, which may be a secret. */
export function describeSyntax(error: YAMLError, text: string): string {
  const [offset] = error.pos;
  if (text.startsWith('${', offset - 1)) return 'Inside { } or [ ], put a variable in quotes: "${NAME}".';
  if (error.code === 'TAG_RESOLVE_FAILED') return 'Quote a value that starts with "!".';
  if (error.code === 'MULTIPLE_DOCS') return 'The file holds several YAML documents. Keep one.';
  if (error.code === 'BAD_DIRECTIVE') return 'Remove this line, which starts with "%".';
  // After a colon the parser quotes the source.
  return `This is not valid YAML or JSON: ${error.message.replace(/: .*/s, '')}.`;
}

/** The likely cause of syntax errors, which the parser often reports some lines away from it. */
export function findMangling(text: string): { line: number; message: string } | undefined {
  // JSON may be indented with tabs.
  const manglings = text.trimStart().startsWith('{') ? MANGLINGS.slice(0, -1) : MANGLINGS;
  for (const [index, line] of text.split('\n').entries()) {
    const found = manglings.find(([pattern]) => pattern.test(line));
    if (found) return { line: index + 1, message: found[1] };
  }
  return undefined;
}

/** Why a key or value, given as written, is not the text that it looks like. As an identifier it would never match. */
export function describeLookalike(written: string): string | undefined {
  if (CURLY_QUOTED.test(written)) return 'These quotes are curly, and would be part of the text. Type straight ones.';
  const invisible = INVISIBLE.exec(written)?.[0].replace(/['"]/, '');
  if (invisible === undefined) return undefined;
  const code = invisible.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `This has the invisible character U+${code}. Retype it or, if it is meant, write \\u${code} in double quotes.`;
}
