import { createHmac, randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { startServer } from '../../../../test/support/servers.js';
import { gate, inParallel, until } from '../../../../test/support/until.js';
import { expectRefusal } from '../admin/helpers.js';
import { startHistory } from './helpers.js';

const SIGNED = { provider: 'github', secret: 'the-secret' };
const signed = (json: object) => ({
  headers: {
    'X-Hub-Signature-256': `sha256=${createHmac('sha256', SIGNED.secret).update(JSON.stringify(json)).digest('hex')}`,
  },
});

describe('an entry of the history', () => {
  let redis: TestRedis;
  forSuite(async () => {
    redis = await startRedis();
  });

  it('says where a webhook went and why, with its request masked and the answer', async () => {
    const { post, map, find, detail } = await startHistory();
    await map('cus_1', 'staging');
    const event = { id: 'evt_1', type: 'invoice.paid', object: 'in_1', customer: 'cus_1' };
    await post(event, { headers: { 'X-Request-Id': 'request-1', Authorization: 'Bearer SECRET' } });

    const entry = await find('q=request-1');
    expect(entry).to.deep.include({
      service: 'pay',
      event: 'evt_1',
      type: 'invoice.paid',
      identifiers: ['in_1', 'cus_1'],
      identifier: 'cus_1',
      backend: 'staging',
      reason: 'manual',
      outcome: 'delivered',
      status: 200,
      failed: false,
      resendable: true,
    });
    const shown = await detail(entry.id);
    expect(shown.why).to.eql({
      summary: 'It went to staging, because an operator mapped cus_1 to that backend.',
      tried: [
        { identifier: 'in_1', result: 'passed', owner: null },
        { identifier: 'cus_1', result: 'decided', owner: 'staging' },
      ],
    });
    expect(shown.request).to.include({ method: 'POST', body: JSON.stringify(event) });
    expect(shown.attempts).to.have.length(1);
    expect(shown.attempts[0]).to.deep.include({ status: 200, answer: { body: 'staging', bodyEncoding: 'utf8' } });
    expect(JSON.stringify(shown)).not.to.include('SECRET');
  });

  it('has the chain of links back to the API call', async () => {
    const provider = await startServer((_request, res) => res.end('{"id":"cs_1"}'));
    const link = { unverified: true, rules: [{ match: ['req:json:child'] }] };
    const { mux, post, find, detail } = await startHistory({
      pay: { link, outbound: { url: provider.url, learn: { match: 'res:json:id', path: '/v1/sessions' } } },
    });
    await send(`${mux.internalUrl}/s/pay.staging/v1/sessions`, { json: {} });
    await post({ object: 'cs_1', child: 'sub_1' });
    await post({ object: 'sub_1', child: 'in_1' });
    await post({ id: 'evt_3', object: 'in_1' });
    const { why } = await detail((await find('q=evt_3')).id);
    expect(why).to.deep.include({ chain: ['in_1', 'sub_1', 'cs_1'], call: 'POST /v1/sessions' });
    expect(why.summary).to.include('in_1 is linked to cs_1, which staging got from POST /v1/sessions');
  });

  it('is found by each filter, and counted', async () => {
    const { post, map, list, api, staging } = await startHistory();
    await map('b', 'staging');
    staging.respond = (_request, res) => res.writeHead(500).end();
    await post({ id: 'one', type: 'made', object: 'a' });
    await post({ id: 'two', type: 'paid', object: 'b' });
    const fitting = {
      'service=pay': 'two,one',
      'service=other': '',
      'backend=staging': 'two',
      'type=made': 'one',
      'outcome=failed': 'two',
      'reason=default': 'one',
      'failed=false': 'one',
      'since=1h': 'two,one',
      'until=1h': '',
      'since=2001-01-01T00:00:00Z&q=a': 'one',
      'late=true': '',
      'limit=1': 'two,one',
    };
    for (const [query, events] of Object.entries(fitting)) {
      expect((await list(query)).map(({ event }) => event).join(), query).to.equal(events);
    }
    expect((await api('GET', '/history/count?failed=true')).json()).to.eql({ count: 1, resendable: 1, complete: true });
    const stats = (await api('GET', '/history/stats?buckets=2')).json();
    expect(stats.buckets.map(({ total, failed }) => [total, failed])).to.eql([
      [0, 0],
      [2, 1],
    ]);
    expect(stats.backends.map(({ name, succeeded, failed }) => [name, succeeded, failed])).to.eql([
      ['staging', 0, 1],
      ['production', 1, 0],
    ]);

    expectRefusal(await api('GET', '/history?since=yesterday'), 400, 'query.since: Write a time');
    expectRefusal(await api('GET', '/history?cursor=x'), 400, 'cursor');
    for (const id of ['nothing', 'z'.repeat(18), '0'.repeat(18)])
      expectRefusal(await api('GET', `/history/${id}`), 404, 'no such entry');
  });

  it('has no body by default, and is not made with history: off', async () => {
    const { mux, config, post, find, detail, list, api } = await startHistory({ history: {} });
    await post({ id: 'evt_1' });
    const { id, resendable } = await find('q=evt_1');
    expect(resendable).to.equal(false);
    expect(await detail(id))
      .to.have.property('requestNote')
      .that.includes('history.bodies');
    expectRefusal(await api('POST', `/history/${id}/resend`), 409, 'history.bodies');

    mux.reload({ ...config, history: 'off' });
    await post({ id: 'evt_2' });
    expect(await list()).to.eql([]);
    mux.reload(config);
    expect(await list('q=evt_2')).to.eql([]);
  });

  it('keeps only the start of a body that is large for the history', async () => {
    const { post, find, detail } = await startHistory({ history: { bodies: true, size: '1mb' } });
    await post({ id: 'evt_1', text: '€'.repeat(100_000) });
    const shown = await detail((await find('q=evt_1')).id);
    expect(shown).to.include({ resendable: false });
    expect(shown.requestNote).to.include('300024 bytes');
    expect(shown.request.body).to.match(/^\{"id":"evt_1","text":"€{20000,22000}$/);
  });

  it("is not pushed out by strangers' webhooks, which are entries too", async () => {
    const { mux, post, list } = await startHistory({ history: { bodies: true, size: '64kb' }, pay: SIGNED });
    await post({ id: 'real' }, signed({ id: 'real' }));
    await inParallel(200, 10, () => post({ id: 'forged', padding: 'x'.repeat(500) }));
    await send(`${mux.url}/h/nothing`, { json: {} });
    const entries = await list();
    expect(entries.length).to.be.below(50);
    expect(entries[0]).to.include({ service: null, outcome: 'unknown_service', status: 404 });
    expect(entries[1]).to.include({ event: 'forged', outcome: 'bad_signature', status: 401, resendable: false });
    expect(entries.at(-1)).to.include({ event: 'real', outcome: 'delivered' });
  });

  it('is made for each part of a split batch', async () => {
    const { post, map, list, detail } = await startHistory({
      pay: { split: '*', match: 'req:json:*.to', eventId: 'req:json:*.id' },
    });
    await map('b', 'staging');
    await post([
      { id: 'one', to: 'a' },
      { id: 'two', to: 'b' },
      { id: 'three', to: 'c' },
    ]);
    const [second, first] = await list();
    expect(first).to.deep.include({
      backend: 'production',
      identifiers: ['a', 'c'],
      part: { number: 1, of: 2, elements: 2 },
    });
    expect(second).to.include({ backend: 'staging', event: 'two', requestId: first.requestId });
    expect((await detail(second.id)).request.body).to.equal('[{"id":"two","to":"b"}]');
  });

  it('says under observe what would have happened', async () => {
    const { post, map, list, find, detail } = await startHistory({ pay: { observe: true } });
    await map('b', 'staging');
    await post({ id: 'stays', object: 'a' });
    await post({ id: 'moves', object: 'b' });
    const entry = await find('q=moves');
    expect(entry).to.deep.include({ backend: 'production', observed: { backend: 'staging', reason: 'manual' } });
    expect((await list('elsewhere=true')).map(({ event }) => event)).to.eql(['moves']);
    expect((await detail(entry.id)).why.summary).to.include('Otherwise it would have gone to staging');
  });

  it("follows a stored webhook's attempts to its end", async () => {
    const pay = { delivery: 'fallback', retry: { delays: ['10ms', '10ms'] } };
    const { post, find, detail, production } = await startHistory({ redis: redis.config(), pay });
    production.respond = (_request, res) =>
      production.requests.length < 3 ? res.writeHead(503).end('down') : res.end('up');
    const { headers } = await post({ id: 'evt_1' });
    const entry = await find(`q=${headers['hookmux-delivery']}&outcome=delivered`);
    expect(entry).to.include({ event: 'evt_1', status: 200, failed: false });
    const { attempts } = await detail(entry.id);
    expect(attempts.map(({ outcome, status, answer }) => [outcome, status, answer.body])).to.eql([
      ['retrying', 503, 'down'],
      ['retrying', 503, 'down'],
      ['delivered', 200, 'up'],
    ]);
  });

  it('gets its backend when a parked webhook gets an owner', async () => {
    const { post, map, find } = await startHistory({
      redis: redis.config(),
      pay: { default: undefined, unmatched: { park: '1h' } },
    });
    await post({ id: 'evt_1', object: 'a' });
    expect(await find('q=evt_1')).to.include({ outcome: 'parked', backend: null, reason: 'unmatched' });
    await map('a', 'staging');
    expect(await find('outcome=delivered')).to.include({ backend: 'staging', reason: 'manual', identifier: 'a' });
  });

  it('is late if it went to the default just before another backend got its identifier', async () => {
    const settings = { redis: redis.config() };
    const [one, other] = await Promise.all([startHistory(settings), startHistory(settings)]);
    await one.post({ id: 'early', object: 'in_1', customer: 'cus_1' });
    await one.post({ id: 'right', object: 'in_2' });
    const answer = gate();
    one.production.respond = (_request, res) => answer.opened.then(() => res.end());
    const slow = one.post({ id: 'slow', object: 'in_3' });
    await until(() => one.production.requests.length === 3);
    await other.map('in_2', 'production');
    await other.map('in_3', 'staging');
    await other.map('cus_1', 'pr-7');

    const early = await one.find('late=true');
    expect(early).to.include({ event: 'early', backend: 'production', lateOwner: 'pr-7' });
    expect(await other.mux.metric('hookmux_late_owners_total', { service: 'pay', backend: 'pr-*' })).to.equal(1);
    answer.open();
    await slow;
    expect(await other.find('late=true&q=slow')).to.include({ lateOwner: 'staging' });
    expect((await one.list('late=false')).map(({ event }) => event)).to.eql(['right']);
  });

  it('has its request encrypted in Redis, opens after a rotation, and names a missing key', async () => {
    const [oldKey, newKey] = [randomBytes(32).toString('hex'), randomBytes(32).toString('hex')];
    const section = redis.config();
    const { mux, config, post, find, detail, api } = await startHistory({ redis: section });
    await post({ id: 'plain', card: 'READABLE' });
    const plain = await find('q=plain');
    mux.reload({ ...config, encryptionKey: oldKey });
    await post({ id: 'sealed', card: 'PRIVATE' }, { headers: { 'X-Note': 'PRIVATE' } });
    const sealed = await find('q=sealed');
    const stored = Buffer.concat(await redis.client().hvalsBuffer(`${section.prefix}:v1:{history}:main:bodies`));
    expect([stored.includes('READABLE'), stored.includes('PRIVATE')]).to.eql([true, false]);

    mux.reload({ ...config, encryptionKey: newKey });
    expect(await detail(sealed.id))
      .to.have.property('requestNote')
      .that.includes('encryptionKey lacks');
    expectRefusal(await api('POST', `/history/${sealed.id}/resend`), 409, 'encryptionKey lacks');
    mux.reload({ ...config, encryptionKey: [newKey, oldKey] });
    expect((await detail(sealed.id)).request.body).to.include('PRIVATE');
    expect((await detail(plain.id)).request.body).to.include('READABLE');
  });
});
