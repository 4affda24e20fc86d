import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from '../../../test/support/cleanup.js';
import { startHookmux } from '../../../test/support/hookmux.js';
import { run, succeed } from '../../../test/support/processes.js';
import { freePort, startServer } from '../../../test/support/servers.js';
import { type ClientOptions, createClient, HookmuxError } from '../src/index.js';
import { BACKENDS, CLIENT, environmentFor, ownerOf, REGISTER, startProvider, TOKEN } from './helpers.js';

async function start(names = ['pay']) {
  const provider = await startProvider({ id: 'a' });
  const service = { match: 'req:json:id', outbound: { url: provider.url, learn: 'res:json:id' } };
  const services = Object.fromEntries(names.map((name) => [name, service]));
  const mux = await startHookmux({ backends: BACKENDS, services });
  const clientWith = (options: ClientOptions = {}) =>
    createClient({ url: mux.internalUrl, backend: 'staging', token: TOKEN, ...options });
  return { provider, mux, clientWith, client: clientWith() };
}

const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.fail('It did not fail.'),
    (error: HookmuxError) => error,
  );

describe("the client's fetch", () => {
  it("passes a Request's bytes through hookmux, and answers with the provider's URL", async () => {
    const { client, provider, mux } = await start();
    const body = Buffer.from([0, 255, 128, 10]);
    const response = await client.fetch(new Request(`${provider.url}/v1?a=1`, { method: 'POST', body }));
    expect(response).to.include({ status: 200, url: `${provider.url}/v1?a=1`, redirected: false });
    expect(provider.requests[0]!.body).to.deep.equal(body);
    expect(await ownerOf(mux, 'pay', 'a')).to.equal('staging');
  });

  it('follows a redirect within the provider through hookmux', async () => {
    const { client, provider, mux } = await start();
    const answer = provider.respond;
    provider.respond = (request, res) =>
      request.url === '/old' ? res.writeHead(307, { Location: '/new' }).end() : answer(request, res);
    const response = await client.fetch(`${provider.url}/old`, { method: 'POST', body: 'text' });
    expect(response).to.include({ url: `${provider.url}/new`, redirected: true });
    expect(provider.requests[1]!.body.toString()).to.equal('text');
    expect(await ownerOf(mux, 'pay', 'a')).to.equal('staging');
  });

  it('takes neither token to another origin that a redirect names', async () => {
    const { client, provider } = await start();
    const other = await startServer();
    provider.respond = (_request, res) => res.writeHead(302, { Location: other.url }).end();
    const init = { method: 'POST', body: 'text', headers: { Authorization: 'Bearer key' } };
    expect(await (await client.fetch(provider.url, init)).text()).to.equal('ok');
    expect(other.requests[0]!.method).to.equal('GET');
    expect(other.requests[0]!.headers).not.to.have.any.keys('authorization', 'hookmux-token', 'content-type');
  });

  it('honours `redirect`, and gives up on a loop', async () => {
    const { client, provider } = await start();
    provider.respond = (_request, res) => res.writeHead(302, { Location: '/' }).end();
    expect((await client.fetch(provider.url, { redirect: 'manual' })).status).to.equal(302);
    expect((await failureOf(client.fetch(provider.url, { redirect: 'error' }))).message).to.include('a redirect');
    expect((await failureOf(client.fetch(provider.url))).message).to.include('more than 20 times');
  });

  it("reports the caller's own abort as that", async () => {
    const { client, provider } = await start();
    const controller = new AbortController();
    provider.respond = () => controller.abort();
    expect((await failureOf(client.fetch(provider.url, { signal: controller.signal }))).name).to.equal('AbortError');
  });

  it('does not guess between services that name one origin', async () => {
    const { client, clientWith, provider, mux } = await start(['pay', 'connect']);
    const { message } = await failureOf(client.fetch(provider.url, { method: 'POST' }));
    expect(message).to.include('pay, connect. Name one of them in HOOKMUX_SERVICES.');
    expect(provider.requests).to.have.length(0);

    await clientWith({ services: ['connect'] }).fetch(provider.url, { method: 'POST' });
    expect([await ownerOf(mux, 'pay', 'a'), await ownerOf(mux, 'connect', 'a')]).to.deep.equal([undefined, 'staging']);
  });

  it('says so when the URL leads to something other than hookmux', async () => {
    const { clientWith, provider } = await start();
    const { url } = await startServer();
    const { message } = await failureOf(clientWith({ url }).fetch(provider.url));
    expect(message).to.include(`${url} does not answer as hookmux does`);
  });
});

describe('claim', () => {
  it('takes the identifiers that have no owner, and names the owner of the others', async () => {
    const { client, clientWith, mux } = await start();
    await clientWith({ backend: 'production' }).claim('pay', 'old');
    expect(await client.claim('pay', ['né', 'old'], { ttl: '1d' })).to.deep.equal([
      { identifier: 'né', result: 'learned' },
      { identifier: 'old', result: 'conflict', owner: 'production' },
    ]);
    expect(await ownerOf(mux, 'pay', encodeURIComponent('né'))).to.equal('staging');
  });

  it("throws hookmux's refusal, or that it cannot be reached", async () => {
    const { clientWith } = await start();
    const refusal = await failureOf(clientWith({ token: 'wrong' }).claim('pay', 'a'));
    expect(refusal).to.be.instanceOf(HookmuxError).and.include({ code: 'unauthorized' });
    const outage = await failureOf(clientWith({ url: `http://127.0.0.1:${await freePort()}` }).claim('pay', 'a'));
    expect(outage).to.be.instanceOf(HookmuxError).and.include({ code: 'ECONNREFUSED' });
  });
});

describe("the client's settings", () => {
  const cases: [ClientOptions, string][] = [
    [{ url: '' }, 'Set HOOKMUX_URL'],
    [{ url: 'localhost:8081' }, 'HOOKMUX_URL takes URLs that start with http://'],
    [{ url: 'http://a:b@localhost' }, 'HOOKMUX_URL takes no credentials'],
    [{ backend: 'a/b' }, 'HOOKMUX_BACKEND may hold only'],
    [{ token: 'token\n' }, 'HOOKMUX_TOKEN holds a line break'],
    [{ origins: ['api.example.com'] }, 'HOOKMUX_ORIGINS takes URLs'],
  ];
  for (const [options, message] of cases) {
    it(`refuse ${JSON.stringify(options)}`, () => {
      expect(() => createClient({ url: 'http://localhost', backend: 'a', ...options })).to.throw(message);
    });
  }
});

describe('the packed client', () => {
  it('installs with no dependency, and works from CommonJS', async () => {
    const { provider, mux } = await start();
    const cwd = tempDirectory();
    writeFileSync(join(cwd, 'package.json'), '{}');
    await succeed('npm', ['pack', CLIENT], { cwd });
    const tarball = readdirSync(cwd).find((name) => name.endsWith('.tgz'));
    await succeed('npm', ['install', '--offline', '--no-audit', `./${tarball}`], { cwd });
    expect(readdirSync(join(cwd, 'node_modules')).filter((name) => name[0] !== '.')).to.deep.equal(['@hookmux']);

    const app = `
      const { claim, fetch } = require('@hookmux/client');
      claim('pay', 'b').then(() => fetch('${provider.url}', { method: 'POST' }));`;
    const env = environmentFor(mux.internalUrl);
    const { code, stderr } = await run(process.execPath, [...REGISTER, '-e', app], { cwd, env });
    expect(code, stderr).to.equal(0);
    expect([await ownerOf(mux, 'pay', 'a'), await ownerOf(mux, 'pay', 'b')]).to.deep.equal(['staging', 'staging']);
  });
});
