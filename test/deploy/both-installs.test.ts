import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from '../support/cleanup.js';
import { send } from '../support/client.js';
import { ROOT, startHookmux, writeConfig } from '../support/hookmux.js';
import { forSuite } from '../support/hooks.js';
import { launch, succeed } from '../support/processes.js';
import { startServer } from '../support/servers.js';
import { until } from '../support/until.js';
import { expectConsoleAt } from './support/console.js';
import { projectFiles } from './support/files.js';
import { outsideEnv } from './support/outside-env.js';

const env = { ...outsideEnv(), npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

// A package without types, or with `any` for them, fails at the line that expects an error.
const PROGRAM = `
import { createHookmux, rewritingProxy } from 'hookmux';
console.log(typeof createHookmux, typeof rewritingProxy({ backend: 'http://127.0.0.1:1' }));
// @ts-expect-error
export const wrong = () => rewritingProxy({ backend: 1 });
`;

/** Each makes what a user would give to `npm install`. */
const SOURCES = {
  async 'npm pack'() {
    const folder = tempDirectory();
    await succeed('npm', ['pack', '--pack-destination', folder], { cwd: ROOT, env });
    return join(folder, readdirSync(folder)[0]);
  },
  async 'a git repository'() {
    const folder = tempDirectory();
    for (const path of projectFiles()) cpSync(join(ROOT, path), join(folder, path));
    const git = (...args: string[]) => succeed('git', args, { cwd: folder });
    await git('init', '--quiet');
    await git('add', '--all');
    await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Test');
    return `git+file://${folder}`;
  },
};

/** A program that preloads this module calls a provider, and hookmux learns from the call. */
async function expectClientAt(specifier: string, cwd: string) {
  const [api, staging] = await Promise.all([startServer((_request, res) => res.end('{"id":1}')), startServer()]);
  const services = { pay: { match: 'req:json:id', outbound: { url: api.url, learn: 'res:json:id' } } };
  const mux = await startHookmux({ backends: { staging: staging.url }, services });
  const args = [
    '--import',
    specifier,
    '--eval',
    `fetch('${api.url}/things', { method: 'POST' }).then((res) => res.text())`,
  ];
  await succeed(process.execPath, args, { cwd, env: { HOOKMUX_URL: mux.internalUrl, HOOKMUX_BACKEND: 'staging' } });
  await send(`${mux.url}/h/pay`, { json: { id: 1 } });
  expect(staging.requests).to.have.length(1);
}

for (const [name, makeSource] of Object.entries(SOURCES)) {
  describe(`the package, installed from ${name}`, () => {
    let cwd: string;

    forSuite(async () => {
      cwd = tempDirectory();
      writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
      await succeed('npm', ['install', await makeSource()], { cwd, env });
    });

    it('routes a webhook with hookmux serve, and serves the console', async () => {
      const staging = await startServer((_request, res) => res.end('staging'));
      const services = { pay: { match: 'req:json:id', mappings: { 1: 'staging' } } };
      const file = writeConfig({ port: 0, internalPort: 0, backends: { staging: staging.url }, services });
      const mux = launch(join(cwd, 'node_modules/.bin/hookmux'), ['serve', '-c', file], { cwd, env });
      await until(() => mux.hasExited || mux.stdout.includes('"Listening"}\n'));
      expect(mux.stderr).to.equal('');
      const { url, internalUrl } = JSON.parse(mux.stdout.split('\n').find((line) => line.includes('"Listening"'))!);
      expect((await send(`${url}/h/pay`, { json: { id: 1 } })).text).to.equal('staging');
      await expectConsoleAt(internalUrl);
    });

    it('has the client, which hookmux listen preloads', async () => {
      await expectClientAt('./node_modules/hookmux/dist/client/register.js', cwd);
    });

    it('can be imported, with types', async () => {
      writeFileSync(join(cwd, 'program.ts'), PROGRAM);
      const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
      // Both hold the same declarations, and checking them once is enough.
      const flags = ['--strict', '--module', 'nodenext', '--skipLibCheck', String(name !== 'npm pack')];
      await succeed(process.execPath, [tsc, ...flags, 'program.ts'], { cwd, env });
      expect(await succeed(process.execPath, ['program.js'], { cwd, env })).to.equal('function function\n');
    });
  });
}

describe('@hookmux/client, installed from npm pack', () => {
  it('can be preloaded and imported by name', async () => {
    const cwd = tempDirectory();
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    const packed = await succeed('npm', ['pack', '--silent', join(ROOT, 'packages/client')], { cwd, env });
    await succeed('npm', ['install', packed.trim()], { cwd, env });
    await expectClientAt('@hookmux/client/register', cwd);
    await succeed(process.execPath, ['--eval', "import('@hookmux/client')"], { cwd, env });
  });
});
