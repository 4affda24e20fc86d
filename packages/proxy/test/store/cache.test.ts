import { expect } from 'chai';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { topics } from '../../src/redis/changes.js';
import { mappingInScope } from '../../src/store/store.js';
import { cachedOwner, claim, DAY, expectRefusal, manual, openPair, ownerOf, warmCache } from './helpers.js';
import { startRelay } from './relay.js';

describe("a replica's cache", () => {
  let redis: TestRedis;
  forSuite(async () => (redis = await startRedis()));

  /** The reader is behind the relay, and has cached that staging owns `a` and `kept`. */
  async function start() {
    const [config, relay] = [redis.config(), await startRelay(redis)];
    const [writer, reader] = await openPair(config, relay.reroute(config));
    const keyOf = (identifier: string) => `${config.prefix}:v1:map:pay:${identifier}`;
    // Written without a message, which could come late and empty the cache.
    for (const identifier of ['a', 'kept']) {
      await redis.client().hset(keyOf(identifier), { backend: 'staging', source: 'learned' });
      await warmCache(reader, identifier);
    }
    return { relay, writer, reader, keyOf };
  }

  it('serves a hit without Redis, for at most a minute', async () => {
    const { reader, keyOf } = await start();
    await redis.client().hset(keyOf('a'), 'backend', 'unannounced');
    expect(await ownerOf(reader, 'a')).to.equal('staging');

    const { now } = Date;
    Date.now = () => now() + 60_000;
    const later = cachedOwner(reader, 'a');
    Date.now = now;
    expect(later).to.equal(undefined);
  });

  it('is told of a change, on every replica', async () => {
    const config = redis.config();
    const stores = [...(await openPair(config)), ...(await openPair(config))];
    for (const [index, writer] of stores.entries()) {
      await writer.mappings.put('pay', 'a', manual(`pr-${index}`));
      expect(await ownerOf(writer, 'a')).to.equal(`pr-${index}`);
      for (const store of stores) await until(async () => (await warmCache(store, 'a')) === `pr-${index}`);
    }
  });

  it('does not keep an old value whose read was overtaken by the change', async () => {
    const { relay, writer, reader, keyOf } = await start();
    await redis.client().hset(keyOf('b'), { backend: 'old-owner', source: 'manual' });
    relay.hold('commands');
    const slowRead = ownerOf(reader, 'b');
    await until(() => relay.held('commands').includes('old-owner'));

    const told = new Promise((resolve) => reader.changes.watch([topics.mapping('pay', 'b')], resolve));
    await writer.mappings.put('pay', 'b', manual('new-owner'));
    await told;
    relay.release('commands');
    expect(await slowRead).to.equal('old-owner');
    expect(await ownerOf(reader, 'b')).to.equal('new-owner');
  });

  it('does not answer for a scope in which it knows no owner', async () => {
    const { relay, writer, reader } = await start();
    await writer.mappings.learn(claim('b', 'staging', { scope: 'test' }));
    await warmCache(reader, 'b');
    relay.hold('subscription');
    await writer.mappings.learn(claim('b', 'production', { scope: 'live' }));
    expect(mappingInScope(await reader.mappings.get('pay', 'b', 'live'), 'live')).to.include({ backend: 'production' });

    relay.refuse('commands');
    await expectRefusal(reader.mappings.get('pay', 'b', 'third'), 'store_unavailable');
  });

  it('is not trusted without a subscription, and is emptied when that returns', async () => {
    const { relay, writer, reader } = await start();
    relay.refuse('subscription');
    await until(async () => !(await reader.isSubscribed()));
    for (const identifier of ['a', 'kept']) await writer.mappings.put('pay', identifier, manual('pr-1'));
    await writer.registry.put('pr-1', { retired: true });
    expect(await ownerOf(reader, 'a')).to.equal('pr-1');

    relay.admit('subscription');
    await until(reader.isSubscribed);
    expect(await ownerOf(reader, 'kept')).to.equal('pr-1');
    await until(() => reader.registry.cached('pr-1')?.retired);
  });

  it('does not fall back on a mapping that it has since seen deleted', async () => {
    const { relay, writer, reader } = await start();
    relay.refuse('subscription');
    await until(async () => !(await reader.isSubscribed()));
    await writer.mappings.delete('pay', 'a');
    expect(await ownerOf(reader, 'a')).to.equal(undefined);
    relay.refuse('commands');
    await until(() => !reader.redis.isUp());
    expect(cachedOwner(reader, 'a')).to.equal(undefined);
  });

  it('notices a half-open subscription long before its entries expire', async () => {
    const { relay, writer, reader } = await start();
    relay.hold('subscription');
    await writer.mappings.put('pay', 'a', manual('pr-1'));
    expect(await ownerOf(reader, 'a')).to.equal('staging');
    await until(async () => (await ownerOf(reader, 'a')) === 'pr-1', 10_000);
    await until(reader.isSubscribed);
  });

  it('drops the old owner on a takeover that Redis cannot take yet', async () => {
    const { relay, reader } = await start();
    relay.refuse('commands');
    await Promise.all([
      reader.mappings.learn(claim('a', 'pr-1', { replace: true })),
      reader.mappings.learn(claim('kept', 'staging', { replace: true })),
    ]);
    expect([cachedOwner(reader, 'a'), cachedOwner(reader, 'kept')]).to.eql([undefined, 'staging']);
  });

  it('renews a learned mapping in use once that is due, and not on every use', async () => {
    const { reader, keyOf } = await start();
    const client = redis.client();
    const left = { due: DAY / 2, fresh: DAY - 600_000, manual: DAY / 2 };
    for (const [identifier, time] of Object.entries(left)) {
      const source = identifier === 'manual' ? 'manual' : 'learned';
      await client.hset(keyOf(identifier), { backend: 'staging', source, ttl: DAY });
      await client.pexpire(keyOf(identifier), time);
      reader.mappings.touch('pay', identifier, (await reader.mappings.get('pay', identifier))!);
    }
    await until(() => reader.mappings.cached('pay', 'due')!.expiresAt! > Date.now() + left.fresh);
    await reader.redis.client.ping();
    expect(await client.pttl(keyOf('due'))).to.be.above(left.fresh);
    expect(await client.pttl(keyOf('fresh'))).to.be.at.most(left.fresh);
    expect(await client.pttl(keyOf('manual'))).to.be.at.most(left.manual);
  });
});
