import { expect } from 'chai';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { inParallel, until } from '../../../../test/support/until.js';
import { idsAt, startTeam, status, suiteRedis, untilStored } from './team.js';

describe("a backend's own delivery settings", () => {
  const redis = suiteRedis();

  /** `keys` are those of the backend `staging`. */
  async function start(keys: object, service: object = {}) {
    const team = await startTeam(redis(), service);
    const config = {
      ...team.config,
      backends: { ...team.config.backends, staging: { url: team.staging.url, ...keys } },
    };
    await team.mux.reload(config);
    return { ...team, config };
  }
  const outcomeOf = ({ headers }: { headers: Record<string, unknown> }) => headers['hookmux-outcome'];
  /** A service that reads no body, so that one would be streamed if it could not be stored. */
  const byHeader = { match: 'req:header:X-Id' };
  const forStaging = { headers: { 'X-Id': 's' } };

  it('stores for one backend of a service that relays', async () => {
    const { post, staging } = await start({ delivery: 'queue' }, byHeader);
    expect(outcomeOf(await post({ id: 'one' }, forStaging))).to.equal('queued');
    expect((await post({}, { headers: { 'X-Id': 'p' } })).text).to.equal('ok');
    await until(() => idsAt(staging).includes('one'));
  });

  it('retries the statuses in retryOn, and no other refusal', async () => {
    const { mux, post, staging } = await start({ retryOn: [404] }, { delivery: 'fallback' });
    staging.respond = status(410);
    expect((await post({ id: 's' })).status).to.equal(410);
    staging.respond = (request, res) => status(staging.requests.length < 4 ? 404 : 200)(request, res);
    expect(outcomeOf(await post({ id: 's' }))).to.equal('queued');
    await until(() => mux.metric('hookmux_delivery_attempts_total', { result: 'delivered' }));
    expect(staging.requests.map(({ headers }) => headers['hookmux-attempt'])).to.eql(['1', '1', '2', '3']);
  });

  it('paces a burst across replicas, and stores what is over the limit', async () => {
    const { mux, post, staging, config } = await start({ rateLimit: 20 });
    const replicas = [mux, await startHookmux(config)];
    const startedAt = Date.now();
    const times: number[] = [];
    staging.respond = (_request, res) => {
      times.push(Date.now() - startedAt);
      res.end('ok');
    };
    const replies = await Promise.all(Array.from({ length: 30 }, (_, i) => post({ id: 's' }, {}, replicas[i % 2])));
    expect(replies.map((reply) => reply.status)).to.eql(Array(30).fill(200));
    expect(replies.map((reply) => outcomeOf(reply) ?? reply.text)).to.include.members(['ok', 'queued']);

    await untilStored(mux, 0);
    expect(times).to.have.length(30);
    for (const [index, time] of times.entries()) expect(time).to.be.at.least(index * 50 - 5);
  });

  it('stores while paused, whatever the mode, and sends all on resume', async () => {
    const { mux, post, admin, listDeliveries, staging, config } = await start({}, byHeader);
    const other = await startHookmux(config);
    await admin('POST', '/backends/staging/pause');
    await inParallel(260, 10, async (id) => expect(outcomeOf(await post({ id }, forStaging))).to.equal('queued'));
    expect(staging.requests).to.be.empty;
    expect((await listDeliveries())[0]).to.include({ state: 'pending', attempts: 0 });

    await admin('POST', '/backends/staging/resume', undefined, other);
    await untilStored(mux, 0);
    expect(idsAt(staging).sort((a, b) => a - b)).to.eql([...Array(260).keys()]);
    expect((await post({ id: 'live' }, forStaging)).text).to.equal('ok');
  });

  it('sends on resume what was waiting for a retry', async () => {
    const { mux, post, admin, staging } = await start({}, { delivery: 'fallback', retry: { delays: '1h' } });
    staging.respond = status(503);
    await post({ id: 's' });
    await admin('POST', '/backends/staging/pause');
    staging.respond = status(200);
    await admin('POST', '/backends/staging/resume');
    await untilStored(mux, 0);
  });

  it("keeps a forgotten backend's webhooks from its successor and from the default", async () => {
    const service = {
      delivery: 'fallback',
      default: 'production',
      backendFrom: { match: 'req:json:env', allow: 'pr-*' },
      unmatched: { park: '1h' },
      retry: { delays: '1h' },
    };
    const { mux, post, create, admin, listDeliveries, staging, production, config } = await start({}, service);
    await create('pr-42', 'old');
    staging.respond = status(503);
    const pendingId = (await post({ id: 'old' })).headers['hookmux-delivery'];
    await admin('DELETE', '/backends/pr-42?forget=true');
    for (const event of [{ id: 'old' }, { env: 'pr-42' }]) await post(event);
    await admin('DELETE', '/backends/pr-42?forget=true');

    staging.requests.length = 0;
    staging.respond = status(200);
    await admin('PUT', '/backends/pr-42', { url: staging.url });
    await post({ env: 'pr-42', id: 'new' });
    await admin('POST', `/deliveries/${pendingId}/replay`);
    // With so short a time, a parked webhook is routed once more and then dies, unless an owner takes it.
    const pay = { ...config.services.pay, unmatched: { park: '1ms' } };
    await mux.reload({ ...config, services: { pay } });
    await untilStored(mux, 3, 'dead');
    expect([idsAt(staging), idsAt(production)]).to.eql([['new'], []]);
    expect((await listDeliveries('?backend=pr-42'))[0].lastError).to.include('was forgotten');

    await admin('POST', `/deliveries/${pendingId}/replay`, { to: 'pr-42' });
    await until(() => idsAt(staging).includes('old'));
  });

  it('relays at once under observe, whatever else is set', async () => {
    const service = { observe: true, default: 'staging', delivery: 'queue', dedupe: { match: 'req:json:id' } };
    const { mux, post, staging } = await start({ delivery: 'queue', rateLimit: 1 }, service);
    staging.respond = status(503);
    for (let copy = 0; copy < 3; copy++) expect((await post({ id: 'p' })).text).to.equal('status 503');
    expect(await mux.hasMetric('hookmux_deliveries')).to.be.false;
  });
});
