import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { startCluster, startSentinel } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { openStream, startHistory } from './helpers.js';

const eventsOf = (entries) => entries.map(({ event }) => event);

describe('the history, when Redis changes under it', () => {
  it('holds up no webhook during an outage, and writes their entries afterwards', async () => {
    const redis = await startRedis();
    const { mux, post, api, request } = await startHistory({ redis: redis.config() });
    const stream = await openStream(mux.internalUrl);
    await redis.kill();
    expect((await post({ id: 'evt_1', object: 'fixed' })).text).to.equal('staging');
    expect((await api('GET', '/history')).status).to.equal(503);
    await redis.start();
    const page = await until(async () => (await request('GET', '/history')).json().items);
    expect(eventsOf(page)).to.eql(['evt_1']);
    await until(() => stream.entries().length === 1);
  });

  it('goes on after a Sentinel failover', async () => {
    const sentinel = await startSentinel({ auth: 'acl' });
    const { post, find, list } = await startHistory({ redis: sentinel.config() });
    await post({ id: 'before', object: 'fixed' });
    await find('q=before');
    const old = await sentinel.master();
    // Redis replicates asynchronously, and the history does not wait for it.
    const replica = sentinel.servers.find((server) => server !== old)!;
    await until(async () => (await replica.admin.keys('*{history}:main:chunks')).length === 1);
    await sentinel.failover();
    await old.kill();
    await post({ id: 'after', object: 'fixed' });
    await find('q=after');
    expect(eventsOf(await list())).to.eql(['after', 'before']);
  });

  it('loses nothing when its Cluster slot moves key by key', async () => {
    const cluster = await startCluster({ auth: 'acl' });
    const { post, find, list, detail } = await startHistory({ redis: cluster.config() });
    await post({ id: 'before', object: 'fixed' });
    await find('q=before');
    const { source, target, finish } = await cluster.beginMigration('{history}');
    await post({ id: 'begun', object: 'fixed' });
    await find('q=begun');

    const [index] = await source.admin.keys('*{history}:main:index');
    await source.admin.call('migrate', '127.0.0.1', target.port, '', 0, 5000, 'AUTH', 'admin-password', 'KEYS', index);
    await post({ id: 'halfway', object: 'fixed' });
    await until(async () => /TRYAGAIN|ASK/.test(await source.admin.info('errorstats')));
    await finish();
    const { id } = await find('q=halfway');
    expect(eventsOf(await list())).to.eql(['halfway', 'begun', 'before']);
    expect((await detail(id)).request.body).to.include('halfway');
  });
});
