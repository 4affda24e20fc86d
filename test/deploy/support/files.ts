import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/hookmux.js';

export const readText = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** The files that a clone would have if everything were committed. */
export function projectFiles() {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const paths = execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).split('\0');
  return paths.filter((path) => path !== '' && existsSync(join(ROOT, path)));
}

/** Replaces text that must be there, so that a rehearsal fails when the file that it adapts has changed. */
export function swap(text: string, replacements: Record<string, string>) {
  return Object.entries(replacements).reduce((result, [from, to]) => {
    if (!result.includes(from)) throw new Error(`"${from}" is not in:\n${result}`);
    return result.replaceAll(from, to);
  }, text);
}
