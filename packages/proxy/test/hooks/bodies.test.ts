import { PassThrough, Readable } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { until } from '../../../../test/support/until.js';
import type { ProxyMessage } from '../../src/index.js';
import { startProxy } from '../reverse-proxy/helpers.js';

const shout = async (message: ProxyMessage) => (message.body = `${await message.text()}!`);
const cut = (reply: Promise<unknown>) =>
  reply.then(
    () => 'whole',
    () => 'cut',
  );

const CODINGS = {
  gzip: gzipSync,
  deflate: deflateSync,
  DEFLATE: deflateRawSync,
  br: brotliCompressSync,
  'UTF-8': (text: string) => Buffer.from(text),
};

describe('a body in a hook', () => {
  for (const [coding, compress] of Object.entries(CODINGS)) {
    it(`is read through ${coding}, and its replacement has the right headers`, async () => {
      const body = compress('é');
      const old = { 'Content-Encoding': coding, 'Content-Length': body.length, ETag: '"1"', 'Content-MD5': 'x' };
      const { url, backend } = await startProxy({ rewriteRequest: shout, rewriteResponse: shout }, (_request, res) =>
        res.writeHead(200, old).end(body),
      );
      const reply = await send(url, { body, headers: old });
      for (const message of [backend.requests[0], reply]) {
        expect([String(message.body), message.headers['content-length']]).to.eql(['é!', '3']);
        expect(message.headers).not.to.have.any.keys('content-encoding', 'etag', 'content-md5');
      }
    });
  }

  it('keeps its bytes and headers when it is only read', async () => {
    const body = gzipSync('{ "a" : 1 }');
    const headers = { 'Content-Encoding': 'gzip', ETag: '"1"' };
    const seen: unknown[] = [];
    const read = async (message: ProxyMessage) => seen.push(await message.json());
    const { url, backend } = await startProxy({ rewriteRequest: read, rewriteResponse: read }, (_request, res) =>
      res.writeHead(200, headers).end(body),
    );
    const reply = await send(url, { body, headers });
    expect(seen).to.eql([{ a: 1 }, { a: 1 }]);
    expect([backend.requests[0].body, reply.body, reply.headers.etag]).to.eql([body, body, '"1"']);
  });

  it('is read in its charset, and written as UTF-8', async () => {
    const { url } = await startProxy({ rewriteResponse: shout }, (_request, res) =>
      res.setHeader('Content-Type', 'text/html; charset=ISO-8859-1').end(Buffer.from('é', 'latin1')),
    );
    const { text, headers } = await send(url);
    expect([text, headers['content-type']]).to.eql(['é!', 'text/html; charset=utf-8']);
  });

  it('is never asked for in a coding that could not be read', async () => {
    const { url, backend } = await startProxy({ rewriteResponse: shout });
    await send(url, { headers: { 'Accept-Encoding': 'gzip;q=0.5, zstd, br' } });
    expect(backend.requests[0].headers['accept-encoding']).to.equal('gzip;q=0.5, br');
  });

  it('claims no length for HEAD once it is replaced, and none for a new 204', async () => {
    const respond = (_request, res) => res.setHeader('Content-Length', 2).end('ok');
    const head = await send((await startProxy({ rewriteResponse: shout }, respond)).url, { method: 'HEAD' });
    const none = await send((await startProxy({ rewriteResponse: (answer) => (answer.status = 204) }, respond)).url);
    expect([head.status, none.status]).to.eql([200, 204]);
    expect([head.headers['content-length'], none.headers['content-length']]).to.eql([undefined, undefined]);
  });

  it('cannot be replaced in a partial answer', async () => {
    const { url, logs } = await startProxy({ rewriteResponse: shout }, (_request, res) =>
      res.writeHead(206, { 'Content-Range': 'bytes 0-1/9' }).end('ab'),
    );
    expect((await send(url)).status).to.equal(500);
    expect(logs[0].cause).to.match(/Remove Range/);
  });

  it('is blamed on its sender when it is malformed or too large once inflated', async () => {
    const cases = [
      [Buffer.from('not gzip'), 400],
      [gzipSync('not JSON'), 400],
      [gzipSync(' '.repeat(2000)), 413],
    ] as const;
    const headers = { 'Content-Encoding': 'gzip' };
    const read = (message: ProxyMessage) => message.json();
    const { url, backend } = await startProxy({ limits: { body: '1kb' }, rewriteRequest: read, rewriteResponse: read });
    for (const [body, status] of cases) {
      expect((await send(url, { body, headers })).status).to.equal(status);
      backend.respond = (_request, res) => res.writeHead(200, headers).end(body);
      expect((await send(url)).status).to.equal(502);
    }
  });

  describe('as a stream', () => {
    async function* upperCase(source: Readable) {
      for await (const chunk of source) yield String(chunk).toUpperCase();
    }
    const transform = (message: ProxyMessage) => (message.body = upperCase(message.stream()));

    it('is transformed in both directions, whatever the body limit', async () => {
      const options = { limits: { body: '1b' }, rewriteRequest: transform, rewriteResponse: transform };
      const { url } = await startProxy(options, ({ body }, res) =>
        res.setHeader('Content-Encoding', 'gzip').end(gzipSync(`${body} down`)),
      );
      expect((await send(url, { body: 'up' })).text).to.equal('UP DOWN');
    });

    it('never looks complete when the backend broke off', async () => {
      const { url } = await startProxy(
        { rewriteResponse: (response) => (response.body = response.stream().pipe(new PassThrough())) },
        ({ socket }, res) => res.write('a', () => socket.destroy()),
      );
      expect(await cut(send(url))).to.equal('cut');
    });

    it('cuts the answer, and spares the process, when it gives what is not bytes', async () => {
      const { url } = await startProxy({ performRequest: () => ({ body: Readable.from(['a', {}]) }) });
      expect(await cut(send(url))).to.equal('cut');
    });

    it('gives 500 when it fails on the way to the backend', async () => {
      const broken = () =>
        new Readable({
          read() {
            this.destroy(new Error('disk'));
          },
        });
      const { url, backend } = await startProxy({ rewriteRequest: (request) => (request.body = broken()) });
      expect((await send(url, { body: 'x' })).status).to.equal(500);
      expect(backend.requests).to.eql([]);
    });

    it('is closed when the client leaves', async () => {
      const body = new PassThrough();
      const leave = new AbortController();
      const { url } = await startProxy({ performRequest: () => (setImmediate(() => leave.abort()), { body }) });
      expect(await cut(send(url, { signal: leave.signal }))).to.equal('cut');
      await until(() => body.destroyed);
    });
  });
});
