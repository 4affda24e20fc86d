import type { ServerResponse } from 'node:http';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { startTeam } from '../inbound/team.js';
import { connectLaptop, TOKEN } from '../tunnel/laptop.js';
import { describeWays, startWay, WAYS } from '../wire/ways.js';

describe('rateLimit', () => {
  it("lets a second's worth through, refuses the rest, refills, and leaves other services alone", async () => {
    const { post, mux, config, apps } = await startTeam();
    const services = { pay: { default: 'staging', rateLimit: 5 }, mail: { default: 'staging', rateLimit: 5 } };
    await mux.reload({ ...config, services });

    const startedAt = performance.now();
    const replies = await Promise.all(Array.from({ length: 40 }, () => post({})));
    const refilled = ((performance.now() - startedAt) / 1000) * 5;
    expect(apps.requests.length).to.be.within(5, 5 + refilled);
    const { headers } = replies.find(({ status }) => status === 429)!;
    expect(headers).to.include({ 'hookmux-error': 'rate_limited', 'retry-after': '1' });

    expect((await send(`${mux.url}/h/mail`)).status).to.equal(200);
    await until(async () => (await post({})).status === 200);
  });
});

describe('a stalled backend', () => {
  it('takes maxInFlight requests, while its neighbours at the same address go on', async () => {
    const { route, mux, apps } = await startTeam();
    await mux.reload({
      backends: { 'pr-*': { url: `${apps.url}/{backend}`, maxInFlight: 20 } },
      services: { pay: { backendFrom: { match: 'req:json:env', allow: 'pr-*' } } },
    });
    const stalled: ServerResponse[] = [];
    const { respond } = apps;
    apps.respond = (request, res) => (request.url === '/pr-1' ? stalled.push(res) : respond(request, res));
    const waiting = Promise.all(Array.from({ length: 20 }, () => route({ env: 'pr-1' })));
    await until(() => stalled.length === 20);

    expect([await route({ env: 'pr-1' }), await route({ env: 'pr-2' })]).to.eql(['overloaded', 'pr-2']);

    apps.respond = respond;
    for (const res of stalled) res.destroy();
    expect(new Set(await waiting)).to.eql(new Set(['backend_unreachable']));
    expect(await route({ env: 'pr-1' })).to.equal('pr-1');
  });
});

describeWays(
  'a loop of hookmuxes',
  (way) => {
    it('gets 508 when it leads back to itself', async () => {
      const { url, mux } = await startWay(way, await startServer());
      await mux.reload(way.config({ url }));
      const reply = await send(url, { body: '{}' });
      expect([reply.status, reply.json().error]).to.eql([508, 'loop_detected']);
      await until(() => mux.logs.filter(({ status }) => status === 508).length === 6);
    });
  },
  WAYS,
);

describe('a tunnel whose local app is hookmux itself', () => {
  it('gets 508', async () => {
    const backends = { app: { tunnel: true, token: TOKEN } };
    const mux = await startHookmux({ backends, services: { svc: { default: 'app' } } });
    await connectLaptop(mux.url, `${mux.url}/h/svc`, { backend: 'app' });
    const reply = await send(`${mux.url}/h/svc`, { body: '{}' });
    expect([reply.status, reply.json().error]).to.eql([508, 'loop_detected']);
  });
});

describeWays('a chain of hookmuxes', (way) => {
  it('works when it ends', async () => {
    const inner = await startWay(way, await startServer());
    expect((await send((await startWay(way, inner)).url, { body: '{}' })).text).to.equal('ok');
  });
});
