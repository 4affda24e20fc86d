import { expect } from 'chai';
import { until } from '../../../../test/support/until.js';
import { connectLaptop } from '../tunnel/laptop.js';
import { callAdmin, sendWebhook, startTeam } from '../tunnel/team.js';
import { stored, suiteRedis, untilStored } from './team.js';
import { startTraffic } from './traffic.js';

describe('the webhooks of an offline tunnel', () => {
  const redis = suiteRedis();

  it('use up no retry and open no circuit, however often they are tried', async () => {
    const { replicas, app } = await startTeam({ redis: redis(), replicas: 2, service: { retry: { delays: [] } } });
    const [holder, other] = replicas;
    for (let count = 0; count < 6; count++) await sendWebhook(other);
    for (const action of ['pause', 'resume']) await callAdmin(holder, 'POST', `/backends/dev-ann/${action}`);
    const listed = async () => (await callAdmin(holder, 'GET', '/deliveries')).json().items;
    await until(async () => (await listed()).every(({ attempts }) => attempts >= 2));
    expect((await listed()).map(({ state }) => state)).to.eql(Array(6).fill('pending'));

    await connectLaptop(holder.url, app.url);
    expect((await sendWebhook(other)).text).to.equal('laptop');
    await untilStored(holder, 0);
    expect(app.requests).to.have.length(7);
  });

  it('do not include one on which the app crashes, which uses up its retries', async () => {
    const { mux, app } = await startTeam({ redis: redis(), service: { retry: { delays: ['10ms'] } } });
    app.respond = (_request, res) => res.destroy();
    await connectLaptop(mux.url, app.url);
    await sendWebhook(mux);
    await untilStored(mux, 1, 'dead');
    expect(app.requests).to.have.length(2);
  });

  it('include those for an app that is not running', async () => {
    const { mux, app } = await startTeam({ redis: redis(), service: { retry: { delays: [] } } });
    await app.close();
    await connectLaptop(mux.url, app.url);
    await sendWebhook(mux);
    expect(await stored(mux, 'pending')).to.equal(1);
  });

  it('all go out when it returns, with those that were failing at that very moment', async () => {
    const { replicas, app } = await startTeam({ redis: redis(), replicas: 2 });
    const [holder, other] = replicas;
    const traffic = startTraffic(() => sendWebhook(other));
    await until(() => traffic.acknowledged.length >= 50);
    await connectLaptop(holder.url, app.url);
    const returnedAt = new Date().toISOString();
    await traffic.stop();

    // None may be left on the schedule that it had while the tunnel was offline.
    const isWaiting = ({ lastAttemptAt, nextAttemptAt }) =>
      lastAttemptAt <= returnedAt && Date.parse(nextAttemptAt) - Date.parse(lastAttemptAt) >= 5000;
    await until(async () => !(await callAdmin(holder, 'GET', '/deliveries')).json().items.some(isWaiting), 4000);
    await untilStored(holder, 0);
    expect(app.requests).to.have.length(traffic.acknowledged.length);
  });
});
