export type Environment = Readonly<Record<string, string | undefined>>;

const REFERENCE = /\$\$\{|\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}|\$\{/g;

/** Fills in `${NAME}` and `${NAME:-fallback}`. It runs on parsed values, so a variable cannot add YAML of its own. */
export function expandVariables(text: string, env: Environment, report: (message: string) => void): string {
  return text.replace(REFERENCE, (whole, name?: string, fallback?: string) => {
    if (whole === '$${') return '${';
    if (name === undefined) {
      report('A "${" starts no variable. Write ${NAME} or ${NAME:-fallback}, or $${ for the text itself.');
      return whole;
    }
    const given = Object.hasOwn(env, name) ? env[name] : undefined;
    const value = fallback === undefined ? given : given || fallback;
    if (value === undefined) report(`The variable ${name} is not set. Set it, or write \${${name}:-fallback}.`);
    return value ?? whole;
  });
}
