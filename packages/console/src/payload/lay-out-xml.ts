import type { Line, Token } from './tokens.js';

// Each alternative also ends at the end of the text, so that no input makes the search start over.
const NODE = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<(?:"[^"]*"?|'[^']*'?|[^>"']+)*>?|[^<]+/gs;

/** Indents XML as text. No parser sees it, so no entity is expanded. Undefined if the text is not XML. */
export function layOutXml(text: string): Line[] | undefined {
  if (!/^\s*</.test(text)) return undefined;
  const lines: Line[] = [];
  let depth = 0;
  /** The line of an element that has had no child element, and so keeps its text and its end tag. */
  let leaf: Line | undefined;

  for (const [node] of text.matchAll(NODE)) {
    if (node.trim() === '') continue;
    const isText = !node.startsWith('<') || node.startsWith('<![CDATA[');
    const isEnd = node.startsWith('</');
    const tokens: Token[] = isText ? [{ kind: 'plain', text: node }] : tokensOfTag(node);
    if (isEnd) depth = Math.max(0, depth - 1);
    if (leaf && (isText || isEnd)) {
      leaf.tokens.push(...tokens);
      if (isEnd) leaf = undefined;
      continue;
    }
    const line = { depth, tokens };
    const isStart = /^<[^/!?]/.test(node) && !node.endsWith('/>');
    lines.push(line);
    leaf = isStart ? line : undefined;
    if (isStart) depth++;
  }
  return lines;
}

function tokensOfTag(tag: string): Token[] {
  if (/^<[!?]/.test(tag)) return [{ kind: 'punctuation', text: tag }];
  return tag.split(/("[^"]*"|'[^']*')/).map((text, index) => ({ kind: index % 2 === 0 ? 'key' : 'string', text }));
}
