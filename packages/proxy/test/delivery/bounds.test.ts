import { expect } from 'chai';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { DURABLE, startRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { stall, startTeam, status, stored, suiteRedis, untilStored } from './team.js';

describe('the bounds on stored webhooks', () => {
  const redis = suiteRedis();
  const queued = {
    delivery: 'queue',
    unmatched: { park: '1h' },
    backendFrom: { match: 'req:json:env', allow: 'pr-*' },
  };

  async function start(limits: object) {
    const team = await startTeam(redis(), queued, { limits });
    team.staging.respond = team.production.respond = stall;
    const statuses = async (...bodies: object[]) => {
      const found = [];
      for (const body of bodies) found.push((await team.post(body)).status);
      return found;
    };
    return { ...team, statuses };
  }

  it('refuses past the count, for that backend alone, and drops nothing', async () => {
    const { mux, post, statuses } = await start({ stored: { count: 2 }, parked: { count: 1 } });
    expect(await statuses({ id: 's' }, { id: 's' }, { id: 's' })).to.eql([200, 200, 503]);
    expect(await statuses({ id: 'x' }, { id: 'y' }, { id: 'p' })).to.eql([200, 503, 200]);
    const refusal = await post({ id: 's' });
    expect(refusal.headers).to.include({ 'hookmux-error': 'overloaded', 'retry-after': '1' });
    expect(refusal.json().message).to.include('limits.stored');
    expect(await stored(mux)).to.equal(4);
    expect(await mux.metric('hookmux_delivery_fill_ratio', { backend: 'staging' })).to.equal(1);
    expect(await mux.metric('hookmux_delivery_fill_ratio', { backend: 'production' })).to.equal(0.5);
  });

  it('refuses past the bytes', async () => {
    const { statuses } = await start({ stored: { bytes: '100kb' } });
    const large = { id: 's', text: 'x'.repeat(60_000) };
    expect(await statuses(large, large, { id: 's' })).to.eql([200, 503, 200]);
  });

  it('gives each preview its own cap, and all of one pattern four', async () => {
    const { mux, statuses } = await start({ stored: { count: 1 } });
    const tags = ['pr-1', 'pr-1', 'pr-2', 'pr-3', 'pr-4', 'pr-5'].map((env) => ({ env }));
    expect(await statuses(...tags, { id: 'p' })).to.eql([200, 503, 200, 200, 200, 503, 200]);
    expect(await mux.metric('hookmux_deliveries', { backend: 'pr-*' })).to.equal(4);
  });

  it('leaves a webhook parked while its owner is at the cap', async () => {
    const { mux, post, create, staging, config } = await start({ stored: { count: 1 } });
    for (const id of ['s', 'late', 'late']) await post({ id });
    await create('staging', 'late');
    await mux.reload({ ...config, limits: { stored: { count: 2 } } });
    await until(() => staging.requests.length === 2);
    await post({ id: 'other' });
    await create('production', 'other');
    await untilStored(mux, 3, 'pending');
    expect([await stored(mux, 'parked'), staging.requests.length]).to.eql([1, 2]);
  });

  it('expires dead deliveries, frees their room and leaves none of their keys', async () => {
    const server = await startRedis();
    const { mux, post, staging } = await startTeam(
      server.config(),
      { ...queued, unmatched: { park: '50ms' } },
      { history: 'off', limits: { deadTtl: '100ms', stored: { count: 1 } } },
    );
    staging.respond = status(400);
    for (const id of ['s', 'nobody']) await post({ id });
    await until(async () => (await mux.metric('hookmux_delivery_attempts_total', { result: 'dead' })) === 2);
    await untilStored(mux, 0);
    const keys = await server.client().keys('*');
    expect(keys.filter((key) => !/:turns:[a-z-]+$|:lanes$/.test(key))).to.eql([]);
    expect((await post({ id: 's' })).status).to.equal(200);
  });

  it('reports the same depth and an age from every replica', async () => {
    const { mux, config, statuses } = await start({});
    const other = await startHookmux(config);
    await statuses({ id: 's' }, { id: 's' }, { id: 'x' });
    for (const replica of [mux, other]) {
      expect([await stored(replica, 'pending'), await stored(replica, 'parked')]).to.eql([2, 1]);
      expect(await replica.metric('hookmux_delivery_oldest_age_seconds', { state: 'pending' })).to.be.within(0.001, 30);
    }
  });

  for (const [lines, expected] of [
    [['maxmemory-policy allkeys-lru', ...DURABLE], /may evict/],
    [[], /no append-only file/],
    [['appendonly yes'], /appendfsync/],
    [DURABLE, /^$/],
  ] as const) {
    it(`warns as it should of a Redis with: ${lines.join(', ') || 'no persistence'}`, async () => {
      const { mux } = await startTeam((await startRedis({ lines: [...lines] })).config(), queued);
      expect(
        mux.logs
          .filter(({ level }) => level === 'warn')
          .map(({ msg }) => msg)
          .join(),
      ).to.match(expected);
    });
  }

  for (const service of [
    { delivery: 'queue' },
    { delivery: 'fallback' },
    { unmatched: { park: '1h' } },
    { dedupe: { match: 'req:json:id' } },
  ]) {
    it(`refuses to start without Redis: ${JSON.stringify(service)}`, async () => {
      expect(await startTeam(undefined, service).catch(String)).to.include('This needs Redis');
    });
  }
});
