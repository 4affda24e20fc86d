import { expect } from 'chai';
import { connectRaw, send } from '../../../../test/support/client.js';
import { freePort, startRawServer, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { describeWays, startWay } from './ways.js';

const CHUNKED = 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n';

const BAD_HEADS = {
  'a garbage status line': 'garbage\r\n\r\n',
  'a status below 100': 'HTTP/1.1 099 Odd\r\nContent-Length: 0\r\n\r\n',
  'both a length and chunking': 'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n',
  'two lengths': 'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nxx',
  'a control character in a header': 'HTTP/1.1 200 OK\r\nX-A: \x01\r\nContent-Length: 0\r\n\r\n',
  'an upgrade that nobody asked for': 'HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n',
  'a head of 100 KB': `HTTP/1.1 200 OK\r\nX-A: ${'x'.repeat(100_000)}\r\nContent-Length: 0\r\n\r\n`,
  'only a 100': 'HTTP/1.1 100 Continue\r\n\r\n',
  nothing: '',
};

const HALF_ANSWERS = {
  'a chunked body': `${CHUNKED}4\r\nhalf\r\n`,
  'a body with a length': 'HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf',
  'a chunked body under Connection: close': `${CHUNKED.replace('OK', 'OK\r\nConnection: close')}4\r\nhalf\r\n`,
  'a body with a length under Connection: close':
    'HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 9\r\n\r\nhalf',
};

describeWays('a faulty upstream', (way) => {
  for (const [kind, bytes] of Object.entries(BAD_HEADS)) {
    it(`that sends ${kind} gives 502, and is not asked again`, async () => {
      let requests = 0;
      const upstream = await startRawServer((socket) => ++requests && socket.end(bytes));
      const reply = await send((await startWay(way, upstream)).url, { body: '{}' });
      expect([reply.status, reply.json().error, requests]).to.eql([502, 'backend_unreachable', 1]);
    });
  }

  it('that is down gives 502, without its address', async () => {
    const port = await freePort();
    const reply = await send((await startWay(way, { url: `http://127.0.0.1:${port}` })).url, { body: '{}' });
    expect(reply.status).to.equal(502);
    expect(reply.text).to.not.match(new RegExp(`127\\.0|${port}`));
  });

  it('that stays silent gives 504, and is let go', async () => {
    const upstream = await startRawServer(() => undefined);
    const reply = await send((await startWay(way, { ...upstream, timeout: '50ms' })).url, { body: '{}' });
    expect([reply.status, reply.json().error]).to.eql([504, 'backend_timeout']);
    await until(() => upstream.sockets.size === 0);
  });

  for (const [kind, bytes] of Object.entries(HALF_ANSWERS)) {
    it(`that closes within ${kind} aborts the client's transfer`, async () => {
      const upstream = await startRawServer((socket) => socket.write(bytes));
      const { url, path } = await startWay(way, upstream);
      const client = await connectRaw(url);
      client.socket.write(`GET ${path}/ HTTP/1.1\r\nHost: h\r\n\r\n`);
      await until(() => client.received.includes('half'));
      for (const socket of upstream.sockets) socket.end();
      await client.closed;
      expect(client.received).to.match(/half(\r\n)?$/);
    });
  }

  it("that closes within a body resets an HTTP/1.0 client, to which a close would be the body's end", async () => {
    const upstream = await startRawServer((socket) => socket.write(`${CHUNKED}4\r\nhalf\r\n`));
    const { url, path } = await startWay(way, upstream);
    const client = await connectRaw(url);
    client.socket.write(`GET ${path}/ HTTP/1.0\r\n\r\n`);
    await until(() => client.received.includes('half'));
    for (const socket of upstream.sockets) socket.end();
    await client.closed;
    expect(client.socket.errored).to.include({ code: 'ECONNRESET' });
  });

  it('that stalls within a body aborts the transfer', async () => {
    const upstream = await startRawServer((socket) => socket.write(`${CHUNKED}4\r\nhalf\r\n`));
    const { url } = await startWay(way, { ...upstream, timeout: '150ms' });
    // On a slow machine the time can be up before the answer begins.
    expect(
      await send(url).then(
        ({ status }) => status,
        ({ code }) => code,
      ),
    ).to.be.oneOf(['ECONNRESET', 504]);
    await until(() => upstream.sockets.size === 0);
  });
});

describeWays('a client that leaves', (way) => {
  for (const [when, bytes] of [
    ['before the answer', ''],
    ['within the answer', `${CHUNKED}4\r\nhalf\r\n`],
  ]) {
    it(`${when} frees the upstream's connection`, async () => {
      let isAsked = false;
      const upstream = await startRawServer((socket) => (isAsked = socket.write(bytes)));
      const { url, path, mux } = await startWay(way, { ...upstream, timeout: way.outlivesClient ? '300ms' : '1h' });
      const client = await connectRaw(url);
      client.socket.write(`POST ${path}/ HTTP/1.1\r\nHost: h\r\nContent-Length: 2\r\n\r\n{}`);
      await until(() => isAsked && (bytes === '' || client.received !== ''));
      client.socket.destroy();

      await until(() => upstream.sockets.size === 0);
      const { error } = await until(() => mux.logs.find((line) => line.error));
      expect(error).to.equal(way.outlivesClient ? 'backend_timeout' : 'client_gone');
    });
  }

  for (const framing of ['Content-Length: 9\r\n\r\nhalf', 'Transfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n']) {
    it(`within its upload (${framing.split(':')[0]}) never gives the upstream a complete request`, async () => {
      const upstream = await startServer();
      const { url, path, mux } = await startWay(way, upstream);
      const client = await connectRaw(url);
      client.socket.write(`POST ${path}/ HTTP/1.1\r\nHost: h\r\n${framing}`);
      if (way.streamsUploads) await until(() => [...upstream.sockets][0].bytesRead > 0);
      client.socket.end();

      await until(() => mux.logs.some(({ error }) => error === 'client_gone') && upstream.sockets.size === 0);
      expect(upstream.requests).to.eql([]);
    });
  }
});
