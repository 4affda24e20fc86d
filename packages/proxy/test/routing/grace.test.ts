import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { SHOP, startShop } from './shop.js';

const paid = { type: 'cart.paid', id: 'cart_1', order: 'ord_1', customer: 'cus_1' };
const shortGrace = { grace: { ...SHOP.grace, wait: '100ms' } };

describe('grace', () => {
  let redis: TestRedis;
  forSuite(async () => (redis = await startRedis()));

  it('keeps an early webhook until its link comes', async () => {
    const { openCart, startWaiting, route, mux } = await startShop();
    await openCart('staging', { id: 'cart_1' });
    const early = await startWaiting({ id: 'ord_1' });
    await route(paid);
    expect(await early.route).to.equal('staging');
    expect(await mux.metric('hookmux_grace_waits_total', { result: 'linked' })).to.equal(1);
  });

  it('ends with a link that another replica learns', async () => {
    const { openCart, startWaiting, config } = await startShop({}, { redis: redis.config() });
    const other = await startHookmux(config);
    await openCart('staging', { id: 'cart_1' });
    const early = await startWaiting({ id: 'ord_1' });
    await send(`${other.url}/h/pay`, { json: paid });
    expect(await early.route).to.equal('staging');
  });

  it('is spent in Redis by a service that can store', async () => {
    const { openCart, post, apps } = await startShop({ delivery: 'fallback' }, { redis: redis.config() });
    await openCart('staging', { id: 'cart_1' });
    const early = await post({ type: 'parcel.sent', id: 'par_1', order: 'ord_1' });
    const earlier = await post({ id: 'par_1' });
    expect([early, earlier].map(({ headers }) => headers['hookmux-outcome'])).to.eql(['parked', 'parked']);
    await post(paid);
    await until(() => apps.requests.length === 3);
    expect(apps.requests.map(({ url }) => url)).to.eql(['/staging', '/staging', '/staging']);
  });

  it('begins only when a stored webhook is no longer held', async () => {
    const wait = 1500;
    const service = { delivery: 'queue', hold: '0s', grace: { ...SHOP.grace, wait: `${wait}ms` } };
    const { openCart, openCall, post, apps } = await startShop(service, { redis: redis.config() });
    await openCart('staging', { id: 'cart_1' });
    const call = await openCall('pr-1');
    const parked = await post({ id: 'ord_1' });
    const arrivedAt = Date.now();
    await until(() => Date.now() > arrivedAt + wait);

    call.res.end('{}');
    const client = redis.client();
    const [key] = await client.keys(`*:delivery:${parked.headers['hookmux-delivery']}`);
    const isInGrace = async () => (await client.hget(key, 'progress'))?.includes('graceUntil');
    await until(async () => apps.requests.length > 0 || (await isInGrace()));
    await post(paid);
    await until(() => apps.requests.length === 2);
    expect(apps.requests.map(({ url }) => url)).to.eql(['/staging', '/staging']);
  });

  it('gives the webhook to the default when it runs out', async () => {
    const { openCart, route, mux } = await startShop(shortGrace);
    await openCart('staging', { id: 'cart_1' });
    expect(await route({ id: 'other' })).to.equal('production');
    expect(await mux.metric('hookmux_grace_waits_total', { result: 'expired' })).to.equal(1);
  });

  it("ends in time for the provider's deadline", async () => {
    const { openCart, route } = await startShop({ deadline: '150ms', grace: { ...SHOP.grace, wait: '1h' } });
    await openCart('staging', { id: 'cart_1' });
    expect(await route({ id: 'other' })).to.equal('production');
  });

  it("does not apply without an open flow, to the default's flows, to another scope or after the flow", async () => {
    const { openCart, route, mux } = await startShop(shortGrace);
    await route({ id: 'other' });
    await openCart('production', { id: 'cart_0' });
    await route({ id: 'other' });
    await openCart('staging', { id: 'cart_1', live: false });
    await route({ id: 'other', live: true });
    await route({ ...paid, live: false });
    await route({ id: 'other', live: false });
    expect(await mux.hasMetric('hookmux_grace_waits_total')).to.equal(false);
  });

  it("keeps a webhook that only the flow's old customer places", async () => {
    const { openCart, call, startWaiting, route } = await startShop();
    await call('production', { id: 'cus_1' });
    await openCart('staging', { id: 'cart_1', customer: 'cus_1' });
    expect(await route({ id: 'cus_1' })).to.equal('production');
    expect(await route({ id: 'ord_2', customer: 'cus_1', order: 'cart_1' })).to.equal('staging');
    const early = await startWaiting({ id: 'ord_1', customer: 'cus_1' });
    await route(paid);
    expect(await early.route).to.equal('staging');
  });

  it('lets such a webhook teach nothing once it has run out', async () => {
    const { openCart, call, route, lines } = await startShop(shortGrace);
    await call('pr-1', { id: 'cus_1' });
    await openCart('staging', { id: 'cart_1', customer: 'cus_1' });
    expect(await route({ type: 'parcel.sent', id: 'par_1', customer: 'cus_1' })).to.equal('pr-1');
    expect(lines('webhook')[0]).to.not.have.property('linked');
  });
});
