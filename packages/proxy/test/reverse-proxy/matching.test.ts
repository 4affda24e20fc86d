import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { freePort, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import type { RouteKeys, When } from '../../src/index.js';
import { allowedUrl } from '../../src/reverse-proxy/hosts.js';
import { startRoutes } from './helpers.js';

const naming = (name: string, when: When): RouteKeys => ({ when, hooks: { performRequest: () => ({ body: name }) } });

describe('routes', () => {
  it('are chosen by host, prefix, suffix and method, and the first that fits wins', async () => {
    const { url } = await startRoutes([
      naming('exact', { host: 'docs.example.com', pathPrefix: '/v1/' }),
      naming('wildcard', { host: ['other.test', '*.example.com'] }),
      naming('suffix', { pathSuffix: '.php' }),
      naming('method', { methods: ['delete'] }),
    ]);
    const cases = [
      ['GET', 'DOCS.example.com.:8080', '/v1', 'exact'],
      ['GET', 'docs.example.com', '/v1/a.php', 'exact'],
      ['GET', 'docs.example.com', '/v10', 'wildcard'],
      ['GET', 'a.b.example.com', '/', 'wildcard'],
      ['GET', 'example.com', '/a.php?x=1', 'suffix'],
      ['DELETE', 'notexample.com', '/', 'method'],
      ['GET', 'notexample.com', '/?x=.php', 'not_found'],
      ['GET', 'other.test/.example.com', '/', 'bad_request'],
    ];
    for (const [method, Host, path, expected] of cases) {
      const { text, headers } = await send(url + path, { method, headers: { Host } });
      expect(headers['hookmux-error'] ?? text, `${Host}${path}`).to.equal(expected);
    }
  });

  it('leave /h/ to webhooks, and are not on the internal listener', async () => {
    const { mux, backend } = await startRoutes([{ backend: 'app' }]);
    expect((await send(`${mux.url}/h/nobody`)).json().error).to.equal('unknown_service');
    expect((await send(`${mux.internalUrl}/x`)).json().error).to.equal('not_found');
    expect(backend.requests).to.eql([]);
  });

  it('believe X-Forwarded-Host only as far as trustProxy says', async () => {
    const routes = [naming('inner', { host: 'inner.test' }), naming('outer', {})];
    for (const [trustProxy, expected] of ['outer', 'inner'].entries()) {
      const { url } = await startRoutes(routes, undefined, { trustProxy });
      expect((await send(url, { headers: { 'X-Forwarded-Host': 'inner.test' } })).text).to.equal(expected);
    }
  });

  it('go on to the next, with the request as it arrived, when hooks pass', async () => {
    const { url, backend } = await startRoutes([
      { request: { path: '/changed' }, hooks: { performRequest: (request, { next }) => request.text().then(next) } },
      { backend: 'app' },
    ]);
    await send(`${url}/a`, { body: 'kept' });
    expect(backend.requests.map(({ url, body }) => `${url} ${body}`)).to.eql(['/a kept']);
  });

  it("send a backend's headers to that backend alone", async () => {
    const [own, other] = [await startServer(), await startServer()];
    const { url } = await startHookmux({
      backends: { own: { url: own.url, headers: { 'X-Key': 'k' } }, other: other.url },
      routes: [{ backend: 'own', hooks: { rewriteRequest: (to) => (to.backend = to.query.get('to') ?? to.backend) } }],
    });
    for (const query of ['', '?to=other', `?to=${other.url}`]) await send(`${url}/${query}`);
    expect([...own.requests, ...other.requests].map(({ headers }) => headers['x-key'])).to.eql([
      'k',
      undefined,
      undefined,
    ]);
  });

  it("keep within a backend's maxInFlight, and free the place afterwards", async () => {
    const held = [];
    const backend = await startServer((_request, res) => held.push(res));
    const backends = { app: { url: backend.url, maxInFlight: 1 } };
    const { url } = await startHookmux({ backends, routes: [{ backend: 'app' }] });
    const first = send(url);
    await until(() => held.length === 1);
    expect((await send(url)).json().error).to.equal('overloaded');
    backend.respond = (_request, res) => res.end();
    held[0].end();
    expect([(await first).status, (await send(url)).status]).to.eql([200, 200]);
  });

  it('keep within limits.buffered, and give the bytes back', async () => {
    const settings = { limits: { buffered: '1kb' } };
    const { mux, url } = await startRoutes([{ backend: 'app', streaming: false }], undefined, settings);
    expect((await send(url, { body: 'x'.repeat(2000) })).json().error).to.equal('overloaded');
    expect((await send(url, { body: 'x'.repeat(500) })).status).to.equal(200);
    expect(await mux.metric('hookmux_buffered_bytes')).to.equal(0);
  });

  it('end a loop with 508', async () => {
    const port = await freePort();
    const { url } = await startHookmux({
      port,
      backends: { me: `http://127.0.0.1:${port}` },
      routes: [{ backend: 'me' }],
    });
    expect((await send(url)).status).to.equal(508);
  });

  it('are logged and counted by name or position', async () => {
    const guarded = { name: 'api', when: { pathPrefix: '/api' }, auth: { bearer: 't' }, backend: 'app' };
    const { mux, url } = await startRoutes([guarded, { backend: 'app' }]);
    await send(`${url}/api`);
    await send(`${url}/x`);
    expect(await mux.metric('hookmux_route_requests_total', { route: 'api', outcome: 'unauthorized' })).to.equal(1);
    expect(await mux.metric('hookmux_route_requests_total', { route: '1', outcome: '2xx' })).to.equal(1);
    expect(await mux.metric('hookmux_route_duration_seconds_count')).to.equal(2);
    expect(mux.logs.findLast(({ msg }) => msg === 'route')).to.include({ route: '1', backend: 'app', status: 200 });
  });
});

describe('allowedHosts', () => {
  it('allows a name or a subdomain, on the usual port or the one given', () => {
    const url = (host: string) => allowedUrl(['a.test', '*.b.test:81', '[::1]:82'], 'http', host);
    expect(['A.test', 'x.b.test:81', '[::1]:82'].map(url)).to.eql([
      'http://a.test:80',
      'http://x.b.test:81',
      'http://[::1]:82',
    ]);
    for (const host of ['a.test:81', 'xa.test', 'b.test:81', 'x.b.test', 'c.test#.b.test:81', 'a.test.c.test', '']) {
      expect(url(host), host).to.equal(undefined);
    }
  });
});
