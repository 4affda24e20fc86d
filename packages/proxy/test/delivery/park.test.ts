import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { gate, inParallel, until } from '../../../../test/support/until.js';
import { idsAt, startTeam, stored, suiteRedis, untilStored } from './team.js';

describe('unmatched.park', () => {
  const redis = suiteRedis();
  const start = (service = {}) => startTeam(redis(), { unmatched: { park: '1h' }, ...service });

  it('delivers a webhook when any of its identifiers gets a mapping, on any replica', async () => {
    const { mux, post, create, staging, production, config } = await start();
    const other = await startHookmux(config);
    expect((await post({ id: 'child', parent: 'order' })).headers['hookmux-outcome']).to.equal('parked');
    await post({ id: 'stranger' });
    expect(await stored(mux, 'parked')).to.equal(2);

    await create('staging', 'order', other);
    await untilStored(mux, 1);
    expect([idsAt(staging), idsAt(production)]).to.eql([['child'], []]);
  });

  it('misses none when webhook and mapping come at once, and sends none twice', async () => {
    const { mux, post, create, staging, config } = await start({ outbound: undefined });
    const learning = { ...config.services.pay, outbound: { url: staging.url, learn: 'req:json:id' } };
    const other = await startHookmux({ ...config, services: { pay: learning } });
    const ids = Array.from({ length: 300 }, (_, i) => `id-${i}`);
    await inParallel(ids.length, 10, async (i) => {
      const answer = post({ id: ids[i] });
      // Left alone, the mapping nearly always wins. A head start of up to 9 ms lets the webhook win too.
      await (i === 0 ? answer : sleep(i % 10));
      await Promise.all([answer, create('staging', ids[i], other)]);
    });
    await untilStored(mux, 0);
    expect(idsAt({ requests: staging.requests.filter(({ url }) => url === '/') }).sort()).to.eql(ids.sort());
  });

  it('wakes more webhooks than one page holds', async () => {
    const { mux, post, create, staging } = await start();
    await inParallel(300, 10, () => post({ id: 'late' }));
    await create('staging', 'late');
    await untilStored(mux, 0);
    expect(staging.requests).to.have.length(300);
  });

  it('delivers when a reload brings a static mapping', async () => {
    const { mux, post, staging, config } = await start();
    await post({ id: 'new' });
    await mux.reload({ ...config, services: { pay: { ...config.services.pay, mappings: { new: 'staging' } } } });
    await until(() => staging.requests.length === 1);
  });

  it('delivers when the backend that it names is registered', async () => {
    const { mux, post, staging } = await start({ backendFrom: { match: 'req:json:env', allow: 'demo-*' } });
    expect((await post({ env: 'demo-1' })).headers['hookmux-outcome']).to.equal('parked');
    await send(`${mux.internalUrl}/admin/backends/demo-1`, { method: 'PUT', json: { url: `${staging.url}/demo` } });
    expect((await until(() => staging.requests[0])).url).to.equal('/demo');
  });

  it('stays parked when it is looked at under a config that does not park yet', async () => {
    const { mux, post, staging, config } = await start();
    const reloadWith = (mappings: object) =>
      mux.reload({ ...config, services: { pay: { ...config.services.pay, unmatched: undefined, mappings } } });
    for (const id of ['first', 'second']) await post({ id });
    await reloadWith({ second: 'staging' });
    await until(() => staging.requests.length === 1);
    await reloadWith({ first: 'staging' });
    await until(() => staging.requests.length === 2);
  });

  it('makes it dead when its time runs out, and a later mapping does not revive it', async () => {
    const { mux, post, create, staging } = await start({ unmatched: { park: '300ms' } });
    await post({ id: 'x' });
    await untilStored(mux, 1, 'dead');
    await create('staging', 'x');
    await post({ id: 'x', later: true });
    expect(staging.requests.map(({ body }) => String(body))).to.eql(['{"id":"x","later":true}']);
    expect(await stored(mux, 'dead')).to.equal(1);
  });

  it("keeps a deleted preview's webhook from a lower rank and from the default when its mapping expires", async () => {
    const { mux, post, create, production, staging, api, config } = await start({ default: 'production' });
    const pay = {
      ...config.services.pay,
      unmatched: { park: '3s' },
      outbound: { url: api.url, learn: 'res:json:id', ttl: '1500ms' },
    };
    await mux.reload({ ...config, services: { pay } });
    await create('pr-7', 'thing');
    await mux.reload({ ...config, backends: { production: production.url, staging: staging.url }, services: { pay } });
    for (const parent of ['p', undefined])
      expect((await post({ id: 'thing', parent })).headers['hookmux-outcome']).to.equal('parked');
    await untilStored(mux, 2, 'dead');
    expect(production.requests).to.be.empty;
    expect((await post({ id: 'thing' })).text).to.equal('ok');
  });
});

describe('whenUnreadable: park', () => {
  const redis = suiteRedis();

  it('keeps a body that cannot be read from the default, also after a reload, until an operator sends it', async () => {
    const service = { default: 'production', whenUnreadable: 'park' };
    const { mux, post, admin, listDeliveries, staging, production, config } = await startTeam(redis(), service);
    const reply = await post({ id: 's' }, { headers: { 'Content-Encoding': 'gzip' } });
    expect(reply.headers['hookmux-outcome']).to.equal('parked');
    await mux.reload(config);
    const [parked] = await listDeliveries();
    expect(parked).to.include({ state: 'parked', reason: 'unreadable' });

    await admin('POST', `/deliveries/${parked.id}/replay`, { to: 'staging' });
    await untilStored(mux, 0);
    expect([idsAt(staging), idsAt(production)]).to.eql([['s'], []]);
  });
});

describe('an unsure webhook', () => {
  const redis = suiteRedis();

  /** Posts `id` while staging's call for "new" is open, and then lets the call end. */
  async function postDuringCall(id: string, service: object) {
    const team = await startTeam(redis(), { hold: '50ms', ...service });
    const answer = gate();
    team.api.respond = ({ body }, res) => answer.opened.then(() => res.end(body));
    const call = team.create('staging', 'new');
    await until(() => team.api.requests.length === 1);
    const reply = await team.post({ id });
    expect([reply.status, reply.headers['hookmux-outcome']]).to.eql([200, 'parked']);
    expect(team.production.requests).to.be.empty;
    answer.open();
    await call;
    return team;
  }

  for (const service of [{ delivery: 'queue' }, { delivery: 'fallback' }, { unmatched: { park: '1h' } }]) {
    it(`is stored and goes to the caller under ${JSON.stringify(service)}`, async () => {
      const { mux, staging, production } = await postDuringCall('new', { default: 'production', ...service });
      await untilStored(mux, 0);
      expect([idsAt(staging), idsAt(production)]).to.eql([['new'], []]);
    });
  }

  it('goes to the default when the call turns out not to own it', async () => {
    const { mux, staging, production } = await postDuringCall('other', { delivery: 'queue', default: 'production' });
    await untilStored(mux, 0);
    expect([idsAt(staging), idsAt(production)]).to.eql([[], ['other']]);
  });

  it('is kept as dead when nobody owns it, since it was acknowledged', async () => {
    const { mux } = await postDuringCall('other', { delivery: 'queue' });
    await untilStored(mux, 1, 'dead');
  });

  it('is dropped when nobody owns it and unmatched.status is 2xx', async () => {
    const { mux } = await postDuringCall('other', { delivery: 'queue', unmatched: { status: 204 } });
    await until(() => mux.metric('hookmux_delivery_attempts_total', { result: 'dropped' }));
    expect(await stored(mux)).to.equal(0);
  });

  it("is no duplicate of the provider's resend once it has been dropped", async () => {
    const service = { delivery: 'queue', unmatched: { status: 204 }, dedupe: { match: 'req:json:id' } };
    const { mux, post, create, staging } = await postDuringCall('other', service);
    await until(() => mux.metric('hookmux_delivery_attempts_total', { result: 'dropped' }));
    await create('staging', 'other');
    await post({ id: 'other' });
    await until(() => idsAt(staging).includes('other'));
  });
});
