import { createHmac } from 'node:crypto';
import { expect } from 'chai';
import { until } from '../../../../test/support/until.js';
import { startTeam } from './team.js';

const observing = { observe: true, default: 'production' };

describe('a service that observes', () => {
  it('sends every webhook to the default, and logs what would have happened', async () => {
    const { call, route, lines, mux } = await startTeam(observing);
    await call('staging', { id: 'a' });
    expect([await route({ id: 'a' }), await route({ id: 'b' })]).to.eql(['production', 'production']);
    await until(() => lines('webhook').length === 2);
    expect(lines('webhook').map(({ observed }) => observed)).to.eql([
      { backend: 'staging', reason: 'learned' },
      { backend: 'production', reason: 'default' },
    ]);
    expect(await mux.metric('hookmux_observed_webhooks_total', { backend: 'staging' })).to.equal(1);
  });

  it('delivers at once, while the observation waits for an open call', async () => {
    const { openCall, route, lines } = await startTeam({ ...observing, hold: '1h' });
    const { res } = await openCall('staging');
    expect(await route({ id: 'a' })).to.equal('production');
    res.end('{"id":"a"}');
    expect((await until(() => lines('webhook')[0])).observed).to.eql({ backend: 'staging', reason: 'learned' });
  });

  it('does not split a batch', async () => {
    const split = { split: '*', match: 'req:json:*.id', mappings: { a: 'staging' } };
    const { post, apps, lines } = await startTeam({ ...observing, ...split });
    await post([{ id: 'a' }, { id: 'b' }]);
    expect(apps.requests.map(({ body }) => String(body))).to.eql(['[{"id":"a"},{"id":"b"}]']);
    expect((await until(() => lines('webhook')[0])).observed.reason).to.equal('split');
  });

  it('passes a forgery on, and signs afresh only what it has verified', async () => {
    const signed = { ...observing, secret: 'shared', signature: { header: 'X-Signature' } };
    const { post, apps, lines, mux, config } = await startTeam(signed);
    await mux.reload({ ...config, backends: { production: { url: apps.url, secrets: { pay: 'own' } } } });
    const sign = (secret: string) => createHmac('sha256', secret).update('{}').digest('hex');

    for (const secret of ['wrong', 'shared']) await post({}, { headers: { 'X-Signature': sign(secret) } });
    expect(apps.requests.map(({ headers }) => headers['x-signature'])).to.eql([sign('wrong'), sign('own')]);
    expect(lines('webhook')[0].observed).to.eql({ reason: 'bad_signature' });
  });
});
