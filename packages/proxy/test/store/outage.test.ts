import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import type { TestHookmux } from '../../../../test/support/hookmux.js';
import { DURABLE, startRedis } from '../../../../test/support/redis.js';
import { gate, until } from '../../../../test/support/until.js';
import { create, route, routeWithRetries, startReplicas } from './helpers.js';
import { startRelay } from './relay.js';

async function startWithCachedMapping(lines: string[] = []) {
  const redis = await startRedis({ lines });
  const config = redis.config();
  const { replicas } = await startReplicas(config, config);
  const [caller, receiver] = replicas;
  await create(caller, 'cached');
  await until(async () => (await route(receiver, 'cached')) && (await receiver.metric('hookmux_cache_entries')));
  return { redis, caller, receiver };
}

async function expectToCope(caller: TestHookmux, receiver: TestHookmux) {
  const routes = Promise.all(['fixed', 'cached', 'unknown'].map((id) => route(receiver, id)));
  await create(caller, 'meanwhile');
  expect(await routes).to.eql(['staging', 'staging', 'store_unavailable']);
  expect(await caller.metric('hookmux_mappings_unwritten')).to.equal(1);
  expect((await send(`${receiver.internalUrl}/readyz`)).status).to.equal(200);
}

describe('webhooks while Redis fails', () => {
  it('dead: known owners are served, the rest refused, and what was learned is written on its return', async () => {
    const { redis, caller, receiver } = await startWithCachedMapping(DURABLE);
    await redis.kill();
    await expectToCope(caller, receiver);
    await redis.start();
    expect(await routeWithRetries(receiver, 'meanwhile')).to.equal('staging');
    expect(await routeWithRetries(receiver, 'unknown')).to.equal('production');
    expect(await caller.metric('hookmux_mappings_unwritten')).to.equal(0);
  });

  it('frozen: the same, before and after the connections are given up', async () => {
    const { redis, caller, receiver } = await startWithCachedMapping();
    redis.freeze();
    await expectToCope(caller, receiver);
    await until(async () => (await receiver.metric('hookmux_store_up')) === 0);
    expect([await route(receiver, 'cached'), await route(receiver, 'unknown')]).to.eql([
      'staging',
      'store_unavailable',
    ]);
    redis.thaw();
    expect(await routeWithRetries(receiver, 'meanwhile')).to.equal('staging');
  });

  it('back empty: the latest mappings are written again, and learning goes on', async () => {
    const { redis, caller, receiver } = await startWithCachedMapping();
    await redis.kill();
    await redis.start();
    await until(async () => (await receiver.metric('hookmux_cache_entries')) === 0);
    expect(await routeWithRetries(receiver, 'cached')).to.equal('staging');
    await create(caller, 'afterwards');
    expect(await routeWithRetries(receiver, 'afterwards')).to.equal('staging');
  });

  it('slow to load its data: a replica returns with it, and not when Redis had expected to be done', async () => {
    const { redis, caller, receiver } = await startWithCachedMapping(['key-load-delay 150000', 'rdbcompression no']);
    // Redis estimates by bytes. The small keys load first and slowly, so it expects to take far longer than it does.
    await redis.client().eval("for i = 1, 24 do redis.call('SET', 'filler' .. i, string.rep('x', 2 ^ 19)) end", 0);
    const lastDatabase = redis.client({ db: 1 });
    await lastDatabase.setrange('filler', 64 * 2 ** 20, 'x');
    await lastDatabase.save();
    await redis.kill();
    await create(caller, 'meanwhile');
    await redis.start();
    // A replica that is already back takes a miss for the truth after three seconds.
    await until(async () => (await caller.metric('hookmux_mappings_unwritten')) === 0, 3000);
    expect(await routeWithRetries(receiver, 'meanwhile')).to.equal('staging');
  });

  it('absent at the start: replicas start, and connect when it comes', async () => {
    const redis = await startRedis();
    await redis.kill();
    const config = redis.config();
    const [caller, receiver] = (await startReplicas(config, config)).replicas;
    await create(caller, 'early');
    expect([await route(receiver, 'fixed'), await route(receiver, 'early')]).to.eql(['staging', 'store_unavailable']);
    await redis.start();
    expect(await routeWithRetries(receiver, 'early')).to.equal('staging');
  });

  it('full: though it still answers, no replica takes a miss for an answer', async () => {
    const redis = await startRedis();
    const [config, client] = [redis.config(), redis.client()];
    const { api, replicas } = await startReplicas(config, config);
    const [caller, receiver] = replicas;
    const early = gate<unknown>();
    api.respond = async ({ body }, res) => {
      early.open(await route(receiver, 'a'));
      res.end(body);
    };
    await client.config('SET', 'maxmemory', 1);
    await create(caller, 'a');
    expect([await early.opened, await route(receiver, 'a')]).to.eql(['undecided', 'undecided']);
    await client.config('SET', 'maxmemory', 0);
    expect(await routeWithRetries(receiver, 'a')).to.equal('staging');
  });

  it("one replica's connection dropped: its next call is still announced before it leaves", async () => {
    const redis = await startRedis();
    const [config, relay] = [redis.config(), await startRelay(redis)];
    const { api, replicas } = await startReplicas(relay.reroute(config), config);
    const [caller, receiver] = replicas;
    const early = gate<unknown>();
    const announced = gate<string[]>();
    const client = redis.client();
    api.respond = async ({ body }, res) => {
      early.open(routeWithRetries(receiver, 'a'));
      announced.open(await client.zrange(`${config.prefix}:v1:calls:pay`, '0', '-1'));
      res.end(body);
    };
    relay.cut('commands');
    await create(caller, 'a');
    expect(await announced.opened).to.have.length(1);
    expect(await early.opened).to.equal('staging');
  });
});
