import { expect } from 'chai';
import { defer } from '../../../../test/support/cleanup.js';
import { fitsPath } from '../../src/learning/rules.js';
import { startTeam } from '../inbound/team.js';

const learning = (learn: unknown, service = {}) => startTeam({ ...service, outbound: { learn } });

describe('a learn rule', () => {
  for (const [methods, learned] of [
    [undefined, ['POST', 'PUT', 'PATCH']],
    ['get', ['GET']],
  ] as const) {
    it(`with methods: ${methods ?? '(default)'} is for ${learned.join(', ')}`, async () => {
      const { call, lines } = await learning({ match: 'req:path:1', methods });
      for (const method of ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']) {
        await call('staging', undefined, `/${method}`, { method });
      }
      expect(lines('outbound').flatMap((line) => line.learned ?? [])).to.eql(learned);
    });
  }

  it('is for the calls that fit its path', async () => {
    const { call, route, lines } = await learning({ match: 'res:json:id', path: ['/charges', '/customers/*/cards'] });
    await call('staging', { id: 'a' }, '/customers/1/cards?expand=1');
    await call('staging', { id: 'b' }, '/customers/1');
    expect([await route({ id: 'a' }), await route({ id: 'b' })]).to.eql(['staging', 'unmatched']);
    expect(lines('outbound')[1].notLearned).to.equal('no_rule');
  });

  it('reads * as text within a segment, and a last ** as any rest', () => {
    const cases: [string, string[], string[]][] = [
      ['/a/*', ['/a/b', '/a/b/'], ['/a', '/a/b/c', '/b/b']],
      ['/a/**', ['/a', '/a/b/c'], ['/ab']],
      ['/*/Messages*.json', ['/1/Messages.json', '/1/MessagesX.json'], ['/1/Messages.xml', '/1/messages.json']],
      ['/ab*ba', ['/abba'], ['/aba']],
      ['/', ['', '/'], ['/a']],
    ];
    for (const [pattern, fitting, others] of cases) {
      expect(
        [...fitting, ...others].filter((path) => fitsPath(pattern, path)),
        pattern,
      ).to.eql(fitting);
    }
  });

  it('learns every value, beside those of other rules', async () => {
    const { call, route, api, mux } = await learning(['req:query:ref', 'res:header:x-id', { match: 'res:json:*' }]);
    api.respond = (_request, res) => res.setHeader('X-Id', 'b').end('["c","d"]');
    await call('staging', {}, '/x?ref=a');
    for (const id of 'abcd') expect(await route({ id }), id).to.equal('staging');
    expect(await mux.metric('hookmux_mappings_learned_total', { backend: 'staging' })).to.equal(4);
  });

  it('leaves an identifier with its first owner, and counts the conflict', async () => {
    const { call, route, lines, mux } = await learning('res:json:id');
    for (const backend of ['staging', 'production', 'staging'])
      expect((await call(backend, { id: 'a' })).status).to.equal(200);
    expect(await route({ id: 'a' })).to.equal('staging');
    expect(lines('outbound').map(({ learned, conflict, renewed }) => [learned, conflict, renewed])).to.eql([
      [['a'], undefined, undefined],
      [undefined, [{ identifier: 'a', owner: 'staging' }], undefined],
      [undefined, undefined, ['a']],
    ]);
    expect(await mux.metric('hookmux_mapping_conflicts_total', { backend: 'production' })).to.equal(1);
  });

  it('with replace takes over a learned mapping, but not a static one', async () => {
    const { call, route, lines } = await learning(
      { match: 'res:json:id', replace: true },
      { mappings: { b: 'production' } },
    );
    await call('staging', { id: 'a' });
    await call('pr-1', { id: 'a' });
    await call('pr-1', { id: 'b' });
    expect([await route({ id: 'a' }), await route({ id: 'b' })]).to.eql(['pr-1', 'production']);
    expect(lines('outbound')[2].conflict).to.eql([{ identifier: 'b', owner: 'production' }]);
  });

  it('keeps a mapping for its ttl after it was last learned or routed by', async () => {
    const { call, route } = await learning([{ match: 'res:json:id', ttl: '10d' }, 'res:json:lasting']);
    const { now } = Date;
    const goToDay = (day: number) => (Date.now = () => now() + day * 86_400_000);
    defer(() => (Date.now = now));

    for (const id of ['unused', 'routed', 'relearned']) await call('staging', { id, lasting: 'lasting' });
    goToDay(6);
    await route({ id: 'routed' });
    await call('staging', { id: 'relearned' });
    goToDay(12);
    expect(await route({ id: 'unused' })).to.equal('unmatched');
    for (const id of ['routed', 'relearned', 'lasting']) expect(await route({ id }), id).to.equal('staging');
    goToDay(103);
    expect(await route({ id: 'lasting' })).to.equal('unmatched');
  });
});
