import { escapeInvisible } from './invisible.js';

export type Path = readonly PropertyKey[];

export interface Problem {
  readonly path: Path;
  /** The cause and the likely fix. The message never quotes a value that could be a secret. */
  readonly message: string;
  /** A line of the file, a variable or a flag. Without it, the place is found from the path. */
  readonly place?: string;
}

/** Everything that is wrong with a config, a line for each problem. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  readonly problems: readonly string[];

  constructor(problems: readonly string[]) {
    const shown = problems.map(escapeInvisible);
    super(shown.join('\n'));
    this.problems = shown;
  }
}

export function formatProblem({ path, message, place }: Problem, locate: (path: Path) => string): string {
  return [place ?? locate(path), formatPath(path), message].filter(Boolean).join(': ');
}

/** A warning about a service starts with `services.NAME: `, by which the admin API finds it. */
export function formatWarning({ path, message }: Problem): string {
  return escapeInvisible([formatPath(path.slice(0, 2)), formatPath(path.slice(2)), message].filter(Boolean).join(': '));
}

function formatPath(path: Path): string {
  const keys = path.map(String);
  return keys.map((key) => (key.trim() === key ? key : `"${key}"`)).join('.');
}
