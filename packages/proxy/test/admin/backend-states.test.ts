import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { bearer, byQuery, CLI_TIMEOUT, expectRefusal, startAdmin, TOKENS } from './helpers.js';

const PATTERNS = {
  'ci-*': { url: 'http://127.0.0.1:9', requireToken: true },
  'dev-*': { tunnel: true },
  'dev-main': 'http://127.0.0.1:9',
};
const AS_REGISTRAR = { headers: bearer(TOKENS.registerToken) };

/** Whether a replica lets the holder of a token act as a backend. */
async function isAccepted({ mux }, name: string, token: string) {
  const options = { json: { identifiers: [`of-${name}`] }, headers: { 'Hookmux-Token': token } };
  return (await send(`${mux.internalUrl}/claim/pay.${name}`, options)).status === 200;
}

describe('the state of a backend', function () {
  this.timeout(CLI_TIMEOUT);
  let redis: TestRedis;
  forSuite(async () => {
    redis = await startRedis();
  });

  it('has one token, which is good for that name until it is replaced, revoked or the backend is removed', async () => {
    const team = await startAdmin({ backends: PATTERNS });
    const { api, mux } = team;
    const issue = async () => (await api('POST', '/backends/ci-1/token')).json().token;
    const [first, second] = [await issue(), await issue()];
    expect([await isAccepted(team, 'ci-1', first), await isAccepted(team, 'ci-1', second)]).to.eql([false, true]);
    expect(await isAccepted(team, 'ci-2', second)).to.equal(false);
    await api('DELETE', '/backends/ci-1/token');
    expect(await isAccepted(team, 'ci-1', second)).to.equal(false);

    const third = await issue();
    expect(JSON.stringify([mux.logs, (await api('GET', '/registry')).json()])).not.to.include(third);
    await api('DELETE', '/backends/ci-1');
    await api('PUT', '/backends/ci-1');
    expect(await isAccepted(team, 'ci-1', third)).to.equal(false);
    for (const method of ['POST', 'DELETE'])
      expectRefusal(await api(method, '/backends/typo/token'), 404, 'No backend');
  });

  it('lets the register token change only the tokens of patterns that need one', async () => {
    const { api } = await startAdmin({ backends: PATTERNS });
    for (const [method, done] of [
      ['POST', 200],
      ['DELETE', 204],
    ] as const) {
      const statuses = { 'ci-1': done, 'dev-ann': done, 'pr-1': 401, staging: 401, 'dev-main': 401 };
      for (const [name, status] of Object.entries(statuses)) {
        expect((await api(method, `/backends/${name}/token`, undefined, AS_REGISTRAR)).status, name).to.equal(status);
      }
    }
    expect((await api('POST', '/backends/ci-1/resume', undefined, AS_REGISTRAR)).status).to.equal(200);
    expect((await api('POST', '/backends/staging/pause', undefined, AS_REGISTRAR)).status).to.equal(401);
    expect((await api('GET', '/registry', undefined, AS_REGISTRAR)).status).to.equal(401);
    await api('PUT', '/backends/dev-ann', { url: 'http://localhost:1' }, AS_REGISTRAR);
    const listed = (await api('GET', '/backends')).json().items;
    expect(listed).to.deep.include({ name: 'dev-*', source: 'pattern', tunnel: true });
    expect(listed).to.deep.include({
      name: 'dev-ann',
      source: 'registered',
      url: 'http://localhost:1',
      pattern: 'dev-*',
    });
  });

  it('is shown with its backlog while it is paused, which needs Redis', async () => {
    expectRefusal(await (await startAdmin()).api('POST', '/backends/staging/pause'), 409, 'needs Redis');
    const { api, cli, hook, staging } = await startAdmin({ redis: redis.config(), backends: PATTERNS });
    await api('POST', '/backends/dev-ann/token');
    expect((await cli(['backends', 'pause', 'staging'])).stdout).to.include('Paused staging');
    await hook('fixed');
    const { stdout } = await cli(['backends', 'list']);
    expect(stdout)
      .to.match(/^staging .* paused, 1 pending$/m)
      .and.match(/^dev-ann .*\(tunnel\) .* offline, token issued$/m);
    expect(staging.requests).to.eql([]);
    expect((await api('POST', '/backends/staging/resume')).json()).not.to.have.property('paused');
    await until(() => staging.requests.length === 1);
  });

  it('is exported and restored with the registrations, so that what was forgotten stays so', async () => {
    const start = () => startAdmin({ redis: redis.config(), backends: PATTERNS });
    const [from, to] = await Promise.all([start(), start()]);
    await from.api('PUT', '/backends/search', { url: `${to.staging.url}/in?key=SECRET`, ttl: '7d' });
    await from.api('PUT', byQuery('old'), { backend: 'pr-1' });
    await redis.client().hset(`${from.config.redis.prefix}:v1:map:pay:timeless`, 'backend', 'pr-1');
    await from.api('DELETE', '/backends/pr-2');
    await from.api('POST', '/backends/staging/pause');
    const [{ stdout: token }] = await Promise.all([
      from.cli(['backends', 'token', 'ci-1']),
      from.cli(['backends', 'remove', 'pr-1', '--forget']),
    ]);
    await from.api('PUT', '/backends/pr-1');

    const restore = async (what: string) =>
      to.cli([what, 'import'], { input: (await from.cli([what, 'export'])).stdout });
    const [backends] = await Promise.all([restore('backends'), restore('mappings')]);
    expect(backends).to.include({ code: 0, stdout: 'Imported 5 of 5 backends.\n' });
    expect((await to.api('GET', '/registry')).json()).to.eql((await from.api('GET', '/registry')).json());
    expect(await isAccepted(to, 'ci-1', token.trim())).to.equal(true);
    for (const id of ['old', 'timeless']) {
      expect((await to.api('POST', '/services/pay/explain', { id })).json().reason).to.equal('owner_gone');
    }
    expectRefusal(await to.api('PUT', '/registry/far', { url: 'https://far.example' }), 400, 'allowedBackendHosts');
  });
});
