import { expect } from 'chai';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { until } from '../../../../test/support/until.js';
import { idsAt, startTeam, suiteRedis, untilStored } from './team.js';

describe('a grace that is spent in Redis', () => {
  const redis = suiteRedis();

  /** Staging has an open flow, `session`. A webhook links its `child` to its own owner. */
  async function startWithOpenFlow(wait: string) {
    const team = await startTeam(redis(), {});
    const pay = {
      ...team.config.services.pay,
      delivery: 'fallback',
      default: 'production',
      link: { rules: 'req:json:child', unverified: true },
      grace: { wait, flows: { checkout: {} } },
      outbound: { url: team.api.url, learn: { match: 'res:json:id', opens: 'checkout' } },
    };
    const config = { ...team.config, services: { pay } };
    await team.mux.reload(config);
    await team.create('staging', 'session');
    return { ...team, config };
  }

  it('ends with a link that another replica learns, and then teaches its own links', async () => {
    const { mux, post, staging, production, config } = await startWithOpenFlow('1h');
    const other = await startHookmux(config);
    for (const event of [{ id: 'charge' }, { id: 'invoice', child: 'charge' }]) {
      expect((await post(event)).headers['hookmux-outcome']).to.equal('parked');
    }
    await post({ id: 'session', child: 'invoice' }, {}, other);

    // Without a wake-up, the first of them would not be looked at for ten seconds.
    await until(() => staging.requests.length === 3, 9000);
    expect([idsAt(staging).sort(), idsAt(production)]).to.eql([['charge', 'invoice', 'session'], []]);
    const linked = (replica: typeof mux) =>
      replica.metric('hookmux_grace_waits_total', { result: 'linked' }).catch(() => 0);
    await until(async () => (await linked(mux)) + (await linked(other)) === 2);
  });

  it('ends at its time, and not before, with the default', async () => {
    const { mux, post, staging, production } = await startWithOpenFlow('600ms');
    const sentAt = Date.now();
    expect((await post({ id: 'stranger' })).headers['hookmux-outcome']).to.equal('parked');
    await until(() => production.requests.length === 1, 9000);
    expect(Date.now() - sentAt).to.be.at.least(600);
    await untilStored(mux, 0);
    expect(staging.requests).to.be.empty;
    expect(await mux.metric('hookmux_grace_waits_total', { result: 'expired' })).to.equal(1);
    expect(await mux.metric('hookmux_grace_duration_seconds_count')).to.equal(1);
  });

  it('runs again if it ended while no replica was working on the queue', async () => {
    const { mux, post, production, config } = await startWithOpenFlow('1500ms');
    await post({ id: 'stranger' });
    await mux.stop();
    const overdueAt = Date.now() + 2600;
    await until(() => Date.now() > overdueAt);
    await startHookmux(config);
    await until(() => production.requests.length === 1);
    expect(Date.now() - overdueAt).to.be.at.least(1500);
  });

  it('outlives the replica that began it', async () => {
    const { mux, post, staging, config } = await startWithOpenFlow('1h');
    await post({ id: 'invoice' });
    await mux.stop();
    await post({ id: 'session', child: 'invoice' }, {}, await startHookmux(config));
    await until(() => idsAt(staging).includes('invoice'));
  });
});
