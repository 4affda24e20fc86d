import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { expect } from 'chai';
import { WebSocket, WebSocketServer } from 'ws';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { defer } from '../../../../test/support/cleanup.js';
import { connectRaw, send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startRawServer, startServer, type TestServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { upgradeHandler } from '../../src/index.js';
import { startProxy, startRoutes } from './helpers.js';

/** Greets each client with the path that it asked for, and then echoes. */
function echoOn({ server }: TestServer) {
  return new WebSocketServer({ server }).on('connection', (socket, { url }) => {
    socket.on('message', (data) => socket.send(data)).send(url!);
  });
}

async function connect(url: string, options: object = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), 'chat', options);
  defer(() => socket.terminate());
  const [[upgrade], [greeting]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'message')]);
  return { socket, headers: upgrade.headers, greeting: String(greeting) };
}

async function expectEcho(socket: WebSocket) {
  const data = randomBytes(2_000_000);
  socket.send(data);
  expect(data.equals((await once(socket, 'message'))[0])).to.equal(true);
}

const refusal = (url: string) => connect(url).catch(({ message }) => message);
const startEvents = (_request, res) => res.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: 1\n\n');

describe('a WebSocket', () => {
  it("passes through with the route's auth and rewrites, and closes cleanly", async () => {
    const rewrites = { request: { stripPrefix: '/ws' }, response: { setHeaders: { 'X-Foo': 'Bar' } } };
    const { mux, url, backend } = await startRoutes([{ auth: { bearer: 't' }, backend: 'app', ...rewrites }]);
    echoOn(backend);
    expect(await refusal(url)).to.include('401');

    const { socket, headers, greeting } = await connect(`${url}/ws/room?a=1`, {
      headers: { Authorization: 'Bearer t' },
    });
    expect([greeting, socket.protocol, headers['x-foo']]).to.eql(['/room?a=1', 'chat', 'Bar']);
    await expectEcho(socket);
    socket.close(4000);
    expect((await once(socket, 'close'))[0]).to.equal(4000);
    await until(() => mux.metric('hookmux_route_requests_total', { outcome: '1xx' }));
  });

  it('passes through TLS on both sides, after an auth URL was asked', async () => {
    const tls = await makeCertificate();
    const [backend, gate] = [await startServer(undefined, { tls }), await startServer()];
    echoOn(backend);
    const backends = { app: { url: backend.url, tls: { ca: tls.cert } } };
    const { url } = await startHookmux({ tls, backends, routes: [{ auth: { url: gate.url }, backend: 'app' }] });
    await expectEcho((await connect(url, { ca: tls.cert })).socket);
    expect(gate.requests.map(({ headers }) => headers.upgrade)).to.eql([undefined]);
  });

  it('passes through a Koa app, whether or not its server handles upgrades itself', async () => {
    const { url, backend, server, app } = await startProxy();
    echoOn(backend);
    await expectEcho((await connect(url)).socket);
    server.on('upgrade', upgradeHandler(app.callback()));
    await expectEcho((await connect(url)).socket);
    await backend.close();
    expect(await refusal(url)).to.include('502');
  });

  it('is closed on one side when the other vanishes', async () => {
    const { url, backend } = await startRoutes([{ backend: 'app' }]);
    echoOn(backend);
    (await connect(url)).socket.terminate();
    await until(() => backend.sockets.size === 0);

    const { socket } = await connect(url);
    for (const one of backend.sockets) one.resetAndDestroy();
    await once(socket, 'close');
  });

  it('gets the answer of a backend that declines, and 502 from one that switches to anything else', async () => {
    const declining = await startProxy({}, (_request, res) => res.writeHead(403).end());
    expect(await refusal(declining.url)).to.include('403');
    const odd = await startRawServer((socket) =>
      socket.write('HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: h2c\r\n\r\n'),
    );
    expect(await refusal((await startProxy({ backend: odd.url })).url)).to.include('502');
  });

  it("is counted apart from the backend's requests", async () => {
    const backend = await startServer();
    echoOn(backend);
    const { url } = await startHookmux({
      backends: { app: { url: backend.url, maxInFlight: 1 } },
      routes: [{ backend: 'app' }],
    });
    await connect(url);
    expect((await send(url)).status).to.equal(200);
    expect(await refusal(url)).to.include('503');
  });
});

describe('an offer of h2c', () => {
  it('is an ordinary request with its body, to a webhook and a route alike', async () => {
    const services = { pay: { match: 'req:json:id', mappings: { 1: 'app' } } };
    const { url, backend } = await startRoutes([{ backend: 'app' }], undefined, { services });
    const raw = await connectRaw(url);
    for (const [index, path] of ['/h/pay', '/route'].entries()) {
      const offer = 'Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAEAAEAA';
      raw.socket.write(`POST ${path} HTTP/1.1\r\nHost: x\r\n${offer}\r\nContent-Length: 8\r\n\r\n{"id":1}`);
      await until(() => raw.received.split('200 OK').length === index + 2);
      const { body, headers } = backend.requests[index];
      expect([String(body), headers.upgrade, headers['http2-settings']]).to.eql(['{"id":1}', undefined, undefined]);
    }
  });
});

describe('an event stream', () => {
  it('passes event by event, even with `streaming: false`, until the client leaves', async () => {
    const { url, backend } = await startRoutes([{ backend: 'app', streaming: false }], startEvents);
    const [response] = await once(http.get(url, { agent: false }), 'response');
    expect(String((await once(response, 'data'))[0])).to.equal('data: 1\n\n');
    response.destroy();
    await until(() => backend.sockets.size === 0);
  });
});

describe('a drain', () => {
  it('cuts WebSockets and event streams halfway, while requests may still finish', async () => {
    const { mux, url, backend } = await startRoutes([{ backend: 'app' }], startEvents, { shutdownTimeout: '3s' });
    echoOn(backend);
    const { socket } = await connect(url);
    const events = send(url).catch(() => 'cut');
    await until(() => backend.requests.length === 1);
    const cut = Promise.all([once(socket, 'close'), events]);
    backend.respond = (_request, res) => cut.then(() => res.end('finished'));
    const slow = send(url);
    await until(() => backend.requests.length === 2);

    await mux.stop();
    expect([await events, (await slow).text]).to.eql(['cut', 'finished']);
  });
});
