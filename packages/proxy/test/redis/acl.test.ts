import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { ROOT, startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { aclRule, topologies } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';

describe('the ACL rule', () => {
  it('is the one in the docs', () => {
    expect(readFileSync(join(ROOT, 'docs/redis.md'), 'utf8')).to.include(aclRule('hookmux'));
  });

  for (const [name, start] of Object.entries(topologies)) {
    it(`is enough to park, wake, retry and dedupe a webhook: ${name}`, async () => {
      const { config, servers } = await start({ auth: 'acl' });
      const backend = await startServer((_request, res) =>
        res.writeHead(backend.requests.length > 1 ? 200 : 500).end(),
      );
      const pay = {
        match: 'req:json:id',
        delivery: 'queue',
        unmatched: { park: '1h' },
        retry: { delays: ['50ms'] },
        dedupe: { match: 'req:json:id', window: '1h' },
      };
      const mux = await startHookmux({ redis: config(), backends: { staging: backend.url }, services: { pay } });
      await until(async () => (await send(`${mux.url}/h/pay`, { json: { id: 'a' } })).status === 200);
      await send(`${mux.internalUrl}/admin/services/pay/mappings/a`, { method: 'PUT', json: { backend: 'staging' } });
      await until(() => mux.metric('hookmux_delivery_attempts_total', { result: 'delivered' }));
      expect(backend.requests).to.have.length(2);

      for (const { admin } of servers) {
        const log = (await admin.acl('LOG')) as string[][];
        expect(log.map((entry) => entry[entry.indexOf('object') + 1])).to.eql([]);
      }
    });
  }
});
