import { once } from 'node:events';
import http from 'node:http';
import { expect } from 'chai';
import { WebSocket, WebSocketServer } from 'ws';
import { defer } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { listen, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { dial, isConfidential } from '../../src/tunnel/client/dial.js';
import { proxyFor } from '../../src/tunnel/client/proxy-for.js';
import { refuseBrowsers } from '../../src/tunnel/client/refuse-browsers.js';
import { encodeFrameHeader, FrameType } from '../../src/tunnel/protocol/frames.js';
import type { TunnelStream } from '../../src/tunnel/protocol/tunnel-stream.js';
import { WebSocketSession } from '../../src/tunnel/protocol/websocket-session.js';
import { connectLaptop, startLaptop, TOKEN } from './laptop.js';
import { ADMIN_TOKEN, callAdmin, sendWebhook, startTeam } from './team.js';

const UPGRADE = {
  Connection: 'Upgrade',
  Upgrade: 'websocket',
  'Sec-WebSocket-Version': '13',
  'Sec-WebSocket-Key': 'AAAAAAAAAAAAAAAAAAAAAA==',
  'Sec-WebSocket-Protocol': 'hookmux.v1',
  'Hookmux-Listen': '{"instance":"a","targets":{}}',
  Authorization: `Bearer ${TOKEN}`,
};

function openSocket(server: string) {
  const options = { server: new URL(server), backend: 'dev-ann', token: TOKEN };
  return dial(options, { instance: 'a', targets: { '*': 'http://localhost' } }, new AbortController().signal);
}

function startSession(socket: WebSocket, isInitiator: boolean, onStream: (stream: TunnelStream) => void = () => {}) {
  const session = new WebSocketSession(socket, { isInitiator, maxPeerStreams: 9, onStream, onNotice() {} });
  session.start();
  socket.resume();
  defer(() => socket.terminate());
  return session;
}

describe('/t/', () => {
  it('refuses, before the upgrade, whatever is wrong with a request', async () => {
    const { mux } = await startTeam();
    const CASES: [string, Record<string, string>, string][] = [
      ['dev-ann', { Authorization: '' }, 'unauthorized'],
      ['dev-ann', { Authorization: 'Bearer wrong' }, 'unauthorized'],
      ['dev-ann', { Authorization: `Bearer ${ADMIN_TOKEN}` }, 'unauthorized'],
      ['production', {}, 'unknown_backend'],
      ['dev-*', {}, 'unknown_backend'],
      ['dev-ann/more', {}, 'unknown_backend'],
      ['dev-ann', { Upgrade: 'h2c' }, 'bad_request'],
      ['dev-ann', { 'Sec-WebSocket-Protocol': 'hookmux.v9' }, 'bad_request'],
      ['dev-ann', { 'Sec-WebSocket-Key': 'short' }, 'bad_request'],
      ['dev-ann', { 'Hookmux-Listen': '{"instance":"a","targets":{"*":"file:///"}}' }, 'bad_request'],
    ];
    for (const [name, headers, error] of CASES) {
      const reply = await send(`${mux.url}/t/${name}`, { headers: { ...UPGRADE, ...headers } });
      expect(reply.json().error, `${name} ${JSON.stringify(headers)}`).to.equal(error);
    }
    expect(await mux.metric('hookmux_tunnel_connections_total', { result: 'unauthorized' })).to.equal(3);
    expect(JSON.stringify(mux.logs)).to.not.include(TOKEN);
  });

  it("is a route's path in a config that has no tunnel", async () => {
    const app = await startServer();
    const mux = await startHookmux({ backends: { app: app.url }, routes: [{ backend: 'app' }] });
    expect((await send(`${mux.url}/t/dev-ann`)).text).to.equal('ok');
  });

  it('takes an issued token for its one name, and no tunnel without any token', async () => {
    const { mux, app } = await startTeam({ tunnel: { token: undefined } });
    const { token } = (await callAdmin(mux, 'POST', '/backends/dev-ann/token')).json();
    await connectLaptop(mux.url, app.url, { token });
    const other = startLaptop(mux.url, app.url, { token, backend: 'dev-bob' });
    expect(await until(() => other.error)).to.include({ fault: 'token' });
    expect((await send(`${mux.url}/t/dev-bob`, { headers: { ...UPGRADE, Authorization: '' } })).status).to.equal(401);
  });

  it('stops checking tokens for an address that keeps failing, except issued ones', async () => {
    const { mux, app } = await startTeam();
    const statuses = [];
    for (let count = 0; count < 21; count++) {
      statuses.push(
        (await send(`${mux.url}/t/dev-ann`, { headers: { ...UPGRADE, Authorization: 'Bearer x' } })).status,
      );
    }
    expect(statuses).to.eql([...Array(20).fill(401), 429]);
    expect((await send(`${mux.url}/t/dev-ann`, { headers: UPGRADE })).status).to.equal(429);
    const { token } = (await callAdmin(mux, 'POST', '/backends/dev-ann/token')).json();
    await connectLaptop(mux.url, app.url, { token });
  });

  const payload = Buffer.from(JSON.stringify('x'.repeat(400_000)));
  const largeNotice = Buffer.concat([encodeFrameHeader({ type: FrameType.notice, streamId: 0, payload }), payload]);
  for (const [kind, message] of Object.entries({ 'too large': largeNotice, malformed: Buffer.from('x') })) {
    it(`closes a connection whose message is ${kind}, and goes on serving`, async () => {
      const { mux } = await startTeam();
      const socket = await openSocket(mux.url);
      socket.on('error', () => undefined).resume();
      socket.send(message);
      await until(() => socket.readyState === WebSocket.CLOSED);
      expect((await sendWebhook(mux, 'other')).text).to.equal('production');
    });
  }

  for (const [kind, length] of Object.entries({ longer: '2', shorter: '9' })) {
    it(`never completes an answer whose body is ${kind} than the laptop stated`, async () => {
      const { mux } = await startTeam();
      startSession(await openSocket(mux.url), true, (stream) => {
        stream.sendHead({ status: 200, reason: '', headers: ['Content-Length', length] });
        stream.end('four');
      });
      await until(async () => (await mux.metric('hookmux_tunnels_connected')) === 1);
      expect((await sendWebhook(mux)).status).to.equal(502);
    });
  }
});

describe("a laptop's calls", () => {
  it('claim and learn as its own backend, and as no other', async () => {
    const { mux, app, api } = await startTeam();
    const laptop = await connectLaptop(mux.url, app.url);
    const port = await laptop.servePort();
    for (const path of ['/s/pay.production/objects', '/s/pay.dev-bob/objects', '/claim/pay.dev-bob']) {
      const reply = await send(port + path, { json: { identifiers: ['x'] }, headers: { 'Hookmux-Token': TOKEN } });
      expect(reply.status, path).to.equal(401);
    }
    expect(api.requests).to.eql([]);
    expect((await send(`${port}/claim/pay.dev-ann`, { json: { identifiers: ['mine'] } })).status).to.equal(200);
    expect((await sendWebhook(mux, 'mine')).text).to.equal('laptop');

    await send(`${mux.internalUrl}/s/pay.production/objects`, { json: {} });
    await send(`${port}/s/pay/objects`, { json: {} });
    expect(await until(() => laptop.eventsOf('conflict')[0])).to.include({ identifier: 'obj_1' });
  });

  it('reach nothing else of the internal listener, whatever the laptop sends', async () => {
    const { mux, app, api } = await startTeam();
    const { client } = await connectLaptop(mux.url, app.url);
    for (const target of [
      '/admin/backends',
      '/metrics',
      '/console',
      '/h/pay',
      '/s/../admin/backends',
      `${app.url}/s/pay`,
    ]) {
      const stream = (await client.openCall())!;
      stream.write(`GET ${target} HTTP/1.1\r\nHost: pay.production.localhost\r\n`);
      stream.write(`Authorization: Bearer ${ADMIN_TOKEN}\r\n\r\n`);
      expect(String((await once(stream, 'data'))[0]), target).to.match(/^HTTP\/1.1 40[04] /);
      stream.destroy();
    }
    expect([api.requests, app.requests]).to.eql([[], []]);
  });

  it('are not taken from web pages', async () => {
    const { url } = await listen(http.createServer(refuseBrowsers((_req, res) => res.end())));
    const HEADERS = [
      {},
      { Origin: 'https://example.com' },
      { 'Sec-Fetch-Site': 'cross-site' },
      { Host: 'example.com' },
    ];
    const replies = await Promise.all(HEADERS.map((headers) => send(`${url}/s/`, { headers })));
    expect(replies.map(({ status }) => status)).to.eql([200, 403, 403, 403]);
  });
});

describe('a server', () => {
  it('cannot make listen call anything but --to', async () => {
    const [app, other] = [await startServer(), await startServer()];
    const server = http.createServer();
    const sockets = new WebSocketServer({ server });
    startLaptop((await listen(server)).url, `${app.url}/hooks`);
    const { multiplexer } = startSession((await once(sockets, 'connection'))[0], false);
    const ask = (head: object, body = '') => {
      const stream = multiplexer.open({
        service: 'pay',
        method: 'POST',
        path: '/hooks',
        headers: [],
        length: 0,
        ...head,
      });
      stream.end(body);
      return new Promise((resolve) => {
        stream.onHead = () => resolve('answered');
        stream.once('error', () => resolve('refused'));
      });
    };
    const smuggled = 'GET /admin HTTP/1.1\r\nHost: h\r\n\r\n';
    const paths = [
      '/admin',
      '/hooks-admin',
      '/hooks/../admin',
      '/hooks/%2e%2e/admin',
      `${other.url}/hooks`,
      '/hooks HTTP/1.1\r\n',
    ];
    for (const path of paths) expect(await ask({ path }), path).to.equal('refused');
    expect(await ask({ method: 'CONNECT' })).to.equal('refused');
    expect(await ask({ headers: ['X', `1\r\n\r\n${smuggled}`] })).to.equal('refused');
    expect(await ask({}, smuggled)).to.equal('refused');
    expect(app.requests).to.eql([]);

    const headers = ['Host', new URL(other.url).host, 'Content-Length', '0', 'Upgrade', 'websocket'];
    expect(await ask({ headers, length: smuggled.length }, smuggled)).to.equal('answered');
    expect(app.requests.map(({ url, body }) => [url, String(body)])).to.eql([['/hooks', smuggled]]);
    expect(other.requests).to.eql([]);
  });

  it('gets no second request for a redirect, which would carry the token', async () => {
    const server = await startServer((_request, res) => res.writeHead(302, { Location: '/login' }).end());
    const laptop = startLaptop(server.url, server.url);
    expect((await until(() => laptop.error)).message)
      .to.include('answered 302')
      .and.include('redirects to /login');
    expect(server.requests).to.have.length(1);
  });

  it('is given the token only over TLS or on loopback', () => {
    const safe = ['https://hooks.example.com', 'http://localhost:8080', 'http://127.0.0.2', 'http://[::1]'];
    const unsafe = [
      'http://hooks.example.com',
      'http://192.0.2.1',
      'http://localhost.example.com',
      'http://127.0.0.1.example',
    ];
    expect([...safe, ...unsafe].filter((url) => isConfidential(new URL(url)))).to.eql(safe);
  });

  it('is reached through HTTPS_PROXY, unless NO_PROXY names it', () => {
    const proxied = (url: string, NO_PROXY = '') => proxyFor(new URL(url), { HTTPS_PROXY: 'proxy:3128', NO_PROXY });
    const server = 'https://hooks.example.com';
    for (const others of ['', 'ample.com', 'hooks.example.com:8443']) {
      expect(proxied(server, others), others).to.equal('http://proxy:3128');
    }
    for (const fitting of ['*', 'a, .example.com', 'EXAMPLE.com', 'hooks.example.com:443']) {
      expect(proxied(server, fitting), fitting).to.equal(undefined);
    }
    expect(proxied('http://localhost')).to.equal(undefined);
  });
});
