import { expect } from 'chai';
import { BIN } from '../../../../test/support/hookmux.js';
import { launch } from '../../../../test/support/processes.js';
import { until } from '../../../../test/support/until.js';
import { CLI_TIMEOUT, TOKENS } from '../admin/helpers.js';
import { startHistory } from './helpers.js';

const HOSTILE = '\x1b]0;owned\x07\u009b2J\u202e';
const CONTROLS = /(?!\n)[\p{Cc}\p{Cf}]/u;

describe('hookmux history and tail', function () {
  this.timeout(CLI_TIMEOUT);

  it('list, show and resend by the id of an event, and a payload stays text', async () => {
    const { cli, post, map, production, staging } = await startHistory({ pay: { observe: true } });
    await map('a', 'staging');
    production.respond = (_request, res) => res.end('\u009b2Jthanks');
    const event = { id: 'evt_1', type: HOSTILE, object: 'a', customer: HOSTILE };
    await post(event);
    await post({ id: 'evt_2' });

    const [listed, shown, body, missing, unfiltered] = await Promise.all([
      cli(['history', 'list', '--elsewhere', '--since', '1h']),
      cli(['history', 'show', 'evt_1']),
      cli(['history', 'show', 'evt_1', '--body']),
      cli(['history', 'show', 'evt_9']),
      cli(['history', 'resend', '--to', 'staging']),
    ]);
    expect(listed.stdout).to.match(/^ID .*\n.* evt_1 +production .* would go to staging \(manual\)\n$/);
    expect(shown.stdout)
      .to.match(/^It went to production/)
      .and.include('\\u009b2Jthanks');
    for (const { stdout } of [listed, shown]) expect(stdout).not.to.match(CONTROLS);
    expect(body.stdout).to.equal(JSON.stringify(event));
    expect([missing.code, unfiltered.code]).to.eql([1, 2]);

    const [one, many] = await Promise.all([
      cli(['history', 'resend', 'evt_1', '--to', 'staging', '--json']),
      cli(['history', 'resend', '--search', 'evt_2']),
    ]);
    expect(JSON.parse(one.stdout)[0]).to.include({ backend: 'staging', outcome: 'delivered' });
    expect(staging.requests).to.have.length(1);
    expect(many).to.include({ code: 0, stdout: 'Resent 1 webhook.\n' });
  });

  it('tail prints a line for each webhook, and says when its replica has gone', async () => {
    const { mux, post } = await startHistory();
    const env = { ...process.env, HOOKMUX_ADMIN_URL: mux.internalUrl, HOOKMUX_ADMIN_TOKEN: TOKENS.adminToken };
    const tail = launch(process.execPath, [BIN, 'tail', '--service', 'pay'], { env });
    await until(() => tail.stderr.includes('Waiting'), CLI_TIMEOUT);
    await post({ id: 'evt_1', type: HOSTILE });
    await until(() => /evt_1 +production +default +delivered +200/.test(tail.stdout));
    expect(tail.stdout).not.to.match(CONTROLS);
    await mux.stop();
    await until(() => tail.stderr.includes('Connecting again'));
  });
});
