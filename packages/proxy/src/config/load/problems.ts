export type Path = readonly PropertyKey[];

export interface Problem {
  readonly path: Path;
  /** The cause and the likely fix. It never quotes a value that could be a secret. */
  readonly message: string;
  /** Where the path cannot say: a line of bad syntax, a variable or a flag. */
  readonly place?: string;
}

/** Everything that is wrong with a config, a line for each problem. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  readonly problems: readonly string[];

  constructor(problems: readonly string[]) {
    super(problems.join('\n'));
    this.problems = problems;
  }
}

export function formatProblem({ path, message, place }: Problem, locate: (path: Path) => string): string {
  return [place ?? locate(path), path.map(String).join('.'), message].filter(Boolean).join(': ');
}
