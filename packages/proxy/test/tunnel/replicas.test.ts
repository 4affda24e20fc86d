import { randomBytes } from 'node:crypto';
import net from 'node:net';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { freePort, listen, startServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';
import { connectLaptop } from './laptop.js';
import { callAdmin, sendWebhook, startTeam, type TeamSettings } from './team.js';

/** A load balancer that sends each new connection to `balancer.target`. */
async function startBalancer(target: { url: string } | undefined) {
  const server = net.createServer((near) => {
    if (!balancer.target) return near.destroy();
    const far = net.connect(Number(new URL(balancer.target.url).port), '127.0.0.1').on('error', () => near.destroy());
    return near
      .once('close', () => far.destroy())
      .pipe(far)
      .pipe(near);
  });
  const balancer = { target, ...(await listen(server)) };
  return balancer;
}

describe('a tunnel among replicas', () => {
  let redis: TestRedis;
  forSuite(async () => (redis = await startRedis()));
  const start = (settings: TeamSettings = {}) => startTeam({ redis: redis.config(), replicas: 2, ...settings });

  it('gets the webhooks that reach another replica, with bodies of many windows in both directions', async () => {
    const { replicas, app } = await start();
    const [holder, other] = replicas;
    await connectLaptop(holder.url, app.url);
    app.respond = ({ body }, res) => res.end(body);
    const bodies = [randomBytes(6_000_000), randomBytes(10), randomBytes(700_000)];
    const replies = await Promise.all(bodies.map((body) => sendWebhook(other, 'ann', body)));
    expect(replies.map((reply, index) => reply.body.equals(bodies[index]))).to.eql([true, true, true]);
    expect(await other.metric('hookmux_tunnel_requests_total', { route: 'relayed' })).to.equal(3);
  });

  it('shows as online on every replica, and as offline once it has closed', async () => {
    const { replicas, app } = await start();
    const { token } = (await callAdmin(replicas[0], 'POST', '/backends/dev-ann/token')).json();
    const isOnline = async () =>
      (await callAdmin(replicas[1], 'GET', '/backends')).json().items.find(({ name }) => name === 'dev-ann').online;
    expect(await isOnline()).to.equal(false);
    const laptop = await connectLaptop(replicas[0].url, app.url, { token });
    expect(await isOnline()).to.equal(true);
    laptop.client.stop();
    await until(async () => (await isOnline()) === false);
  });

  it('has its webhooks stored while it is offline, and gets them when it connects', async () => {
    const { replicas, app } = await start();
    for (const body of ['one', 'two']) expect((await sendWebhook(replicas[1], 'ann', body)).status).to.equal(200);
    await connectLaptop(replicas[0].url, app.url);
    await until(() => app.requests.length === 2);
    expect(app.requests.map(({ body }) => String(body))).to.have.members(['one', 'two']);
  });

  it('has its webhooks stored while the app is down, says so, and gets them when the app is back', async () => {
    const { replicas } = await start();
    const port = await freePort();
    const laptop = await connectLaptop(replicas[0].url, `http://127.0.0.1:${port}`);
    expect((await sendWebhook(replicas[1])).status).to.equal(200);
    const { error } = await until(() => laptop.eventsOf('webhook')[0]);
    expect(error).to.equal(`Nothing is listening at http://127.0.0.1:${port}/. Start the app.`);
    const app = await startServer(undefined, { port });
    await until(() => app.requests.length === 1);
    expect(laptop.eventsOf('app_up')).to.have.length(1);
  });

  it('gets a webhook again that was open when its connection was cut', async () => {
    const { replicas, app } = await start();
    const balancer = await startBalancer(replicas[0]);
    await connectLaptop(balancer.url, app.url);
    app.respond = (_request, res) => app.requests.length > 1 && res.end();
    const open = sendWebhook(replicas[1]);
    await until(() => app.requests.length === 1);
    for (const socket of balancer.sockets) socket.destroy();
    expect((await open).status).to.equal(200);
    await until(() => app.requests.length === 2);
  });

  it('is taken over from another replica, and not taken back by a first listen that was asleep', async () => {
    const { replicas, app } = await start();
    const balancer = await startBalancer(replicas[0]);
    const asleep = await connectLaptop(balancer.url, app.url);
    balancer.target = undefined;
    for (const socket of balancer.sockets) socket.destroy();
    const second = await connectLaptop(replicas[0].url, app.url);
    const third = await connectLaptop(replicas[1].url, (await startServer((_request, res) => res.end('third'))).url);
    balancer.target = replicas[0];

    await until(() => asleep.error && second.error);
    expect([asleep.error!.fault, second.error!.fault, third.error]).to.eql(['replaced', 'replaced', undefined]);
    for (const replica of replicas) expect((await sendWebhook(replica)).text).to.equal('third');
  });

  for (const [action, method, path] of [
    ['its token is revoked', 'DELETE', '/backends/dev-ann/token'],
    ['a new token is issued', 'POST', '/backends/dev-ann/token'],
    ['its backend is removed', 'DELETE', '/backends/dev-ann'],
  ]) {
    it(`is closed when ${action} on another replica`, async () => {
      const { replicas, app } = await start({ tunnel: { token: undefined } });
      const { token } = (await callAdmin(replicas[1], 'POST', '/backends/dev-ann/token')).json();
      const laptop = await connectLaptop(replicas[0].url, app.url, { token });
      expect((await callAdmin(replicas[1], method, path)).status).to.be.below(300);
      expect((await until(() => laptop.error)).message).to.match(/^The (token was revoked|backend was removed)/);
    });
  }

  it('fails no webhook and no call in a rolling restart, even with nothing to store them', async () => {
    const settings = { shutdownTimeout: '20s' };
    const { replicas, app, config } = await start({ tunnel: { delivery: 'relay' }, settings });
    const [holder, entry] = replicas;
    const balancer = await startBalancer(holder);
    const laptop = await connectLaptop(balancer.url, app.url);
    const port = await laptop.servePort();
    const held = gate();
    app.respond = async ({ body }, res) => res.end(String(body) === 'held' ? await held.opened : undefined);
    const open = sendWebhook(entry, 'ann', 'held');
    await until(() => app.requests.length === 1);

    const statuses = new Set<number>();
    let isRestarting = true;
    const traffic = [() => sendWebhook(entry), () => send(`${port}/s/pay/objects`, { json: {} })].map(async (once) => {
      while (isRestarting) statuses.add((await once()).status);
    });
    const next = await startHookmux(config);
    balancer.target = next;
    const stopped = holder.stop();
    await until(async () => (await next.metric('hookmux_tunnels_connected')) === 1);
    held.open();
    await stopped;
    isRestarting = false;
    await Promise.all(traffic);
    expect([(await open).status, [...statuses], laptop.eventsOf('disconnected')]).to.eql([200, [200], []]);
  });

  it('cuts a transfer of which Redis has lost a part, and relays again afterwards', async () => {
    const { replicas, app } = await start({ tunnel: { delivery: 'relay' } });
    await connectLaptop(replicas[0].url, app.url);
    const admin = redis.client();
    app.respond = async (_request, res) => {
      await admin.call('client', 'kill', 'type', 'pubsub');
      res.end('lost');
    };
    expect((await sendWebhook(replicas[1])).status).to.equal(502);
    app.respond = (_request, res) => res.end('again');
    await until(async () => (await sendWebhook(replicas[1])).text === 'again');
  });

  it("keeps to maxInFlight across replicas, without failing other laptops' webhooks", async () => {
    const { replicas, app } = await start({ tunnel: { delivery: 'relay', maxInFlight: 1 } });
    const stalled = await startServer(() => undefined);
    await connectLaptop(replicas[0].url, stalled.url);
    await connectLaptop(replicas[0].url, app.url, { backend: 'dev-bob' });
    sendWebhook(replicas[0]).catch(() => undefined);
    await until(() => stalled.requests.length === 1);
    expect((await sendWebhook(replicas[1])).json().error).to.equal('overloaded');
    expect((await sendWebhook(replicas[1], 'bob')).text).to.equal('laptop');
  });
});
