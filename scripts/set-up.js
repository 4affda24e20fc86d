import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assemble } from './assemble.js';

const root = fileURLToPath(new URL('..', import.meta.url));

// npm passes its flags to scripts as variables. The flags of an outer `npm install -g` or `npm pack --dry-run` must not
// apply to the install below.
const OUTER_FLAGS = /^npm_config_(global|location|dry_run|force|json|omit|production)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name)));

function run(command, args) {
  const shell = command === 'npm' && process.platform === 'win32';
  // Progress goes to standard error, which leaves standard output to the program that runs next.
  const { status, error } = spawnSync(command, args, { cwd: root, env, shell, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`Set-up failed at: ${command} ${args.join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

/** Installs with the pinned pnpm, compiles the workspace and fills dist/. It needs only Node and npm. */
export function setUp() {
  const { packageManager, engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const oldest = engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    console.error(`hookmux needs Node ${oldest} or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (!existsSync(join(root, 'dist'))) console.error('Installing and building. The first time takes up to a minute.');
  // The compiler is a dev dependency, so those are installed whatever NODE_ENV says.
  // Without --ignore-scripts, the install would run "prepare", which may be what called this.
  const install = ['install', '--frozen-lockfile', '--ignore-scripts', '--prod=false', '--loglevel=warn'];
  run('npm', ['exec', '--yes', '--prefer-offline', '--loglevel=error', '--', packageManager, ...install]);
  // Checking the types would take twice as long again, and is the job of `npm run typecheck`.
  const tsc = 'node_modules/typescript/bin/tsc';
  run(process.execPath, [tsc, '--build', '--noCheck', 'packages/client', 'packages/proxy']);
  const vite = 'packages/console/node_modules/vite/bin/vite.js';
  run(process.execPath, [vite, 'build', 'packages/console', '--logLevel', 'warn']);
  assemble(root);
}
