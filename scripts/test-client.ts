// Runs the client's tests on Node 24, and the snippets for Python's SDKs, which `npm test` leaves out.
import { spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { exitIfMissing, needNode } from '../test/support/programs.js';

const node = exitIfMissing(() => needNode(24));
const env = { ...process.env, PATH: [dirname(node), process.env.PATH].join(delimiter) };
const mocha = ['node_modules/mocha/bin/mocha.js', '--require', 'test/support/global-setup.ts', '--timeout', '60000'];
const { status } = spawnSync(node, [...mocha, 'packages/client/test/*.{test,check}.ts'], { env, stdio: 'inherit' });
process.exitCode = status ?? 1;
