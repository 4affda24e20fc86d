import { expect } from 'chai';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { cachedOwner, claim, connected, DAY, expectRefusal, openStore, ownerOf, warmCache } from './helpers.js';
import { startRelay } from './relay.js';

describe('a replica that is cut off from Redis while the others are not', () => {
  let redis: TestRedis;
  forSuite(async () => (redis = await startRedis()));

  async function start() {
    const [config, relay] = [redis.config(), await startRelay(redis)];
    const store = await openStore(relay.reroute(config), { allowsStaleCache: (service) => service !== 'pay' });
    const other = await openStore(config);
    await Promise.all([connected(store), connected(other)]);
    return { relay, store, other };
  }

  it('stops using its cache for a service that forbids stale mappings, before any connection closes', async () => {
    const { relay, store, other } = await start();
    for (const service of ['pay', 'sms']) await other.mappings.learn(claim('a', 'staging', { service }));
    await warmCache(store, 'a');
    await store.mappings.get('sms', 'a');
    relay.hold('commands');
    relay.hold('subscription');
    await until(() => !cachedOwner(store, 'a'));
    const [lenient] = await Promise.all([
      store.mappings.get('sms', 'a'),
      expectRefusal(ownerOf(store, 'a'), 'store_unavailable'),
    ]);
    expect(lenient).to.include({ backend: 'staging' });
  });

  it('says that the others cannot see a new call', async () => {
    const { relay, store } = await start();
    relay.refuse('commands');
    expect(await store.calls.begin({ id: 'x', service: 'pay', backend: 'staging' })).to.be.false;
  });

  it('leaves a call open for its whole lease, whatever shorter calls follow', async () => {
    const { store, other } = await start();
    await store.calls.begin({ id: 'long', service: 'pay', backend: 'staging', lease: 60_000 });
    await other.calls.begin({ id: 'short', service: 'pay', backend: 'staging' });
    const key = `${store.redis.prefix}calls:pay`;
    expect(Number(await redis.client().zscore(key, 'long staging'))).to.be.above(Date.now() + 30_000);
    expect(await redis.client().pttl(key)).to.be.above(30_000);
  });

  it('keeps a call open until the mapping and the flow that it could not write are written', async () => {
    const { relay, store, other } = await start();
    const call = { id: 'x', service: 'pay', backend: 'staging', lease: 60_000 };
    await store.calls.begin(call);
    relay.refuse('commands');
    const [learned] = await Promise.all([
      store.mappings.learn(claim('cs_1', 'staging')),
      store.flows.open({ service: 'pay', id: 'cs_1', backend: 'staging', groups: ['test'], ttl: DAY }),
    ]);
    expect(learned).to.eql({ result: 'deferred' });
    store.calls.end(call);
    expect(await other.calls.open('pay')).to.have.length(1);

    relay.admit('commands');
    await until(async () => (await other.calls.open('pay')).length === 0);
    expect([await ownerOf(other, 'cs_1'), await other.flows.hasOpen('pay', ['test'])]).to.eql(['staging', true]);
  });

  it('does not open a flow again that another replica has closed meanwhile', async () => {
    const { relay, store, other } = await start();
    for (const id of ['closed', 'lost']) {
      await store.flows.open({ service: id, id, backend: 'staging', groups: ['test'], ttl: DAY });
    }
    await other.flows.close('closed', 'closed');
    await redis.client().del(`${store.redis.prefix}flows:lost`);
    relay.cut('commands');
    await until(() => other.flows.hasOpen('lost', ['test']));
    expect(await other.flows.hasOpen('closed', ['test'])).to.be.false;
  });
});
