import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { ROOT, spawnHookmux } from '../../../../test/support/hookmux.js';
import { launch } from '../../../../test/support/processes.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { answerJson } from './helpers.js';

type Variables = Record<string, string>;

const serve = (name: string, env: Variables) => spawnHookmux(join(ROOT, 'examples', name), { env });

async function runProgram(name: string, env: Variables) {
  const options = { env: { ...process.env, ...env, PORT: '0', FORCE_COLOR: '0' } };
  const running = launch(process.execPath, [join(ROOT, 'examples', name)], options);
  await until(() => running.hasExited || /port: \d+ /.test(running.stdout));
  if (running.hasExited) throw new Error(running.stderr);
  return Object.assign(running, { url: `http://127.0.0.1:${/port: (\d+)/.exec(running.stdout)![1]}` });
}

function asFile(content: string) {
  const file = join(tempDirectory(), 'file.pem');
  writeFileSync(file, content);
  return file;
}

describe('the example', () => {
  it('forward-host.js changes the Host and adds a response header', async () => {
    const backend = await startServer();
    const { url, stop } = await runProgram('forward-host.js', { BACKEND: backend.url });
    expect((await send(url)).headers['x-foo']).to.equal('Bar');
    expect(backend.requests[0].headers.host).to.equal('example.com');
    await stop();
  });

  it('self-signed.js trusts one certificate and no other', async () => {
    const tls = await makeCertificate();
    const backend = await startServer((_request, res) => res.setHeader('Connection', 'close').end(), { tls });
    const example = await runProgram('self-signed.js', { BACKEND: backend.url, CERT: asFile(tls.cert) });
    expect((await send(example.url)).status).to.equal(200);
    await backend.close();
    await startServer(undefined, { port: backend.port, tls: await makeCertificate('impostor') });
    expect((await send(example.url)).status).to.equal(502);
    await until(() => example.stderr.includes('self-signed certificate'));
  });

  it('path-prefix.js proxies /docs without cookies', async () => {
    const backend = await startServer((_request, res) => res.setHeader('Set-Cookie', 'b=2').end());
    const { url } = await runProgram('path-prefix.js', { BACKEND: backend.url });
    expect((await send(`${url}/docs/a`, { headers: { Cookie: 'a=1' } })).headers).not.to.have.property('set-cookie');
    expect((await send(`${url}/a`)).text).to.equal('the app itself');
    expect(backend.requests.map(({ url, headers }) => [url, headers.cookie])).to.eql([['/a', undefined]]);
  });

  it('php.js sends .php to another app', async () => {
    const { url } = await runProgram('php.js', { BACKEND: (await startServer()).url });
    const replies = await Promise.all(['/a.php?x=1', '/a', '/guestbook.php'].map((path) => send(url + path)));
    expect(replies.map(({ text }) => text)).to.eql(['ok', 'the app itself', 'The guestbook has closed.']);
  });

  it('embedded.js routes a webhook, and exits on SIGTERM', async () => {
    const { url, stop } = await runProgram('embedded.js', { BACKEND: (await startServer()).url });
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    expect((await send(`${url}/h/twilio`, { headers, body: 'To=%2B13035557788' })).text).to.equal('ok');
    expect(await stop()).to.equal(0);
  });

  it('subdomains.yaml routes by subdomain', async () => {
    const [shop, blog] = [await startServer(answerJson('"shop"')), await startServer(answerJson('"blog"'))];
    const mux = await serve('subdomains.yaml', { SHOP: shop.url, BLOG: blog.url });
    const at = (name: string) => send(`${mux.url}/a`, { headers: { Host: `${name}.example.com` } });
    expect([(await at('shop')).json(), (await at('blog')).json()]).to.eql(['shop', 'blog']);
    expect((await at('www')).headers.location).to.equal('https://shop.example.com/a');
    expect((await at('other')).json().error).to.equal('unknown_backend');
    // From Node 22, http-proxy would have printed a deprecation warning by now.
    await mux.stop();
    expect(mux.stderr).to.equal('');
  });

  it('authenticate.yaml authenticates first', async () => {
    const backend = await startServer(({ headers }, res) => res.end(headers['x-user']));
    const gate = await startServer(({ headers }, res) =>
      res.writeHead(headers.cookie ? 200 : 401, { 'X-User': 'ann' }).end(),
    );
    const { url } = await serve('authenticate.yaml', { BACKEND: backend.url, AUTH_URL: gate.url, API_TOKEN: 't' });
    expect([(await send(url)).status, (await send(`${url}/api`)).status]).to.eql([401, 401]);
    expect((await send(url, { headers: { Cookie: 'session=1' } })).text).to.equal('ann');
    expect((await send(`${url}/api`, { headers: { Authorization: 'Bearer t' } })).status).to.equal(200);
  });

  it('merge.yaml fans out and merges', async () => {
    const both = await startServer(({ url }, res) => res.end(JSON.stringify(url)));
    const { url } = await serve('merge.yaml', { USERS: both.url, ORDERS: both.url });
    expect((await send(`${url}/overview/42`)).json()).to.eql({ user: '/users/42', orders: '/customers/42/orders' });
  });

  it('https.yaml terminates TLS, and tells the app so whatever the client claims', async () => {
    const { cert, key } = await makeCertificate();
    const backend = await startServer((_request, res) => res.writeHead(302, { Location: `${backend.url}/in` }).end());
    const { url } = await serve('https.yaml', { BACKEND: backend.url, CERT: asFile(cert), KEY: asFile(key) });
    const claims = { 'X-Forwarded-Proto': 'http', 'X-Forwarded-For': '192.0.2.1', 'X-Forwarded-Host': 'a.test' };
    expect((await send(`${url}/a?b`, { ca: cert, headers: claims })).headers.location).to.equal(`${url}/in`);
    expect(backend.requests[0].headers).to.include({
      'x-forwarded-proto': 'https',
      'x-forwarded-host': new URL(url).host,
      'x-forwarded-for': '127.0.0.1',
      'x-forwarded-uri': '/a?b',
    });
  });

  it('hooks.yaml takes a field out of an answer', async () => {
    const backend = await startServer(answerJson('{"id":1,"internalNotes":"x"}'));
    expect((await send((await serve('hooks.yaml', { BACKEND: backend.url })).url)).text).to.equal('{"id":1}');
  });
});
