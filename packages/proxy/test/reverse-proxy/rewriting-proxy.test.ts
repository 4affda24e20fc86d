import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { send } from '../../../../test/support/client.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { ConfigError, type ProxyRequest, rewritingProxy } from '../../src/index.js';
import { recordingLogger, startApp, startProxy } from './helpers.js';

describe('rewritingProxy', () => {
  it('takes what `when` picks, and leaves the rest to the app', async () => {
    for (const when of [{ pathPrefix: '/api' }, async ({ path }: { path: string }) => path.startsWith('/api/')]) {
      const { url } = await startProxy({ when });
      const replies = await Promise.all(['/api/x', '/apiary', '/other/../x'].map((path) => send(url + path)));
      expect(replies.map(({ text }) => text)).to.eql(['ok', 'app', 'app']);
    }
  });

  it("leaves the app's own errors to the app", async () => {
    const proxy = rewritingProxy({ performRequest: (_request, { next }) => next() });
    const { url } = await startApp(proxy, (ctx) => ctx.throw(418));
    expect((await send(url)).status).to.equal(418);
  });

  it('lets earlier middleware set headers, and see the status afterwards', async () => {
    const backend = await startServer((_request, res) => res.writeHead(201, { 'Set-Cookie': ['a=1', 'b=2'] }).end());
    let seen = 0;
    const { url } = await startApp(
      async (ctx, next) => {
        ctx.set('X-App', '1');
        await next();
        seen = ctx.status;
      },
      rewritingProxy({ backend: backend.url }),
    );
    expect((await send(url)).headers).to.deep.include({ 'x-app': '1', 'set-cookie': ['a=1', 'b=2'] });
    expect(await until(() => seen)).to.equal(201);
  });

  it("sends Basic credentials in place of the client's", async () => {
    const { url, backend } = await startProxy({ credentials: { username: 'ann', password: 'p:w' } });
    await send(url, { headers: { Authorization: 'Bearer mine' } });
    expect(backend.requests[0].headers.authorization).to.equal(`Basic ${btoa('ann:p:w')}`);
  });

  it('answers 504 after `timeout`, which a hook can shorten', async () => {
    const hasty = { rewriteRequest: (request: ProxyRequest) => (request.timeout = 30) };
    for (const options of [{ timeout: 30 }, { timeout: '30ms' }, hasty]) {
      const { url } = await startProxy(options, () => undefined);
      expect((await send(url)).json().error).to.equal('backend_timeout');
    }
  });

  it('logs a line for each request, from `logLevel` up', async () => {
    const [all, quiet] = [await startProxy(), await startProxy({ logLevel: 'warn' })];
    for (const { url, backend } of [all, quiet]) {
      await send(`${url}/?token=secret`);
      await backend.close();
      await send(url);
    }
    expect(all.logs.map(({ level, status }) => `${level} ${status}`)).to.eql(['info 200', 'warn 502']);
    expect(quiet.logs.map(({ level }) => level)).to.eql(['warn']);
    expect(JSON.stringify(all.logs)).not.to.include('secret');
  });

  it('lists all that is wrong with its options at once', () => {
    const options = { backend: 'localhost:3000', timeOut: 5, rewriteRequest: 'x' };
    expect(() => rewritingProxy(options as never))
      .to.throw(ConfigError, /backend: Write a URL/)
      .with.property('problems')
      .that.has.length(3);
  });

  describe('with `streaming: false`', () => {
    const options = { streaming: false, limits: { body: '10b' } };

    it('sends both bodies whole, with a length', async () => {
      const { url, backend } = await startProxy(options, (_request, res) => res.write('a', () => res.end('b')));
      const { headers, text } = await send(url, { body: 'xyz', headers: { 'Transfer-Encoding': 'chunked' } });
      expect([backend.requests[0].headers['content-length'], headers['content-length'], text]).to.eql(['3', '2', 'ab']);
    });

    it('refuses a request over the limit with 413, and an answer with 502', async () => {
      const { url, backend } = await startProxy(options, (_request, res) => res.end('x'.repeat(11)));
      expect((await send(url, { body: 'x'.repeat(11) })).status).to.equal(413);
      expect(backend.requests).to.eql([]);
      expect((await send(url)).status).to.equal(502);
    });
  });

  describe('without a backend', () => {
    it('refuses to be an open proxy', () => {
      expect(() => rewritingProxy({})).to.throw(ConfigError, /allowedHosts/);
    });

    it("goes to the request's own Host only if that is allowed, port and all", async () => {
      const [allowed, other] = [await startServer(), await startServer()];
      const { url } = await startProxy({ backend: undefined, allowedHosts: `127.0.0.1:${allowed.port}` });
      const to = async (Host: string) => (await send(url, { headers: { Host } })).status;
      expect(await to(`127.0.0.1:${allowed.port}`)).to.equal(200);
      expect(await to(`127.0.0.1:${other.port}`)).to.equal(404);
      expect(await to(`127.0.0.1:${allowed.port}@127.0.0.1:${other.port}`)).to.equal(404);
      expect(other.requests).to.eql([]);
    });

    it('goes nowhere when a hook picks no backend', async () => {
      const { url, backend } = await startProxy({ backend: undefined, rewriteRequest: () => undefined });
      expect((await send(url, { headers: { Host: `127.0.0.1:${backend.port}` } })).status).to.equal(404);
      expect(backend.requests).to.eql([]);
    });
  });

  describe('to a backend with a self-signed certificate', () => {
    it('answers 502 and logs the cause, unless a hook trusts it for that request', async () => {
      const tls = await makeCertificate();
      const backend = await startServer(undefined, { tls });
      const logger = recordingLogger();
      const rewriteRequest = (request: ProxyRequest) => {
        if (request.path === '/ca') request.tls.ca = Buffer.from(tls.cert);
        if (request.path === '/unverified') request.tls.verify = false;
      };
      const { url } = await startApp(rewritingProxy({ backend: backend.url, logger, rewriteRequest }));
      expect([(await send(`${url}/ca`)).status, (await send(`${url}/unverified`)).status]).to.eql([200, 200]);

      const { status, text } = await send(url);
      expect(status).to.equal(502);
      expect(text).not.to.match(/certificate|127\.0/);
      expect(logger.lines.at(-1)?.cause).to.match(/self-signed certificate/);
    });

    it('shows a client certificate', async () => {
      const [own, client] = [await makeCertificate(), await makeCertificate('client')];
      const backend = await startServer(undefined, { tls: { ...own, ca: client.cert, requestCert: true } });
      const tls = { ca: Buffer.from(own.cert), ...client, minVersion: 'TLSv1.3' as const };
      expect((await send((await startProxy({ backend: backend.url, tls })).url)).status).to.equal(200);
      expect((await send((await startProxy({ backend: backend.url, tls: { ca: own.cert } })).url)).status).to.equal(
        502,
      );
    });
  });
});
