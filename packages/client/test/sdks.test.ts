import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { makeCertificate } from '../../../test/support/certificates.js';
import { tempDirectory } from '../../../test/support/cleanup.js';
import { startHookmux } from '../../../test/support/hookmux.js';
import { run } from '../../../test/support/processes.js';
import { freePort, type TestServer } from '../../../test/support/servers.js';
import { BACKENDS, CLIENT, environmentFor, ownerOf, REGISTER, startProvider } from './helpers.js';

const PROVIDERS = {
  stripe: { path: '/v1/customers', answer: { id: 'cus_1' }, result: 'cus_1', identifier: 'cus_1' },
  twilio: { path: '/2010-04-01/Accounts/AC1/Messages.json', answer: { sid: 'SM1' }, result: 'SM1', identifier: 'SM1' },
  slack: { path: '/api/chat.postMessage', answer: { ok: true, ts: '1.2' }, result: '1.2', identifier: '1.2' },
  github: { path: '/repos/acme/app/pulls', answer: { id: 7 }, result: 7, identifier: 'pull-7' },
  paddle: { path: '/products', answer: { data: { id: 'pro_1' } }, result: 'pro_1', identifier: 'pro_1' },
  sendgrid: { path: '/v3/mail/send', answer: {}, result: 'message-1', identifier: 'message-1' },
};

/** Stand-ins that speak TLS, as the providers do. The application trusts them, so a direct call would succeed. */
async function startProviders() {
  const tls = await makeCertificate();
  const ca = join(tempDirectory(), 'ca.pem');
  writeFileSync(ca, tls.cert);
  const servers: Record<string, TestServer> = {};
  for (const [name, { answer }] of Object.entries(PROVIDERS)) servers[name] = await startProvider(answer, { tls });
  const urls = Object.fromEntries(Object.entries(servers).map(([name, { url }]) => [name, url]));

  async function runApp(file: string, hookmuxUrl: string) {
    const env = environmentFor(hookmuxUrl, { PROVIDER_URLS: JSON.stringify(urls), NODE_EXTRA_CA_CERTS: ca });
    const { code, stdout, stderr } = await run(process.execPath, [...REGISTER, `test/apps/${file}`], {
      cwd: CLIENT,
      env,
    });
    expect(code, stderr).to.equal(0);
    return JSON.parse(stdout);
  }
  return { servers, ca, runApp };
}

describe(`providers' own SDKs under register, on Node ${process.versions.node}`, () => {
  for (const file of ['sdks.cjs', 'sdks.mjs']) {
    it(`call through hookmux from ${file}, which learns what each creates`, async () => {
      const { servers, ca, runApp } = await startProviders();
      const services = Object.entries(servers).map(([provider, { url }]) => [
        provider,
        { provider, outbound: { url: provider === 'slack' ? `${url}/api` : url, tls: { ca } } },
      ]);
      const mux = await startHookmux({ backends: BACKENDS, services: Object.fromEntries(services) });

      const results = await runApp(file, mux.internalUrl);

      for (const [name, { path, result, identifier }] of Object.entries(PROVIDERS)) {
        const { requests, port } = servers[name]!;
        expect(results[name], name).to.equal(result);
        expect(requests.map(({ method, url }) => `${method} ${url}`)).to.deep.equal([`POST ${path}`]);
        expect(requests[0]!.headers, name)
          .to.include({ host: `127.0.0.1:${port}` })
          .and.have.property('authorization');
        expect(requests[0]!.headers, name).not.to.have.property('hookmux-token');
        expect(await ownerOf(mux, name, identifier), name).to.equal('staging');
      }
      expect(servers.stripe!.requests[0]!.body.toString()).to.equal('name=Zo%C3%AB');
    });
  }

  it('each say that hookmux cannot be reached, and none goes round it', async () => {
    const { servers, runApp } = await startProviders();
    const url = `http://127.0.0.1:${await freePort()}`;

    const results = await runApp('sdks.mjs', url);

    for (const [name, { requests }] of Object.entries(servers)) {
      expect(results[name], name).to.include(`hookmux cannot be reached at ${url} (ECONNREFUSED).`);
      expect(requests, name).to.have.length(0);
    }
  });
});
