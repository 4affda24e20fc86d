// Control and format characters, and every space but the plain one.
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;

/** Writes each character that a terminal would hide, or would obey, as its JSON escape. */
export function escapeInvisible(text: string): string {
  return text.replace(INVISIBLE, (character) => character.split('').map(escapeCodeUnit).join(''));
}

function escapeCodeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

const NAMES: Readonly<Record<string, string>> = {
  ' ': 'a space',
  '\t': 'a tab',
  '\n': 'a line break',
  '\r': 'a carriage return (CR), as from a file with Windows line endings',
};

export function describeCharacter(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return NAMES[character] ?? `the invisible character U+${code}`;
}
