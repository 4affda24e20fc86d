import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { BIN, runCli, startHookmux } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { launch, run, type Running } from '../../../../test/support/processes.js';
import { needProgram } from '../../../../test/support/programs.js';
import { freePort, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';

const launchDemo = (args: string[], env = {}) =>
  launch(process.execPath, [BIN, 'demo', ...args], { env: { ...process.env, ...env } });

describe('hookmux demo', () => {
  let demo: Running;
  let port: number;

  forSuite(async () => {
    port = await freePort();
    // The Redis is one that the demo must ignore.
    const env = { HOOKMUX_PORT: String(port), HOOKMUX_REDIS_URL: 'not a URL' };
    demo = launchDemo(['--internal-port', '0'], env);
    await until(() => demo.hasExited || demo.stdout.includes('Ctrl-C'));
    expect(demo.stderr).to.equal('');
  });

  it('shows each environment getting its own webhook, also one that beats its API response', () => {
    const stories = demo.stdout.split('\n\n').filter((paragraph) => paragraph.includes(' calls POST '));
    const steps = stories.map((story) => story.split('\n').map((line) => line.trim().split(/ +/, 2).join(' ')));
    expect(steps).to.eql([
      ['production calls', 'provider answers', 'provider sends', 'production gets'],
      ['staging calls', 'provider answers', 'provider sends', 'staging gets'],
      ['staging calls', 'provider sends', 'provider answers', 'staging gets'],
    ]);
    for (const story of stories) expect(new Set(story.match(/pay_\w+/g)).size).to.equal(1);
    expect(demo.stdout).to.include(`:${port}/h/payments`).and.not.include('"level"');
  });

  it("shows each environment getting all the events of its own checkout, and none of the other's", () => {
    for (const name of ['production', 'staging ']) {
      expect(demo.stdout).to.match(new RegExp(`${name} +got 7 of its 7 events, and 0 of the other's`));
      expect(demo.stdout).to.match(new RegExp(`${name} +gets customer.created`));
    }
  });

  it('prints curl lines that do what it says', async function () {
    this.timeout(120_000);
    needProgram('curl');
    const [create, owned, unowned, metrics, ...others] = demo.stdout.match(/^ {2}curl .*/gm)!;
    const shell = async (line: string) => (await run('sh', ['-c', line], { env: { PATH: process.env.PATH } })).stdout;
    expect(others).to.eql([]);

    const { id } = JSON.parse(await shell(create));
    await until(() => demo.stdout.includes(`staging     gets the webhook for ${id}`));
    expect(await shell(owned)).to.match(/^production got the webhook/);
    expect(JSON.parse(await shell(unowned)).error).to.equal('unmatched');
    expect(await shell(metrics)).to.include('"payments",backend="production",reason="learned",outcome="delivered"} 2');
  });

  it("prints the console's address, and fills the history with failures, defaults and bodies", async () => {
    const admin = `${/(http:\S+)\/console\n/.exec(demo.stdout)![1]}/admin`;
    const entries = async () => (await send(`${admin}/history?service=stripe&reason=default`)).json().items;
    const failed = await until(async () => (await entries()).find(({ status }: { status: number }) => status === 500));
    expect(JSON.stringify((await send(`${admin}/history/${failed.id}`)).json().request)).to.include('@example.com');
  });

  it('stays up until Ctrl-C, and then ends quietly', async () => {
    expect(demo.hasExited).to.equal(false);
    expect(await demo.stop('SIGINT')).to.equal(0);
    expect(demo.stderr).to.equal('');
  });

  it('names a port in use in one line', async () => {
    const { port } = await startServer();
    expect(await runCli(['demo', '--port', '0', '--internal-port', String(port)])).to.eql({
      code: 1,
      stdout: '',
      stderr: `Cannot listen on 127.0.0.1:${port}: the port is in use. Choose another with --internal-port.\n`,
    });
  });
});

describe('the samples of hookmux demo, each alone', () => {
  it('keep up traffic, also when hookmux starts after them', async () => {
    const [port, internalPort] = [await freePort(), await freePort()];
    const often = ['--port', '0', '--every', '100ms'];
    const provider = launchDemo(['provider', '--webhook-url', `http://127.0.0.1:${port}/h/payments`, ...often]);
    const apiUrl = `http://127.0.0.1:${internalPort}/s/payments.staging`;
    const staging = launchDemo(['environment', 'staging', '--api-url', apiUrl, ...often]);
    const urlOf = (sample: Running) => until(() => /listens at (\S+)\n/.exec(sample.stdout)?.[1]);
    await until(() => staging.stdout.includes('failed: '));

    const outbound = { url: await urlOf(provider), learn: 'res:json:id' };
    const mux = await startHookmux({
      port,
      internalPort,
      backends: { staging: await urlOf(staging) },
      services: { payments: { match: 'req:json:payment', path: '/webhooks', outbound } },
    });
    await until(async () => (await mux.metric('hookmux_webhooks_total', { outcome: 'delivered' })) >= 4);
    await until(() => mux.metric('hookmux_webhooks_total', { outcome: 'unmatched' }));
    await until(() => mux.metric('hookmux_holds_total', { result: 'mapped' }));
    expect(await Promise.all([provider.stop(), staging.stop()])).to.eql([0, 0]);
  });

  it('name a bad port', async () => {
    const { code, stderr } = await runCli(['demo', 'provider', '--webhook-url', 'http://127.0.0.1:1', '--port', 'x']);
    expect(code).to.equal(2);
    expect(stderr).to.match(/^--port: .*\n$/);
  });
});
