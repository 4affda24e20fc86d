import { cleanText } from './decode/charset.js';
import { MatcherSyntaxError } from './errors.js';
import { JsonDocument } from './json/document.js';
import { parseJsonPath } from './syntax/json-path.js';
import { quote, unescapeText } from './syntax/text.js';
import type { UnreadableCause } from './unreadable.js';

/** Turns one value into any number of values. `undefined` stands for none. */
export type Step = (
  value: string,
  emit: (result: string | undefined) => void,
  fail: (cause: UnreadableCause) => void,
) => void;

export function parseStep(text: string): Step {
  const [head = '', ...rest] = text.split(':');
  const name = head.trim();
  const argument = rest.join(':').trim();

  const required = (example: string): string => {
    if (argument !== '') return argument;
    throw new MatcherSyntaxError(`${name} needs text, as in ${name}:${example} (write a space as \\s and | as \\|)`);
  };
  const bare = (change: (value: string) => string | undefined): Step => {
    if (rest.length > 0) throw new MatcherSyntaxError(`${name} takes no text: write just ${name}`);
    return (value, emit) => emit(change(value));
  };
  const withText = (example: string, change: (value: string, text: string) => string | undefined): Step => {
    const literal = unescapeText(required(example));
    return (value, emit) => emit(change(value, literal));
  };

  switch (name) {
    case 'lower':
      return bare((value) => value.toLowerCase());
    case 'base64':
      return bare(decodeBase64);
    case 'before':
      return withText('@', before);
    case 'after':
      return withText('id=', after);
    case 'trim':
      return withText('<>', trim);
    case 'prefix':
      return withText('unit-', (value, prefix) => prefix + value);
    case 'json': {
      const path = parseJsonPath(required('order.id'));
      return (value, emit, fail) => new JsonDocument(Buffer.from(value)).read(path, { add: emit, fail });
    }
    case '':
      throw new MatcherSyntaxError('a step is empty: remove the extra |, or write \\| for the character itself');
    default:
      throw new MatcherSyntaxError(
        `unknown step ${quote(name)}: use lower, before:TEXT, after:TEXT, trim:CHARS, prefix:TEXT, base64 or json:PATH`,
      );
  }
}

function before(value: string, text: string): string {
  const at = value.indexOf(text);
  return at === -1 ? value : value.slice(0, at);
}

function after(value: string, text: string): string | undefined {
  const at = value.indexOf(text);
  return at === -1 ? undefined : value.slice(at + text.length);
}

/** Works on whole characters, so that it never leaves half of a surrogate pair. */
function trim(value: string, chars: string): string {
  const unwanted = [...chars];
  let start = 0;
  let end = value.length;
  while (start < end) {
    const char = unwanted.find((char) => value.startsWith(char, start));
    if (char === undefined) break;
    start += char.length;
  }
  while (start < end) {
    const char = unwanted.find((char) => value.endsWith(char, end));
    if (char === undefined) break;
    end -= char.length;
  }
  return value.slice(start, end);
}

/** Node's decoder skips whatever it does not understand, so the result counts only if it encodes back to the input. */
function decodeBase64(value: string): string | undefined {
  const unpadded = (text: string): string => text.replace(/==?$/, '');
  const digits = unpadded(value.replace(/[\r\n]+/g, ''));
  const bytes = Buffer.from(digits, 'base64');
  const isExact = digits === unpadded(bytes.toString('base64')) || digits === bytes.toString('base64url');
  return isExact ? cleanText(bytes) : undefined;
}
