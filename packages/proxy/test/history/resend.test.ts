import { expect } from 'chai';
import Stripe from 'stripe';
import { send } from '../../../../test/support/client.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';
import { expectRefusal } from '../admin/helpers.js';
import { startHistory } from './helpers.js';

const eventsAt = ({ requests }) => requests.map(({ body }) => JSON.parse(body).id);

describe('a resend', () => {
  it('has the same bytes, and a signature that is good now and at that backend', async () => {
    const pay = { provider: 'stripe', secret: 'whsec_shared', signature: { tolerance: '1h' } };
    const { mux, config, api, find, production, staging } = await startHistory({ pay });
    mux.reload({
      ...config,
      backends: { ...config.backends, staging: { url: staging.url, secrets: { pay: 'whsec_own' } } },
    });
    const payload = '{ "id": "evt_1", "amount": 9007199254740993, "name": "Zoë" }';
    const timestamp = Math.floor(Date.now() / 1000) - 1800;
    const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret: pay.secret, timestamp });
    await send(`${mux.url}/h/pay`, { body: payload, headers: { 'Stripe-Signature': signature } });
    const { id } = await find('q=evt_1');

    for (const [to, server, secret] of [
      [undefined, production, pay.secret],
      ['staging', staging, 'whsec_own'],
    ] as const) {
      const entry = (await api('POST', `/history/${id}/resend`, { to })).json();
      expect(entry).to.include({
        backend: to ?? 'production',
        reason: 'resend',
        resendOf: id,
        outcome: 'delivered',
        resendable: true,
      });
      const { body, headers } = server.requests.at(-1)!;
      expect(body.toString()).to.equal(payload);
      expect(headers).to.include({ 'hookmux-resend': id, 'x-request-id': entry.requestId });
      expect(Stripe.webhooks.constructEvent(body, headers['stripe-signature']!, secret).id).to.equal('evt_1');
    }

    await send(`${mux.url}/h/pay`, { body: '{"id":"forged"}', headers: { 'Stripe-Signature': signature } });
    expectRefusal(
      await api('POST', `/history/${(await find('q=forged')).id}/resend`, { to: 'staging' }),
      409,
      'signature',
    );
  });

  it("goes to the owner of the moment, and never takes a preview's webhook to the default", async () => {
    const { api, post, map, find } = await startHistory();
    await map('a', 'pr-1');
    await post({ id: 'evt_1', object: 'a' });
    const resend = (
      ({ id }) =>
      () =>
        api('POST', `/history/${id}/resend`)
    )(await find('q=evt_1'));
    await map('a', 'staging');
    expect((await resend()).json().backend).to.equal('staging');
    await api('DELETE', '/services/pay/mappings/a');
    expect((await resend()).json().backend).to.equal('pr-1');
    await api('DELETE', '/backends/pr-1?forget=true');
    await api('PUT', '/backends/pr-1');
    expectRefusal(await resend(), 409, 'owner_gone');
  });

  it("gives a preview's webhook to neither a lower rank nor the default once its mapping is gone", async () => {
    const backendFrom = { match: 'req:json:tag', allow: 'pr-*' };
    const { mux, config, api, post, map, find, production } = await startHistory({ pay: { backendFrom } });
    await map('old', 'production');
    await map('a', 'pr-1');
    await map('b', 'pr-2');
    await api('DELETE', '/backends/pr-1');
    await post({ id: 'gone', object: 'a' });
    await post({ id: 'outranked', object: 'a', customer: 'old' });
    await post({ id: 'mistagged', tag: 'nobody' });
    await post({ id: 'owned', object: 'b', customer: 'old' });
    for (const identifier of ['a', 'b']) await api('DELETE', `/services/pay/mappings/${identifier}`);
    mux.reload({ ...config, services: { pay: { ...config.services.pay, backendFrom: undefined } } });

    const resend = async (event: string) => api('POST', `/history/${(await find(`q=${event}`)).id}/resend`);
    for (const event of ['gone', 'outranked']) expectRefusal(await resend(event), 409, 'owner_gone');
    expectRefusal(await resend('mistagged'), 409, 'bad_tag');
    expect((await resend('owned')).json().backend).to.equal('pr-2');
    expect(production.requests).to.eql([]);
    await map('old', 'staging');
    expect((await resend('outranked')).json().backend).to.equal('staging');
  });

  it('is an entry when the backend is down, and is refused while it is paused', async () => {
    const { api, post, find, production } = await startHistory({ redis: (await startRedis()).config() });
    await post({ id: 'evt_1' });
    const path = `/history/${(await find('q=evt_1')).id}/resend`;
    await production.close();
    expect((await api('POST', path)).json()).to.include({ outcome: 'backend_unreachable', status: 502, failed: true });
    await api('POST', '/backends/staging/pause');
    expectRefusal(await api('POST', path, { to: 'staging' }), 409, 'paused');
    expectRefusal(await api('POST', path, { to: 'stagign' }), 404, 'No backend stagign');
  });

  it('by filter sends the oldest first, and no earlier resend', async () => {
    const { api, post, production } = await startHistory();
    production.respond = ({ body }, res) => res.writeHead(body.includes('fine') ? 200 : 500).end();
    for (const id of ['one', 'fine', 'two', 'three']) await post({ id });
    expect((await api('POST', '/history/resend', { failed: true })).json()).to.eql({
      resent: 3,
      failed: 3,
      skipped: 0,
    });
    production.respond = (_request, res) => res.end();
    expect((await api('POST', '/history/resend', { failed: true })).json()).to.include({
      resent: 3,
      failed: 0,
      skipped: 3,
    });
    expect(eventsAt(production).slice(4)).to.eql(['one', 'two', 'three', 'one', 'two', 'three']);

    expectRefusal(await api('POST', '/history/resend', {}), 400, 'Give a filter');
    expectRefusal(await api('POST', '/history/resend', { failed: true, to: 'staging' }), 400, "every environment's");
  });

  it("by filter sends an event once, and gives no backend another's webhooks with its own", async () => {
    const { api, post, production } = await startHistory();
    for (const id of ['one', 'one', 'two']) await post({ id });
    expect((await api('GET', '/history/count?service=pay')).json()).to.include({ count: 3, resendable: 2 });
    await api('POST', '/history/resend', { service: 'pay' });
    expect(eventsAt(production).slice(3)).to.eql(['one', 'two']);

    await api('PUT', '/services/pay/mappings/cus_9', { backend: 'staging' });
    await post({ id: 'three', customer: 'cus_9' });
    const refusal = await api('POST', '/history/resend', { service: 'pay', to: 'staging' });
    expectRefusal(refusal, 409, 'went to production, staging');
  });

  it("by filter does not add a removed preview's webhooks to another backend's", async () => {
    const { api, post, map, production } = await startHistory();
    await map('a', 'pr-1');
    await api('DELETE', '/backends/pr-1');
    await post({ id: 'gone', object: 'a' });
    await post({ id: 'own' });
    const refusal = await api('POST', '/history/resend', { service: 'pay', to: 'production' });
    expectRefusal(refusal, 409, 'a backend that is gone, production');
    expect(eventsAt(production)).to.eql(['own']);
  });

  it('takes a webhook whose owner was never decided to a mapping, and not to the default', async () => {
    const answer = gate();
    const provider = await startServer((_request, res) => void answer.opened.then(() => res.end('{}')));
    const pay = { hold: '20ms', outbound: { url: provider.url, learn: 'res:json:id' } };
    const { mux, api, post, map, find } = await startHistory({ pay });
    const call = send(`${mux.internalUrl}/s/pay.staging/objects`, { json: {} });
    await until(() => provider.requests.length === 1);
    expect((await post({ id: 'evt_1', object: 'a' })).status).to.equal(503);
    answer.open();
    await call;

    const { id } = await find('q=evt_1');
    expectRefusal(await api('POST', `/history/${id}/resend`), 409, 'unsure');
    await map('a', 'staging');
    expect((await api('POST', `/history/${id}/resend`)).json().backend).to.equal('staging');
  });

  it('by filter runs one at a time, and stops when its caller leaves or the backend is down', async () => {
    const { api, request, post, production } = await startHistory();
    for (let number = 0; number < 12; number++) await post({ id: `evt_${number}` });
    const held = [];
    production.respond = (_request, res) => held.push(res);
    const leaving = new AbortController();
    const first = request('POST', '/history/resend', { json: { service: 'pay' }, signal: leaving.signal });
    await until(() => held.length === 1);
    leaving.abort();
    await first.catch(() => undefined);
    expectRefusal(await api('POST', '/history/resend', { service: 'pay' }), 409, 'another filter');
    held[0].end();
    await until(async () => (await api('POST', '/history/resend', { service: 'none' })).status === 200);
    expect(held).to.have.length(1);

    await production.close();
    const report = (await api('POST', '/history/resend', { reason: 'default' })).json();
    expect(report).to.eql({
      resent: 10,
      failed: 10,
      skipped: 2,
      message: '10 in a row got no answer, so the rest were not sent.',
    });
  });
});
