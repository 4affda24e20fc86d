import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import Stripe from 'stripe';
import { parse } from 'yaml';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { codeBlock, runShellBlock } from '../../../../test/support/guides.js';
import { ROOT, startHookmux } from '../../../../test/support/hookmux.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { idsAt, status, untilStored } from './team.js';

const GUIDE = 'docs/guides/previews.md';

describe('the guide to previews', function () {
  this.timeout(120_000);

  it("takes a preview through its whole life, with the guide's config and commands and the example workflow", async () => {
    const [redis, production, previews] = await Promise.all([startRedis(), startServer(), startServer()]);
    const api = await startServer(({ body }, res) => res.end(body));
    const variables: Record<string, string> = {
      REDIS_URL: redis.url,
      ADMIN_TOKEN: 'admin-token',
      REGISTER_TOKEN: 'register-token',
      PRODUCTION_URL: production.url,
      PREVIEW_URL: `${previews.url}/{backend}`,
      STRIPE_SECRET: 'whsec_test',
    };
    const config = parse(codeBlock(GUIDE, 'yaml', 'pr-*').replace(/\$\{(\w+)\}/g, (_, name) => variables[name]));
    config.services.stripe.outbound.url = api.url;
    const mux = await startHookmux(config);

    const cwd = tempDirectory();
    mkdirSync(join(cwd, 'scripts'));
    writeFileSync(join(cwd, 'scripts/deploy-preview'), '#!/bin/sh\necho "$HOOKMUX_TOKEN" > "$1"', { mode: 0o755 });
    writeFileSync(join(cwd, 'scripts/destroy-preview'), '#!/bin/sh\nrm "$1"', { mode: 0o755 });
    async function run(block: string, token: string) {
      const env = { HOOKMUX_ADMIN_URL: mux.internalUrl, HOOKMUX_ADMIN_TOKEN: token, PREVIEW: 'pr-42' };
      const { code, stdout, stderr } = await runShellBlock(block, { env, cwd });
      expect(code, stderr).to.equal(0);
      return stdout;
    }
    const { jobs } = parse(readFileSync(join(ROOT, 'examples/github-actions-preview.yml'), 'utf8'));
    const runJob = (name: string) => run(jobs[name].steps.at(-1).run, variables.REGISTER_TOKEN);
    const runGuide = (words: string, token = variables.ADMIN_TOKEN) => run(codeBlock(GUIDE, 'sh', words), token);

    const createCustomer = (backend: string, token: string, id: string) =>
      send(`${mux.internalUrl}/s/stripe.${backend}/v1/customers`, {
        json: { id, object: 'customer' },
        headers: { 'Hookmux-Token': token },
      });
    async function sendEvent(id: string, customer: string) {
      const body = JSON.stringify({ id, type: 'customer.updated', data: { object: { id: customer } } });
      const signature = Stripe.webhooks.generateTestHeaderString({ payload: body, secret: variables.STRIPE_SECRET });
      const reply = await send(`${mux.url}/h/stripe`, { body, headers: { 'Stripe-Signature': signature } });
      expect(reply.status).to.equal(200);
      return reply.headers['hookmux-outcome'] ?? 'relayed';
    }

    await runJob('deploy');
    const token = readFileSync(join(cwd, 'pr-42'), 'utf8').trim();
    expect((await createCustomer('pr-7', token, 'cus_old')).status).to.equal(401);
    expect((await createCustomer('pr-42', token, 'cus_old')).status).to.equal(200);
    expect(await sendEvent('evt_live', 'cus_old')).to.equal('relayed');
    expect(previews.requests[0].url).to.equal('/pr-42/webhooks/stripe');

    await runGuide('pause pr-42', variables.REGISTER_TOKEN);
    expect(await sendEvent('evt_paused', 'cus_old')).to.equal('queued');
    expect(await runGuide('resume pr-42')).to.match(/pending +stripe +pr-42/);
    await until(() => idsAt(previews).includes('evt_paused'));

    previews.respond = status(404);
    expect(await sendEvent('evt_pending', 'cus_old')).to.equal('queued');
    await runJob('remove');
    await untilStored(mux, 1, 'dead');
    await runGuide('--forget', variables.REGISTER_TOKEN);
    expect(await runGuide('deliveries delete')).to.equal('Deleted 1 delivery.\n');

    previews.requests.length = 0;
    previews.respond = status(200);
    const nextToken = (await runGuide('backends add', variables.REGISTER_TOKEN)).trim().split('\n').at(-1)!;
    expect((await createCustomer('pr-42', token, 'cus_new')).status).to.equal(401);
    await createCustomer('pr-42', nextToken, 'cus_new');
    expect([await sendEvent('evt_old', 'cus_old'), await sendEvent('evt_new', 'cus_new')]).to.eql([
      'dropped',
      'relayed',
    ]);
    expect([idsAt(previews), idsAt(production)]).to.eql([['evt_new'], []]);
  });
});
