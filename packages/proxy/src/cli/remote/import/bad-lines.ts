import type { z } from 'zod';
import { toProblems } from '../../../config/load/issues.js';
import { EXIT, Failure } from '../../failure.js';
import { count } from '../output.js';
import { printable } from '../printable.js';

/** How many bad or refused lines an import names. */
export const MAX_NAMED = 50;

export function describeIssues({ issues }: z.ZodError): string {
  return toProblems(issues)
    .map(({ path, message }) => [...path, message].join(': '))
    .join(' ');
}

/** Counts bad lines, and remembers the first few that are found. */
export class BadLines {
  readonly #fileName: string;
  readonly #named: [line: number, problem: string][] = [];
  #count = 0;

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  add(line: number, problem: string): void {
    this.#count++;
    if (this.#named.length < MAX_NAMED) this.#named.push([line, problem]);
  }

  throwIfAny(): void {
    if (this.#count === 0) return;
    const named = this.#named
      .sort(([one], [other]) => one - other)
      .map(([line, problem]) => printable(`${this.#fileName}:${line}: ${problem}`));
    const summary = `Nothing was imported, because of ${count(this.#count, 'bad line')}.`;
    throw new Failure([...named, summary].join('\n'), EXIT.usage);
  }
}
