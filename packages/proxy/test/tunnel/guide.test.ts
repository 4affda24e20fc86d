import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import Stripe from 'stripe';
import { parse } from 'yaml';
import { defer, tempDirectory } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { codeBlock, runShellBlock } from '../../../../test/support/guides.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { freePort, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { launchListen } from './laptop.js';
import { ADMIN_TOKEN } from './team.js';

const GUIDE = 'docs/guides/laptop.md';
const SECRET = 'whsec_laptop';

/** An app that knows nothing of hookmux. It creates a customer as it starts, and verifies its webhooks. */
const appSource = (apiPort: number, port: number) => `
  const Stripe = require(${JSON.stringify(createRequire(import.meta.url).resolve('stripe'))});
  const stripe = new Stripe('sk_test_1', { host: '127.0.0.1', port: ${apiPort}, protocol: 'http' });
  require('node:http').createServer(async (req, res) => {
    const body = Buffer.concat(await req.toArray());
    res.end(req.url + ' ' + stripe.webhooks.constructEvent(body, req.headers['stripe-signature'], '${SECRET}').id);
  }).listen(${port}, () => stripe.customers.create({}));`;

describe('the guide for a laptop', () => {
  it('works as written, and prints what it shows', async function () {
    this.timeout(120_000);
    const api = await startServer((_request, res) =>
      res.setHeader('Content-Type', 'application/json').end('{"id":"cus_123","object":"customer","livemode":false}'),
    );
    const production = await startServer();
    const config = parse(codeBlock(GUIDE, 'yaml', 'tunnel').replace('${STRIPE_SECRET}', SECRET));
    config.backends.production = production.url;
    config.services.stripe.outbound = { url: api.url };
    const mux = await startHookmux({ ...config, adminToken: ADMIN_TOKEN });
    const sendEvent = async (id: string, customer: string) => {
      const object = { id: customer, object: 'customer' };
      const payload = JSON.stringify({ id, type: 'customer.created', livemode: false, data: { object } });
      const headers = { 'Stripe-Signature': Stripe.webhooks.generateTestHeaderString({ payload, secret: SECRET }) };
      return (await send(`${mux.url}/h/stripe`, { body: payload, headers })).text;
    };

    const env = { HOOKMUX_ADMIN_URL: mux.internalUrl, HOOKMUX_ADMIN_TOKEN: ADMIN_TOKEN };
    const issued = await runShellBlock(codeBlock(GUIDE, 'sh', 'backends token'), { env });
    expect(issued.code, issued.stderr).to.equal(0);

    const [folder, appPort, port] = [tempDirectory(), await freePort(), await freePort()];
    writeFileSync(join(folder, 'app.cjs'), `console.error('pid', process.pid);${appSource(api.port, appPort)}`);
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ scripts: { dev: 'node app.cjs' } }));
    const localize = (text: string) =>
      text.replace('https://hooks.example.com', mux.url).replace(':3000', `:${appPort}`).replace(':8081', `:${port}`);
    const args = localize(codeBlock(GUIDE, 'sh', 'hookmux listen'))
      .trim()
      .split(' ')
      .slice(2);
    const npmEnv = { HOOKMUX_TOKEN: issued.stdout.trim(), npm_config_update_notifier: 'false' };
    const running = launchListen(['--port', String(port), ...args], npmEnv, folder);
    const pid = Number(await until(() => /pid (\d+)/.exec(running.stderr)?.[1], 60_000));
    const isAppRunning = () =>
      send(`http://localhost:${appPort}`, { method: 'CONNECT' }).then(
        () => true,
        ({ code }) => code !== 'ECONNREFUSED',
      );
    defer(async () => (await isAppRunning()) && process.kill(pid, 'SIGKILL'));

    await until(() => running.stdout.includes('learned'));
    expect(await sendEvent('evt_123', 'cus_123')).to.equal('/webhooks/stripe evt_123');
    const withoutTimes = (text: string) => text.replace(/\d\d:\d\d:\d\d|\d+ ms/g, '').split('\n');
    await until(() => running.stdout.includes('evt_123'));
    expect(withoutTimes(running.stdout)).to.include.members(
      withoutTimes(localize(codeBlock(GUIDE, 'text', 'Connected'))),
    );

    expect(await sendEvent('evt_2', 'cus_456')).to.equal('ok');
    const claimed = await runShellBlock(localize(codeBlock(GUIDE, 'sh', 'curl')), { env: { no_proxy: '*' } });
    expect(claimed.code, claimed.stdout).to.equal(0);
    expect(await sendEvent('evt_3', 'cus_456')).to.equal('/webhooks/stripe evt_3');

    running.child.kill('SIGTERM');
    await until(async () => !(await isAppRunning()));
    expect(await running.exited).to.equal(0);
  });
});
