import { expect } from 'chai';
import { spawnHookmux, startHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { DURABLE, startRedis } from '../../../../test/support/redis.js';
import { startCluster, startSentinel } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { idsAt, stall, startTeam, status, untilStored } from './team.js';

describe('the queue under faults', function () {
  this.timeout(60_000);
  const queued = { delivery: 'queue', retry: { delays: Array(500).fill('100ms') } };

  it('takes over first attempts and retries from a replica that was killed in the middle of them', async () => {
    const { mux, post, staging, production, config } = await startTeam((await startRedis()).config(), queued);
    await mux.stop();
    const doomed = await spawnHookmux(writeConfig(config));
    staging.respond = stall;
    production.respond = (request, res) => (production.requests.length === 1 ? status(503) : stall)(request, res);
    for (const id of ['s', 'p']) await post({ id }, {}, doomed);
    await until(() => staging.requests.length === 1 && production.requests.length === 2);
    await doomed.stop('SIGKILL');

    staging.respond = production.respond = status(200);
    const heir = await startHookmux(config);
    await until(() => staging.requests.length === 2 && production.requests.length === 3, 40_000);
    await untilStored(heir, 0);
  });

  it('answers 503 while Redis is down or frozen, and delivers what it acknowledged before', async () => {
    const redis = await startRedis({ lines: DURABLE });
    const { mux, post, staging } = await startTeam(redis.config(), queued);
    staging.respond = status(503);
    expect((await post({ id: 's' })).status).to.equal(200);

    await redis.freeze();
    expect((await post({ id: 'p' })).headers['hookmux-error']).to.equal('store_unavailable');
    await redis.kill();
    expect((await post({ id: 'p' })).headers['hookmux-error']).to.equal('store_unavailable');

    staging.respond = status(200);
    await redis.start();
    await until(
      () => mux.metric('hookmux_delivery_attempts_total', { backend: 'staging', result: 'delivered' }),
      40_000,
    );
  });

  it('refuses new webhooks while Redis is full, and goes on delivering those that it has', async () => {
    const redis = await startRedis();
    const { mux, post, staging } = await startTeam(redis.config(), queued);
    const answers = [];
    staging.respond = (_request, res) => answers.push(res);
    await post({ id: 's' });
    await until(() => answers[0]);
    await redis.client().config('SET', 'maxmemory', '1');
    expect((await post({ id: 'p' })).headers['hookmux-error']).to.equal('store_unavailable');

    staging.respond = status(200);
    answers[0].writeHead(503).end();
    await until(() => mux.metric('hookmux_delivery_attempts_total', { result: 'delivered' }), 40_000);
    expect(idsAt(staging)).to.eql(['s', 's']);
  });

  it('starts without Redis, works when it comes, and stops without it', async () => {
    const redis = await startRedis();
    await redis.kill();
    const { mux, post, staging, config } = await startTeam(redis.config(), queued);
    await (await startHookmux(config)).stop();
    expect((await post({ id: 's' })).status).to.equal(503);

    staging.respond = (request, res) => status(staging.requests.length === 1 ? 503 : 200)(request, res);
    await redis.start();
    await until(async () => (await post({ id: 's' })).status === 200);
    await until(() => staging.requests.length === 2);
    await redis.kill();
    await mux.stop();
  });

  /** Stores one webhook of each kind, calls `meanwhile`, and then sees both arrive. */
  async function storeAndDeliver(redis: object, meanwhile?: () => Promise<unknown>) {
    const service = { ...queued, unmatched: { park: '1h' }, dedupe: { match: 'req:json:id' } };
    const { mux, post, create, staging, production } = await startTeam(redis, service);
    staging.respond = status(503);
    for (const id of ['s', 'late']) await until(async () => (await post({ id })).status === 200);
    await until(() => staging.requests.length >= 2);
    await meanwhile?.();
    staging.respond = status(200);
    await create('production', 'late');
    await until(
      () => mux.metric('hookmux_delivery_attempts_total', { backend: 'staging', result: 'delivered' }),
      40_000,
    );
    await until(() => idsAt(production).includes('late'), 40_000);
    await untilStored(mux, 0);
  }

  it('works on a Cluster, with TLS and an ACL user', async () => {
    await storeAndDeliver((await startCluster({ auth: 'acl', tls: true })).config());
  });

  it('works through a Sentinel failover', async () => {
    const sentinel = await startSentinel({ auth: 'acl' });
    // After a diskless sync Redis streams no writes until the replica's next acknowledgement, up to a second later,
    // though both report the link as up. A failover in that second loses whatever did not wait for the replica.
    await storeAndDeliver({ ...sentinel.config(), minReplicas: 1 }, () => sentinel.failover());
  });
});
