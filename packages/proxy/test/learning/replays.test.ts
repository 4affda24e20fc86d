import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startTeam } from '../inbound/team.js';

const idempotency = {
  key: 'req:header:Idempotency-Key | prefix:key:',
  replayed: { 'res:header:Idempotent-Replayed': true },
};
const withKey = { headers: { 'Idempotency-Key': 'k1' } };

for (const [name, hooks] of Object.entries({ 'without hooks': undefined, 'with hooks': { rewriteRequest() {} } })) {
  describe(`a replayed response, ${name}`, () => {
    /** The provider answers a repeated key with the first response, whoever repeats it. */
    async function start() {
      const team = await startTeam({ default: 'production', hooks, outbound: { idempotency } });
      const seen = new Set();
      team.api.respond = ({ headers }, res) => {
        if (seen.has(headers['idempotency-key'])) res.setHeader('Idempotent-Replayed', 'true');
        seen.add(headers['idempotency-key']);
        res.end('{"id":"cus_1"}');
      };
      return team;
    }

    it('teaches nothing, however often, if the first call did not pass through hookmux', async () => {
      const { api, call, route, lines } = await start();
      await send(api.url, { ...withKey, json: {} });
      for (let i = 0; i < 2; i++) expect((await call('pr-1', {}, '/customers', withKey)).status).to.equal(200);
      expect(await route({ id: 'cus_1' })).to.equal('production');
      expect(lines('outbound').map((line) => line.notLearned)).to.eql(['replayed', 'replayed']);
    });

    it('teaches nothing after a first try that was rate limited', async () => {
      const { api, call, route } = await start();
      await send(api.url, { ...withKey, json: {} });
      const { respond } = api;
      api.respond = (_request, res) => res.writeHead(429).end();
      await call('pr-1', {}, '/customers', withKey);
      api.respond = respond;
      await call('pr-1', {}, '/customers', withKey);
      expect(await route({ id: 'cus_1' })).to.equal('production');
    });

    it('teaches the backend whose first call lost its response', async () => {
      const { api, call, route } = await start();
      const { respond } = api;
      api.respond = (request, res) => {
        res.destroy();
        respond(request, res);
      };
      expect((await call('staging', {}, '/customers', withKey)).status).to.equal(502);
      api.respond = respond;
      await call('pr-1', {}, '/customers', withKey);
      expect(await route({ id: 'cus_1' })).to.equal('production');
      await call('staging', {}, '/customers', withKey);
      expect(await route({ id: 'cus_1' })).to.equal('staging');
    });
  });
}
