import { randomBytes } from 'node:crypto';
import http from 'node:http';
import { expect } from 'chai';
import { defer } from '../../../../test/support/cleanup.js';
import { connectRaw, send } from '../../../../test/support/client.js';
import { startRawServer, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { describeWays, startWay, WEBHOOK_WAYS } from './ways.js';

const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';
const CONTINUE = 'HTTP/1.1 100 Continue\r\nServer: IIS\r\n\r\n';

// The upstream leaves its connection open, so a wait for a body that cannot come would hang.
const ANSWERS: [kind: string, method: string, bytes: string, status: number, text: string, length?: string][] = [
  ['204', 'POST', 'HTTP/1.1 204 No Content\r\n\r\n', 204, ''],
  ['304 that states a length', 'GET', 'HTTP/1.1 304 Not Modified\r\nContent-Length: 5\r\n\r\n', 304, '', '5'],
  ['to HEAD', 'HEAD', 'HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n', 200, '', '5'],
  ['to HEAD that states chunking', 'HEAD', 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n', 200, ''],
  ['after a 103', 'GET', `HTTP/1.1 103 Early Hints\r\nLink: </a.css>\r\n\r\n${OK}`, 200, 'ok', '2'],
  ['after a 100 that nobody asked for', 'POST', `${CONTINUE}${OK}`, 200, 'ok', '2'],
  ['after a 102 and two 100s', 'POST', `HTTP/1.1 102 Processing\r\n\r\n${CONTINUE}${CONTINUE}${OK}`, 200, 'ok', '2'],
  ['with no reason phrase', 'GET', 'HTTP/1.1 299 \r\nContent-Length: 2\r\n\r\nok', 299, 'ok', '2'],
  [
    'with a trailer',
    'GET',
    'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nx\r\n0\r\nT: 1\r\n\r\n',
    200,
    'x',
  ],
  ['500', 'POST', 'HTTP/1.1 500 Oops\r\nContent-Length: 3\r\n\r\nown', 500, 'own', '3'],
];

describeWays('an answer', (way) => {
  for (const [kind, method, bytes, status, text, length] of ANSWERS) {
    it(`${kind} is relayed`, async () => {
      const upstream = await startRawServer((socket) => socket.write(bytes));
      const reply = await send((await startWay(way, upstream)).url, { method });
      expect([reply.status, reply.text, reply.headers['content-length']]).to.eql([status, text, length]);
      expect(reply.headers).to.not.have.any.keys('hookmux-error', 'content-type');
    });
  }

  it('that is ended by a close arrives whole, at any size', async () => {
    let body: Buffer;
    const upstream = await startRawServer((socket) =>
      socket.end(Buffer.concat([Buffer.from('HTTP/1.0 200 OK\r\n\r\n'), body])),
    );
    const { url } = await startWay(way, upstream);
    for (const size of [0, 2, 20_000, 65_536, 70_000, 100_000, 3_000_000]) {
      body = randomBytes(size);
      expect((await send(url)).body.equals(body), `${size} bytes`).to.equal(true);
    }
  });

  it('with a length and Connection: close arrives whole, at any size', async () => {
    let body: Buffer;
    const upstream = await startServer((_request, res) => res.setHeader('Connection', 'close').end(body));
    const { url } = await startWay(way, upstream);
    for (const size of [20_000, 65_536, 70_000, 100_000, 3_000_000]) {
      body = randomBytes(size);
      expect((await send(url)).body.equals(body), `${size} bytes`).to.equal(true);
    }
  });

  it('302 is relayed, never followed', async () => {
    const upstream = await startServer((_request, res) => res.writeHead(302, { Location: location }).end());
    const location = `${upstream.url}/elsewhere`;
    const reply = await send((await startWay(way, upstream)).url, { body: '{}' });
    const shown = WEBHOOK_WAYS.includes(way) ? '/h/svc/elsewhere' : location;
    expect([reply.status, reply.headers.location, upstream.requests.length]).to.eql([302, shown, 1]);
  });

  it('with 20 KB of headers is relayed', async () => {
    const policy = 'x'.repeat(20_000);
    const upstream = await startServer((_request, res) => res.setHeader('Content-Security-Policy', policy).end('ok'));
    const reply = await send((await startWay(way, upstream)).url, { body: '{}', maxHeaderSize: 30_000 });
    expect([reply.status, reply.headers['content-security-policy']]).to.eql([200, policy]);
  });

  it('after a 100 in pieces is relayed, each time on one connection, with a body that looks like a 100', async () => {
    const upstream = await startServer(async ({ socket }, res) => {
      for (const piece of CONTINUE.match(/.{1,7}/gs)!) {
        socket.write(piece);
        await new Promise(setImmediate);
      }
      res.setHeader('Content-Length', CONTINUE.length).flushHeaders();
      setImmediate(() => res.end(CONTINUE));
    });
    const { url } = await startWay(way, upstream);
    for (let count = 0; count < 2; count++) expect((await send(url, { body: '{}' })).text).to.equal(CONTINUE);
    expect(upstream.sockets.size).to.equal(1);
  });

  it('streams as it is written', async () => {
    let finish!: () => void;
    const upstream = await startServer((_request, res) => {
      res.write('one');
      finish = () => res.end('two');
    });
    const { url, path } = await startWay(way, upstream);
    const client = await connectRaw(url);
    client.socket.write(`GET ${path}/ HTTP/1.0\r\n\r\n`);
    await until(() => client.received.endsWith('one'));
    finish();
    await client.closed;
    expect(client.received).to.match(/\r\n\r\nonetwo$/);
  });

  it('that comes before the upload has ended is relayed', async () => {
    const upstream = await startRawServer((socket) => socket.write('HTTP/1.1 413 No\r\nContent-Length: 2\r\n\r\nno'));
    const agent = new http.Agent({ keepAlive: true });
    defer(() => agent.destroy());
    const reply = await send((await startWay(way, upstream)).url, { agent, body: Buffer.alloc(8_000_000) });
    expect([reply.status, reply.text]).to.eql([413, 'no']);
  });

  it('leaves both connections open for the next request', async () => {
    const upstream = await startServer();
    const { url, path } = await startWay(way, upstream);
    const client = await connectRaw(url);
    for (let count = 1; count <= 3; count++) {
      client.socket.write(`POST ${path}/ HTTP/1.1\r\nHost: h\r\nContent-Length: 2\r\n\r\n{}`);
      await until(() => client.received.split('\r\n\r\nok').length > count);
    }
    expect(new Set(upstream.requests.map(({ socket }) => socket)).size).to.equal(1);
  });
});
