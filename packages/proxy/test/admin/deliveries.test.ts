import { createHmac } from 'node:crypto';
import { expect } from 'chai';
import { until } from '../../../../test/support/until.js';
import { expectRefusal, startAdmin } from './helpers.js';
import { EVERY_BYTE, startWithQueue } from './stored.js';

describe('deliveries in the admin API', () => {
  it('lists them oldest first, with attempts and last error, by page and by filter', async () => {
    const { api, store, listAll } = await startWithQueue();
    const [dead, pending, parked] = [await store('fixed'), await store('live'), await store('nobody')];
    expect(dead).to.include({ state: 'dead', backend: 'staging', attempts: 1 }).and.have.property('expiresAt');
    expect(dead.lastError).to.include('400');
    expect(pending).to.include({ state: 'pending', backend: 'production' }).and.have.property('nextAttemptAt');
    expect(parked).to.include({ state: 'parked', backend: null, reason: 'unmatched', attempts: 0 });

    expect(await listAll('/deliveries?limit=2&state=&service=&backend=')).to.eql([dead, pending, parked]);
    expect(await listAll('/deliveries?state=parked')).to.eql([parked]);
    expect(await listAll('/deliveries?backend=staging&service=pay')).to.eql([dead]);
    expect(await listAll('/deliveries?service=other')).to.eql([]);
    expectRefusal(await api('GET', '/deliveries?state=failed'), 400, 'pending, parked, dead');
    expectRefusal(await api('GET', '/deliveries?cursor=x'), 400, 'cursor');
  });

  it('shows any body exactly, and gives back the memory', async () => {
    const { api, store, mux } = await startWithQueue();
    for (const [body, bodyEncoding] of [
      [EVERY_BYTE, 'base64'],
      [Buffer.from('Zoë', 'latin1'), 'base64'],
      [Buffer.from('\ufeff{"name":"Zoë"}\r\n'), 'utf8'],
      [Buffer.alloc(0), 'utf8'],
    ] as const) {
      const { request } = (await api('GET', `/deliveries/${(await store('fixed', { body })).id}`)).json();
      expect(request).to.include({ method: 'POST', bodyEncoding, bodySize: body.length, bodyMasked: false });
      expect(Buffer.from(request.body, bodyEncoding)).to.eql(body);
    }
    await until(async () => (await mux.metric('hookmux_buffered_bytes')) === 0);
  });

  it('masks secrets wherever they are, and replays them unmasked', async () => {
    const { api, store, mend, untilLeft, staging } = await startWithQueue();
    const names = ['Authorization', 'Cookie', 'Stripe-Signature', 'X-Gitlab-Token', 'X-Shopify-Hmac-Sha256', 'Api-Key'];
    const headers = {
      ...Object.fromEntries(names.map((name) => [name, 'SECRET'])),
      'X-Original-URL': 'https://SECRET@hooks.test/?k=SECRET',
      'X-GitHub-Event': 'push',
    };
    const body = '{"value":[{"clientState" : "SECRET\\"SECRET","id":1}]}';
    const target = '/voice/SECRET0123456789?code=SECRET&SECRET';
    const { id } = await store('fixed', { headers, body }, target);

    const reply = await api('GET', `/deliveries/${id}`);
    const { request } = reply.json();
    expect(reply.text).not.to.include('SECRET');
    expect(request).to.include({ target: '/voice/***?code=***&***', bodyMasked: true });
    expect(request.body).to.equal('{"value":[{"clientState" : "***","id":1}]}');
    expect(request.headers).to.deep.include.members([
      { name: 'X-GitHub-Event', value: 'push' },
      { name: 'X-Forwarded-Uri', value: '/h/pay/voice/***?code=***&***' },
    ]);

    mend();
    await api('POST', `/deliveries/${id}/replay`);
    await untilLeft(0);
    const again = staging.requests[1];
    expect([again.url, again.headers.authorization, again.body.toString()]).to.eql([target, 'SECRET', body]);
    expect(again.headers).to.include({ 'hookmux-delivery': id, 'hookmux-attempt': '2' });
  });

  it("masks a custom scheme's signature, whatever its header is called", async () => {
    const { api, store } = await startWithQueue({ secret: 'key', signature: { header: 'X-Seal' } });
    const seal = createHmac('sha256', 'key').update('{}').digest('hex');
    const { id } = await store('fixed', { headers: { 'X-Seal': seal } });
    const { request } = (await api('GET', `/deliveries/${id}`)).json();
    expect(request.headers).to.deep.include({ name: 'X-Seal', value: '***' });
  });

  it('replays one to another backend, which must exist', async () => {
    const { api, store, mend, untilLeft, staging, mux } = await startWithQueue();
    const { id } = await store('nobody');
    mend();
    expectRefusal(await api('POST', `/deliveries/${id}/replay`, { to: 'nowhere' }), 404, 'No backend nowhere');
    expectRefusal(await api('POST', `/deliveries/${id}/replay`, { backend: 'pr-7' }), 400, 'body.backend');
    const replayed = (await api('POST', `/deliveries/${id}/replay`, { to: 'pr-7' })).json();
    expect(replayed).to.include({ id, state: 'pending', backend: 'pr-7' });
    await untilLeft(0);
    expect(staging.requests.map(({ headers }) => headers['hookmux-backend'])).to.eql(['pr-7']);
    expect(mux.logs.findLast(({ action }) => action === 'replayDelivery')).to.include({ delivery: id, to: 'pr-7' });
  });

  it('replays all that fit a filter, and only dead ones unless told', async () => {
    const { api, store, mend, untilLeft, mux } = await startWithQueue();
    const replay = (filter: object) => api('POST', '/deliveries/replay', filter);
    await Promise.all(['fixed', 'fixed', 'live'].map((identifier) => store(identifier)));
    mend();
    expectRefusal(await replay({ to: 'production' }), 400, 'needs a service or a backend');
    expectRefusal(await replay({ backend: '' }), 400, 'body.backend');
    expectRefusal(await api('POST', '/deliveries/replay?backend=pr-1'), 400, 'takes no query');
    expect((await replay({ backend: 'pr-1' })).json()).to.eql({ replayed: 0 });
    expect((await replay({})).json()).to.eql({ replayed: 2 });
    await untilLeft(1);
    expect((await replay({ state: 'pending', backend: 'production' })).json()).to.eql({ replayed: 1 });
    await untilLeft(0);
    expect(mux.logs.findLast(({ action }) => action === 'replayDeliveries')).to.include({ replayed: 1 });
  });

  it('counts them by backend and state, also among the backends of a pattern', async () => {
    const { api, store, staging } = await startWithQueue({ backendFrom: { match: 'req:header:x-env', allow: 'pr-*' } });
    staging.respond = ({ body }, res) => res.writeHead(Number(body)).end();
    const preview = (name: string, status: string) => store('any', { headers: { 'X-Env': name }, body: status });
    await Promise.all([
      ...['400', '400', '503'].map((status) => preview('pr-1', status)),
      preview('pr-2', '400'),
      preview('pr-3', '503'),
      store('live'),
      store('nobody'),
    ]);
    const counts = async (query: string) =>
      (await api('GET', `/deliveries/counts${query}`))
        .json()
        .items.map((item) => Object.values(item).map(String).join(' '));
    expect(await counts('')).to.eql([
      'pay null parked 1',
      'pay pr-1 dead 2',
      'pay pr-1 pending 1',
      'pay pr-2 dead 1',
      'pay pr-3 pending 1',
      'pay production pending 1',
    ]);
    expect(await counts('?backend=pr-1&state=dead')).to.eql(['pay pr-1 dead 2']);
    expect(await counts('?service=other')).to.eql([]);
  });

  it('deletes all that fit a filter, which must name a state', async () => {
    const { api, store, listAll, mux } = await startWithQueue();
    const [pending] = await Promise.all(['live', 'fixed', 'fixed'].map((identifier) => store(identifier)));
    const remove = (filter: object) => api('POST', '/deliveries/delete', filter);
    expectRefusal(await remove({ backend: 'staging' }), 400, 'body.state');
    expect((await remove({ state: 'dead', backend: 'production' })).json()).to.eql({ deleted: 0 });
    expect((await remove({ state: 'dead' })).json()).to.eql({ deleted: 2 });
    expect(await listAll('/deliveries')).to.eql([pending]);
    expect(mux.logs.findLast(({ action }) => action === 'deleteDeliveries')).to.include({ deleted: 2 });
  });

  it("shows the event's id and type", async () => {
    const { store } = await startWithQueue({ eventId: 'req:json:id', eventType: 'req:json:type' });
    expect(await store('fixed', { body: '{"id":"evt_1","type":"paid"}' })).to.include({ event: 'evt_1', type: 'paid' });
  });

  it('deletes one, logs it, and knows it no more', async () => {
    const { api, store, mux, redis } = await startWithQueue();
    const { id } = await store('fixed');
    expect((await api('DELETE', `/deliveries/${id}`)).status).to.equal(204);
    expect(mux.logs.find(({ action }) => action === 'deleteDelivery')).to.include({ delivery: id, status: 204 });
    expectRefusal(await api('GET', `/deliveries/${id}`), 404, 'no such delivery');
    expectRefusal(await api('DELETE', `/deliveries/${id}`), 404, 'no such delivery');
    expectRefusal(await api('POST', `/deliveries/${id}/replay`), 404, 'no such delivery');

    await redis.kill();
    expectRefusal(await api('GET', '/deliveries'), 503, 'Redis');
  });

  it('has none without Redis', async () => {
    const { api } = await startAdmin();
    expect((await api('GET', '/deliveries')).json()).to.eql({ items: [], cursor: null });
    expect((await api('GET', '/deliveries/counts')).json()).to.eql({ items: [] });
    expectRefusal(await api('GET', '/deliveries/any'), 404, 'no such delivery');
  });
});
