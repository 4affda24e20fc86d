import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from './support/cleanup.js';
import { ROOT } from './support/hookmux.js';
import { run } from './support/processes.js';
import { needProgram } from './support/programs.js';

/** Runs `needPrograms` as this user, on a PATH that holds only the package manager, which is a script of the test's. */
async function setUp(manager: string, uid: number) {
  const bin = tempDirectory();
  const log = join(bin, 'calls');
  const script = (name: string, text: string) =>
    writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  script(manager, `echo "$*" >>${log}; case "$*" in *install*) : >${bin}/redis-server; : >${bin}/redis-cli;; esac`);
  script('flock', 'shift; exec "$@"');
  symlinkSync(needProgram('sh'), join(bin, 'sh'));
  const program = `
    import { needPrograms } from './test/support/programs.ts';
    process.getuid = () => ${uid};
    try { needPrograms(['redis-server', 'redis-cli']); } catch (error) { console.log(error.message); }`;
  const args = ['--import=tsx/esm', '--input-type=module', '--eval', program];
  const { stdout } = await run(process.execPath, args, { cwd: ROOT, env: { PATH: bin } });
  return { message: stdout.trim(), calls: existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [] };
}

describe('the set-up of the tests, on a machine without Redis', () => {
  it('installs it with one run of apt, as root on Debian', async () => {
    const { message, calls } = await setUp('apt-get', 0);
    expect(message).to.equal('');
    expect(calls.map((call) => /(update|install).*/.exec(call)![0])).to.eql([
      'update',
      'install -y --no-install-recommends redis-server',
    ]);
  });

  for (const [manager, uid, command] of [
    ['apt-get', 1000, 'sudo apt-get install redis-server'],
    ['dnf', 0, 'sudo dnf install redis'],
    ['brew', 501, 'brew install redis'],
  ] as const) {
    it(`gives user ${uid} the command for ${manager}, and runs nothing`, async () => {
      expect(await setUp(manager, uid)).to.eql({ message: `The tests need redis-server. Run: ${command}`, calls: [] });
    });
  }
});
