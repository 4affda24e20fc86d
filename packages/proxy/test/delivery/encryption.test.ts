import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { idsAt, startTeam, status } from './team.js';

describe('stored webhooks under encryptionKey', () => {
  const [oldKey, newKey] = [randomBytes(32).toString('hex'), randomBytes(32).toString('base64')];
  let redis: TestRedis;
  forSuite(async () => (redis = await startRedis()));

  async function start(encryptionKey: string | undefined, service = {}) {
    const team = await startTeam(redis.config(), { delivery: 'queue', ...service }, { encryptionKey });
    const useKeys = (keys: string[] | undefined) => team.mux.reload({ ...team.config, encryptionKey: keys });
    return { ...team, useKeys };
  }

  it('keeps no body, header or query readable in Redis, and delivers them whole', async () => {
    const { post, admin, staging, config } = await start(newKey);
    staging.respond = status(503);
    const headers = { 'X-Note': 'PRIVATE' };
    const id = (await post({ id: 's', card: 'PRIVATE' }, { headers })).headers['hookmux-delivery'];
    const { prefix } = config.redis as { prefix: string };
    const record = await redis.client().hgetall(`${prefix}:v1:{queue}:delivery:${id}`);
    expect(record.format).to.equal('2');
    expect(JSON.stringify(record)).not.to.include('PRIVATE');
    expect((await admin('GET', `/deliveries/${id}`)).json().request.body).to.include('PRIVATE');

    const retry = await until(() => staging.requests[1]);
    expect([String(retry.body), retry.headers['x-note']]).to.eql(['{"id":"s","card":"PRIVATE"}', 'PRIVATE']);
  });

  it('opens what was stored without a key, and with the key before', async () => {
    const { post, create, staging, useKeys } = await start(undefined, { unmatched: { park: '1h' } });
    await post({ id: 'plain', parent: 'late' });
    await useKeys([oldKey]);
    await post({ id: 'old', parent: 'late' });
    await useKeys([newKey, oldKey]);
    await post({ id: 'new', parent: 'late' });
    await create('staging', 'late');
    await until(() => staging.requests.length === 3);
    expect(idsAt(staging)).to.have.members(['plain', 'old', 'new']);
  });

  it('says that a key is missing, uses up no retry, and delivers once the key is back', async () => {
    const { mux, post, admin, listDeliveries, staging, useKeys } = await start(oldKey, { retry: { delays: '1h' } });
    staging.respond = status(503);
    await post({ id: 's' });
    const { id } = await until(async () => (await listDeliveries()).find(({ attempts }) => attempts === 1));
    staging.respond = status(200);
    await useKeys([newKey]);
    await admin('POST', `/deliveries/${id}/replay`);

    const kept = await until(async () => (await listDeliveries()).find(({ lastError }) => /key/.test(lastError)));
    expect(kept).to.include({ state: 'pending', attempts: 1 });
    expect(mux.logs.find(({ level }) => level === 'error')?.cause).to.include('encryptionKey lacks');
    const shown = await admin('GET', `/deliveries/${id}`);
    expect([shown.status, shown.json().message]).to.eql([409, kept.lastError]);
    expect(staging.requests).to.have.length(1);

    await useKeys([newKey, oldKey]);
    expect(String((await until(() => staging.requests[1])).body)).to.equal('{"id":"s"}');
  });
});
