import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import { send } from '../../../test/support/client.js';
import { type SpawnedHookmux, spawnHookmux, writeConfig } from '../../../test/support/hookmux.js';
import { forSuite } from '../../../test/support/hooks.js';

describe("the console's files", () => {
  let mux: SpawnedHookmux;
  forSuite(async () => {
    mux = await spawnHookmux(writeConfig({ adminToken: 'a-token-that-is-long-enough' }));
  });

  it('are one page for every screen, with a policy that allows only its own origin', async () => {
    for (const path of ['/console', '/console/', '/console/webhooks/1?q=a']) {
      const { status, headers, text } = await send(mux.internalUrl + path);
      expect(status).to.equal(200);
      expect(text).to.include('<title>hookmux</title>');
      expect(headers).to.include({ 'cache-control': 'no-cache', 'x-content-type-options': 'nosniff' });
      expect(headers['content-security-policy'])
        .to.include("default-src 'none'")
        .and.include("frame-ancestors 'none'")
        .and.not.match(/unsafe|\*|https?:|data:/);
    }
  });

  it('come to less than 100 KB gzipped', async () => {
    const page = await send(`${mux.internalUrl}/console`);
    const paths = [...page.text.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path!);
    expect(paths.map((path) => path.split('.').at(-1))).to.have.members(['js', 'css', 'svg']);
    let size = page.body.length;
    for (const path of paths) {
      const { body, headers } = await send(mux.internalUrl + path, { headers: { 'Accept-Encoding': 'gzip' } });
      expect(headers['cache-control']).to.include('immutable');
      expect(gunzipSync(body)).to.deep.equal((await send(mux.internalUrl + path)).body);
      size += body.length;
    }
    expect(size).to.be.below(100_000);
  });

  it('are all that is served, and only on the internal listener', async () => {
    for (const name of ['missing.js', '../../../package.json', '..%2f..%2fproxy/index.js']) {
      expect((await send(`${mux.internalUrl}/console/assets/${name}`)).status, name).to.be.oneOf([400, 404]);
    }
    expect((await send(`${mux.internalUrl}/console`, { body: '' })).status).to.equal(405);
    expect((await send(`${mux.url}/console`)).status).to.equal(404);
  });
});
