import { expect } from 'chai';
import { connectRaw } from '../../../../test/support/client.js';
import { until } from '../../../../test/support/until.js';
import { startTeam } from '../inbound/team.js';

const start = (rule = {}, settings = {}) =>
  startTeam({ outbound: { learn: { match: 'req:json:id', ...rule } } }, settings);

describe('learning from a request', () => {
  it('is done before the provider has the call', async () => {
    const { openCall, route } = await start();
    await openCall('staging', { id: 'a' });
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('is undone by 401 and 403, and by no other status', async () => {
    const { call, route, api, lines } = await start();
    api.respond = ({ body }, res) => res.writeHead(JSON.parse(String(body)).id).end();
    const owners = { 401: 'unmatched', 403: 'unmatched', 400: 'staging', 500: 'staging' };
    for (const [id, owner] of Object.entries(owners)) {
      expect((await call('staging', { id: Number(id) })).status).to.equal(Number(id));
      expect(await route({ id }), id).to.equal(owner);
    }
    const refused = lines('outbound').find(({ status }) => status === 401);
    expect(refused).to.include({ notLearned: 'undone' }).and.not.have.property('learned');
  });

  it('is undone if the call never left', async () => {
    const { call, route, api } = await start();
    await api.close();
    expect((await call('staging', { id: 'a' })).status).to.equal(502);
    expect(await route({ id: 'a' })).to.equal('unmatched');
  });

  it('stands if the call may have arrived', async () => {
    const { call, route, api } = await start();
    api.respond = (_request, res) => res.destroy();
    expect((await call('staging', { id: 'a' })).status).to.equal(502);
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('stands if the caller leaves', async () => {
    const { openCall, route, lines } = await start();
    const caller = new AbortController();
    await openCall('staging', { id: 'a' }, { signal: caller.signal });
    caller.abort();
    expect(await until(() => lines('outbound')[0])).to.deep.include({ error: 'client_gone', learned: ['a'] });
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('gives a replaced mapping back when it is undone', async () => {
    const { call, openCall, route } = await start({ replace: true });
    await call('staging', { id: 'a' });
    const { res, reply } = await openCall('pr-1', { id: 'a' });
    expect(await route({ id: 'a' })).to.equal('pr-1');
    res.writeHead(401).end();
    await reply;
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('is not undone when another call has relied on it, before or since', async () => {
    const { call, openCall, route } = await start();
    const earlier = await openCall('staging', { id: 'a' });
    await call('staging', { id: 'a' });
    const later = await openCall('staging', { id: 'a' });
    for (const { res, reply } of [earlier, later]) {
      res.writeHead(401).end();
      await reply;
    }
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('passes a body past limits.body whole, and still reads the rest of the request', async () => {
    const { call, api, lines } = await start({ match: ['req:json:id', 'req:query:ref'] }, { limits: { body: '1kb' } });
    const json = { id: 'a', filler: Array.from({ length: 50_000 }, (_, index) => index) };
    await call('staging', json, '/x?ref=b');
    expect(String(api.requests[0].body)).to.equal(JSON.stringify(json));
    expect(await until(() => lines('outbound')[0])).to.deep.include({ learned: ['b'], notLearned: 'too_large' });
  });

  it('passes a body whole that breaks the limit with its last chunk', async () => {
    const { mux, api } = await start({}, { limits: { body: '1kb' } });
    const body = '{"id":"a"}'.padEnd(2000);
    const caller = await connectRaw(mux.internalUrl);
    caller.socket.write(`POST /s/pay.staging/x HTTP/1.1\r\nHost: x\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
    await until(() => caller.received.startsWith('HTTP/1.1 '));
    expect(api.requests.map((request) => String(request.body))).to.eql([body]);
  });
});
