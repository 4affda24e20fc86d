import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import Stripe from 'stripe';
import { send } from '../../../../test/support/client.js';
import { codeBlock, runShellBlock } from '../../../../test/support/guides.js';
import { spawnHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';

const GUIDE = 'docs/guides/rollout.md';

describe('the guide to rolling out', () => {
  it('observes, imports, shows what would have happened, and then routes', async () => {
    const [production, staging] = [await startServer(), await startServer()];
    const env = {
      REDIS_URL: (await startRedis()).url,
      PRODUCTION_URL: production.url,
      STAGING_URL: staging.url,
      STRIPE_SECRET: 'whsec_guide',
    };
    const config = codeBlock(GUIDE, 'yaml', 'observe');
    const file = writeConfig(config);
    const cwd = dirname(file);
    const mux = await spawnHookmux(file, { env });
    const shell = async (words: string) => {
      const variables = { ...env, HOOKMUX_ADMIN_URL: mux.internalUrl };
      const { code, stdout, stderr } = await runShellBlock(codeBlock(GUIDE, 'sh', words), { env: variables, cwd });
      expect(code, stderr).to.equal(0);
      return stdout;
    };
    const sendEvent = () => {
      const payload = JSON.stringify({ id: 'evt_1', type: 'customer.updated', data: { object: { id: 'cus_1' } } });
      const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret: env.STRIPE_SECRET });
      return send(`${mux.url}/h/stripe`, { body: payload, headers: { 'Stripe-Signature': signature } });
    };

    await shell('hookmux check');
    writeFileSync(join(cwd, 'customers.csv'), 'id,Email\r\ncus_1,a@example.com\r\n');
    await shell('mappings import');
    await sendEvent();
    expect([production.requests.length, staging.requests.length]).to.eql([1, 0]);
    await until(async () => /evt_1.*staging/.test(await shell('history list')));

    writeFileSync(file, config.replace(/ *observe: true\n/, ''));
    await until(() => mux.stdout.includes('The config was reloaded'));
    await sendEvent();
    expect([production.requests.length, staging.requests.length]).to.eql([1, 1]);
  });
});
