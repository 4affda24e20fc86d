import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { startTeam } from '../inbound/team.js';

describe('a token that cannot be checked, since Redis has been down from the start', () => {
  it('gets 503, which is retried, and not 401', async () => {
    const redis = await startRedis();
    await redis.kill();
    const backends = { 'pr-*': { url: 'http://127.0.0.1:1', requireToken: true } };
    const { call } = await startTeam({}, { redis: redis.config(), backends });
    const reply = await call('pr-1', {}, '/objects', { headers: { 'Hookmux-Token': 'issued-earlier' } });
    expect(reply.json().error).to.equal('store_unavailable');
  });
});

describe('outbound.whenStoreDown: refuse', () => {
  async function start() {
    const redis = await startRedis();
    const team = await startTeam({ outbound: { whenStoreDown: 'refuse' } }, { redis: redis.config() });
    return { ...team, redis };
  }

  it('refuses a call that learns before the provider sees it, and passes other calls', async () => {
    const { redis, call, api } = await start();
    await redis.kill();
    const refused = await call('staging', { id: 'a' });
    expect([refused.status, refused.json().error, api.requests.length]).to.eql([503, 'store_unavailable', 0]);
    expect((await call('staging', undefined)).status).to.equal(200);
  });

  it('keeps a response from its caller until Redis has the mapping', async () => {
    const { redis, openCall, mux, route } = await start();
    const { res, reply } = await openCall('staging');
    let isAnswered = false;
    void reply.then(() => (isAnswered = true));
    await redis.kill();
    res.end('{"id":"a"}');
    await until(async () => (await mux.metric('hookmux_mappings_unwritten')) > 0);
    expect(isAnswered).to.equal(false);

    await redis.start();
    expect((await reply).status).to.equal(200);
    expect(await route({ id: 'a' })).to.equal('staging');
  });
});
