import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { authenticate } from '../../src/admin/access.js';
import { parseConfig } from '../../src/server/configure.js';
import { bearer, expectRefusal, startAdmin, TOKENS } from './helpers.js';

describe('access to the admin API', () => {
  it('needs the admin token, even to learn that a route does not exist', async () => {
    const { mux } = await startAdmin();
    const wrong = ['admin-toke', 'admin-token2', 'ADMIN-TOKEN', ''].map(bearer);
    for (const headers of [{}, { Authorization: TOKENS.adminToken }, ...wrong]) {
      for (const path of ['services', 'nothing']) {
        const reply = await send(`${mux.internalUrl}/admin/${path}`, { headers });
        expect(reply.status).to.equal(401);
        expect(reply.headers).to.include({ 'hookmux-error': 'unauthorized', 'www-authenticate': 'Bearer' });
      }
    }
    const headers = { Authorization: `bearer ${TOKENS.adminToken}`, Host: 'hookmux.internal' };
    expect((await send(`${mux.internalUrl}/admin/services`, { headers })).status).to.equal(200);
    expect((await send(`${mux.url}/admin/services`, { headers })).status).to.equal(404);
  });

  it('lets the register token manage previews, and use no other route', async () => {
    const { api, request } = await startAdmin({
      backends: { 'ci-*': { url: 'http://127.0.0.1:9', requireToken: true } },
    });
    const allowed = [];
    for (const [template, methods] of Object.entries((await api('GET', '/openapi.json')).json().paths)) {
      const path = template
        .slice('/admin'.length)
        .replace('{service}', 'pay')
        .replace(/\{\w+\}/, 'ci-1');
      for (const [method, { security }] of Object.entries(methods as object)) {
        const { status } = await request(method, path, { headers: bearer(TOKENS.registerToken) });
        if (status !== 401) allowed.push(`${method} ${template} ${status}`);
        expect(JSON.stringify(security).includes('registerToken')).to.equal(status !== 401);
      }
    }
    // The name has been retired by the time of the last four.
    expect(allowed).to.eql([
      'put /admin/backends/{name} 200',
      'delete /admin/backends/{name} 204',
      'post /admin/backends/{name}/token 404',
      'delete /admin/backends/{name}/token 404',
      'post /admin/backends/{name}/pause 404',
      'post /admin/backends/{name}/resume 404',
    ]);
  });

  it('takes a new token at a reload', async () => {
    const { api, mux, config } = await startAdmin();
    await mux.reload({ ...config, adminToken: 'another' });
    expectRefusal(await api('GET', '/services'), 401, 'wrong');
    expect((await api('GET', '/services', undefined, { headers: bearer('another') })).status).to.equal(200);
  });

  it('refuses a config whose two tokens are the same', () => {
    expect(() => parseConfig({ adminToken: 'same', registerToken: 'same' })).to.throw('equals adminToken');
  });

  describe('with no admin token', () => {
    it('serves this machine, but no foreign Host or Origin', async () => {
      const { mux } = await startAdmin({ adminToken: undefined });
      const get = (headers = {}) => send(`${mux.internalUrl}/admin/services`, { headers });
      for (const headers of [{}, { Host: 'localhost:8081' }, { Host: '[::1]:8081' }, { Origin: mux.internalUrl }]) {
        expect((await get(headers)).status).to.equal(200);
      }
      for (const Host of ['example.com', 'localhost.example.com', '127.0.0.1.example.com:8081']) {
        expectRefusal(await get({ Host }), 401, 'foreign Host');
      }
      for (const Origin of ['https://example.com', 'null', 'http://localhost:3000']) {
        expectRefusal(await get({ Origin }), 401, 'foreign Origin');
      }
    });

    it('cannot be reached from the public listener, through a backend that leads to it', async () => {
      const { api, mux, hook } = await startAdmin({ adminToken: undefined });
      await api('PUT', '/backends/loop', { url: `${mux.internalUrl}/admin/services/pay/explain` });
      await api('PUT', '/services/pay/mappings/a', { backend: 'loop' });
      expectRefusal(await hook('a'), 401, 'through a proxy');
    });

    it('is closed on any other listener, except to the register token', () => {
      const local = { headers: { host: 'localhost' }, address: '127.0.0.1' };
      expect(authenticate({ internalHost: '::1' }, local)).to.equal('loopback');
      for (const internalHost of ['0.0.0.0', '::', '192.0.2.1', 'hookmux.internal']) {
        expect(() => authenticate({ internalHost }, local)).to.throw('loopback listener');
      }
      // A host application may mount the handler on a listener of its own.
      expect(() => authenticate({ internalHost: '127.0.0.1' }, { ...local, address: '192.0.2.1' })).to.throw();
      const ci = { headers: { authorization: 'Bearer ci' }, address: '192.0.2.1' };
      expect(authenticate({ internalHost: '0.0.0.0', registerToken: 'ci' }, ci)).to.equal('registerToken');
    });
  });
});
