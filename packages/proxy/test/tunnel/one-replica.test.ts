import http from 'node:http';
import net from 'node:net';
import { expect } from 'chai';
import express from 'express';
import twilio from 'twilio';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { listen, startServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';
import { connectLaptop, TOKEN } from './laptop.js';
import { callAdmin, sendWebhook, startTeam } from './team.js';

describe('a tunnel without Redis', () => {
  it("gets only the webhooks for what its laptop made, and returns the app's own answer", async () => {
    const { mux, app, api } = await startTeam();
    const laptop = await connectLaptop(mux.url, app.url);
    const port = await laptop.servePort();
    expect((await sendWebhook(mux, 'obj_1')).text).to.equal('production');

    const made = await send(`${port}/s/pay/v1/objects`, { json: {}, headers: { Authorization: 'Bearer key' } });
    expect([made.json(), api.requests[0].headers.authorization]).to.eql([{ id: 'obj_1' }, 'Bearer key']);
    app.respond = (_request, res) => res.writeHead(422).end('own');
    const reply = await sendWebhook(mux, 'obj_1', '{}', { 'X-Event-Id': 'evt_1', 'X-Event-Type': 'made' });
    expect([reply.status, reply.text]).to.eql([422, 'own']);

    await until(() => laptop.eventsOf('webhook').length > 0);
    expect(laptop.eventsOf('learned')).to.eql([{ type: 'learned', service: 'pay', identifier: 'obj_1' }]);
    expect(laptop.eventsOf('webhook')[0]).to.deep.include({ event: { id: 'evt_1', type: 'made' }, status: 422 });
    expect(await mux.metric('hookmux_tunnels_connected', { backend: 'dev-*' })).to.equal(1);
    expect(await mux.metric('hookmux_tunnel_requests_total', { backend: 'dev-*', route: 'local' })).to.equal(1);
  });

  it('answers 502 while it is offline, and never gives the webhook to the default', async () => {
    const { mux, production } = await startTeam();
    const reply = await sendWebhook(mux);
    expect([reply.status, reply.json().error, production.requests]).to.eql([502, 'backend_unreachable', []]);
    expect(await mux.metric('hookmux_tunnels_connected', { backend: 'dev-*' })).to.equal(0);
  });

  it('sends each service to its own --to, with the password of that URL, and names a service that has none', async () => {
    const services = { pay: { default: 'dev-ann' }, sms: { default: 'dev-ann' } };
    const { mux, app } = await startTeam({ settings: { services } });
    const laptop = await connectLaptop(mux.url, { pay: `${app.url.replace('//', '//ann:secret@')}/in` });
    expect((await sendWebhook(mux)).text).to.equal('laptop');
    expect([app.requests[0].url, app.requests[0].headers.authorization]).to.eql([
      '/in?id=ann',
      'Basic YW5uOnNlY3JldA==',
    ]);
    expect(laptop.client.targets).to.eql({ pay: `${app.url}/in` });

    expect((await send(`${mux.url}/h/sms`, { body: '' })).status).to.equal(502);
    expect((await until(() => laptop.eventsOf('webhook')[1])).error).to.include('Add --to sms=URL');
  });

  it("signs for the laptop's URL, so that Twilio's own middleware accepts the webhook there", async () => {
    const app = express().use(express.urlencoded({ extended: false }));
    app.use(twilio.webhook('auth-token'), (_req, res) => res.send('<Response/>'));
    const { url } = await listen(http.createServer(app));
    const mux = await startHookmux({
      publicUrl: 'https://hooks.example.com',
      backends: { 'dev-ann': { tunnel: true, token: TOKEN } },
      services: { sms: { provider: 'twilio', secret: 'auth-token', path: '/sms', default: 'dev-ann' } },
    });
    await connectLaptop(mux.url, `${url}/twilio?env=ann`);
    const signature = twilio.getExpectedTwilioSignature('auth-token', 'https://hooks.example.com/h/sms', { To: '+1' });
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded', 'X-Twilio-Signature': signature };
    expect((await send(`${mux.url}/h/sms`, { headers, body: 'To=%2B1' })).text).to.equal('<Response/>');
  });

  it("hides the laptop's path in a redirect", async () => {
    const { mux, app } = await startTeam();
    app.respond = (_request, res) => res.writeHead(302, { Location: `${app.url}/in/next` }).end();
    await connectLaptop(mux.url, `${app.url}/in`);
    expect((await sendWebhook(mux)).headers.location).to.equal('/h/pay/next');
  });

  it('serves small webhooks and other laptops while an app reads nothing of a large one', async () => {
    const { mux, app } = await startTeam();
    const resume = gate();
    let size = 0;
    const slow = http.createServer(async (req, res) => {
      if (req.headers['x-large']) await resume.opened;
      for await (const chunk of req) size += chunk.length;
      res.end('read');
    });
    await Promise.all([
      connectLaptop(mux.url, (await listen(slow)).url),
      connectLaptop(mux.url, app.url, { backend: 'dev-bob' }),
    ]);
    const large = sendWebhook(mux, 'ann', Buffer.alloc(30_000_000), { 'X-Large': '1' });
    await new Promise((resolve) => slow.once('request', resolve));
    expect([(await sendWebhook(mux, 'ann', '')).text, (await sendWebhook(mux, 'bob')).text]).to.eql(['read', 'laptop']);
    resume.open();
    expect([(await large).text, size]).to.eql(['read', 30_000_000]);
  });

  it('is taken over by a second listen, and the first finishes its webhook and ends', async () => {
    const { mux, app } = await startTeam();
    const first = await connectLaptop(mux.url, app.url);
    const held = gate();
    app.respond = (_request, res) => held.opened.then(() => res.end('first'));
    const open = sendWebhook(mux);
    await until(() => app.requests.length === 1);

    await connectLaptop(mux.url, (await startServer((_request, res) => res.end('second'))).url);
    expect((await sendWebhook(mux)).text).to.equal('second');
    held.open();
    expect((await open).text).to.equal('first');
    expect(await until(() => first.error)).to.include({ fault: 'replaced' });
  });

  it('notices a connection that looks alive and carries nothing, says so, and reconnects', async () => {
    const { mux, app } = await startTeam();
    const pairs: net.Socket[] = [];
    const network = await listen(
      net.createServer((near) => {
        const far = net.connect(Number(new URL(mux.url).port), '127.0.0.1').on('error', () => undefined);
        near.once('close', () => far.destroy());
        pairs.push(near.pipe(far), far.pipe(near));
      }),
    );
    const laptop = await connectLaptop(network.url, app.url, { heartbeat: { every: 100, timeout: 600 } });
    for (const socket of pairs) socket.unpipe().resume();
    await until(() => laptop.eventsOf('connected').length >= 2);
    expect(laptop.eventsOf('disconnected')[0].cause).to.include('No heartbeat');
    await until(async () => (await sendWebhook(mux)).text === 'laptop');
  });

  it('is closed by a reload that changes its token or removes its backend', async () => {
    const backends = { 'dev-ann': { tunnel: true, token: TOKEN }, 'dev-bob': { tunnel: true, token: TOKEN } };
    const mux = await startHookmux({ backends });
    const app = await startServer();
    const [ann, bob] = await Promise.all(
      Object.keys(backends).map((backend) => connectLaptop(mux.url, app.url, { backend })),
    );
    await mux.reload({ backends: { 'dev-ann': { tunnel: true, token: 'another' } } });
    await until(() => ann.error && bob.error);
    expect([ann.error!.fault, bob.error!.fault]).to.eql(['token', 'name']);
  });

  it('shows as online in the admin API', async () => {
    const { mux, app } = await startTeam();
    await connectLaptop(mux.url, app.url);
    const { items } = (await callAdmin(mux, 'GET', '/backends')).json();
    expect(items.find(({ name }) => name === 'dev-ann')).to.include({ online: true });
  });

  it('finishes its webhook when the replica stops, and returns when the replica does', async () => {
    const { mux, app, config } = await startTeam({ settings: { shutdownTimeout: '20s' } });
    const laptop = await connectLaptop(mux.url, app.url);
    const port = await laptop.servePort();
    const origins = (await send(`${port}/s/`)).json();
    const held = gate();
    app.respond = (_request, res) => held.opened.then(() => res.end('late'));
    const open = sendWebhook(mux);
    await until(() => app.requests.length === 1);
    const stopped = mux.stop();
    held.open();
    expect((await open).text).to.equal('late');
    await stopped;

    await until(() => laptop.eventsOf('disconnected').some(({ cause }) => cause.includes('nothing is listening')));
    expect((await send(`${port}/s/`)).json()).to.eql(origins);
    await startHookmux({ ...config, port: Number(new URL(mux.url).port) });
    await until(() => laptop.eventsOf('connected').length === 2);
    laptop.client.stop();
    const refused = await send(`${port}/s/pay/objects`, { json: {} });
    expect([refused.status, refused.json().message]).to.eql([
      503,
      '`hookmux listen` is not connected to its server, so the call was not sent.',
    ]);
  });
});
