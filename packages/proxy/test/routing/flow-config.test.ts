import { expect } from 'chai';
import { parseConfig } from '../../src/server/configure.js';

const load = (service: object) => parseConfig({ services: { pay: service } }).services.get('pay')!;

describe("a preset's flow settings", () => {
  const preset = load({ provider: 'stripe' });

  it('are added to by extend', () => {
    const extend = { match: 'req:json:mine', learn: 'res:json:mine', link: 'req:json:mine' };
    const { match, outbound, link } = load({ provider: 'stripe', extend });
    expect(match.map(({ text }) => text)).to.eql([...preset.match.map(({ text }) => text), 'req:json:mine']);
    expect(outbound!.learn).to.have.length(preset.outbound!.learn.length + 1);
    expect(outbound!.learn.at(-1)!.ttl).to.equal(preset.outbound!.ttl);
    expect(link.rules).to.have.length(preset.link.rules.length + 1);
  });

  it('survive a short form that sets one key', () => {
    const { grace, link } = load({ provider: 'stripe', grace: '1s', link: { unverified: true } });
    expect(grace.wait).to.equal(1000);
    expect([...grace.flows.keys()]).to.eql([...preset.grace.flows.keys()]).and.not.be.empty;
    expect(link.rules).to.have.length(preset.link.rules.length).and.not.be.empty;
  });

  it('can be turned off', () => {
    const { grace, link, scope } = load({ provider: 'stripe', grace: 'off', link: false, scope: 'off' });
    expect([grace.wait, link.rules, scope]).to.eql([0, [], undefined]);
  });
});

describe('a flow setting that cannot work', () => {
  const outbound = (learn: object) => ({ outbound: { url: 'http://127.0.0.1:1', learn } });
  for (const [service, words] of [
    [{ link: { match: 'req:json:a', opens: 'cart' } }, '"cart", which is not under grace.flows'],
    [outbound({ match: 'res:json:id', origin: 'files' }), '"files" is not under outbound.origins'],
    [{ link: { match: 'req:json:a', when: { type: 'x' } } }, 'has no side'],
    [{ link: { match: 'req:json:a', when: { 'res:json:type': 'x' } } }, 'Start this matcher with "req:"'],
    [{ link: { rule: [] } }, 'Did you mean "rules"'],
    [{ grace: '5' }, 'is no duration'],
    [{ extend: { learn: 'res:json:id' } }, 'Learn rules need "outbound.url"'],
    [{ observe: true }, 'sends every webhook to "default"'],
  ] as const) {
    it(`is refused: ${words}`, () => {
      expect(() => load(service)).to.throw(words);
    });
  }
});
