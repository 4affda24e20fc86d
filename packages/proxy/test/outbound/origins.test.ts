import { expect } from 'chai';
import Stripe from 'stripe';
import { send } from '../../../../test/support/client.js';
import { startServer } from '../../../../test/support/servers.js';
import { startTeam } from '../inbound/team.js';

describe('a service with several origins', () => {
  async function start() {
    const files = await startServer(({ body }, res) => res.end(body));
    const origins = { files: `${files.url.replace('//', '//user:secret@')}/v1/` };
    const learn = ['res:json:id', { match: 'res:json:file', origin: 'files', path: '/uploads' }];
    return { ...(await startTeam({ outbound: { origins, learn } })), files };
  }

  it('sends /@name to that origin, and learns by its rules alone', async () => {
    const { call, route, files, api } = await start();
    await call('staging', { id: 'a', file: 'f' }, '/@files/uploads?x=1');
    await call('staging', {}, '/@other/uploads');
    expect([files.requests[0].url, api.requests[0].url]).to.eql(['/v1/uploads?x=1', '/@other/uploads']);
    expect([await route({ id: 'f' }), await route({ id: 'a' })]).to.eql(['staging', 'unmatched']);
  });

  it('lists them at /s/, without credentials', async () => {
    const { mux, files, api } = await start();
    expect((await send(`${mux.internalUrl}/s/`)).json().origins).to.eql([
      { service: 'pay', url: api.url, prefix: '' },
      { service: 'pay', url: `${files.url}/v1`, prefix: '/@files' },
    ]);
  });
});

describe("hookmux's refusal of a call", () => {
  for (const [backend, words] of [
    ['stagin', 'No backend "stagin"'],
    ['guarded', "needs that backend's token"],
  ]) {
    it(`reaches a stripe-node user with its cause: ${words}`, async () => {
      const { mux } = await startTeam({}, { backends: { guarded: { url: 'http://127.0.0.1:1', token: 'secret' } } });
      const base = `${mux.internalUrl}/s/pay.${backend}`;
      const httpClient = Stripe.createFetchHttpClient((url, init) => fetch(base + new URL(url).pathname, init));
      const error = await new Stripe('sk_test_1', { httpClient }).customers.create().catch((thrown) => thrown);
      expect(error.message).to.include('hookmux: ').and.include(words);
    });
  }
});
