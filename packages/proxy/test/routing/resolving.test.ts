import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startTeam } from '../inbound/team.js';

const RANKS = ['req:json:id', 'req:json:account'];

describe('resolving', () => {
  it('tries the ranks in order, then the default', async () => {
    const { route, lines } = await startTeam({
      match: RANKS,
      mappings: { a: 'pr-1', acct: 'staging' },
      default: 'production',
    });
    expect(await route({ account: 'acct', id: 'a' })).to.equal('pr-1');
    expect(await route({ account: 'acct', id: 'b' })).to.equal('staging');
    expect(await route({ account: 'acct' })).to.equal('staging');
    expect(await route({ account: 'other', id: 'b' })).to.equal('production');
    expect(await route({})).to.equal('production');
    expect(lines('webhook').map(({ identifier }) => identifier)).to.eql(['a', 'acct', 'acct', undefined, undefined]);
  });

  it("takes the first of a matcher's values that has an owner, static or learned", async () => {
    const { route, call } = await startTeam({ match: 'req:json:*', mappings: { fixed: 'staging' } });
    await call('pr-1', { id: 'learned' });
    expect(await route(['none', 'learned', 'fixed'])).to.equal('pr-1');
    expect(await route(['none', 'fixed', 'learned'])).to.equal('staging');
  });

  it('prefers a static mapping to one that was learned before it', async () => {
    const { route, call, mux, config } = await startTeam();
    await call('pr-1', { id: 'a' });
    await mux.reload({ ...config, services: { pay: { match: RANKS, mappings: { a: 'staging' } } } });
    expect(await route({ id: 'a' })).to.equal('staging');
    expect(await route({ id: 'none', account: 'a' })).to.equal('staging');
  });

  it('reads headers, the query and the path', async () => {
    const match = ['req:header:x-account', 'req:query:account', 'req:path:2'];
    const { mux } = await startTeam({ match, subpaths: true, mappings: { 'é 1': 'staging', b: 'production' } });
    expect((await send(`${mux.url}/h/pay/x/b`, { headers: { 'X-Account': 'none' } })).text).to.equal('production');
    expect((await send(`${mux.url}/h/pay/x/b?account=%C3%A9+1`)).text).to.equal('staging');
    expect((await send(`${mux.url}/h/pay?account=%C3%A9+1`, { headers: { 'X-Account': 'b' } })).text).to.equal(
      'production',
    );
  });

  it('takes the names of object properties for plain text', async () => {
    const { route, mux } = await startTeam();
    for (const id of ['constructor', '__proto__']) {
      expect(await route({ id })).to.equal('unmatched');
      expect((await send(`${mux.url}/h/${id}`)).json().error).to.equal('unknown_service');
    }
  });

  it('keeps the mappings of services apart', async () => {
    const { call, mux, config } = await startTeam();
    await mux.reload({ ...config, services: { ...config.services, mail: config.services.pay } });
    await call('staging', { id: 'a' });
    expect((await send(`${mux.url}/h/mail`, { json: { id: 'a' } })).json().error).to.equal('unmatched');
  });

  describe('with backendFrom', () => {
    const service = {
      backendFrom: { match: ['req:json:env', 'req:json:meta.env'], allow: ['staging', 'pr-*', 'gone-*'] },
      mappings: { a: 'production' },
      default: 'production',
    };

    it('lets the tag outrank every mapping', async () => {
      const { route } = await startTeam(service);
      expect(await route({ id: 'a', env: 'staging' })).to.equal('staging');
      expect(await route({ id: 'a', meta: { env: 'pr-7' } })).to.equal('pr-7');
      expect(await route({ id: 'a', env: '' })).to.equal('production');
    });

    it('never sends a tag that is unknown, not allowed or no name to the default', async () => {
      const { route, apps, lines } = await startTeam(service);
      const tags = ['production', 'gone-1', 'pr-', 'pr-*', 'pr-1/../production', 'PR-1', `pr-${'1'.repeat(61)}`];
      for (const env of tags) expect(await route({ id: 'a', env }), env).to.equal('unmatched');
      expect(apps.requests).to.eql([]);
      expect(lines('webhook').map(({ reason }) => reason)).to.eql(tags.map(() => 'bad_tag'));
    });
  });

  describe('with patterns', () => {
    it('prefers a name to a pattern, and a longer pattern to a shorter', async () => {
      const { route, mux, apps } = await startTeam();
      await mux.reload({
        backends: { '*': `${apps.url}/any`, 'pr-*': `${apps.url}/preview`, 'pr-1': `${apps.url}/named` },
        services: { pay: { backendFrom: { match: 'req:json:env', allow: '*' } } },
      });
      const reached = await Promise.all(['pr-1', 'pr-2', 'other'].map((env) => route({ env })));
      expect(reached).to.eql(['named', 'preview', 'any']);
    });

    it('gives the webhook of an owner that is gone to neither a lower rank nor the default', async () => {
      const service = { match: RANKS, mappings: { acct: 'production' }, default: 'production' };
      const { route, call, mux, config, lines } = await startTeam(service);
      await call('pr-1', { id: 'a' });
      await mux.reload({ ...config, backends: { production: config.backends.production } });
      expect(await route({ id: 'a', account: 'acct' })).to.equal('unmatched');
      expect(lines('webhook')[0]).to.include({ reason: 'owner_gone', identifier: 'a' });
    });
  });

  describe('with no owner', () => {
    for (const [unmatched, status] of [
      [undefined, 404],
      [{ status: 503 }, 503],
    ] as const) {
      it(`answers ${status}`, async () => {
        const reply = await (await startTeam({ unmatched })).post({ id: 'a' });
        expect([reply.status, reply.json().error]).to.eql([status, 'unmatched']);
      });
    }

    it('answers a 2xx without a body, which a provider might act on', async () => {
      const reply = await (await startTeam({ unmatched: { status: 202 } })).post({ id: 'a' });
      expect([reply.status, reply.text, reply.headers['hookmux-error']]).to.eql([202, '', 'unmatched']);
    });
  });
});
