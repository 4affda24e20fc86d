import { layOutForm } from './lay-out-form.js';
import { layOutJson } from './lay-out-json.js';
import { layOutXml } from './lay-out-xml.js';
import type { Line } from './tokens.js';

export interface Body {
  readonly body: string;
  readonly bodyEncoding: 'utf8' | 'base64';
}

export interface Layout {
  readonly format: 'JSON' | 'XML' | 'Form' | 'Text' | 'Binary';
  readonly lines: readonly Line[];
  /** Whether the body goes on after the last line. */
  readonly isCut: boolean;
}

// Together these bound the work and the DOM nodes that any body can cause.
const MAX_CHARACTERS = 128 * 1024;
const MAX_LINES = 2000;
const MAX_TOKENS_IN_LINE = 40;
const MAX_DUMPED_BYTES = 3 * 1024;
const DUMP_WIDTH = 16;

/** Lays out the start of a body. `isRaw` keeps its own lines and encoding. */
export function layOut({ body, bodyEncoding }: Body, contentType = '', isRaw = false): Layout {
  if (bodyEncoding === 'base64') {
    const start = body.slice(0, (MAX_DUMPED_BYTES / 3) * 4);
    return { format: 'Binary', lines: hexDump(atob(start)), isCut: start.length < body.length };
  }
  const start = body.slice(0, MAX_CHARACTERS);
  const { format, lines } = (!isRaw && structured(start, contentType)) || plainText(start);
  return {
    format,
    lines: lines.slice(0, MAX_LINES).map(withFewTokens),
    isCut: start.length < body.length || lines.length > MAX_LINES,
  };
}

export function bytesOf({ body, bodyEncoding }: Body): Uint8Array<ArrayBuffer> {
  if (bodyEncoding === 'utf8') return new TextEncoder().encode(body);
  const binary = atob(body);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

// Senders mislabel bodies, so the content decides before the type does.
function structured(text: string, contentType: string): Omit<Layout, 'isCut'> | undefined {
  const json = layOutJson(text);
  if (json) return { format: 'JSON', lines: json };
  const xml = layOutXml(text);
  if (xml) return { format: 'XML', lines: xml };
  const isForm = /x-www-form-urlencoded/i.test(contentType) && text.includes('=');
  return isForm ? { format: 'Form', lines: layOutForm(text) } : undefined;
}

function plainText(text: string): Omit<Layout, 'isCut'> {
  const lines = text.split(/\r?\n/, MAX_LINES + 1);
  return { format: 'Text', lines: lines.map((line) => ({ depth: 0, tokens: [{ kind: 'plain', text: line }] })) };
}

function withFewTokens(line: Line): Line {
  if (line.tokens.length <= MAX_TOKENS_IN_LINE) return line;
  return { depth: line.depth, tokens: [{ kind: 'plain', text: line.tokens.map(({ text }) => text).join('') }] };
}

function hexDump(binary: string): Line[] {
  return Array.from({ length: Math.ceil(binary.length / DUMP_WIDTH) }, (_, row): Line => {
    const characters = binary.slice(row * DUMP_WIDTH, (row + 1) * DUMP_WIDTH);
    const hex = [...characters].map((character) => character.charCodeAt(0).toString(16).padStart(2, '0'));
    return {
      depth: 0,
      tokens: [
        { kind: 'number', text: hex.join(' ').padEnd(DUMP_WIDTH * 3 + 1) },
        { kind: 'plain', text: characters.replace(/[^ -~]/g, '.') },
      ],
    };
  });
}
