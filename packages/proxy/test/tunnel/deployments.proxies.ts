import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import http, { type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { defer, tempDirectory } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { codeBlock } from '../../../../test/support/guides.js';
import { spawnHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { launch } from '../../../../test/support/processes.js';
import { needProgram } from '../../../../test/support/programs.js';
import { DURABLE, startRedis } from '../../../../test/support/redis.js';
import { freePort, listen, startServer, type TestServer } from '../../../../test/support/servers.js';
import { startCluster, startSentinel } from '../../../../test/support/topologies.js';
import { inParallel, until } from '../../../../test/support/until.js';
import { largeBody, MB, spawnMeasured } from '../wire/large-response.js';
import { connectLaptop, launchListen, spawnListen } from './laptop.js';
import { sendWebhook, startTeam, teamConfig, type TeamSettings } from './team.js';

// Tunnels through real proxies, processes and Redis set-ups. These take too long for `npm test`.

interface Ports {
  port: number;
  internalPort: number;
}

async function startProxy(
  program: string,
  args: (file: string) => string[],
  config: (port: number, folder: string) => string,
) {
  const [port, folder, tls] = [await freePort(), tempDirectory(), await makeCertificate()];
  const [file, caFile] = [join(folder, 'proxy.conf'), join(folder, 'ca.pem')];
  writeFileSync(caFile, tls.cert);
  writeFileSync(join(folder, 'both.pem'), `${tls.cert}\n${tls.key}`);
  writeFileSync(file, config(port, folder));
  const running = launch(needProgram(program), args(file));
  const url = `https://127.0.0.1:${port}`;
  await until(async () => running.hasExited || (await send(url, { ca: tls.cert })).status === 404);
  expect(running.hasExited, running.stderr).to.equal(false);
  return { url, ca: tls.cert, env: { NODE_EXTRA_CA_CERTS: caFile } };
}

// Both cut a connection that is idle for 4 s, so only the heartbeat keeps a tunnel open.
function startHaproxy(replicas: Ports[]) {
  const servers = replicas.map(
    ({ port, internalPort }) =>
      `server r${port} 127.0.0.1:${port} check port ${internalPort} inter 200ms fall 1 rise 1`,
  );
  return startProxy(
    'haproxy',
    (file) => ['-db', '-f', file],
    (port, folder) => `
defaults
  mode http
  timeout connect 2s
  timeout client 30s
  timeout server 30s
  timeout tunnel 4s
  retry-on conn-failure
  option redispatch 1
listen public
  bind 127.0.0.1:${port} ssl crt ${folder}/both.pem alpn h2,http/1.1
  option httpchk GET /readyz
  ${servers.join('\n  ')}
`,
  );
}

function startNginx(replicas: Ports[], settings = codeBlock('docs/tunnels.md', 'nginx', 'Upgrade')) {
  return startProxy(
    'nginx',
    (file) => ['-e', 'stderr', '-c', file],
    (port, folder) => `
daemon off; master_process off; pid ${folder}/pid;
events {}
http {
  access_log off; client_max_body_size 0;
  ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder};`).join(' ')}
  upstream replicas { ${replicas.map((one) => `server 127.0.0.1:${one.port} max_fails=0;`).join(' ')} }
  server {
    listen 127.0.0.1:${port} ssl; ssl_certificate ${folder}/both.pem; ssl_certificate_key ${folder}/both.pem;
    ${settings}
    location /t/ { proxy_pass http://replicas; proxy_read_timeout 4s; }
    location / { proxy_pass http://replicas; }
  }
}`,
  );
}

/** Two replicas as processes, on ports that stay theirs across restarts. */
async function startFleet(settings: TeamSettings = {}) {
  const api = await startServer((_request, res) => res.end('{"id":"obj_1"}'));
  const app = await startServer(({ body }, res) => res.end(body));
  const redis = (await startRedis({ lines: DURABLE })).config();
  const file = writeConfig(teamConfig(api.url, api.url, { redis, ...settings }));
  const ports = await Promise.all([0, 1].map(async () => ({ port: await freePort(), internalPort: await freePort() })));
  const replicas = await Promise.all(ports.map((own) => spawnHookmux(file, own)));
  return { app, ports, replicas, start: (index: number) => spawnHookmux(file, ports[index]) };
}

/** Sends numbered webhooks until `stop`, which gives each one's number and status. */
function startTraffic(post: (body: string) => Promise<{ status: number }>) {
  const results: [body: string, status: number][] = [];
  let isRunning = true;
  let count = 0;
  defer(() => (isRunning = false));
  const lanes = inParallel(4, 4, async () => {
    while (isRunning && count < 20_000) {
      const body = String(count++);
      results.push([body, (await post(body).catch(() => ({ status: 0 }))).status]);
      await sleep(10);
    }
  });
  return {
    results,
    async stop() {
      isRunning = false;
      await lanes;
      return results;
    },
  };
}

function untilAcknowledgedArrive(results: [string, number][], app: TestServer) {
  const acknowledged = results.filter(([, status]) => status === 200).map(([body]) => body);
  expect(acknowledged).to.not.be.empty;
  return until(() => {
    const arrived = new Set(app.requests.map(({ body }) => String(body)));
    return acknowledged.every((body) => arrived.has(body));
  }, 60_000);
}

for (const [name, start] of Object.entries({ HAProxy: startHaproxy, nginx: startNginx })) {
  describe(`a tunnel through ${name}, on TLS`, () => {
    it('stays open while idle, carries a large body, and fails nothing in a rolling restart', async () => {
      const fleet = await startFleet({ tunnel: { delivery: 'relay' }, settings: { shutdownDelay: '1s' } });
      const proxy = await start(fleet.ports);
      const laptop = await spawnListen(proxy.url, fleet.app.url, { env: proxy.env });
      const post = (body: string | Buffer) => send(`${proxy.url}/h/pay?id=ann`, { body, ca: proxy.ca });
      // The proxy's idle limit has to pass.
      await sleep(5000);
      const large = randomBytes(20 * MB);
      for (let count = 0; count < 2; count++) expect((await post(large)).body.equals(large)).to.equal(true);
      const accepted = fleet.replicas.flatMap(({ logs }) => logs().filter(({ status }) => status === 101));
      expect(accepted).to.have.length(1);

      const traffic = [startTraffic(post), startTraffic((body) => send(`${laptop.url}/s/pay/objects`, { body }))];
      for (const index of [0, 1]) {
        expect(await fleet.replicas[index].stop()).to.equal(0);
        const restarted = await fleet.start(index);
        await until(() => restarted.logs().some(({ msg }) => msg === 'webhook'));
      }
      for (const { stop } of traffic) expect((await stop()).filter(([, status]) => status !== 200)).to.eql([]);
      expect(laptop.events().filter(({ type }) => type === 'disconnected')).to.eql([]);
    });
  });
}

describe('a tunnel through an nginx that passes no WebSockets on', () => {
  it('is refused with the cause', async () => {
    const { mux, app } = await startTeam();
    const proxy = await startNginx([{ port: Number(new URL(mux.url).port), internalPort: 0 }], '');
    const running = launchListen(['dev-ann', '--server', proxy.url, '--to', app.url], proxy.env);
    expect(await running.exited).to.equal(3);
    expect(running.stderr).to.include('must pass on the Upgrade and Connection headers');
  });
});

describe('a tunnel in trouble', () => {
  it('loses nothing that was acknowledged when its replica is killed', async () => {
    const fleet = await startFleet();
    const proxy = await startHaproxy(fleet.ports);
    await spawnListen(proxy.url, fleet.app.url, { env: proxy.env });
    const holder = await until(() => fleet.replicas.find(({ logs }) => logs().some(({ status }) => status === 101)));
    const other = fleet.replicas.find((replica) => replica !== holder)!;
    const traffic = startTraffic((body) => sendWebhook(other, 'ann', body));
    await until(() => traffic.results.length > 50);
    await holder.stop('SIGKILL');
    const before = traffic.results.length;
    await until(() => traffic.results.length > before + 100);
    const results = await traffic.stop();
    expect(results.filter(([, status]) => status !== 200)).to.eql([]);
    await untilAcknowledgedArrive(results, fleet.app);
  });

  it("stores a frozen laptop's webhooks, and delivers them when it wakes", async () => {
    const { app, replicas } = await startFleet();
    const laptop = await spawnListen(replicas[0].url, app.url);
    laptop.child.kill('SIGSTOP');
    const replies = await Promise.all(replicas.map((replica, index) => sendWebhook(replica, 'ann', String(index))));
    expect(replies.map(({ status }) => status)).to.eql([200, 200]);
    expect((await sendWebhook(replicas[1], 'ann', 'while offline')).status).to.equal(200);
    laptop.child.kill('SIGCONT');
    await untilAcknowledgedArrive(
      ['0', '1', 'while offline'].map((body) => [body, 200]),
      app,
    );
    expect(laptop.events().map(({ type }) => type)).to.include('disconnected');
  });

  it('keeps serving its own replica while Redis is down, and the others once it is back', async () => {
    const redis = await startRedis();
    const service = { match: [], mappings: {}, default: 'dev-ann' };
    const { replicas, app } = await startTeam({ redis: redis.config(), replicas: 2, service });
    const laptop = await connectLaptop(replicas[0].url, app.url);
    await redis.kill();
    expect((await sendWebhook(replicas[0])).text).to.equal('laptop');
    expect((await sendWebhook(replicas[1])).status).to.be.oneOf([502, 503]);
    await redis.start();
    await until(async () => (await sendWebhook(replicas[1])).text === 'laptop');
    expect(laptop.eventsOf('disconnected')).to.eql([]);
  });

  it('passes an answer of 300 MB to a slow reader through two replicas of under 250 MB each', async () => {
    const body = largeBody(300);
    const { url } = await listen(http.createServer((_req, res) => body.stream.pipe(res)));
    const config = teamConfig(url, url, { redis: (await startRedis()).config() });
    const [holder, entry] = await Promise.all([spawnMeasured(config), spawnMeasured(config)]);
    const laptop = await spawnListen(holder.mux.url, url);
    const [response] = (await once(http.get(`${entry.mux.url}/h/pay?id=ann`, { agent: false }), 'response')) as [
      IncomingMessage,
    ];
    expect(await body.read(response)).to.equal(300 * MB);
    await laptop.stop();
    for (const replica of [holder, entry]) expect(await replica.stop()).to.be.below(250 * MB);
  });
});

describe('a tunnel through a second replica', () => {
  async function startOn(redis: object) {
    const team = await startTeam({ redis, replicas: 2 });
    team.app.respond = ({ body }, res) => res.end(body);
    await connectLaptop(team.replicas[0].url, team.app.url);
    await inParallel(60, 20, async (index) => {
      const body = randomBytes(index % 10 === 0 ? 2 * MB : 500);
      expect((await sendWebhook(team.replicas[1], 'ann', body)).body.equals(body)).to.equal(true);
    });
    return team;
  }

  it('works on a Cluster, as a user with the documented ACL', async () => {
    const { replicas } = await startOn((await startCluster({ auth: 'acl' })).config());
    expect(await replicas[1].metric('hookmux_tunnel_requests_total', { route: 'relayed' })).to.equal(60);
  });

  it('works with Sentinel, and again after the primary has died', async () => {
    const sentinel = await startSentinel({ auth: 'acl', downAfter: 1000 });
    const { replicas } = await startOn(sentinel.config());
    await (await sentinel.master()).kill();
    await until(async () => (await sendWebhook(replicas[1], 'ann', 'again')).text === 'again', 60_000);
  });
});
