import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startTeam } from '../inbound/team.js';

describe('metrics', () => {
  it('count webhooks by service, backend, reason and outcome', async () => {
    const { route, call, mux, apps } = await startTeam({ mappings: { s: 'staging' } });
    await call('pr-1', { id: 'a' });
    for (const id of ['s', 'a', 'a', 'none']) await route({ id });
    apps.respond = (_request, res) => res.writeHead(500).end();
    await route({ id: 's' });

    const count = (backend: string, reason: string, outcome: string) =>
      mux.metric('hookmux_webhooks_total', { service: 'pay', backend, reason, outcome });
    expect(await count('staging', 'static', 'delivered')).to.equal(1);
    expect(await count('staging', 'static', 'failed')).to.equal(1);
    expect(await count('pr-*', 'learned', 'delivered')).to.equal(2);
    expect(await count('(none)', 'unmatched', 'unmatched')).to.equal(1);
    expect(await mux.metric('hookmux_outbound_calls_total', { backend: 'pr-*', outcome: '2xx' })).to.equal(1);
  });

  it('take no label value from a request', async () => {
    const { route, call, mux } = await startTeam({ backendFrom: { match: 'req:json:env', allow: 'pr-*' } });
    await call('pr-marker', { id: 'marker' }, '/marker');
    await call('pr-marker2', { id: 'marker' });
    await call('marker', {});
    for (const json of [{ id: 'marker' }, { env: 'pr-marker' }, { env: 'marker' }]) await route(json);
    for (const url of [`${mux.url}/h/marker`, `${mux.url}/marker`, `${mux.internalUrl}/s/marker.marker`])
      await send(url);

    expect(await mux.metric('hookmux_webhooks_total')).to.equal(4);
    expect(await mux.metric('hookmux_outbound_calls_total')).to.equal(4);
    expect((await send(`${mux.internalUrl}/metrics`)).text).to.not.include('marker');
  });

  it("keep hookmux's own time apart from the backend's", async () => {
    const { route, mux, apps } = await startTeam({ default: 'staging' });
    apps.respond = (_request, res) => sleep(110).then(() => res.end());
    await route({});
    const [whole, own, backend] = await Promise.all(
      ['webhook_duration', 'webhook_overhead', 'backend_duration'].map((name) =>
        mux.metric(`hookmux_${name}_seconds_sum`),
      ),
    );
    expect(backend).to.be.above(0.1);
    expect(own)
      .to.be.above(0)
      .and.at.most(whole - backend);
  });
});
