import { expect } from 'chai';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { stall, startTeam, status, suiteRedis, untilStored } from './team.js';

describe('delivery: fallback', () => {
  const redis = suiteRedis();
  const start = (service = {}, settings = {}) => startTeam(redis(), { delivery: 'fallback', ...service }, settings);

  for (const code of [200, 302, 400]) {
    it(`gives the provider the backend's own ${code}, and stores nothing`, async () => {
      const { mux, post, staging } = await start();
      staging.respond = status(code);
      expect(await post({ id: 's' })).to.include({ status: code, text: `status ${code}` });
      expect(await mux.hasMetric('hookmux_deliveries')).to.be.false;
    });
  }

  for (const [name, respond] of Object.entries({
    408: status(408),
    429: status(429),
    503: status(503),
    'no answer in time': stall,
  })) {
    it(`stores the webhook after ${name}, and goes on under the same delivery id`, async () => {
      const { post, staging } = await start({ timeout: respond === stall ? '500ms' : '30s' });
      staging.respond = (request, res) => (staging.requests.length === 1 ? respond : status(200))(request, res);
      const { status: code, headers } = await post({ id: 's' });
      expect([code, headers['hookmux-outcome']]).to.eql([200, 'queued']);
      await until(() => staging.requests.length >= 2);
      const attempts = staging.requests.map((request) => [
        request.headers['hookmux-delivery'],
        request.headers['hookmux-attempt'],
      ]);
      expect(attempts.slice(0, 2)).to.eql([1, 2].map((attempt) => [headers['hookmux-delivery'], String(attempt)]));
    });
  }

  it('delivers to a backend that was unreachable once it is back', async () => {
    const { mux, post, staging } = await start();
    await staging.close();
    expect((await post({ id: 's' })).status).to.equal(200);
    const returned = await startServer(undefined, { port: staging.port });
    await untilStored(mux, 0);
    expect(returned.requests).to.have.length(1);
  });

  it('stops waiting for a backend that keeps failing, and relays again once it is well', async () => {
    const { mux, post, staging, production } = await start({ retry: { delays: ['1h'] } });
    staging.respond = status(503);
    for (let i = 0; i < 5; i++) await post({ id: 's' });

    const answers = [];
    staging.respond = (_request, res) => answers.push(res);
    expect((await post({ id: 's' })).headers['hookmux-outcome']).to.equal('queued');
    expect((await post({ id: 'p' })).text).to.equal('ok');
    expect(production.requests).to.have.length(1);

    (await until(() => answers[0])).end();
    await untilStored(mux, 5);
    staging.respond = status(202);
    expect((await post({ id: 's' })).status).to.equal(202);
  });

  it('stores the webhook though the provider has left', async () => {
    const { mux, post, staging } = await start({ retry: { delays: ['1h'] } });
    const leaving = new AbortController();
    const answers = [];
    staging.respond = (_request, res) => answers.push(res);
    const posting = post({ id: 's' }, { signal: leaving.signal }).catch(() => 'left');
    await until(() => answers[0]);
    leaving.abort();
    expect(await posting).to.equal('left');
    answers[0].writeHead(500).end();
    await untilStored(mux, 1, 'pending');
  });

  it('answers 503 when the backend fails and the webhook cannot be stored', async () => {
    const { post, staging } = await start({}, { limits: { stored: { bytes: '1b' } } });
    staging.respond = status(500);
    expect((await post({ id: 's' })).status).to.equal(503);
  });
});
