import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { startRoutes } from './helpers.js';

const as = (Authorization: string, more = {}) => ({ headers: { Authorization, ...more } });

describe("a route's auth", () => {
  it('takes any of its bearer tokens, and keeps it from the backend', async () => {
    const { url, backend } = await startRoutes([{ auth: { bearer: ['old', 'new'] }, backend: 'app' }]);
    for (const options of [{}, as('Bearer ne'), as('Bearer '), as('Basic new'), as('new')]) {
      const { status, headers } = await send(url, options);
      expect([status, headers['www-authenticate']]).to.eql([401, 'Bearer realm="hookmux"']);
    }
    expect((await send(url, as('bearer new'))).status).to.equal(200);
    expect(backend.requests.map(({ headers }) => headers.authorization)).to.eql([undefined]);
  });

  it('takes Basic credentials, and names the user in a header that no client can set', async () => {
    const { url, backend } = await startRoutes([{ auth: { basic: { ann: 'p:é', bob: 'x' } }, backend: 'app' }]);
    const basic = (text: string) => `Basic ${Buffer.from(text).toString('base64')}`;
    for (const wrong of ['ann:x', 'eve:', '']) expect((await send(url, as(basic(wrong)))).status).to.equal(401);
    await send(url, as(basic('ann:p:é'), { 'Hookmux-User': 'bob', Hookmux_User: 'bob' }));
    expect(backend.requests[0].headers).to.include({ 'hookmux-user': 'ann' }).and.not.have.any.keys('hookmux_user');
  });

  describe('with a URL', () => {
    async function start(settings = {}) {
      const gate = await startServer(({ headers }, res) => {
        if (headers.cookie === 'ann') res.writeHead(200, { 'X-User': 'ann', 'X-Other': '1' }).end('fine');
        else if (headers.cookie === 'guest') res.writeHead(204).end();
        else res.writeHead(Number(headers.cookie), { Location: '/login' }).end('not you');
      });
      const auth = { url: `${gate.url}/check?app=1`, copyHeaders: 'X-User' };
      const routes = [
        { when: { pathPrefix: '/open' }, backend: 'app' },
        { auth, backend: 'app' },
      ];
      return { gate, ...(await startRoutes(routes, undefined, settings)) };
    }

    it('asks with the headers, and passes on the body and the headers that it is to copy', async () => {
      const { url, gate, backend } = await start({ trustProxy: 1 });
      const headers = { Cookie: 'ann', 'X-Forwarded-Uri': '/harmless', 'X-Forwarded-Method': 'GET' };
      await send(`${url}/a?b=1`, { body: 'data', headers });
      const [[asked], [served]] = [gate.requests, backend.requests];
      expect([asked.method, asked.url, asked.body.length]).to.eql(['GET', '/check?app=1', 0]);
      expect(asked.headers).to.include({ 'x-forwarded-method': 'POST', 'x-forwarded-uri': '/a?b=1' });
      expect([String(served.body), served.headers['x-user'], served.headers['x-other']]).to.eql([
        'data',
        'ann',
        undefined,
      ]);
    });

    it('relays a refusal, and stays shut when the service fails', async () => {
      const { url, gate, backend } = await start();
      const { status, headers, text } = await send(url, { headers: { Cookie: '302' } });
      expect([status, headers.location, text]).to.eql([302, '/login', 'not you']);
      expect((await send(url, { headers: { Cookie: '403' } })).status).to.equal(403);
      expect((await send(url, { headers: { Cookie: '500' } })).status).to.equal(502);
      await gate.close();
      expect((await send(url, { headers: { Cookie: 'ann' } })).status).to.equal(502);
      expect(backend.requests).to.eql([]);
    });

    it("takes no client's word for who or where it is, on any route", async () => {
      const { url, backend } = await start();
      const names = [
        'X-User',
        'X_User',
        'Forwarded',
        'X-Real-IP',
        'X_Forwarded_For',
        'X-Forwarded-User',
        'X-Original-URL',
      ];
      const headers = { Cookie: 'guest', ...Object.fromEntries(names.map((name) => [name, 'forged'])) };
      for (const path of ['/', '/open']) await send(url + path, { headers });
      expect(backend.requests.map(({ rawHeaders }) => rawHeaders.includes('forged'))).to.eql([false, false]);
    });

    it('passes on no header that names another path, even from a trusted proxy', async () => {
      const backend = await startServer();
      const { url } = await startHookmux({
        trustProxy: 1,
        backends: { app: backend.url },
        routes: [{ backend: 'app' }],
      });
      await send(url, { headers: { 'X-Original-URL': '/admin', 'X-Rewrite-URL': '/admin', 'X-Real-IP': '192.0.2.1' } });
      expect(backend.requests[0].rawHeaders).to.include('192.0.2.1').and.not.include('/admin');
    });

    it("may swap the client's Authorization for the service's", async () => {
      const gate = await startServer(({ headers }, res) =>
        res.setHeader('Authorization', `for ${headers.authorization}`).end(),
      );
      const { url, backend } = await startRoutes([
        { auth: { url: gate.url, copyHeaders: 'Authorization' }, backend: 'app' },
      ]);
      await send(url, as('ann'));
      expect(backend.requests[0].headers.authorization).to.equal('for ann');
    });

    it('cannot be made to drop the identity as hop-by-hop', async () => {
      const { url, backend } = await start();
      await send(url, { headers: { Cookie: 'ann', Connection: 'X-User' } });
      expect(backend.requests[0].headers['x-user']).to.equal('ann');
    });
  });

  describe('beside an open route to the same backend', () => {
    const auth = { bearer: 'token' };

    it('lets no other spelling of its path through', async () => {
      const { url, backend } = await startRoutes([
        { when: { pathPrefix: '/admin/users', methods: 'GET' }, auth, backend: 'app' },
        { when: { pathSuffix: '.php' }, auth, backend: 'app' },
        { backend: 'app' },
      ]);
      const spellings = [
        ...['/%61dmin/users', '/%2561dmin/users', '//admin/users', '/admin//users', '/ADMIN/users', '/admin%2fusers'],
        ...['/admin\\users', '/admin;x/users', '/;/admin/users', '/admin/users;x', '/admin/users#', '/admin/users%00'],
        ...['/admin/users%20', '/admin./users', '/x/../admin/users', '/./admin/users', '/x/..;/admin/users'],
        ...['/a.PHP', '/a%2ephp', '/a.php/', '/a.php/x', '/a.php;x', '/a%23b.PHP'],
      ];
      for (const path of spellings) expect((await send(url + path)).status, path).to.equal(400);
      for (const path of ['/a%23b.php', '/a;b.php']) expect((await send(url + path)).status, path).to.equal(401);
      expect((await send(`${url}/admin/users/1`, { method: 'HEAD' })).status).to.equal(401);
      expect(backend.requests).to.eql([]);
      for (const path of ['/admin/usersx', '/admin', '/a.phpx', '/%zz'])
        expect((await send(url + path)).status).to.equal(200);
    });

    it('lets no guarded path pass for an open one', async () => {
      const { url, backend } = await startRoutes([
        { when: { pathPrefix: '/public' }, backend: 'app' },
        { when: { pathSuffix: '.css' }, backend: 'app' },
        { auth, backend: 'app' },
      ]);
      for (const path of ['/publicx', '/PUBLIC', '/public/%2e%2e/x', '/x;.css', '/x#.css', '/x%3f.css', '/x%00.css']) {
        expect((await send(url + path)).status, path).to.be.oneOf([400, 401]);
      }
      expect(backend.requests).to.eql([]);
    });
  });
});
