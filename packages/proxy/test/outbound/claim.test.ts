import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startTeam } from '../inbound/team.js';

describe('POST /claim', () => {
  async function start(backends = {}) {
    const team = await startTeam({ mappings: { fixed: 'production' } }, { backends });
    const claim = (backend: string, json: unknown, headers = {}) =>
      send(`${team.mux.internalUrl}/claim/pay.${backend}`, { json, headers });
    return { ...team, claim };
  }

  it('maps identifiers, and leaves each to its first owner', async () => {
    const { claim, route, mux } = await start();
    await claim('pr-1', { identifiers: ['a'] });
    const reply = await claim('staging', { identifiers: ['a', 'b', 'fixed'], ttl: '1h' });
    expect(reply.json().results).to.eql([
      { identifier: 'a', result: 'conflict', owner: 'pr-1' },
      { identifier: 'b', result: 'learned' },
      { identifier: 'fixed', result: 'conflict', owner: 'production' },
    ]);
    expect([await route({ id: 'a' }), await route({ id: 'b' })]).to.eql(['pr-1', 'staging']);
    expect(mux.logs[1]).to.deep.include({ msg: 'claim', backend: 'staging', learned: ['b'] });
  });

  it("needs the backend's token, or one that was issued for that very name", async () => {
    const url = 'http://127.0.0.1:1';
    const { claim, mux } = await start({ staging: { url, token: 't' }, 'pr-*': { url, requireToken: true } });
    const { token } = (await send(`${mux.internalUrl}/admin/backends/pr-42/token`, { json: {} })).json();
    const statusOf = async (backend: string, given?: string) =>
      (await claim(backend, { identifiers: ['a'] }, given ? { 'Hookmux-Token': given } : {})).status;

    expect([await statusOf('staging'), await statusOf('staging', 't')]).to.eql([401, 200]);
    expect([await statusOf('pr-42'), await statusOf('pr-42', token), await statusOf('pr-7', token)]).to.eql([
      401, 200, 401,
    ]);
  });

  for (const [json, words] of [
    [{ identifiers: [1] }, 'identifiers.0: Write each identifier as text'],
    [{ identifiers: [] }, 'The list is empty'],
    [{ identifiers: ['a'], ttl: '5' }, 'is no duration'],
    [{ identifiers: ['a'], replace: true }, 'replace'],
  ] as const) {
    it(`refuses ${JSON.stringify(json)}`, async () => {
      const reply = await (await start()).claim('staging', json);
      expect(reply.status).to.equal(400);
      expect(reply.json().message).to.include(words);
    });
  }
});
