import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parseDocument } from 'yaml';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { codeBlock, runShellBlock } from '../../../../test/support/guides.js';
import { BIN, ROOT } from '../../../../test/support/hookmux.js';
import { launch } from '../../../../test/support/processes.js';
import { sendEvent } from '../../../../test/support/providers/stand-in.js';
import { startStripe } from '../../../../test/support/providers/stripe.js';
import { freePort, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';

const GUIDE = 'docs/guides/stripe.md';

describe('the guide "Stripe from nothing"', () => {
  it("brings all the events of staging's checkout to staging", async () => {
    const [stripe, production, staging] = await Promise.all([startStripe(), startServer(), startServer()]);
    const [port, internalPort] = [await freePort(), await freePort()];
    const cwd = tempDirectory();
    const env = {
      HOOKMUX_PORT: String(port),
      HOOKMUX_INTERNAL_PORT: String(internalPort),
      STRIPE_SECRET: stripe.service.secret,
      STRIPE_API_KEY: 'sk_test_1',
      STRIPE_PRICE: 'price_monthly',
    };
    async function runBlock(block: string) {
      const { code, stdout, stderr } = await runShellBlock(block.replace(':8081', `:${internalPort}`), { cwd, env });
      expect(code, stderr).to.equal(0);
      expect(stderr).to.not.include('warning');
      return stdout;
    }

    await runBlock(codeBlock(GUIDE, 'sh', 'hookmux init'));
    const file = join(cwd, 'hookmux.yaml');
    const config = parseDocument(readFileSync(file, 'utf8'));
    config.set('backends', { production: production.url, staging: staging.url });
    config.setIn(['services', 'stripe', 'outbound', 'url'], stripe.api.url);
    writeFileSync(file, String(config));

    const [check, serve] = codeBlock(GUIDE, 'sh', 'hookmux serve').split('\n');
    await runBlock(check!);
    const server = launch(process.execPath, [BIN, ...serve!.split(' ').slice(1)], {
      cwd,
      env: { ...process.env, ...env },
    });
    await until(() => server.stdout.includes('Listening'));

    mkdirSync(join(cwd, 'node_modules/@hookmux'), { recursive: true });
    symlinkSync(join(ROOT, 'packages/client'), join(cwd, 'node_modules/@hookmux/client'));
    symlinkSync(join(ROOT, 'packages/proxy/node_modules/stripe'), join(cwd, 'node_modules/stripe'));
    // The SDK must call the stand-in, and never Stripe.
    const address = JSON.stringify({ protocol: 'http', host: '127.0.0.1', port: new URL(stripe.api.url).port });
    const app = codeBlock(GUIDE, 'js', 'checkout.mjs').replace('STRIPE_API_KEY)', `STRIPE_API_KEY, ${address})`);
    expect(app).to.include(address);
    writeFileSync(join(cwd, 'checkout.mjs'), app);
    const [session] = (await runBlock(codeBlock(GUIDE, 'sh', 'register'))).split(' ');

    const { events, subscription } = stripe.completeCheckout(session!);
    await Promise.all(events.map((event) => sendEvent(event, `http://127.0.0.1:${port}`, '/h/stripe')));
    expect([staging.requests.length, production.requests.length]).to.eql([events.length, 0]);
    expect(staging.requests.every((request) => request.url === '/webhooks/stripe' && stripe.accepts(request))).to.equal(
      true,
    );

    expect(await runBlock(codeBlock(GUIDE, 'sh', 'history list')))
      .to.include('invoice.paid')
      .and.include(subscription);
  });
});
