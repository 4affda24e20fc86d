import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { type Hooks, rewritingProxy } from '../../src/index.js';
import { recordingLogger, startApp, startProxy } from '../reverse-proxy/helpers.js';

describe('rewriteRequest', () => {
  it('changes backend, Host, method, path, query and headers', async () => {
    const other = await startServer();
    const { url } = await startProxy({
      async rewriteRequest(request) {
        Object.assign(request, { backend: `${other.url}/base`, host: 'example.com', method: 'PUT', path: '/new' });
        request.query.set('b', 'x y');
        request.headers.set('X-Set', ['1', '2']);
        request.headers.delete('cookie');
      },
    });
    await send(`${url}/old?a=1`, { headers: { Cookie: 'a=1', 'X-SET': '0' } });
    const [{ method, url: target, headers }] = other.requests;
    expect([method, target, headers.host]).to.eql(['PUT', '/base/new?a=1&b=x+y', 'example.com']);
    expect([headers['x-set'], headers.cookie]).to.eql(['1, 2', undefined]);
  });

  it('leaves a query that it only reads as it was written', async () => {
    const { url, backend } = await startProxy({ rewriteRequest: ({ query }) => query.get('a') });
    await send(`${url}/?a=%7e+b&c`);
    expect(backend.requests[0].url).to.equal('/?a=%7e+b&c');
  });

  it('cannot break the framing with what it takes from the client', async () => {
    const { url, backend } = await startProxy({
      rewriteRequest(request) {
        request.path = `/${request.query.get('to')}`;
        request.search = '';
        request.headers.set('Content-Length', 1);
        request.headers.set('Transfer-Encoding', 'chunked');
      },
    });
    await send(`${url}/?to=${encodeURIComponent('é? HTTP/1.1\r\nX: 1')}`, { body: 'abc' });
    const [{ url: target, body }] = backend.requests;
    expect([target, String(body)]).to.eql(['/%C3%A9%3F%20HTTP/1.1%0D%0AX:%201', 'abc']);
    expect((await send(`${url}/?to=../x`)).status).to.equal(400);
  });
});

describe('performRequest', () => {
  it('answers itself, and rewriteResponse sees that answer', async () => {
    const { url, backend } = await startProxy({
      performRequest: () => ({ status: 202, headers: { 'X-Own': '1' }, body: { ok: true } }),
      rewriteResponse: ({ headers }) => headers.append('X-Own', '2'),
    });
    const { status, headers, text } = await send(url);
    expect([status, headers['x-own'], headers['content-type'], text]).to.eql([
      202,
      '1, 2',
      'application/json',
      '{"ok":true}',
    ]);
    expect(backend.requests).to.eql([]);
  });

  it('passes a request on with its body, even one that it has read', async () => {
    const { url } = await startProxy({
      performRequest: async (request, { proxy, next }) => ((await request.text()) === ' mine' ? next() : proxy()),
    });
    expect((await send(url, { body: ' mine' })).text).to.equal('app mine');
    expect((await send(url, { body: 'theirs' })).text).to.equal('ok');
  });

  it('catches a failure and tries another backend', async () => {
    const spare = await startServer();
    const { url, backend } = await startProxy({
      async performRequest(request, { proxy }) {
        await request.buffer();
        return proxy().catch(() => proxy(Object.assign(request, { backend: spare.url })));
      },
    });
    await backend.close();
    expect((await send(url, { body: 'again' })).status).to.equal(200);
    expect(String(spare.requests[0].body)).to.equal('again');
  });

  it('releases an answer that it drops', async () => {
    const { url, backend } = await startProxy(
      { performRequest: async (_request, { proxy }) => ({ status: (await proxy()).status }) },
      (_request, res) => res.write('never ends'),
    );
    expect((await send(url)).status).to.equal(200);
    await until(() => backend.sockets.size === 0);
  });
});

describe('a faulty hook', () => {
  const fail = () => Promise.reject(new Error('secret cause'));
  const faults: [string, Hooks, RegExp][] = [
    ['rewriteRequest that throws', { rewriteRequest: fail }, /secret cause/],
    ['performRequest that throws', { performRequest: fail }, /secret cause/],
    ['rewriteResponse that throws', { rewriteResponse: fail }, /secret cause/],
    ['performRequest that returns nothing', { performRequest: () => undefined as never }, /must return/],
    ['header with a line break', { rewriteResponse: ({ headers }) => headers.set('X', 'a\r\nb') }, /Invalid char/],
    ['status out of range', { rewriteResponse: (response) => (response.status = 42) }, /status 42/],
    ['backend that is no URL', { rewriteRequest: (request) => (request.backend = 'x') }, /must be an http/],
    [
      'body that is passed on once sent',
      { performRequest: (_request, { proxy, next }) => proxy().then(next) },
      /used up/,
    ],
    ['body that is sent twice', { performRequest: (_request, { proxy }) => proxy().then(() => proxy()) }, /used up/],
  ];
  for (const [name, hooks, cause] of faults) {
    it(`gives a clean 500 and logs the cause: ${name}`, async () => {
      const { url, logs } = await startProxy(hooks, (_request, res) => res.setHeader('X-Backend', '1').end('ok'));
      const reply = await send(url, { body: 'x' });
      expect([reply.status, reply.json().error, reply.headers['x-backend']]).to.eql([500, 'internal', undefined]);
      expect(reply.text).not.to.match(cause);
      expect(logs[0]).to.include({ level: 'error' }).and.property('cause').to.match(cause);
    });
  }

  it('says so when a body parser came first', async () => {
    const logger = recordingLogger();
    const parser = async ({ req }, next) => req.toArray().then(next);
    const { url } = await startApp(parser, rewritingProxy({ backend: (await startServer()).url, logger }));
    expect((await send(url, { body: 'x' })).status).to.equal(500);
    expect(logger.lines[0].cause).to.match(/before any body parser/);
  });
});
