import { expect } from 'chai';
import { inParallel, until } from '../../../../test/support/until.js';
import { topics } from '../../src/redis/changes.js';
import type { Store } from '../../src/store/store.js';
import { claim, DAY, expectRefusal, listAll, manual, ownerOf, warm } from './helpers.js';

/** What every store promises. `open` gives two replicas' views of one empty store. */
export function keepsTheContract(open: () => Promise<Store[]>) {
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
    await warm(other, 'a');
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
      await warm(other, each.identifier);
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
    await Promise.all([warm(one, 'a'), warm(other, 'a')]);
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

    await one.calls.begin(call);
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
}
