import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { codeBlock, runShellBlock } from '../../../../test/support/guides.js';
import { startHistory } from '../history/helpers.js';
import { CLI_TIMEOUT, TOKENS } from './helpers.js';

describe('the commands in the docs of the admin API and the history', function () {
  this.timeout(CLI_TIMEOUT);

  it('run as written', async () => {
    const { mux, post, map, find, staging } = await startHistory();
    const cwd = tempDirectory();
    writeFileSync(join(cwd, 'customers.csv'), 'id,Name\ncus_7,Ann\n');
    const env = { HOOKMUX_ADMIN_URL: mux.internalUrl, HOOKMUX_ADMIN_TOKEN: TOKENS.adminToken };
    await post({ id: 'evt_123', object: 'cus_1' });
    await map('cus_1', 'staging');
    await find('late=true');

    const blocks = [
      ['admin', 'mappings set', /cus_42 +staging/],
      ['admin', 'mappings export', /Would import 1 of 1/],
      ['admin', 'backends add', /Imported 2 of 2 backends/],
      ['history', 'history show', /It went to production/],
      ['history', '--late', /Resent 1 webhook/],
    ] as const;
    const runs = blocks.map(async ([page, words, output]) => {
      const { code, stdout, stderr } = await runShellBlock(codeBlock(`docs/${page}.md`, 'sh', words), { env, cwd });
      expect(code, stderr).to.equal(0);
      expect(stdout).to.match(output);
    });
    await Promise.all(runs);
    expect(staging.requests).to.have.length(2);
  });
});
