import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { inParallel, until } from '../../../../test/support/until.js';
import { topics } from '../../src/redis/changes.js';
import { mappingInScope, MAX_SCOPES, type Store } from '../../src/store/store.js';
import { claim, DAY, expectRefusal, listAll, manual, ownerOf, warmCache } from './helpers.js';

/** What every store promises. `open` gives two replicas' views of one empty store. */
export function testStoreContract(open: () => Promise<Store[]>) {
  let one: Store;
  let other: Store;
  beforeEach(async () => ([one, other] = await open()));
  const becomes = (identifier: string, owner: string | undefined) =>
    until(async () => (await ownerOf(other, identifier)) === owner);

  it('finds a mapping right after a miss, and only under its own service', async () => {
    expect(await ownerOf(other, 'a')).to.equal(undefined);
    expect(await one.mappings.learn(claim('a', 'staging'))).to.eql({ result: 'learned' });
    const mapping = await other.mappings.get('pay', 'a');
    expect(mapping).to.include({ backend: 'staging', source: 'learned', ttl: DAY });
    expect(mapping!.expiresAt).to.be.within(Date.now() + DAY - 30_000, Date.now() + DAY + 1);
    expect(await other.mappings.get('sms', 'a')).to.equal(undefined);
  });

  it('keeps odd identifiers apart, and gives them back as they were', async () => {
    const identifiers = [
      'a',
      'A',
      'a ',
      'a:b',
      '{a}b',
      '*',
      '[a]',
      'a\r\nb',
      '\0',
      '__proto__',
      '📦',
      'x'.repeat(1024),
    ];
    await Promise.all(identifiers.map((text, index) => one.mappings.learn(claim(text, `pr-${index}`))));
    const owners = await Promise.all(identifiers.map((text) => ownerOf(other, text)));
    expect(owners).to.eql(identifiers.map((_, index) => `pr-${index}`));
    expect((await listAll(other, { limit: 100 })).map(({ identifier }) => identifier)).to.have.members(identifiers);
  });

  it('gives an identifier to exactly one of many who claim it at once', async () => {
    const results = await Promise.all(
      Array.from({ length: 20 }, (_, index) => (index % 2 ? one : other).mappings.learn(claim('a', `pr-${index}`))),
    );
    const owner = await ownerOf(one, 'a');
    expect(results).to.eql(
      results.map((_, index) => (`pr-${index}` === owner ? { result: 'learned' } : { result: 'conflict', owner })),
    );
  });

  it('lets `replace` take over a learned mapping, but never a manual one', async () => {
    await one.mappings.learn(claim('a', 'staging'));
    await warmCache(other, 'a');
    expect(await one.mappings.learn(claim('a', 'pr-1', { replace: true }))).to.eql({ result: 'learned' });
    await becomes('a', 'pr-1');

    await one.mappings.put('pay', 'a', manual('production'));
    const conflict = { result: 'conflict', owner: 'production' };
    expect(await other.mappings.learn(claim('a', 'pr-2', { replace: true }))).to.eql(conflict);
    expect(await other.mappings.learn(claim('a', 'production'))).to.eql({ result: 'renewed' });
    const mapping = await one.mappings.get('pay', 'a');
    expect([mapping!.backend, mapping!.source, mapping!.expiresAt]).to.eql(['production', 'manual', undefined]);
  });

  it('renews a mapping that its owner learns again, and never shortens it', async () => {
    await one.mappings.learn(claim('a', 'staging'));
    expect(await other.mappings.learn(claim('a', 'staging', { ttl: 7 * DAY }))).to.eql({ result: 'renewed' });
    await other.mappings.learn(claim('a', 'staging', { ttl: 1000 }));
    expect((await one.mappings.get('pay', 'a'))!.expiresAt).to.be.above(Date.now() + 6 * DAY);
  });

  it('forgets a mapping when its time is up, also one that is cached', async () => {
    await one.mappings.learn(claim('a', 'staging', { ttl: 200 }));
    await one.mappings.put('pay', 'b', { ...manual('staging'), ttl: 200, expiresAt: Date.now() + 200 });
    await Promise.all([becomes('a', undefined), becomes('b', undefined)]);
    expect(await listAll(other, { limit: 10 })).to.eql([]);
    expect(await one.mappings.learn(claim('a', 'pr-1'))).to.eql({ result: 'learned' });
  });

  it('undoes a claim, and restores the owner that it replaced', async () => {
    const [first, takeover] = [claim('a', 'pr-1', { call: 'x' }), claim('b', 'pr-1', { call: 'x', replace: true })];
    await one.mappings.learn(claim('b', 'staging', { ttl: 7 * DAY }));
    for (const each of [first, takeover]) {
      await one.mappings.learn(each);
      await warmCache(other, each.identifier);
      await one.mappings.unlearn(each);
    }
    await Promise.all([becomes('a', undefined), becomes('b', 'staging')]);
    const restored = await other.mappings.get('pay', 'b');
    expect(restored).to.include({ source: 'learned', ttl: 7 * DAY });
    expect(restored!.expiresAt).to.be.above(Date.now() + 6 * DAY);
  });

  it('does not undo a claim that another call or an operator has relied on', async () => {
    const claims = ['a', 'b'].map((identifier) => claim(identifier, 'staging', { call: 'x' }));
    for (const each of claims) await one.mappings.learn(each);
    await other.mappings.learn(claim('a', 'staging', { call: 'y' }));
    await other.mappings.put('pay', 'b', manual('staging'));
    for (const each of claims) await one.mappings.unlearn(each);
    expect([await ownerOf(one, 'a'), await ownerOf(one, 'b')]).to.eql(['staging', 'staging']);
  });

  it('deletes a mapping, and says whether there was one', async () => {
    await one.mappings.put('pay', 'a', manual('staging'));
    await Promise.all([warmCache(one, 'a'), warmCache(other, 'a')]);
    expect([await one.mappings.delete('pay', 'a'), await one.mappings.delete('pay', 'a')]).to.eql([true, false]);
    expect(await ownerOf(one, 'a')).to.equal(undefined);
    await becomes('a', undefined);
  });

  it("pages through a service's mappings, or those of one backend", async () => {
    await inParallel(90, 10, (index) => one.mappings.learn(claim(`id-${index}`, `pr-${index % 3}`)));
    await one.mappings.learn(claim('id-0', 'pr-0', { service: 'pay-2' }));
    expect((await other.mappings.list('pay', { limit: 5 })).cursor).to.be.a('string');
    const listed = async (backend?: string) =>
      (await listAll(other, { limit: 5, backend })).map(({ identifier }) => identifier);
    const all = Array.from({ length: 90 }, (_, index) => `id-${index}`);
    expect(new Set(await listed())).to.eql(new Set(all));
    expect(new Set(await listed('pr-1'))).to.eql(new Set(all.filter((_, index) => index % 3 === 1)));
    await expectRefusal(other.mappings.list('pay', { limit: 5, cursor: 'nonsense' }), 'bad_request');
  });

  it('shows a call to everyone until it ends, and tells of its end and of a new mapping', async () => {
    const call = { id: 'x', service: 'pay', backend: 'staging' };
    const watched = [topics.callEnded('x'), topics.mapping('pay', 'a')];
    const heard = new Set();
    const mappedHere: string[] = [];
    other.changes.watch(watched, (topic) => heard.add(topic));
    one.changes.onMappedHere((service, identifier) => mappedHere.push(service, identifier));

    expect(await one.calls.begin(call)).to.be.true;
    expect([await other.calls.open('pay'), await other.calls.open('sms')]).to.eql([[call], []]);
    await one.mappings.learn(claim('a', 'staging'));
    one.calls.end(call);
    await until(() => heard.size === watched.length);
    expect(await other.calls.open('pay')).to.eql([]);
    expect(mappedHere).to.eql(['pay', 'a']);
  });

  it('keeps registered backends until they are deleted or expire', async () => {
    const registration = { url: 'http://127.0.0.1:3000' };
    await one.registry.put('pr-1', registration);
    await one.registry.put('pr-2', { retired: true });
    await one.registry.put('pr-3', { ...registration, expiresAt: Date.now() + 100 });
    expect(await other.registry.get('pr-1')).to.eql(registration);
    await until(() => other.registry.cached('pr-2')?.retired);
    await one.registry.delete('pr-1');
    await until(async () => !other.registry.cached('pr-1') && !(await other.registry.get('pr-3')));
    expect([...(await other.registry.list())]).to.eql([['pr-2', { retired: true }]]);
  });

  it('keeps how a mapping came about, however long or odd the values', async () => {
    const long = `cs_test_${'é📦'.repeat(40)}`;
    const details = {
      scope: 'a "b"\n\0',
      chain: [long, 'sub 1', long, 'x'.repeat(2000)],
      existing: ['cus_1', long],
      origin: { call: 'POST /v1/checkout/sessions', traceparent: `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01` },
      at: 1_767_225_600_000,
    };
    await one.mappings.learn(claim('a', 'staging', details));
    await one.mappings.learn(claim('b', 'staging', { existing: [], origin: { call: 'POST /v1/prices' } }));
    await one.mappings.learn(claim('c', 'staging'));
    expect(await other.mappings.get('pay', 'a')).to.deep.include(details);
    expect(await other.mappings.get('pay', 'b')).to.deep.include({ existing: [], origin: { call: 'POST /v1/prices' } });
    expect(await other.mappings.get('pay', 'c')).to.have.all.keys('backend', 'source', 'ttl', 'expiresAt', 'at');

    await one.mappings.put('pay', 'a', manual('pr-1'));
    const replaced = await one.mappings.get('pay', 'a');
    expect(replaced).to.have.all.keys('backend', 'source', 'ttl', 'expiresAt', 'at');
    expect(replaced!.at).to.be.above(Date.now() - 30_000);
  });

  it('never lets a link overwrite a mapping, or change how it came about', async () => {
    await one.mappings.learn(claim('created', 'staging', { at: 1000 }));
    await one.mappings.learn(claim('linked', 'staging', { at: 1000, chain: ['cs_1'] }));
    for (const identifier of ['created', 'linked']) {
      const link = (backend: string) => claim(identifier, backend, { at: 2000, chain: ['cs_2'], replace: true });
      expect(await one.mappings.learn(link('pr-1'))).to.eql({ result: 'conflict', owner: 'staging' });
      expect(await one.mappings.learn(link('staging'))).to.eql({ result: 'renewed' });
    }
    expect(await other.mappings.get('pay', 'created'))
      .to.include({ at: 1000 })
      .but.not.have.property('chain');
    expect(await other.mappings.get('pay', 'linked')).to.deep.include({ at: 1000, chain: ['cs_1'] });
  });

  it("turns a link into an ordinary mapping on its owner's own claim, and keeps the latest `existing`", async () => {
    await one.mappings.learn(claim('a', 'staging', { at: 1000, chain: ['sub_1', 'cs_1'] }));
    await warmCache(other, 'a');
    await one.mappings.learn(claim('a', 'staging', { at: 2000, existing: [], origin: { call: 'first' } }));
    await until(async () => !(await other.mappings.get('pay', 'a'))!.chain);

    await warmCache(other, 'a');
    await one.mappings.learn(claim('a', 'staging', { at: 4000, existing: ['cus_1'], origin: { call: 'second' } }));
    await one.mappings.learn(claim('a', 'staging', { at: 3000, existing: [] }));
    await until(async () => (await other.mappings.get('pay', 'a'))!.existing!.length === 1);
    const expected = { at: 4000, existing: ['cus_1'], origin: { call: 'first' } };
    expect(await other.mappings.get('pay', 'a')).to.deep.include(expected);
  });

  it('shows every replica that a new backend has claimed what its forgotten name owned', async () => {
    await one.mappings.learn(claim('a', 'pr-1', { at: 1000 }));
    await warmCache(other, 'a');
    await one.registry.updateState('pr-1', { forgottenAt: 2000 });
    await one.mappings.learn(claim('a', 'pr-1', { at: 3000 }));
    await until(async () => (await other.mappings.get('pay', 'a'))!.at === 3000, 10_000);
  });

  describe('with scopes', () => {
    const ownersIn = async (store: Store, identifier: string) => {
      const mapping = await store.mappings.get('pay', identifier);
      return ['test', 'live', 'third', undefined].map((scope) => mappingInScope(mapping, scope)?.backend);
    };

    it('keeps an owner for each scope, and finds conflicts only within one', async () => {
      await one.mappings.learn(claim('a', 'staging', { scope: 'test', ttl: 7 * DAY }));
      await warmCache(other, 'a');
      const live = claim('a', 'production', { scope: 'live', chain: ['x'.repeat(100)] });
      expect(await one.mappings.learn(live)).to.eql({ result: 'learned' });
      await until(async () => (await ownersIn(other, 'a'))[1]);
      expect(await ownersIn(other, 'a')).to.eql(['staging', 'production', undefined, 'staging']);
      expect(mappingInScope(await other.mappings.get('pay', 'a'), 'live')).to.deep.include({
        chain: live.chain,
        ttl: 7 * DAY,
      });

      const resultIn = (scope?: string) => one.mappings.learn(claim('a', 'pr-1', { scope }));
      expect(await resultIn('live')).to.eql({ result: 'conflict', owner: 'production' });
      expect(await resultIn(undefined)).to.eql({ result: 'conflict', owner: 'staging' });
      expect(await one.mappings.learn(live)).to.eql({ result: 'renewed' });
      expect(await listAll(other, { limit: 10, backend: 'production' })).to.have.length(1);
    });

    it('lets a mapping without a scope, or a manual one, fit every scope', async () => {
      await one.mappings.learn(claim('a', 'staging'));
      const conflict = { result: 'conflict', owner: 'staging' };
      expect(await one.mappings.learn(claim('a', 'pr-1', { scope: 'live' }))).to.eql(conflict);
      for (const scope of ['test', 'live']) await one.mappings.learn(claim('b', 'pr-1', { scope }));
      await one.mappings.put('pay', 'b', manual('staging'));
      for (const identifier of 'ab') expect(await ownersIn(one, identifier)).to.eql(Array(4).fill('staging'));
    });

    it('undoes a claim in its own scope alone', async () => {
      const first = claim('a', 'staging', { scope: 'test', call: 'x' });
      const takeover = claim('a', 'pr-1', { scope: 'live', call: 'y', replace: true });
      await one.mappings.learn(first);
      await one.mappings.learn(claim('a', 'production', { scope: 'live', chain: ['cs 1'] }));
      await one.mappings.learn(takeover);
      expect(await ownersIn(one, 'a')).to.eql(['staging', 'pr-1', undefined, 'staging']);
      await one.mappings.unlearn(first);
      await one.mappings.unlearn(takeover);
      expect(await ownersIn(one, 'a')).to.eql([undefined, 'production', undefined, 'production']);
      expect(await one.mappings.get('pay', 'a')).to.deep.include({ chain: ['cs 1'] });
    });

    it('drops a claim in one scope too many', async () => {
      const learnIn = (scope: number) => one.mappings.learn(claim('a', 'staging', { scope: String(scope) }));
      await inParallel(MAX_SCOPES, 8, learnIn);
      expect(await learnIn(MAX_SCOPES)).to.eql({ result: 'dropped' });
    });
  });

  it("shows a call's scope and kinds", async () => {
    const calls = [
      { id: 'x', service: 'pay', backend: 'staging', scope: 'a b', kinds: ['0', 'a,b'] },
      { id: 'y', service: 'pay', backend: 'staging', kinds: [] },
    ];
    for (const call of calls) await one.calls.begin({ ...call, lease: 60_000 });
    expect(await other.calls.open('pay')).to.have.deep.members(calls);
  });

  it('ends a call only after the claims from before', async () => {
    const call = { id: 'x', service: 'pay', backend: 'staging' };
    await one.calls.begin(call);
    void one.mappings.learn(claim('a', 'staging'));
    one.calls.end(call);
    await until(async () => (await other.calls.open('pay')).length === 0);
    expect(await ownerOf(other, 'a')).to.equal('staging');
  });

  describe('open flows', () => {
    const flow = (id: string, backend: string, groups: string[], ttl = DAY) => ({
      service: 'pay',
      id,
      backend,
      groups,
      ttl,
    });

    it('are found by any of their groups, until the last is closed', async () => {
      await one.flows.open(flow('cs 1', 'pr-1', ['test', 'cus\n1']));
      await one.flows.open(flow('cs 2', 'pr-1', ['test']));
      const found = () =>
        Promise.all(
          [['test'], ['live', 'cus\n1'], ['live', 'tes'], []].map((each) => other.flows.hasOpen('pay', each)),
        );
      expect(await found()).to.eql([true, true, false, false]);
      expect(await other.flows.hasOpen('sms', ['test'])).to.be.false;
      await other.flows.close('pay', 'cs 1');
      expect(await found()).to.eql([true, false, false, false]);
      for (const id of ['cs 2', 'cs 2', 'unknown']) await other.flows.close('pay', id);
      expect(await found()).to.eql([false, false, false, false]);
      await one.flows.open(flow('cs 2', 'pr-1', ['test']));
      expect(await found()).to.eql([true, false, false, false]);
    });

    it('of one backend can be left out', async () => {
      await one.flows.open(flow('a', 'pr-1', ['test']));
      const except = (backend: string) => other.flows.hasOpen('pay', ['test'], backend);
      expect([await except('pr-1'), await except('pr-10')]).to.eql([false, true]);
      await one.flows.open(flow('b', 'pr-10', ['test']));
      expect([await except('pr-1'), await except('pr-10')]).to.eql([true, true]);
    });

    it('expire, unless they are opened again', async () => {
      await one.flows.open(flow('renewed', 'pr-1', ['kept', 'dropped'], 100));
      await one.flows.open(flow('renewed', 'pr-1', ['kept']));
      await one.flows.open(flow('brief', 'pr-2', ['kept', 'brief'], 100));
      await until(async () => !(await other.flows.hasOpen('pay', ['brief', 'dropped'])));
      expect(await other.flows.hasOpen('pay', ['kept'])).to.be.true;
      expect(await other.flows.hasOpen('pay', ['kept'], 'pr-1')).to.be.false;
    });
  });

  it("patches a backend's state, and tells every replica once its copy has it", async () => {
    const seen: unknown[] = [];
    other.changes.onBackendChanged((name) => {
      seen.push([name, other.registry.cachedState(name), other.registry.cached(name)]);
    });
    const hears = (expected: unknown) => until(() => isDeepStrictEqual(seen.at(-1), expected));
    await one.registry.updateState('pr-1', { paused: true, forgottenAt: 1_767_225_600_123 });
    await other.registry.updateState('pr-1', { tokenHash: 'ab', paused: undefined });
    const state = { tokenHash: 'ab', forgottenAt: 1_767_225_600_123 };
    expect(await one.registry.getState('pr-1')).to.eql(state);
    await one.registry.put('pr-1', { retired: true });
    await hears(['pr-1', state, { retired: true }]);
    expect([...(await other.registry.listStates())]).to.eql([['pr-1', state]]);

    await one.registry.updateState('pr-1', { tokenHash: undefined, forgottenAt: undefined });
    await hears(['pr-1', {}, { retired: true }]);
    expect((await other.registry.listStates()).size).to.equal(0);
  });
}
