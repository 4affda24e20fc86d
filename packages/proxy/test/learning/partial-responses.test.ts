import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { startTeam } from '../inbound/team.js';

const document = JSON.stringify({ id: 'a', rest: Array.from({ length: 5000 }, (_, index) => index) });

for (const [name, hooks] of Object.entries({ 'without hooks': undefined, 'with hooks': { rewriteRequest() {} } })) {
  describe(`a call ${name}`, () => {
    for (const [coding, bytes] of Object.entries({ identity: Buffer.from(document), gzip: gzipSync(document) })) {
      it(`learns from as much as came of a cut response in ${coding}`, async () => {
        const { api, call, route } = await startTeam({ hooks });
        api.respond = (_request, res) => {
          res.writeHead(200, { 'Content-Encoding': coding, 'Content-Length': bytes.length });
          res.write(bytes.subarray(0, bytes.length / 2), () => res.socket?.end());
        };
        const reply = await call('staging', {}).catch(() => undefined);
        expect(reply?.status).to.not.equal(200);
        expect(await route({ id: 'a' })).to.equal('staging');
      });
    }

    it('offers the provider only codings that can be read, if it learns from the body', async () => {
      const { api, call } = await startTeam({ hooks });
      const headers = { 'Accept-Encoding': 'zstd, gzip' };
      await call('staging', { id: 'a' }, '/objects', { headers });
      await call('staging', undefined, '/objects', { headers });
      expect(api.requests.map((request) => request.headers['accept-encoding'])).to.eql(['gzip', 'zstd, gzip']);
    });
  });
}
