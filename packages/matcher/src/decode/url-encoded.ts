import { encode, findNarrowCharset, toUtf8 } from './charset.js';
import { CHARSET_FIELDS, type Form } from './form.js';
import { decodesTo, percentDecode } from './percent.js';

const AMPERSAND = 0x26;
const EQUALS = 0x3d;

/** The last field of a body that `isCut` may be incomplete, so `values` leaves it out. */
export function openUrlEncoded(body: Buffer, declaredCharset: string, isCut: boolean): Form {
  const bytes = withoutFinalNewline(body);
  const wholeFields = isCut ? bytes.subarray(0, bytes.lastIndexOf(AMPERSAND) + 1) : bytes;
  const charset = ownCharset(bytes) ?? declaredCharset;
  const text = (start: number, end: number): string =>
    toUtf8(percentDecode(bytes, 'form', start, end), charset).toString();

  return {
    *values(name) {
      const encodedName = encode(name, charset);
      if (!encodedName) return;
      for (const value of urlEncodedValues(wholeFields, encodedName)) yield toUtf8(value, charset);
    },
    *fields() {
      for (const field = new FieldCursor(bytes); field.advance();) {
        yield [text(field.start, field.nameEnd), text(field.valueStart, field.end)];
      }
    },
  };
}

/** The percent-decoded values of one field or query parameter. */
export function* urlEncodedValues(bytes: Buffer, name: Buffer): Generator<Buffer, void> {
  for (const field = new FieldCursor(bytes); field.advance();) {
    if (decodesTo(bytes, field.start, field.nameEnd, name)) {
      yield percentDecode(bytes, 'form', field.valueStart, field.end);
    }
  }
}

class FieldCursor {
  readonly #bytes: Buffer;
  start = 0;
  nameEnd = 0;
  valueStart = 0;
  end = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  /** Moves to the next field, if there is one. */
  advance(): boolean {
    const bytes = this.#bytes;
    let at = this.end;
    while (at < bytes.length && bytes[at] === AMPERSAND) at++;
    this.start = at;
    while (at < bytes.length && bytes[at] !== AMPERSAND && bytes[at] !== EQUALS) at++;
    this.nameEnd = at;
    while (at < bytes.length && bytes[at] !== AMPERSAND) at++;
    this.end = at;
    this.valueStart = Math.min(this.nameEnd + 1, at);
    return this.start < at;
  }
}

function ownCharset(bytes: Buffer): string | undefined {
  // Spares nearly every form two passes in JavaScript.
  if (!bytes.includes('charset')) return undefined;
  return CHARSET_FIELDS.map((name) => {
    const [label] = urlEncodedValues(bytes, Buffer.from(name));
    return findNarrowCharset(label?.toString('latin1'));
  }).find((charset) => charset !== undefined);
}

/** An encoder would have escaped it: it comes from the editor or `echo` that saved the body. */
function withoutFinalNewline(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === 0x0a || bytes[end - 1] === 0x0d)) end--;
  return end === bytes.length ? bytes : bytes.subarray(0, end);
}
