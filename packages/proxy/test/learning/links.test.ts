import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { SHOP, startShop } from '../routing/shop.js';

const paid = { type: 'cart.paid', id: 'cart_1', order: 'ord_1', customer: 'cus_1' };

for (const storeName of ['in process', 'Redis']) {
  describe(`links, with the store ${storeName}`, () => {
    let redis: TestRedis | undefined;
    forSuite(async () => {
      if (storeName === 'Redis') redis = await startRedis();
    });
    const start = (service = {}) => startShop({ grace: 'off', ...noFlows, ...service }, { redis: redis?.config() });
    const noFlows = { outbound: { learn: { match: 'res:json:id', existing: 'res:json:customer' } } };

    it('place later webhooks, and the log shows the chain', async () => {
      const { openCart, route, lines, mux } = await start();
      await openCart('staging', { id: 'cart_1' });
      expect(await route(paid)).to.equal('staging');
      expect(await route({ type: 'parcel.sent', id: 'par_1', order: 'ord_1' })).to.equal('staging');
      expect(await route({ id: 'par_1' })).to.equal('staging');
      expect(await route({ id: 'cus_1' })).to.equal('staging');

      expect(lines('webhook')[0].linked).to.have.members(['ord_1', 'cus_1']);
      expect(lines('webhook')[2]).to.include({ reason: 'learned', chain: 'par_1 via ord_1 via cart_1' });
      expect(await mux.metric('hookmux_links_total', { result: 'learned' })).to.equal(3);
    });

    it('are taught by each element of a batch, also by one with the identifiers of an earlier one', async () => {
      const match = ['req:json:*.id', 'req:json:id'];
      const rules = { match: 'req:json:*.order', when: { 'req:json:*.type': 'cart.paid' } };
      const { openCart, route } = await start({ match, split: '*', link: { unverified: true, rules } });
      await openCart('staging', { id: 'cart_1' });
      expect(await route([{ ...paid, type: 'cart.updated' }, paid])).to.equal('staging');
      expect(await route([{ id: 'ord_1' }])).to.equal('staging');
    });

    it('never capture what the creating call named', async () => {
      const { openCart, route } = await start();
      await openCart('staging', { id: 'cart_1', customer: 'cus_1' });
      await route(paid);
      expect(await route({ id: 'ord_1' })).to.equal('staging');
      expect(await route({ id: 'cus_1' })).to.equal('production');
    });

    it('follow ifNew only where a call recorded what existed', async () => {
      const { setMapping, route } = await start();
      await setMapping('cart_1', 'staging');
      await route(paid);
      expect(await route({ id: 'ord_1' })).to.equal('staging');
      expect(await route({ id: 'cus_1' })).to.equal('production');
    });

    it('are not taught by a webhook that went to the default, whose identifiers are logged', async () => {
      const { route, call, lines } = await start();
      expect(await route(paid)).to.equal('production');
      await call('staging', { id: 'ord_1' });
      expect(await route({ id: 'ord_1' })).to.equal('staging');
      expect(lines('webhook')[0].identifiers).to.eql(['cart_1', 'ord_1', 'cus_1']);
    });

    it('are not taught by an unverified webhook unless the service opts in', async () => {
      const { openCart, route } = await start({ link: SHOP.link.rules });
      await openCart('staging', { id: 'cart_1' });
      expect(await route(paid)).to.equal('staging');
      expect(await route({ id: 'ord_1' })).to.equal('production');
    });

    it('are taught by a tag', async () => {
      const { route, lines } = await start({ backendFrom: { match: 'req:json:env', allow: 'pr-*' } });
      await route({ ...paid, env: 'pr-7' });
      expect(await route({ id: 'ord_1' })).to.equal('pr-7');
      expect(lines('webhook')[1].chain).to.equal('ord_1 via backendFrom=pr-7');
    });

    it('never overwrite another mapping', async () => {
      const { openCart, call, route, mux } = await start({ mappings: { cus_1: 'pr-2' } });
      await call('pr-1', { id: 'ord_1' });
      await openCart('staging', { id: 'cart_1' });
      await route(paid);
      expect([await route({ id: 'ord_1' }), await route({ id: 'cus_1' })]).to.eql(['pr-1', 'pr-2']);
      expect(await mux.metric('hookmux_links_total', { result: 'conflict' })).to.equal(2);
    });

    it('give way to a customer that was moved later', async () => {
      const { openCart, route, setMapping } = await start();
      await openCart('staging', { id: 'cart_1' });
      await route(paid);
      const event = { id: 'ord_1', customer: 'cus_1' };
      expect(await route(event)).to.equal('staging');
      await setMapping('cus_1', 'pr-1');
      expect(await route(event)).to.equal('pr-1');
    });

    it('outrank a customer that was set before the flow began', async () => {
      const { openCart, route, setMapping } = await start();
      await setMapping('cus_1', 'production');
      const setAt = Date.now();
      await until(() => Date.now() > setAt);
      await openCart('staging', { id: 'cart_1', customer: 'cus_1' });
      await route(paid);
      expect(await route({ id: 'ord_1', customer: 'cus_1' })).to.equal('staging');
    });

    it('and learned mappings keep to their scope, and those without one fit every scope', async () => {
      const { call, route, setMapping } = await start();
      await call('staging', { id: 'WELCOME10', live: false });
      expect(await route({ id: 'WELCOME10', live: true })).to.equal('production');
      await call('pr-1', { id: 'WELCOME10', live: true });
      expect(await route({ id: 'WELCOME10', live: true })).to.equal('pr-1');
      expect(await route({ id: 'WELCOME10', live: false })).to.equal('staging');

      await setMapping('any', 'pr-2');
      expect([await route({ id: 'any', live: true }), await route({ id: 'any', live: false })]).to.eql([
        'pr-2',
        'pr-2',
      ]);
    });

    it("keep a created object's later children together when its customer is moved", async () => {
      const { call, route, setMapping } = await start();
      await call('staging', { id: 'ord_1' });
      await setMapping('cus_1', 'pr-1');
      const setAt = Date.now();
      await until(() => Date.now() > setAt);
      const event = { type: 'parcel.sent', id: 'par_1', order: 'ord_1', customer: 'cus_1' };
      expect([await route(event), await route(event)]).to.eql(['staging', 'staging']);
    });

    it('give way to a nearer parent than the one that they came through', async () => {
      const { call, openCart, route } = await start();
      await call('pr-1', { id: 'cus_1' });
      await openCart('staging', { id: 'cart_1', customer: 'cus_1' });
      const early = { type: 'parcel.sent', id: 'par_1', order: 'ord_1', customer: 'cus_1' };
      expect(await route(early)).to.equal('pr-1');
      await route(paid);
      expect(await route(early)).to.equal('staging');
    });

    for (const query of ['', '?forget=true']) {
      it(`keep the flow of a backend that was removed midway from the default${query && ', when forgotten'}`, async () => {
        const { openCart, route, mux } = await start();
        await openCart('pr-1', { id: 'cart_1' });
        const url = `${mux.internalUrl}/admin/backends/pr-1`;
        await send(url + query, { method: 'DELETE' });
        if (query) await send(url, { method: 'PUT', json: {} });
        expect([await route(paid), await route({ id: 'ord_1' })]).to.eql(['unmatched', 'unmatched']);
      });
    }

    it("tell a forgotten backend's tagged objects from its successor's", async () => {
      const { route, mux } = await start({ backendFrom: { match: 'req:json:env', allow: 'pr-*' } });
      await route({ ...paid, env: 'pr-1' });
      const url = `${mux.internalUrl}/admin/backends/pr-1`;
      await send(`${url}?forget=true`, { method: 'DELETE' });
      const forgottenAt = Date.now();
      await send(url, { method: 'PUT', json: {} });
      await until(() => Date.now() > forgottenAt);
      expect(await route({ id: 'ord_1', env: 'pr-1' })).to.equal('unmatched');
      expect(await route({ id: 'ord_2', env: 'pr-1' })).to.equal('pr-1');
    });

    it('of a forgotten backend reach neither the default nor its successor', async () => {
      const { openCart, route, mux } = await start();
      await openCart('pr-1', { id: 'cart_1' });
      await route(paid);
      const url = `${mux.internalUrl}/admin/backends/pr-1`;
      await send(`${url}?forget=true`, { method: 'DELETE' });
      const forgottenAt = Date.now();
      await send(url, { method: 'PUT', json: {} });
      await until(() => Date.now() > forgottenAt);
      await openCart('pr-1', { id: 'cart_2' });

      expect([await route({ id: 'cart_1' }), await route({ id: 'ord_1' })]).to.eql(['unmatched', 'unmatched']);
      expect(await route({ id: 'cart_2' })).to.equal('pr-1');
    });
  });
}

describe('a link that Redis does not take', () => {
  async function startWithFullRedis(outbound: object) {
    const redis = await startRedis();
    const grace = { ...SHOP.grace, wait: '100ms' };
    const shop = await startShop({ grace, outbound: { ...SHOP.outbound, ...outbound } }, { redis: redis.config() });
    await shop.openCart('staging', { id: 'cart_1' });
    const client = redis.client();
    await client.config('SET', 'min-replicas-to-write', 1);
    return { ...shop, allowWrites: () => client.config('SET', 'min-replicas-to-write', 0) };
  }

  it('is written later, and meanwhile its webhooks are refused and not sent to the default', async () => {
    const { route, allowWrites } = await startWithFullRedis({});
    expect(await route(paid)).to.equal('staging');
    expect(await route({ id: 'ord_1' })).to.be.oneOf(['undecided', 'store_unavailable']);
    await allowWrites();
    await until(async () => (await route({ id: 'ord_1' })) === 'staging');
  });

  it('has its webhook refused under whenStoreDown: refuse', async () => {
    const { route, apps } = await startWithFullRedis({ whenStoreDown: 'refuse' });
    expect(await route(paid)).to.equal('store_unavailable');
    expect(apps.requests).to.eql([]);
  });
});
