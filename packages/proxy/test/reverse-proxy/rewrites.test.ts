import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { startRoutes } from './helpers.js';

const PUBLIC = { headers: { Host: 'shop.example.com:81' } };

describe("a route's rewrites", () => {
  it('start a path with a slash when the prefix has taken all of it', async () => {
    const { url, backend } = await startRoutes([
      { backend: 'app', request: { stripPrefix: '/docs', path: '{path}.html' } },
    ]);
    for (const path of ['/docs', '/docs/a']) await send(url + path);
    expect(backend.requests.map(({ url }) => url)).to.eql(['/.html', '/a.html']);
  });

  it('change the path, Host and headers both ways', async () => {
    const request = { stripPrefix: '/v1', path: '/{subdomain}{path}', host: '{host}', removeHeaders: 'cookie' };
    const { url, backend } = await startRoutes(
      [
        {
          when: { host: '*.example.com' },
          backend: 'app',
          request: { ...request, setHeaders: { 'X-In': '1' } },
          response: { setHeaders: { 'X-Foo': 'Bar' }, removeHeaders: ['Server'] },
        },
      ],
      (_request, res) => res.writeHead(200, { Server: 'old', 'x-foo': 'old' }).end(),
    );
    const reply = await send(`${url}/v1/a%2Fb?q=%7e`, { headers: { ...PUBLIC.headers, Cookie: 'a=1' } });
    await send(`${url}/v10`, PUBLIC);
    expect(backend.requests.map(({ url }) => url)).to.eql(['/shop/a%2Fb?q=%7e', '/shop/v10']);
    expect(backend.requests[0].headers)
      .to.include({ host: 'shop.example.com:81', 'x-in': '1' })
      .and.not.have.property('cookie');
    expect(reply.headers).to.include({ 'x-foo': 'Bar' }).and.not.have.property('server');
  });

  it('bring a Location that leads to the backend back to the public side, and never to another site', async () => {
    const backend = await startServer(({ headers }, res) => res.writeHead(302, { Location: headers['x-to'] }).end());
    const response = { rewriteLocation: true };
    const { url } = await startHookmux({
      backends: { app: `${backend.url}/base` },
      routes: [{ backend: 'app', request: { stripPrefix: '/v1', host: 'inner.test' }, response }],
    });
    const cases = [
      ['/v1', `${backend.url}/base/login?a=1#b`, 'http://shop.example.com:81/v1/login?a=1#b'],
      ['/v1', 'https://inner.test/base', 'http://shop.example.com:81/v1'],
      ['/v1', '/base/login', '/v1/login'],
      ['/v1', '/basement', '/basement'],
      ['/v1', 'login', 'login'],
      ['/v1', 'https://elsewhere.test/base/x', 'https://elsewhere.test/base/x'],
      ['/v1', '//inner.test.elsewhere.test/', '//inner.test.elsewhere.test/'],
      ['/', '/base//elsewhere.test', '/elsewhere.test'],
      ['/', '/base/\\elsewhere.test', '/elsewhere.test'],
    ];
    for (const [path, to, expected] of cases) {
      expect((await send(url + path, { headers: { ...PUBLIC.headers, 'X-To': to } })).headers.location).to.equal(
        expected,
      );
    }
  });

  it('change or drop the domain of each cookie', async () => {
    const cookies = ['a=1; domain=.Inner.test; Path=/', 'b=2; Domain=other.test; Secure', 'c=domain=3'];
    const response = { cookieDomain: { 'inner.test': 'example.com', '*': '' } };
    const { url } = await startRoutes([{ backend: 'app', response }], (_request, res) =>
      res.setHeader('Set-Cookie', cookies).end(),
    );
    expect((await send(url)).headers['set-cookie']).to.eql([
      'a=1; Domain=example.com; Path=/',
      'b=2; Secure',
      'c=domain=3',
    ]);
  });
});

describe('a redirect', () => {
  async function follow(redirect: { to: string }, path: string) {
    const { url } = await startRoutes([{ request: { stripPrefix: '/old' }, redirect }]);
    const { status, headers } = await send(url + path, PUBLIC);
    return `${status} ${headers.location}`;
  }

  it('fills in its placeholders and keeps the query', async () => {
    const to = 'https://{hostname}{path}';
    expect(await follow({ to, status: 301 }, '/old/a.php?x=1')).to.equal('301 https://shop.example.com/a.php?x=1');
    expect(await follow({ to, keepQuery: false }, '/old?x=1')).to.equal('302 https://shop.example.com/');
    expect(await follow({ to: '/in?next={path}#top' }, '/a&b=c?x=1')).to.equal('302 /in?next=%2Fa%26b%3Dc&x=1#top');
  });

  it('cannot be steered to another site', async () => {
    expect(await follow({ to: '{path}' }, '/old//elsewhere.test')).to.equal('302 /elsewhere.test');
    expect(await follow({ to: '{path}' }, '/old/\\elsewhere.test')).to.equal('302 /elsewhere.test');
    expect(await follow({ to: 'https://a.test{path}' }, '/old@b.test')).to.equal('302 https://a.test/old@b.test');
  });
});
