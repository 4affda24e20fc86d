import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { parseConfig } from '../../src/server/configure.js';
import { startTeam } from './team.js';

describe('a mounted path', () => {
  it('is routed as the service, and reaches the backend as it is', async () => {
    const { mux, apps } = await startTeam({ mount: '/gather/', path: '/hooks', mappings: { a: 'staging' } });
    for (const path of ['/gather?x=1', '/gather/2', '/h/pay']) await send(mux.url + path, { json: { id: 'a' } });
    expect(apps.requests.map(({ url }) => url)).to.eql(['/staging/gather?x=1', '/staging/gather/2', '/staging/hooks']);
    expect((await send(`${mux.url}/gathering`, { json: { id: 'a' } })).json().error).to.equal('not_found');
  });

  it("cannot be hookmux's own, everything, or that of two services", () => {
    const load = (services: object) => () => parseConfig({ services });
    expect(load({ a: { mount: '/h/x' } })).to.throw('paths of webhooks and tunnels');
    expect(load({ a: { mount: '/' } })).to.throw('would take every request');
    expect(load({ a: { mount: '/x' }, b: { mount: '/x' } })).to.throw('The service a mounts /x already');
  });
});

describe("a provider's deadline", () => {
  it("cuts the backend's timeout short", async () => {
    const { apps, route } = await startTeam({ default: 'staging', deadline: '600ms', timeout: '1h' });
    apps.respond = () => undefined;
    expect(await route({})).to.equal('backend_timeout');
  });
});
