import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { type RedisNode, startCluster, startSentinel } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { topics } from '../../src/redis/changes.js';
import { claim, expectRefusal, listAll, manual, openPair, ownerOf, type TestStore, warmCache } from './helpers.js';

const IDENTIFIERS = Array.from({ length: 12 }, (_, index) => `id-${index}`);

/** From here on the replica gets no more writes, and does not know it. */
async function stopReplication(master: RedisNode, replica: RedisNode) {
  await replica.admin.config('SET', 'masterauth', 'wrong');
  await master.admin.client('KILL', 'TYPE', 'REPLICA');
}

async function expectAllMapped(one: TestStore, other: TestStore) {
  const owners = () => Promise.all(IDENTIFIERS.map((identifier) => ownerOf(other, identifier)));
  await until(async () => (await owners()).every((owner) => owner === 'staging'));
  await warmCache(other, 'id-0');
  await until(() => one.mappings.put('pay', 'id-0', manual('pr-1')).then(() => true));
  await until(async () => (await ownerOf(other, 'id-0')) === 'pr-1');
}

describe('a failover that loses the latest writes', () => {
  it('is followed under Sentinel, and the writes are made again', async () => {
    const topology = await startSentinel({ auth: 'acl' });
    const [old, next] = topology.servers;
    const [one, other] = await openPair(topology.config());
    await stopReplication(old, next);
    for (const identifier of IDENTIFIERS) await one.mappings.learn(claim(identifier, 'staging'));
    expect(await next.admin.dbsize()).to.equal(0);

    await topology.failover();
    await until(async () => (await next.admin.dbsize()) === IDENTIFIERS.length);
    await old.kill();
    await expectAllMapped(one, other);
  });

  it('is noticed in a Cluster also by an idle replica, and the writes are made again', async () => {
    const { masters, replicas, config } = await startCluster({ auth: 'acl', replicas: true });
    const [old, next] = [masters[0], replicas[0]];
    const [one, other] = await openPair(config());
    await stopReplication(old, next);
    for (const identifier of [...IDENTIFIERS, ...'abcdefghijklmnopqrstuvwxyz']) {
      await one.mappings.learn(claim(identifier, 'staging'));
    }
    const lost = await old.admin.dbsize();
    expect([lost > 0, await next.admin.dbsize()]).to.eql([true, 0]);

    await old.kill();
    await until(() => other.isRecovering() && !other.redis.isHealthy());
    await expectRefusal(listAll(other, { limit: 10 }), 'store_unavailable');
    await next.admin.cluster('FAILOVER', 'TAKEOVER');
    await until(async () => (await next.admin.dbsize()) === lost);
    await expectAllMapped(one, other);
  });

  it('does not bring back what was undone, deleted or taken over', async () => {
    const redis = await startRedis();
    const [one, other] = await openPair(redis.config());
    const undone = claim('undone', 'staging', { call: 'x' });
    await one.mappings.learn(undone);
    await one.mappings.unlearn(undone);
    for (const identifier of ['deleted', 'taken', 'kept']) {
      await one.mappings.learn(claim(identifier, 'staging', { replace: true, at: Date.now() - 1000 }));
    }
    await other.mappings.delete('pay', 'deleted');
    const told = new Promise((resolve) => one.changes.watch([topics.mapping('pay', 'taken')], resolve));
    await other.mappings.learn(claim('taken', 'pr-1', { replace: true }));
    await told;

    await redis.kill();
    await redis.start();
    for (const store of [one, other]) {
      await until(async () => (await ownerOf(store, 'kept')) && store.redis.isHealthy());
      await until(() => store.reports('hookmux_mappings_unwritten 0'));
    }
    await until(async () => (await ownerOf(one, 'taken')) === 'pr-1');
    expect([await ownerOf(one, 'undone'), await ownerOf(one, 'deleted')]).to.eql([undefined, undefined]);
  });
});
