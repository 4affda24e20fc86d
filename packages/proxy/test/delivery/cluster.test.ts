import { expect } from 'chai';
import { defer } from '../../../../test/support/cleanup.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startCluster } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { startTeam, status, untilStored } from './team.js';
import { startTraffic } from './traffic.js';

describe('the queue in a Redis Cluster', function () {
  this.timeout(90_000);
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  forSuite(async () => (cluster = await startCluster({ replicas: true, nodeTimeout: 30_000 })));

  /** The queue's slot, and the index of the master that serves it. */
  async function locateQueue() {
    const { admin } = cluster.masters[0];
    const slot = await admin.cluster('KEYSLOT', '{queue}');
    const range = (await admin.cluster('SLOTS')).find(([from, to]) => from <= slot && slot <= to)!;
    return { slot, owner: cluster.masters.findIndex(({ port }) => port === range[2][1]) };
  }

  it("waits for the replica of the queue's own shard under redis.minReplicas", async () => {
    const { post } = await startTeam({ ...cluster.config(), minReplicas: 1 }, { delivery: 'queue' });
    const { owner } = await locateQueue();
    const ownReplica = cluster.replicas[owner];
    const otherReplicas = cluster.replicas.filter((replica) => replica !== ownReplica);

    for (const replica of otherReplicas) await replica.freeze();
    await until(async () => (await post({ id: 's' })).status === 200);
    for (const replica of otherReplicas) await replica.thaw();
    await ownReplica.freeze();
    const refusal = await post({ id: 's' });
    await ownReplica.thaw();
    expect(refusal.status).to.equal(503);
  });

  it("declares the guard keys in every script, BullMQ's too", async () => {
    const monitor = await cluster.masters[(await locateQueue()).owner].admin.monitor();
    defer(() => monitor.disconnect());
    const declared: string[][] = [];
    monitor.on('monitor', (_time, [command, _script, count, ...args]: string[]) => {
      const keys = args.slice(0, Number(count));
      if (/^eval/i.test(command) && keys.some((key) => key.includes('{queue}'))) declared.push(keys);
    });
    const { mux, post, staging } = await startTeam(cluster.config(), { delivery: 'queue' });
    staging.respond = (request, res) => status(staging.requests.length === 1 ? 503 : 200)(request, res);
    await post({ id: 's' });
    await untilStored(mux, 0);

    expect(declared.some((keys) => keys.some((key) => key.endsWith(':turns:active')))).to.be.true;
    for (const [first, second] of declared) expect(second).to.equal(`${first}guard`);
  });

  it('delivers all that it acknowledged when its slot migrates slowly under traffic', async () => {
    const service = { delivery: 'queue', retry: { delays: Array(2000).fill('200ms') } };
    const { mux, post, staging } = await startTeam(cluster.config(), service);
    const delivered = new Set();
    staging.respond = status(503);
    const traffic = startTraffic((index) => post({ id: 's', index }));
    await until(() => staging.requests.some(({ headers }) => headers['hookmux-attempt'] === '2'));

    // The steps of `redis-cli --cluster reshard`, with pauses while the keys are split between the two nodes.
    const { slot, owner } = await locateQueue();
    const [source, target] = [cluster.masters[owner], cluster.masters[(owner + 1) % 3]];
    const [sourceId, targetId] = await Promise.all([source, target].map(({ admin }) => admin.cluster('MYID')));
    const answered = () => traffic.acknowledged.length + traffic.refused.length;
    await target.admin.call('cluster', 'setslot', slot, 'importing', sourceId);
    await source.admin.call('cluster', 'setslot', slot, 'migrating', targetId);
    const batchSize = Math.ceil((await source.admin.cluster('COUNTKEYSINSLOT', slot)) / 3);
    let moved = 0;
    for (;;) {
      const keys = await source.admin.cluster('GETKEYSINSLOT', slot, batchSize);
      if (keys.length === 0) break;
      const answeredBefore = answered();
      await until(() => answered() >= answeredBefore + 4);
      // A script that ran here would have built keys of its own.
      expect(await target.admin.cluster('COUNTKEYSINSLOT', slot)).to.be.at.most(moved);
      await source.admin.call('migrate', '127.0.0.1', target.port, '', 0, 10_000, 'keys', ...keys);
      moved += keys.length;
    }
    for (const { admin } of [target, source]) await admin.call('cluster', 'setslot', slot, 'node', targetId);

    const acknowledgedBefore = traffic.acknowledged.length;
    await until(() => traffic.acknowledged.length > acknowledgedBefore);
    await traffic.stop();
    staging.respond = (request, res) => {
      delivered.add(request.headers['hookmux-delivery']);
      res.end();
    };
    await until(() => traffic.acknowledged.every((id) => delivered.has(id)), 60_000);
    expect(new Set(traffic.refused)).to.eql(new Set([503]));
    await untilStored(mux, 0);
  });
});
