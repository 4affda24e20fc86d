import { expect } from 'chai';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { inParallel, until } from '../../../../test/support/until.js';
import { claim, manual, openPair, ownerOf, type TestStore } from './helpers.js';
import { startRelay } from './relay.js';

const caughtUp = (store: TestStore) => until(() => store.reports('hookmux_mappings_unwritten 0'));

describe('claims that Redis could not take', () => {
  let redis: TestRedis;
  forSuite(async () => (redis = await startRedis()));

  async function start() {
    const [config, relay] = [redis.config(), await startRelay(redis)];
    const [store, other] = await openPair(relay.reroute(config), config);
    return { relay, store, other };
  }

  it('are all written later, while the other replicas doubt their misses', async () => {
    const { relay, store, other } = await start();
    relay.refuse('commands');
    await inParallel(1200, 50, async (index) => {
      expect(await store.mappings.learn(claim(`id-${index}`, 'staging'))).to.eql({ result: 'deferred' });
    });
    relay.admit('commands');
    await caughtUp(store);
    await until(other.isRecovering);
    await inParallel(1200, 50, async (index) => expect(await ownerOf(other, `id-${index}`)).to.equal('staging'));
  });

  it('give way to what was written meanwhile, and are not written once undone', async () => {
    const { relay, store, other } = await start();
    const undone = claim('undone', 'staging', { call: 'x' });
    relay.refuse('commands');
    await store.mappings.learn(undone);
    await store.mappings.unlearn(undone);
    await store.mappings.learn(claim('newer', 'staging', { replace: true, at: Date.now() - 1000 }));
    await store.mappings.learn(claim('manual', 'staging', { replace: true }));
    await other.mappings.learn(claim('newer', 'pr-1'));
    await other.mappings.put('pay', 'manual', manual('pr-2'));
    relay.admit('commands');
    await caughtUp(store);

    const owners = await Promise.all(['undone', 'newer', 'manual'].map((identifier) => ownerOf(other, identifier)));
    expect(owners).to.eql([undefined, 'pr-1', 'pr-2']);
    expect(await store.reports('hookmux_learning_skipped_total{service="pay",reason="late_conflict"} 2')).to.be.true;
  });

  it('count as written when only the reply was lost, and can still be undone', async () => {
    const { relay, store, other } = await start();
    await other.mappings.learn(claim('a', 'staging'));
    const mapped: string[] = [];
    store.changes.onMappedHere((_service, identifier) => mapped.push(identifier));
    const takeover = claim('a', 'pr-1', { replace: true, call: 'x' });
    relay.hold('commands');
    expect(await store.mappings.learn(takeover)).to.eql({ result: 'deferred' });
    relay.release('commands');
    await caughtUp(store);
    expect(mapped).to.eql(['a']);

    await store.mappings.unlearn(takeover);
    expect(await ownerOf(store, 'a')).to.equal('staging');
  });

  it('get their true result if the connection is back at once', async () => {
    const { relay, store, other } = await start();
    await other.mappings.learn(claim('earlier', 'staging', { call: 'x' }));
    relay.hold('commands');
    const results = ['earlier', 'new'].map((key) => store.mappings.learn(claim(key, 'staging', { call: 'y' })));
    await until(() => relay.held('commands').includes('learned'));
    relay.cut('commands');
    expect(await Promise.all(results)).to.eql([{ result: 'renewed' }, { result: 'learned' }]);
  });

  it('are dropped, with a word, once the buffer is full', async () => {
    const { relay, store } = await start();
    relay.refuse('commands');
    const long = 'x'.repeat(1_000_000);
    const results = [];
    for (let index = 0; index < 20; index++) results.push((await store.mappings.learn(claim(long, 'pr-1'))).result);
    expect(results).to.eql([...Array(16).fill('deferred'), ...Array(4).fill('dropped')]);
    await store.close();
    expect(store.logs.at(-1)).to.include('"lost":16');
  });

  it('keep a stopping replica waiting for Redis', async () => {
    const { relay, store, other } = await start();
    relay.refuse('commands');
    await store.mappings.learn(claim('a', 'staging'));
    const closing = store.close(Date.now() + 20_000);
    relay.admit('commands');
    await closing;
    expect(await ownerOf(other, 'a')).to.equal('staging');
  });
});
