// Runs the store and queue tests on each Redis that hookmux supports. Arguments go to mocha in place of those tests.
import { execFileSync, spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { exitIfMissing, needCondaPackage } from '../test/support/programs.js';

const SERVERS = ['redis-server=6.2', 'redis-server=8', 'valkey-server=9'];
const TESTS = ['packages/proxy/test/{redis,store,delivery}/**/*.test.ts'];

function testOn(spec: string, tests: string[]): boolean {
  const folder = exitIfMissing(() => needCondaPackage(spec));
  // The tests start the first redis-server on PATH. Valkey's package has that name too.
  const env = { ...process.env, PATH: [folder, process.env.PATH].join(delimiter) };
  const version = execFileSync('redis-server', ['--version'], { env, encoding: 'utf8' }).trim();
  if (!version.includes(`v=${spec.split('=')[1]}.`)) throw new Error(`Expected ${spec}, and found ${version}.`);
  console.log(`\n${version}`);
  const flags = ['--parallel', '--jobs', '3', '--timeout', '60000', '--reporter', 'dot'];
  const mocha = ['node_modules/mocha/bin/mocha.js', ...flags, ...tests];
  return spawnSync(process.execPath, mocha, { env, stdio: 'inherit' }).status === 0;
}

const args = process.argv.slice(2);
const failed = SERVERS.filter((spec) => !testOn(spec, args.length > 0 ? args : TESTS));
if (failed.length > 0) {
  console.error(`Tests failed on ${failed.join(', ')}.`);
  process.exitCode = 1;
}
