import type { Line, Token } from './tokens.js';

// A string may lack its closing quote, since only the start of a large body is laid out.
const LEXEME = /\s*(?:("[^"\\]*(?:\\.[^"\\]*)*["\\]?)(\s*:)?|([{[]\s*[}\]]|[{}[\],])|([\w.+-]+))/sy;

/**
 * Indents JSON without parsing it, so every digit, escape and repeated key stays as it was sent.
 * Undefined if the text is not JSON.
 */
export function layOutJson(text: string): Line[] | undefined {
  if (!/^\s*[{[]/.test(text)) return undefined;
  const lexemes = new RegExp(LEXEME);
  const end = text.trimEnd().length;
  const lines: Line[] = [];
  let depth = 0;
  let line: Line | undefined;

  function add(kind: Token['kind'], lexeme: string): void {
    if (!line) {
      line = { depth, tokens: [] };
      lines.push(line);
    }
    line.tokens.push({ kind, text: lexeme });
  }

  while (lexemes.lastIndex < end) {
    const [whole, string, colon, mark, word = ''] = lexemes.exec(text) ?? [];
    if (whole === undefined) return undefined;
    if (mark !== undefined) {
      if (mark === '}' || mark === ']') {
        depth--;
        line = undefined;
      }
      add('punctuation', mark.replace(/\s/g, ''));
      if (mark === '{' || mark === '[') depth++;
      if (mark === '{' || mark === '[' || mark === ',') line = undefined;
      if (depth < 0) return undefined;
      continue;
    }
    // Two values in a row, which would read as one if the space between them were dropped.
    if (line && line.tokens.at(-1)?.text !== ': ') add('plain', ' ');
    if (string === undefined) add(/^-?\d/.test(word) ? 'number' : 'literal', word);
    else add(colon ? 'key' : 'string', string);
    if (colon) add('punctuation', ': ');
  }
  return lines;
}
