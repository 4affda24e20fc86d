import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { run } from '../../../../test/support/processes.js';

describe("the library's types", () => {
  it('accept what the first release accepted and the newer keys, and refuse mistakes', async function () {
    this.timeout(180_000);
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const project = fileURLToPath(new URL('types', import.meta.url));
    const { code, stdout } = await run(process.execPath, [tsc, '--project', project]);
    expect([stdout, code]).to.eql(['', 0]);
  });
});
