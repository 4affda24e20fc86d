import { expect } from 'chai';
import type { Redis } from 'ioredis';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { inParallel, until } from '../../../../test/support/until.js';
import { cachedOwner, claim, DAY, listAll, manual, openStore, ownerOf, warmCache } from './helpers.js';

// Users' data and the other replicas of a rolling upgrade depend on these literals. Add to them, and change none.
describe('the stored format, v1', () => {
  let redis: TestRedis;
  let client: Redis;
  forSuite(async () => (client = (redis = await startRedis()).client()));
  beforeEach(() => client.flushall());
  const open = () => openStore({ url: redis.url });
  const AT = 1_767_225_600_000;

  it('opens whole', async () => {
    const learned = { backend: 'staging', source: 'learned', ttl: '7776000000', at: '1767225600000' };
    await client.hset('hookmux:v1:map:pay:cus_1', { ...learned, fieldOfALaterRelease: 'x' });
    await client.pexpire('hookmux:v1:map:pay:cus_1', DAY);
    await client.hset('hookmux:v1:map:pay:+1 303:é', { ...learned, backend: 'pr-1', source: 'manual', ttl: '0' });
    await client.hset('hookmux:v1:map:pay:taken', { ...learned, call: 'x', replaced: 'pr-2 86400000 3600000 1' });
    await client.hset('hookmux:v1:backends', {
      'pr-1': '{"url":"http://127.0.0.1:3000","expiresAt":4102444800000}',
      'pr-2': '{"retired":true}',
    });
    await client.zadd('hookmux:v1:calls:pay', 4_102_444_800_000, '0123456789ab staging');

    const store = await open();
    await store.mappings.unlearn(claim('taken', 'staging', { call: 'x' }));
    const hoursLeft = (expiresAt?: number) => expiresAt && Math.round((expiresAt - Date.now()) / 3_600_000);
    const items = await listAll(store, { limit: 10 });
    expect(items.map(({ expiresAt, at, ...rest }) => ({ ...rest, hours: hoursLeft(expiresAt) }))).to.have.deep.members([
      { identifier: 'cus_1', backend: 'staging', source: 'learned', ttl: 90 * DAY, hours: 24 },
      { identifier: '+1 303:é', backend: 'pr-1', source: 'manual', ttl: undefined, hours: undefined },
      { identifier: 'taken', backend: 'pr-2', source: 'learned', ttl: DAY, hours: 1 },
    ]);
    expect(Object.fromEntries(await store.registry.list())).to.eql({
      'pr-1': { url: 'http://127.0.0.1:3000', expiresAt: 4_102_444_800_000 },
      'pr-2': { retired: true },
    });
    expect(await store.calls.open('pay')).to.eql([{ id: '0123456789ab', service: 'pay', backend: 'staging' }]);
  });

  it('is what gets written and published', async () => {
    const messages: string[] = [];
    const listener = redis.client().on('pmessage', (_pattern, channel, message) => messages.push(message || channel));
    await listener.psubscribe('hookmux:v1:changes', 'hookmux:v1:watch:*');
    const store = await open();
    const call = { id: 'x', service: 'pay', backend: 'staging' };
    await store.calls.begin(call);
    await store.mappings.learn(claim('a', 'staging', { at: AT, call: 'x' }));
    await store.mappings.put('pay', 'b', manual('pr-1'));
    await store.registry.put('pr-1', { url: 'http://127.0.0.1:3000' });

    const learned = { backend: 'staging', source: 'learned', ttl: '86400000', at: '1767225600000', call: 'x' };
    expect(await client.hgetall('hookmux:v1:map:pay:a')).to.eql(learned);
    expect(await client.pttl('hookmux:v1:map:pay:a')).to.be.within(DAY - 30_000, DAY);
    expect(await client.hgetall('hookmux:v1:map:pay:b')).to.include({ backend: 'pr-1', source: 'manual', ttl: '0' });
    expect(await client.pttl('hookmux:v1:map:pay:b')).to.equal(-1);
    expect(await client.hgetall('hookmux:v1:backends')).to.eql({ 'pr-1': '{"url":"http://127.0.0.1:3000"}' });
    expect(await client.zrange('hookmux:v1:calls:pay', '0', '-1')).to.eql(['x staging']);
    expect(await client.dbsize()).to.equal(4);

    store.calls.end(call);
    await until(() => messages.includes('hookmux:v1:watch:call:x'));
    expect(messages).to.eql([
      'hookmux:v1:watch:map:pay:a',
      'map:pay:b',
      'manual:map:pay:b',
      'backend:pr-1',
      'hookmux:v1:watch:call:x',
    ]);
  });

  it('keeps what came later in fields and words that commit 710667a passes over', async () => {
    const store = await open();
    const session = `cs_test_${'a'.repeat(58)}`;
    const details = { at: AT, scope: 'false', chain: [session, 'sub_1'], existing: [], origin: { call: 'x' } };
    await store.mappings.learn(claim('a', 'staging', details));
    await store.calls.begin({ id: 'x', service: 'pay', backend: 'staging', scope: 'false', kinds: ['0'] });
    await store.registry.updateState('pr-1', { paused: true });
    expect(await client.hgetall('hookmux:v1:map:pay:a')).to.eql({
      ...{ backend: 'staging', source: 'learned', ttl: '86400000', at: '1767225600000', scope: 'false' },
      ...{ via: session.slice(0, 64), via2: 'aa', chain: '["sub_1"]', existing: '[]', origin: '- x' },
    });
    expect(await client.zrange('hookmux:v1:calls:pay', '0', '-1')).to.eql([
      'x staging {"scope":"false","kinds":["0"]}',
    ]);
    expect(await client.hgetall('hookmux:v1:backend-states')).to.eql({ 'pr-1': '{"paused":true}' });

    // This is all that commit 710667a writes when an operator sets the mapping.
    await client.hset('hookmux:v1:map:pay:a', { backend: 'pr-1', source: 'manual', otherScopes: '[{"backend":"b"}]' });
    expect(await store.mappings.get('pay', 'a')).to.have.all.keys('backend', 'source', 'ttl', 'expiresAt', 'at');
  });

  it('has messages that are obeyed, whoever publishes them', async () => {
    const store = await open();
    await client.hset('hookmux:v1:map:pay:a', { backend: 'staging', source: 'manual' });
    await warmCache(store, 'a');
    await client.hset('hookmux:v1:map:pay:a', { backend: 'pr-1' });
    await client.hset('hookmux:v1:backends', 'pr-1', '{"retired":true}');
    for (const message of ['of-a-later-release', 'map:pay:a', 'backend:pr-1', 'recovering']) {
      await client.publish('hookmux:v1:changes', message);
    }
    await until(() => !cachedOwner(store, 'a') && store.registry.cached('pr-1') && store.isRecovering());
    expect(await ownerOf(store, 'a')).to.equal('pr-1');
  });

  /** The memory that each of `count` writes adds. */
  async function bytesEach(count: number, write: (index: number) => Promise<unknown>) {
    const used = async () => Number(/used_memory:(\d+)/.exec(await client.info('memory'))![1]);
    await write(0);
    const before = await used();
    await inParallel(count, 50, write);
    return ((await used()) - before) / count;
  }

  const idOf = (prefix: string, index: number, length = 24) => `${prefix}_${String(index).padStart(length, '0')}`;

  it('takes at most 300 bytes a mapping', async () => {
    // Redis's tables are as full at this count as at a million: 1,000,000 / 2^20 = 15,625 / 2^14.
    const count = 15_625;
    const store = await open();
    const each = await bytesEach(count, (index) =>
      store.mappings.learn(claim(idOf('pi', index), 'production', { service: 'stripe', ttl: 90 * DAY })),
    );
    await until(async () => (await client.dbsize()) === count);
    expect(each).to.be.within(100, 300);
  });

  it('takes at most 500 bytes a link, with the long id of a Checkout session in its chain', async () => {
    const store = await open();
    const each = await bytesEach(3906, (index) => {
      const chain = [idOf('sub', index), idOf('cs_test', index, 58)];
      const details = { service: 'stripe', scope: 'false', chain, origin: { call: 'POST /v1/checkout/sessions' } };
      return store.mappings.learn(claim(idOf('in', index), 'staging', details));
    });
    expect(each).to.be.within(200, 500);
  });

  it('takes at most 600 bytes an open flow', async () => {
    const store = await open();
    const each = await bytesEach(3906, (index) =>
      store.flows.open({ service: 'stripe', id: idOf('cs', index), backend: 'staging', groups: ['test'], ttl: DAY }),
    );
    expect(each).to.be.within(200, 600);
  });
});
