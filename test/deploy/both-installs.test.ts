import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from '../support/cleanup.js';
import { send } from '../support/client.js';
import { ROOT, writeConfig } from '../support/hookmux.js';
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
      await succeed(process.execPath, ['--import', './node_modules/hookmux/dist/client/register.js', '--eval', '0'], {
        cwd,
        env,
      });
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
    const program = "import('@hookmux/client').then((client) => console.log(Object.keys(client).length > 0))";
    expect(
      await succeed(process.execPath, ['--import', '@hookmux/client/register', '--eval', program], { cwd, env }),
    ).to.equal('true\n');
  });
});
