// Controls move the cursor, and format characters hide or reorder text. U+FFFD would read back as a decoding fault.
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFD]/gu;

function escape(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Escapes text so that a terminal shows it on one line and obeys nothing in it. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escape);
}

/** Escapes text but keeps its line breaks, as for a body. */
export function printableLines(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => line.split('\t').map(printable).join('\t'))
    .join('\n');
}

/** JSON on one line. `JSON.stringify` alone lets C1 controls and direction marks through. */
export function printableJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** Returns a user's value unchanged where that is unambiguous, and otherwise as a JSON string. */
export function quoted(text: string): string {
  return /^["\s]|\s$|\s\s|^-?$/.test(text) || printable(text) !== text ? printableJson(text) : text;
}
