import { writeFileSync } from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { join } from 'node:path';
import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { freePort, listen, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { Failure } from '../../src/cli/failure.js';
import { type ListenFlags, readSettings } from '../../src/cli/listen/settings.js';
import { connectLaptop, launchListen, spawnListen, TOKEN } from '../tunnel/laptop.js';
import { sendWebhook, startTeam } from '../tunnel/team.js';

describe("hookmux listen's settings", () => {
  const FLAGS = { server: 'https://hooks.example.com', to: ['3000'], port: '8081' };
  const read = (flags: Partial<ListenFlags>, HOOKMUX_TOKEN = TOKEN) =>
    readSettings('dev-ann', { ...FLAGS, ...flags }, { HOOKMUX_TOKEN });

  it('take --to as a port, a host or a URL, for all services or for one', () => {
    const to = ['3000', 'sms=localhost:4000/in', 'pay=https://app.test/in?a=b'];
    expect(read({ to }).targets).to.eql({
      '*': 'http://localhost:3000',
      sms: 'http://localhost:4000/in',
      pay: 'https://app.test/in?a=b',
    });
    expect(read({ to: ['localhost:3000?a=b'] }).targets).to.eql({ '*': 'http://localhost:3000?a=b' });
  });

  it('take a token as it was pasted', () => expect(read({}, `\u202a${TOKEN}\r`).token).to.equal(TOKEN));

  it('name what is wrong', () => {
    const MISTAKES: [Partial<ListenFlags>, string, string?][] = [
      [{ server: 'http://hooks.example.com' }, 'unencrypted'],
      [{ server: 'hooks.example.com' }, 'Write --server as a URL'],
      [{ to: ['3000', '4000'] }, 'given twice'],
      [{ to: ['ftp://localhost'] }, 'Write --to as a URL'],
      [{ to: ['/webhooks'] }, 'Write --to as a URL'],
      [{ to: ['Shop=3000'] }, "a service's name"],
      [{ port: '99999' }, '--port'],
      [{}, 'Set HOOKMUX_TOKEN', ''],
      [{}, 'Copy it again', 'abc…'],
    ];
    for (const [flags, cause, token] of MISTAKES) expect(() => read(flags, token), cause).to.throw(Failure, cause);
  });
});

describe('hookmux listen', () => {
  it('names a wrong token, name or address, with its exit code', async () => {
    const { mux, app } = await startTeam();
    const CASES: [string, string, string, number, string][] = [
      ['dev-ann', mux.url, 'wrong', 4, 'refused the token'],
      ['ann', mux.url, TOKEN, 1, 'has no tunnel named ann'],
      ['dev-ann', mux.internalUrl, TOKEN, 3, 'takes no tunnels'],
      ['dev-ann', `http://127.0.0.1:${await freePort()}`, TOKEN, 3, 'nothing is listening there'],
    ];
    const runs = CASES.map(async ([name, server, HOOKMUX_TOKEN, code, cause]) => {
      const running = launchListen([name, '--server', server, '--to', app.url], { HOOKMUX_TOKEN });
      expect(await running.exited, cause).to.equal(code);
      expect(running.stderr).to.include(cause).and.not.include('    at ');
    });
    await Promise.all(runs);
  });

  it("prints a webhook's text as text, and says so and stops its app when it is taken over", async () => {
    const { mux, app } = await startTeam({ service: { eventType: 'req:json:type' } });
    const program =
      'process.on("SIGTERM", () => process.exit(console.log("app stopped"))); console.log("app started"); setInterval(() => {}, 1000)';
    const args = [
      'dev-ann',
      '--server',
      mux.url,
      '--to',
      app.url,
      '--to',
      'pai=1',
      '--',
      process.execPath,
      '-e',
      program,
    ];
    const running = launchListen(args);
    await until(() => running.stdout.includes('app started'));
    expect(running.stdout).to.include('the server has no such service. Did you mean "pay"?');
    await sendWebhook(mux, 'ann', JSON.stringify({ type: 'paid\u001b[2J' }), { 'X-Event-Id': 'evt_1' });
    await until(() => /^\d\d:\d\d:\d\d {2}pay {2}paid\\u001b\[2J {2}evt_1 {2}200 {2}\d+ ms$/m.test(running.stdout));

    await connectLaptop(mux.url, app.url);
    expect(await running.exited).to.equal(1);
    expect(running.stderr).to.equal('Another `hookmux listen` has taken over this name.\n');
    expect(running.stdout).to.include('app stopped');
  });

  it("gives its app the variables but not the token, keeps --json clean, and ends with the app's code", async () => {
    const { mux, app } = await startTeam();
    const program =
      'const e = process.env; console.log(e.HOOKMUX_BACKEND, e.HOOKMUX_TOKEN, process.title); process.exit(7)';
    const common = ['dev-ann', '--server', mux.url, '--to', app.url, '--json', '--'];
    const running = launchListen([...common, process.execPath, '-e', program], { NODE_OPTIONS: '--title=kept' });
    expect(await running.exited).to.equal(7);
    expect(running.stderr).to.include('dev-ann undefined kept');
    expect(JSON.parse(running.stdout)).to.deep.include({ type: 'connected', backend: 'dev-ann', services: ['pay'] });

    const missing = launchListen([...common, 'no-such-program']);
    expect([await missing.exited, missing.stderr]).to.eql([
      127,
      'Cannot start no-such-program: there is no such program.\n',
    ]);
  });

  it('goes through HTTPS_PROXY, verifies the server, and stops at SIGINT', async () => {
    const tls = await makeCertificate();
    const caFile = join(tempDirectory(), 'ca.pem');
    writeFileSync(caFile, tls.cert);
    const backends = { 'dev-ann': { tunnel: true, token: TOKEN } };
    const mux = await startHookmux({ tls, backends, services: { pay: { default: 'dev-ann' } } });
    const app = await startServer();
    const connects: unknown[] = [];
    const proxy = http.createServer().on('connect', ({ url, headers }, near) => {
      connects.push([url, headers['proxy-authorization'], headers.authorization]);
      const far = net.connect(Number(new URL(mux.url).port), '127.0.0.1').on('error', () => near.destroy());
      near.once('close', () => far.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
      near.pipe(far).pipe(near);
    });
    const HTTPS_PROXY = (await listen(proxy)).url.replace('//', '//ann:secret@');

    const untrusting = launchListen(['dev-ann', '--server', mux.url, '--to', app.url, '--insecure'], { HTTPS_PROXY });
    const running = await spawnListen(mux.url, app.url, { env: { HTTPS_PROXY, NODE_EXTRA_CA_CERTS: caFile } });
    expect(await untrusting.exited).to.equal(3);
    expect(untrusting.stderr).to.include('NODE_EXTRA_CA_CERTS').and.not.include('secret');
    expect(connects).to.eql(Array(2).fill([new URL(mux.url).host, 'Basic YW5uOnNlY3JldA==', undefined]));
    expect((await send(`${mux.url}/h/pay`, { body: '', ca: tls.cert })).text).to.equal('ok');
    expect(await running.stop('SIGINT')).to.equal(0);
  });
});
