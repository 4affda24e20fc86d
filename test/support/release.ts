import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './hookmux.js';
import { run, succeed } from './processes.js';

/** The previous release. Its replicas must run beside today's, and what it stored must open whole. */
const PREVIOUS_RELEASE = '710667a';

/** Builds the previous release from the git history, once, and resolves to the path of its `hookmux` command. */
export async function buildPreviousRelease() {
  const directory = join(ROOT, 'node_modules/.cache/hookmux', `release-${PREVIOUS_RELEASE}`);
  const builtMarker = join(directory, '.built');
  const bin = join(directory, 'bin/hookmux.js');
  if (existsSync(builtMarker)) return bin;

  const { code } = await run('git', ['cat-file', '-e', `${PREVIOUS_RELEASE}^{commit}`], { cwd: ROOT });
  if (code !== 0) {
    throw new Error(
      `This needs commit ${PREVIOUS_RELEASE} in the git history. In a shallow clone, run: git fetch --unshallow`,
    );
  }
  console.error(`Building commit ${PREVIOUS_RELEASE}. This is done once.`);
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  const archive = join(directory, 'source.tar');
  await succeed('git', ['archive', '--output', archive, PREVIOUS_RELEASE], { cwd: ROOT });
  await succeed('tar', ['-xf', archive], { cwd: directory });
  await succeed('npm', ['run', 'build'], { cwd: directory });
  writeFileSync(builtMarker, '');
  return bin;
}
