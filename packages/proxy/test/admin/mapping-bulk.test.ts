import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { byQuery, CLI_TIMEOUT, expectRefusal, startAdmin } from './helpers.js';

const LEARNED = { source: 'learned', ttl: '90d' };
const LINK = {
  ...LEARNED,
  backend: 'pr-1',
  scope: 'false',
  via: 'sub_1',
  chain: ['in_1', 'sub_1', 'cs_1'],
  call: 'POST /v1/checkout/sessions',
  existing: ['cus_old'],
  mappedAt: '2020-01-01T00:00:00.000Z',
  otherScopes: [{ backend: 'production', scope: 'true', mappedAt: '2021-01-01T00:00:00.000Z' }],
};

describe('many mappings at once', function () {
  this.timeout(CLI_TIMEOUT);

  it('are imported from CSV with a count of who lost which, as a dry run, or leaving owners be', async () => {
    const { api, cli, hook } = await startAdmin();
    for (const [identifier, backend] of Object.entries({ a: 'production', b: 'production', c: 'pr-1', d: 'staging' })) {
      await api('PUT', byQuery(identifier), { backend });
    }
    const input = 'id,Name\na,\nb,\nc,\nd,\ne,\n,Guest\n';
    const run = async (...flags: string[]) =>
      (await cli(['mappings', 'import', '--service', 'pay', '--backend', 'staging', ...flags], { input })).stdout;

    expect(await run('--dry-run')).to.include('3 identifiers would change owner: 2 from production, 1 from pr-1.');
    expect((await hook('e')).text).to.equal('production');
    expect(JSON.parse(await run('--keep', '--json'))).to.include({ total: 5, imported: 1, kept: 4 });
    expect([(await hook('a')).text, (await hook('e')).text]).to.eql(['production', 'staging']);
    expect(await run()).to.equal(
      'Imported 5 of 5 mappings.\n3 identifiers changed owner: 2 from production, 1 from pr-1.\nSkipped 1 row with no identifier.\n',
    );
    expect((await hook('a')).text).to.equal('staging');
  });

  for (const where of ['the process', 'Redis']) {
    it(`keep their links and scopes in ${where}, are searched, and are deleted by backend`, async () => {
      const redis = where === 'Redis' ? (await startRedis()).config() : undefined;
      const { api, listAll, cli } = await startAdmin({ redis, pay: { scope: { match: 'req:json:live' } } });
      const many = Array.from({ length: 499 }, (_, i) => ({ identifier: `cus_${i}`, backend: 'pr-1' }));
      await api('POST', '/services/pay/import', { mappings: [...many, { identifier: 'in_1', ...LINK }] });
      await api('PUT', byQuery('kept'), { backend: 'pr-2' });
      const [link] = await listAll('/services/pay/mappings?q=in_1&full=true');
      expect(link).to.deep.include(LINK);
      const found = (await listAll('/services/pay/mappings?q=cus_49')).map(({ identifier }) => identifier);
      expect([found[0], found.length]).to.eql(['cus_49', 10]);

      const [explained, shown] = await Promise.all([
        cli(['explain', 'pay'], { input: '{"id":"in_1","live":false}' }),
        cli(['mappings', 'get', 'pay', 'in_1']),
      ]);
      expect(explained.stdout).to.match(/^chain +in_1 via sub_1 via cs_1\ncall +POST \S+\nscope +false$/m);
      expect(shown.stdout).to.match(/^in_1 +pr-1 .* false +in_1 via sub_1 via cs_1\nin_1 +production .* true +-$/m);

      expect((await cli(['mappings', 'delete', '--backend', 'pr-1'])).stdout).to.equal(
        'Deleted 500 mappings of pr-1.\n',
      );
      const left = (await listAll('/services/pay/mappings')).map(
        ({ identifier, backend }) => `${identifier} ${backend}`,
      );
      expect(left).to.have.members(['fixed staging', 'in_1 production', 'kept pr-2']);
    });
  }

  it('are not deleted without a backend, and a manual one has no scope', async () => {
    const { api } = await startAdmin();
    expectRefusal(await api('DELETE', '/services/pay/mappings'), 400, 'query.backend');
    expectRefusal(await api('PUT', byQuery('a'), { backend: 'staging', scope: 'true' }), 400, 'Only a learned mapping');
  });
});
