import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { byQuery, expectRefusal, startAdmin } from './helpers.js';

const EXPLAIN = '/services/pay/explain';

describe('explain in the admin API', () => {
  it('gives the owner, the reason and the identifiers, and delivers nothing', async () => {
    const { api, mux, production, staging } = await startAdmin({
      pay: { match: ['req:json:id', 'req:json:job'], backendFrom: { match: 'req:json:env', allow: 'pr-*' } },
      services: { bare: { match: 'req:json:id' } },
    });
    await api('PUT', byQuery('mine'), { backend: 'pr-1' });
    await api('PUT', `${byQuery('orphan')}&force=true`, { backend: 'gone' });
    for (const [webhook, answer] of [
      [
        { id: 'x', job: 'fixed' },
        { backend: 'staging', reason: 'static', identifier: 'fixed' },
      ],
      [
        { id: 'mine', job: 'fixed' },
        { backend: 'pr-1', reason: 'manual', identifier: 'mine' },
      ],
      [
        { id: 'x', job: 'y' },
        { backend: 'production', reason: 'default' },
      ],
      [
        { id: 'orphan', job: 'y' },
        { backend: null, reason: 'owner_gone', identifier: 'orphan' },
      ],
      [
        { id: 'x', job: 'y', env: 'pr-2' },
        { backend: 'pr-2', reason: 'backendFrom', tag: 'pr-2' },
      ],
      [
        { id: 'x', job: 'y', env: 'staging' },
        { backend: null, reason: 'bad_tag', tag: 'staging' },
      ],
    ] as const) {
      const identifiers = [webhook.id, webhook.job];
      expect((await api('POST', EXPLAIN, webhook)).json()).to.eql({ ...answer, identifiers });
    }
    const nobody = { backend: null, reason: 'unmatched', identifiers: [] };
    expect((await api('POST', '/services/bare/explain', {})).json()).to.eql(nobody);
    expect([...production.requests, ...staging.requests]).to.eql([]);
    expect(await mux.hasMetric('hookmux_webhooks_total')).to.equal(false);
  });

  it('reads the subpath, query, headers and encoded body as /h/ does, but not the admin token', async () => {
    const match = ['req:path:2', 'req:query:limit', 'req:header:x-id', 'req:header:authorization', 'req:json:id'];
    const { api } = await startAdmin({ pay: { match, subpaths: true } });
    const options = { headers: { 'X-Id': 'h', 'Content-Encoding': 'gzip' }, body: gzipSync('{"id":"b"}') };
    const reply = await api('PUT', `${EXPLAIN}/x/p%20q?limit=q&odd=100%`, undefined, options);
    expect(reply.json().identifiers).to.eql(['p q', 'q', 'h', 'b']);
  });

  it('refuses what /h/ would refuse, and gives back the memory', async () => {
    const { api, mux } = await startAdmin({ limits: { body: '2kb' } });
    expectRefusal(await api('POST', `${EXPLAIN}/more`, {}), 404, 'subpaths');
    expectRefusal(await api('POST', EXPLAIN, { id: 'x'.repeat(1025) }), 413, 'identifier');
    expectRefusal(await api('POST', EXPLAIN, { pad: 'x'.repeat(3000) }), 413, 'limits.body');
    expect(await mux.metric('hookmux_buffered_bytes')).to.equal(0);
  });

  it('gives the parts of a batch that has several owners, and needs no signature', async () => {
    const { api } = await startAdmin({
      pay: { provider: 'github', secret: 'secret', match: 'req:json:0.id', split: '*' },
    });
    const explain = async (...ids: string[]) =>
      (
        await api(
          'POST',
          EXPLAIN,
          ids.map((id) => ({ id })),
        )
      ).json();
    expect(await explain('a', 'b')).to.eql({ backend: 'production', reason: 'default', identifiers: ['a', 'b'] });
    expect(await explain('a', 'fixed', 'b', 'a')).to.eql({
      backend: null,
      reason: 'split',
      identifiers: ['a', 'fixed', 'b'],
      parts: [
        { backend: 'production', reason: 'default', elements: [0, 2, 3] },
        { backend: 'staging', reason: 'static', identifier: 'fixed', elements: [1] },
      ],
    });
  });

  it('renews no learned mapping', async () => {
    const { api } = await startAdmin();
    const expiresAt = new Date(Date.now() + 3_600_000).toISOString();
    await api('PUT', byQuery('a'), { backend: 'staging', source: 'learned', ttl: '90d', expiresAt });
    expect((await api('POST', EXPLAIN, { id: 'a' })).json().reason).to.equal('learned');
    expect((await api('GET', byQuery('a'))).json()).to.include({ expiresAt });
  });

  it('is unsure while Redis is down', async () => {
    const redis = await startRedis();
    const { api } = await startAdmin({ redis: redis.config() });
    await redis.kill();
    const answer = (await api('POST', EXPLAIN, { id: 'a' })).json();
    expect(answer).to.include({ backend: null, reason: 'unsure' });
    expect(answer.message).to.include('Redis');
  });
});
