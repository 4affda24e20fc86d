import { layOutJson } from './lay-out-json.js';
import type { Line, Token } from './tokens.js';

/** One decoded field a line. A value that is JSON, as Slack's `payload` is, is laid out in turn. */
export function layOutForm(text: string): Line[] {
  return [...new URLSearchParams(text)].flatMap(([name, value]) => {
    const start: Token[] = [
      { kind: 'key', text: name },
      { kind: 'punctuation', text: ' = ' },
    ];
    const [first, ...rest] = (/^\{\s*"/.test(value) && layOutJson(value)) || [];
    return [{ depth: 0, tokens: [...start, ...(first?.tokens ?? [{ kind: 'string', text: value }])] }, ...rest];
  });
}
