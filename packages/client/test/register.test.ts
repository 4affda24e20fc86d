import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { makeCertificate } from '../../../test/support/certificates.js';
import { tempDirectory } from '../../../test/support/cleanup.js';
import { startHookmux, type TestHookmux } from '../../../test/support/hookmux.js';
import { forSuite } from '../../../test/support/hooks.js';
import { run } from '../../../test/support/processes.js';
import { freePort, startServer, type TestServer } from '../../../test/support/servers.js';
import { until } from '../../../test/support/until.js';
import { BACKENDS, CLIENT, environmentFor, ownerOf, REGISTER, startCaller, startProvider } from './helpers.js';

const WAYS = ['fetch', 'request', 'get'] as const;

const serviceAt = (url: string, outbound = {}) => ({
  match: 'req:json:id',
  outbound: { url, learn: 'res:json:id', ...outbound },
});

const callsTo = (mux: TestHookmux) => mux.logs.filter(({ msg }) => msg === 'outbound' || msg === 'call');

describe('register', () => {
  describe('while hookmux is up', () => {
    let provider: TestServer, second: TestServer, secure: TestServer, other: TestServer;
    let mux: TestHookmux;
    let app: Awaited<ReturnType<typeof startCaller>>;

    forSuite(async () => {
      const tls = await makeCertificate();
      const ca = join(tempDirectory(), 'ca.pem');
      writeFileSync(ca, tls.cert);
      provider = await startProvider({ id: 'a' });
      second = await startProvider({ id: 'b' });
      secure = await startProvider({ id: 'c' }, { tls });
      other = await startServer();
      const services = {
        pay: serviceAt(`${provider.url}/api`, { origins: { files: second.url } }),
        secure: serviceAt(secure.url, { tls: { ca } }),
      };
      mux = await startHookmux({ backends: BACKENDS, services });
      app = await startCaller(environmentFor(mux.internalUrl));
    });

    /** hookmux adds no mark to a call, so its log tells which way one went. */
    async function expectThroughHookmux(call: () => Promise<string>, answer: string) {
      const before = callsTo(mux).length;
      expect(await call()).to.equal(answer);
      await until(() => callsTo(mux).length > before);
      expect(callsTo(mux).at(-1)).to.include({ backend: 'staging', status: 200 });
    }

    for (const way of WAYS) {
      it(`sends a provider's call by ${way} through hookmux, with its path and query`, async () => {
        await expectThroughHookmux(() => app.call(way, `${provider.url}/api/v1/a%2Fb?x=1&y=%20`), '{"id":"a"}');
        expect(provider.requests.at(-1)!.url).to.equal('/api/v1/a%2Fb?x=1&y=%20');
      });

      it(`leaves a call by ${way} to another origin untouched`, async () => {
        expect(await app.call(way, `${other.url}/api/v1`)).to.equal('ok');
        expect(other.requests.at(-1)!.headers).not.to.have.property('hookmux-token');
      });
    }

    it("leaves a path outside the provider's base URL untouched", async () => {
      await app.call('fetch', `${provider.url}/apiary`);
      expect(provider.requests.at(-1)!.url).to.equal('/apiary');
    });

    it("reaches a service's further origins", async () => {
      await expectThroughHookmux(() => app.call('fetch', `${second.url}/v1/files`), '{"id":"b"}');
      expect(second.requests.at(-1)!.url).to.equal('/v1/files');
    });

    it('serves a client that waits for the TLS handshake', async () => {
      expect(await app.call('afterHandshake', `${secure.url}/v1`)).to.equal('{"id":"c"}');
      expect(await ownerOf(mux, 'secure', 'c')).to.equal('staging');
    });

    it('takes a call that was meant for an HTTP proxy', async () => {
      const options = { path: `${provider.url}/api/v2`, headers: { 'Proxy-Authorization': 'Basic YTpi' } };
      await expectThroughHookmux(() => app.call('request', other.url, options), '{"id":"a"}');
      expect(provider.requests.at(-1)!.url).to.equal('/api/v2');
    });

    it('keeps `auth`, and headers that are given as a list', async () => {
      const options = { auth: 'a:b', headers: ['X-Tag', '1', 'X-Tag', '2'] };
      await expectThroughHookmux(() => app.call('request', `${provider.url}/api`, options), '{"id":"a"}');
      expect(provider.requests.at(-1)!.headers).to.include({ authorization: 'Basic YTpi', 'x-tag': '1, 2' });
    });

    it('prints nothing, and does not keep a process alive', async () => {
      const env = environmentFor(mux.internalUrl);
      const result = await run(process.execPath, [...REGISTER, '-e', '1'], { cwd: CLIENT, env });
      expect(result).to.deep.equal({ code: 0, stdout: '', stderr: '' });
    });
  });

  it("fails only providers' calls once hookmux has gone", async () => {
    const [provider, other] = [await startProvider({ id: 'a' }), await startServer()];
    const mux = await startHookmux({ backends: BACKENDS, services: { pay: serviceAt(provider.url) } });
    const app = await startCaller(environmentFor(mux.internalUrl));
    await mux.stop();

    for (const way of WAYS) {
      const error = `HookmuxError: hookmux cannot be reached at ${mux.internalUrl} (ECONNREFUSED).`;
      expect(await app.call(way, provider.url)).to.equal(error);
      expect(await app.call(way, other.url)).to.equal('ok');
    }
    expect(provider.requests).to.have.length(0);
  });

  describe('in an application that starts while hookmux is down', () => {
    it('warns, sends no call, and recovers when hookmux starts', async () => {
      const [provider, other, internalPort] = [await startProvider({ id: 'a' }), await startServer(), await freePort()];
      const app = await startCaller(environmentFor(`http://127.0.0.1:${internalPort}`));
      await until(() => app.stderr.includes('HookmuxWarning: hookmux cannot be reached'));
      for (const way of WAYS) {
        expect(await app.call(way, provider.url)).to.include(`The call to ${provider.url} was not sent.`);
        expect(await app.call(way, other.url)).to.include('HOOKMUX_ORIGINS');
      }
      expect([...provider.requests, ...other.requests]).to.have.length(0);

      const mux = await startHookmux({ internalPort, backends: BACKENDS, services: { pay: serviceAt(provider.url) } });
      await until(async () => (await app.call('request', provider.url)) === '{"id":"a"}');
      expect(await ownerOf(mux, 'pay', 'a')).to.equal('staging');
      expect(await app.call('request', other.url)).to.equal('ok');
    });

    it('lets other calls pass if HOOKMUX_ORIGINS names the providers', async () => {
      const [provider, other] = [await startProvider({ id: 'a' }), await startServer()];
      const url = `http://127.0.0.1:${await freePort()}`;
      const app = await startCaller(environmentFor(url, { HOOKMUX_ORIGINS: provider.url }));
      for (const way of WAYS) {
        expect(await app.call(way, provider.url)).to.include('hookmux cannot be reached');
        expect(await app.call(way, other.url)).to.equal('ok');
      }
      expect(provider.requests).to.have.length(0);
    });
  });

  it('stops an application whose settings are missing, and names the variable', async () => {
    const env = environmentFor('http://127.0.0.1:1', { HOOKMUX_BACKEND: '' });
    const { code, stderr } = await run(process.execPath, [...REGISTER, '-e', '1'], { cwd: CLIENT, env });
    expect(code).to.equal(1);
    expect(stderr).to.include('Set HOOKMUX_BACKEND');
  });
});
