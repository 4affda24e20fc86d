import { once } from 'node:events';
import { expect } from 'chai';
import { defer } from '../../../../test/support/cleanup.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startCluster } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { connect, FAIL_FAST } from '../../src/redis/clients.js';
import { claim, DAY, manual, openPair, ownerOf, warmCache } from '../store/helpers.js';

describe('a Redis Cluster that changes', () => {
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  forSuite(async () => (cluster = await startCluster()));

  /** Runs `work` while the key's slot is half moved, and then moves the rest. */
  async function whileMigrating(key: string, work: () => Promise<void>) {
    const migration = await cluster.beginMigration(key);
    await work();
    await migration.finish();
  }

  it('loses no mapping, call, flow or registration that is written while its slot migrates', async () => {
    const [one, other] = await openPair(cluster.config());
    const { prefix } = one.redis;

    await one.mappings.learn(claim('old', 'staging', { chain: ['cs_1'] }));
    await whileMigrating(`${prefix}map:pay:old`, async () => {
      const takeover = claim('old', 'pr-1', { replace: true, call: 'x' });
      expect(await one.mappings.learn(takeover)).to.eql({ result: 'learned' });
      await one.mappings.unlearn(takeover);
      expect(await ownerOf(one, 'old')).to.equal('staging');
      await one.mappings.put('pay', 'old', manual('pr-2'));
    });
    await whileMigrating(`${prefix}map:pay:new`, async () => {
      expect(await one.mappings.learn(claim('new', 'staging'))).to.eql({ result: 'learned' });
      expect(await ownerOf(other, 'new')).to.equal('staging');
    });
    expect([await ownerOf(other, 'old'), await ownerOf(other, 'new')]).to.eql(['pr-2', 'staging']);

    const [first, second, third] = [...'xyz'].map((id) => ({ id, service: 'pay', backend: 'staging' }));
    await one.calls.begin(first);
    await whileMigrating(`${prefix}calls:pay`, async () => {
      one.calls.end(first);
      one.calls.end(second);
      await until(async () => (await other.calls.open('pay')).length === 0);
      expect(await one.calls.begin(third)).to.be.true;
    });
    expect(await other.calls.open('pay')).to.eql([third]);

    const flow = { service: 'pay', id: 'cs_1', backend: 'staging', groups: ['test'], ttl: DAY };
    await one.flows.open(flow);
    await whileMigrating(`${prefix}flows:pay`, async () => {
      await one.flows.close('pay', 'cs_1');
      expect(await other.flows.hasOpen('pay', ['test'])).to.be.false;
      await one.flows.open({ ...flow, groups: ['live'] });
    });
    expect(await other.flows.hasOpen('pay', ['live'])).to.be.true;

    await one.registry.put('pr-1', { retired: true });
    await whileMigrating(`${prefix}backends`, async () => {
      await one.registry.delete('pr-1');
      await one.registry.put('pr-2', { retired: true });
    });
    expect([...(await other.registry.list()).keys()]).to.eql(['pr-2']);
    expect(await one.reports('hookmux_mappings_unwritten 0')).to.be.true;
  });

  it('fails the command, and not the process, when the importing node hangs', async () => {
    const [store] = await openPair(cluster.config());
    const key = `${store.redis.prefix}absent`;
    const client = connect(store.config, { ...FAIL_FAST, socketTimeout: 300 });
    const clients = [client, client.duplicate()];
    for (const each of clients) defer(() => each.disconnect());
    await Promise.all(clients.map((each) => once(each, 'ready')));
    const unhandled: unknown[] = [];
    const onUnhandled = (error: unknown) => unhandled.push(error);
    process.on('unhandledRejection', onUnhandled);
    defer(() => process.off('unhandledRejection', onUnhandled));

    const migration = await cluster.beginMigration(key);
    for (const each of clients) await each.on('error', () => undefined).get(key);
    migration.target.freeze();
    const results = await Promise.allSettled(clients.map((each) => each.get(key)));
    migration.target.thaw();
    await migration.finish();
    expect(results.map(({ status }) => status)).to.eql(['rejected', 'rejected']);
    expect(unhandled).to.eql([]);
  });

  // This one goes last, since it leaves the Cluster a master short.
  it('moves the subscription off a node that has left', async () => {
    const [one, other] = await openPair(cluster.config());
    const counts = await Promise.all(cluster.masters.map(({ admin }) => admin.pubsub('NUMSUB', one.redis.channel)));
    const leaving = cluster.masters[counts.findIndex(([, count]) => Number(count) > 0)];
    const staying = cluster.masters.filter((master) => master !== leaving);
    const id = await leaving.admin.cluster('MYID');
    const ranges = (await leaving.admin.cluster('SLOTS')).filter(([, , [, port] = []]) => port === leaving.port);
    const slots = ranges.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, offset) => from + offset));

    // What `redis-cli --cluster del-node` does. The node is empty, so its slots can simply be given to another.
    await leaving.admin.flushall();
    for (const { admin } of staying) await admin.cluster('FORGET', id);
    await leaving.admin.cluster('RESET', 'SOFT');
    await staying[0].admin.call('cluster', 'addslots', ...slots);
    await staying[0].admin.cluster('BUMPEPOCH');

    await until(() => one.mappings.put('pay', 'a', manual('staging')).then(() => true));
    await until(async () => String(await leaving.admin.pubsub('NUMSUB', one.redis.channel)).endsWith(',0'));
    expect(await warmCache(other, 'a')).to.equal('staging');
    await until(() => one.mappings.put('pay', 'a', manual('pr-1')).then(() => true));
    await until(async () => (await ownerOf(other, 'a')) === 'pr-1');
  });
});
