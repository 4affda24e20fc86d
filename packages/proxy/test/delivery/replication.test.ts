import { expect } from 'chai';
import { startSentinel } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { startTraffic } from './traffic.js';
import { startTeam, status } from './team.js';

describe('redis.minReplicas', function () {
  this.timeout(90_000);

  it('acknowledges only what a Redis replica has, and so loses nothing in a forced failover', async () => {
    const sentinel = await startSentinel();
    const [, replica] = sentinel.servers;
    const service = { match: 'req:json:id', default: 'staging', delivery: 'queue', retry: { delays: '1h' } };
    const team = await startTeam({ ...sentinel.config(), minReplicas: 1 }, service);
    team.staging.respond = status(503);
    await until(async () => (await team.post({ id: 's' })).status === 200);

    await replica.freeze();
    expect((await team.post({ id: 's' })).headers['hookmux-error']).to.equal('store_unavailable');
    expect(JSON.stringify(team.mux.logs)).to.include('redis.minReplicas is 1');
    await replica.thaw();

    const traffic = startTraffic((index) => team.post({ id: 's', index }));
    await until(() => traffic.acknowledged.length >= 30);
    const promoted = await sentinel.failover();
    // The promoted server has no replica until Sentinel has demoted the old one.
    const refusedBefore = traffic.refused.length;
    await until(() => traffic.refused.length > refusedBefore + 4);
    await traffic.stop();

    const keys = (await promoted.admin.keys('*:delivery:*')).map((key) => key.slice(-24));
    expect(keys).to.include.members(traffic.acknowledged);
  });
});
