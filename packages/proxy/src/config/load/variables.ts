import { describeCharacter } from './invisible.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Reporter {
  /** Reports a problem for which the config is refused. */
  problem(message: string): void;
  /** Reports a warning, which does not stop the config from being used. */
  warning(message: string): void;
}

/** Which ends of a variable's value lose their white space. Within a longer text, a space may be meant. */
interface Ends {
  readonly start: boolean;
  readonly end: boolean;
}

const REFERENCE = /\$\$\{|\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}|\$\{/g;
// How a variable is written in a shell, in Kubernetes, in cmd.exe and in templates.
const FOREIGN_REFERENCE =
  /\$([A-Z_][A-Z\d_]+)\b|\$\(([A-Z_][A-Z\d_]+)\)|%([A-Z_][A-Z\d_]{2,})%|\{\{ *([A-Z_][A-Z\d_]+) *\}\}/g;
// A CR comes from an env file with Windows line endings. Direction marks come with a number from an address book.
const NEVER_MEANT = /[\r\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/;

/**
 * Fills in `${NAME}` and `${NAME:-fallback}`. It runs on parsed values, so a variable cannot add YAML of its own.
 * `keepsSpaces` is for the few settings that may well start or end with a space.
 */
export function expandVariables(text: string, env: Environment, report: Reporter, keepsSpaces = false): string {
  warnOfForeignReference(text, env, report);
  return text.replace(REFERENCE, (whole, name: string | undefined, fallback: string | undefined, offset: number) => {
    if (whole === '$${') return '${';
    if (name === undefined) {
      report.problem('A "${" starts no variable. Write ${NAME} or ${NAME:-fallback}, or $${ for the text itself.');
      return whole;
    }
    const ends = { start: !keepsSpaces && offset === 0, end: !keepsSpaces && offset + whole.length === text.length };
    const raw = Object.hasOwn(env, name) ? env[name] : undefined;
    if (raw && raw.trim() === '' && whole === text && fallback === undefined) {
      // The trimmed value would be empty, which most keys refuse. A config that started with this value must still
      // start.
      if (!keepsSpaces) report.warning(`The variable ${name} holds only ${describeCharacter(raw.charAt(0))}.`);
      return raw;
    }
    const given = raw === undefined ? undefined : trimVariable(name, raw, report, ends);
    const value = fallback === undefined ? given : given || fallback;
    if (value === undefined) report.problem(`The variable ${name} is not set. Set it, or write \${${name}:-fallback}.`);
    return value ?? whole;
  });
}

/** Removes what an env file or a clipboard has added around a value, and warns of it. */
export function trimVariable(
  name: string,
  value: string,
  report: Pick<Reporter, 'warning'>,
  ends: Ends = { start: true, end: true },
): string {
  // A value of several lines, such as a certificate, properly ends with a line break.
  if (value.trim().includes('\n')) return value;
  const isStray = (character: string, isTrimmed: boolean): boolean =>
    NEVER_MEANT.test(character) || (isTrimmed && /\s/.test(character));
  let start = 0;
  let end = value.length;
  while (end > 0 && isStray(value.charAt(end - 1), ends.end)) end -= 1;
  while (start < end && isStray(value.charAt(start), ends.start)) start += 1;
  if (end - start === value.length) return value;

  const fault =
    start > 0
      ? `starts with ${describeCharacter(value.charAt(0))}`
      : `ends with ${describeCharacter(value.charAt(end))}`;
  report.warning(`The variable ${name} ${fault}. hookmux reads it without that. Correct the variable.`);
  return value.slice(start, end);
}

function warnOfForeignReference(text: string, env: Environment, report: Reporter): void {
  for (const [whole, ...groups] of text.matchAll(FOREIGN_REFERENCE)) {
    const name = groups.find(Boolean) ?? '';
    if (Object.hasOwn(env, name)) {
      report.warning(`"${whole}" is read as this very text. For the variable, write \${${name}}.`);
    } else if (whole === text) {
      // No variable has this name, so the text may be a real secret and is not quoted.
      report.warning('This looks like a variable, but is read as plain text. Write a variable as ${NAME}.');
    }
  }
}
