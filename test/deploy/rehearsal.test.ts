import { existsSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Redis } from 'ioredis';
import { makeCertificate } from '../support/certificates.js';
import { defer } from '../support/cleanup.js';
import { send } from '../support/client.js';
import { BIN } from '../support/hookmux.js';
import { forSuite } from '../support/hooks.js';
import { launch, run, succeed } from '../support/processes.js';
import { freePort, startServer, type TestServer } from '../support/servers.js';
import { gate, until } from '../support/until.js';
import { startBalancer } from './support/balancer.js';
import { type Cluster, decodeSecret, startCluster } from './support/cluster.js';
import { expectConsoleAt } from './support/console.js';
import { buildImage, type Image } from './support/dockerfile.js';
import { readText } from './support/files.js';
import { type Kubelet, startKubelet } from './support/kubelet.js';
import { CHART, configOf, documentedSecret, render, valuesFlags } from './support/manifests.js';
import { startTraefik } from './support/traefik.js';

const PATIENCE = 120_000;

// The tests follow one installation through its life, so each builds on those before it.
describe('the chart and the image, rehearsed from the pods that a cluster makes', function () {
  this.bail(true);
  let image: Image;
  let cluster: Cluster;
  let kubelet: Kubelet;
  let production: TestServer;
  let staging: TestServer;
  let api: TestServer;
  let balancer: { url: string; internalUrl: string };
  let edges: Record<string, Awaited<ReturnType<typeof startTraefik>>>;
  let secret: Record<string, string>;

  async function waitFor(check: () => unknown) {
    await until(() => kubelet.failure() ?? check(), PATIENCE);
    if (kubelet.failure()) throw kubelet.failure();
  }
  const asAdmin = () => ({ headers: { Authorization: `Bearer ${secret.HOOKMUX_ADMIN_TOKEN}` } });
  const webhook = (url: string, payment: string) => send(`${url}/h/payments`, { json: { payment } });
  const create = (id: string) => send(`${balancer.internalUrl}/s/payments.staging/payments`, { json: { id } });

  /** Runs `change`, and waits until three new replicas serve and the old ones have ended. It returns the old ones. */
  async function rollOut(change: () => Promise<unknown>) {
    const old = kubelet.endpoints();
    await change();
    await waitFor(() => old.every((replica) => replica.process.hasExited) && kubelet.endpoints().length === 3);
    return old;
  }

  forSuite(async () => {
    image = await buildImage();
    cluster = await startCluster();
    kubelet = startKubelet(cluster, image);
    await cluster.createNamespace('hookmux');
    await cluster.helm('install', 'hookmux', CHART, '--set', 'image.repository=registry.example.com/hookmux');
    await waitFor(() => kubelet.endpoints().length === 3 && kubelet.redis()?.isReady);
    secret = decodeSecret((await cluster.list('secrets')).find(({ metadata }) => metadata.name === 'hookmux'));

    // HAProxy takes the public Service's address, and so does kube-proxy's job.
    const host = await cluster.kubectl('get', 'service/hookmux', '-o', 'jsonpath={.spec.clusterIP}');
    const addresses = () => kubelet.endpoints().map(({ address }) => address);
    balancer = await startBalancer({ host, port: 8080, internalPort: 8081 }, addresses);
    edges = { Ingress: await startTraefik(cluster, 'ingress'), HTTPRoute: await startTraefik(cluster, 'gateway') };
    production = await startServer((_request, res) => res.end('production'));
    staging = await startServer((_request, res) => res.end('staging'));
    api = await startServer(({ body }, res) => res.end(body));
  });

  it('has an image with the version, user and ports that the Deployment expects', async () => {
    const { version } = JSON.parse(readText('package.json'));
    const { spec } = kubelet.endpoints()[0].pod;
    expect(await succeed(process.execPath, [join(image.root, image.entrypoint[1]), '--version'])).to.equal(
      `${version}\n`,
    );
    expect(spec.containers[0].image).to.equal(`registry.example.com/hookmux:${version}`);
    expect(image.user).to.equal(`${spec.securityContext.runAsUser}:${spec.securityContext.runAsGroup}`);

    const { host, internalHost, port, internalPort } = configOf(await render('k8s'), documentedSecret(), image.env);
    expect([host, internalHost]).to.eql(['0.0.0.0', '0.0.0.0']);
    expect(image.ports).to.eql([port, internalPort]);
    expect(spec.containers[0].ports.map(({ containerPort }) => containerPort)).to.eql([port, internalPort]);
  });

  it('has an image with no source and no development dependency', () => {
    const has = (path: string) => existsSync(join(image.root, image.workdir, path));
    const unwanted = Object.keys(JSON.parse(readText('package.json')).devDependencies).map(
      (name) => `node_modules/${name}`,
    );
    expect(['node_modules/koa', 'packages', ...unwanted].filter(has)).to.eql(['node_modules/koa']);
  });

  it('runs, with no other value, on Node 24 as a user other than root, connected to its Redis', async () => {
    for (const { process: replica, address } of kubelet.endpoints()) {
      const { pid } = replica.child;
      expect(await succeed(readlinkSync(`/proc/${pid}/exe`), ['--version'])).to.match(/^v24\./);
      expect(readFileSync(`/proc/${pid}/status`, 'utf8')).to.match(/^Uid:\s+[1-9]/m);
      await waitFor(
        async () => (await send(`http://${address}:8081/metrics`)).text.match(/^hookmux_store_up.* 1$/gm)?.length === 2,
      );
    }
  });

  it('has a Redis that needs its password, writes through to disk and never evicts', async () => {
    const { address } = kubelet.redis()!;
    const client = new Redis(6379, address, { password: secret.REDIS_PASSWORD });
    defer(() => client.disconnect());
    const setting = async (name: string) => ((await client.config('GET', name)) as string[])[1];
    const settings = await Promise.all(['appendonly', 'appendfsync', 'maxmemory-policy'].map(setting));
    expect(settings).to.eql(['yes', 'always', 'noeviction']);
    expect((await run('redis-cli', ['-h', address, 'ping'])).stdout).to.include('NOAUTH');
  });

  it('takes a config from helm upgrade with no new pod, and routes by what it learns on every replica', async () => {
    const outbound = { url: api.url, learn: 'res:json:id', whenStoreDown: 'refuse' };
    const values = {
      config: {
        backends: { production: production.url, staging: staging.url, 'dev-*': { tunnel: true } },
        services: { payments: { match: 'req:json:payment', default: 'production', outbound } },
      },
      ingress: { enabled: true, host: 'localhost' },
      httpRoute: { enabled: true, hostnames: ['localhost'], parentRefs: [{ name: 'gateway' }] },
    };
    await cluster.helm('upgrade', 'hookmux', CHART, '--reuse-values', ...valuesFlags(values));
    const urls = kubelet.endpoints().map(({ address }) => `http://${address}:8080`);
    for (const url of urls) await waitFor(async () => (await webhook(url, 'unknown')).text === 'production');
    expect(kubelet.replicas()).to.have.length(3);

    // A replica that has just connected to Redis holds webhooks for a moment, and may answer 503.
    await waitFor(async () => (await create('pay_1')).status === 200);
    for (const url of [...urls, balancer.url]) expect((await webhook(url, 'pay_1')).text).to.equal('staging');
  });

  it('serves the console, and the history to the generated admin token only', async () => {
    await expectConsoleAt(balancer.internalUrl);
    const history = `${balancer.internalUrl}/admin/history?q=pay_1`;
    expect((await send(history)).status).to.equal(401);
    await waitFor(async () => (await send(history, asAdmin())).json().items[0].backend === 'staging');
    expect((await send(`${balancer.url}/console/`)).status).to.equal(404);
  });

  /** Opens a tunnel through an edge, and creates a payment through the tunnel. */
  async function openTunnel(edge: string, name: string) {
    const { url } = edges[edge];
    await waitFor(async () => (await webhook(url, 'pay_1')).text === 'staging').catch((cause) => {
      throw new Error(`Traefik does not route the ${edge}:\n${edges[edge].process.stdout}`, { cause });
    });
    const { token } = (
      await send(`${balancer.internalUrl}/admin/backends/${name}/token`, { method: 'POST', ...asAdmin() })
    ).json();
    const [laptop, port] = await Promise.all([startServer((_request, res) => res.end(name)), freePort()]);
    const args = [BIN, 'listen', name, '--server', url, '--to', laptop.url, '--port', String(port)];
    launch(process.execPath, args, { env: { HOOKMUX_TOKEN: token } });
    await waitFor(
      async () => (await send(`http://127.0.0.1:${port}/s/payments/payments`, { json: { id: name } })).status === 200,
    );
    return laptop;
  }

  for (const edge of ['Ingress', 'HTTPRoute']) {
    it(`carries webhooks and a tunnel through the ${edge}, with Traefik in front of HAProxy`, async () => {
      const name = `dev-${edge.toLowerCase()}`;
      await openTunnel(edge, name);
      const urls = [edges[edge].url, ...kubelet.endpoints().map(({ address }) => `http://${address}:8080`)];
      for (const url of urls) expect((await webhook(url, name)).text).to.equal(name);
    });
  }

  it('fails and misroutes nothing during a rolling restart, and brings a tunnel back', async () => {
    const laptop = await openTunnel('Ingress', 'dev-ann');
    const faults: string[] = [];
    let sent = 0;
    let isRolling = true;
    async function keepSending() {
      while (isRolling) {
        sent += 1;
        const id = `rolling_${sent}`;
        const call = await create(id);
        const answer = await webhook(edges.Ingress.url, id);
        const tunnelled = await send(`${edges.Ingress.url}/h/payments`, { json: { payment: 'dev-ann', id } });
        if (call.status !== 200 || answer.text !== 'staging' || tunnelled.status !== 200)
          faults.push(`${id}: ${call.status}, ${answer.text}, ${tunnelled.text}`);
        // The pace of the traffic.
        await sleep(100);
      }
    }
    const sending = keepSending().catch((error) => faults.push(String(error)));
    const old = await rollOut(() => cluster.kubectl('rollout', 'restart', 'deployment/hookmux')).finally(() => {
      isRolling = false;
    });
    await sending;
    await cluster.kubectl('rollout', 'status', 'deployment/hookmux', '--timeout=60s');

    expect(faults).to.eql([]);
    expect(sent).to.be.above(3);
    await waitFor(() => new Set(laptop.requests.map(({ body }) => String(body))).size === sent);
    expect(await Promise.all(old.map((replica) => replica.process.exited))).to.eql([0, 0, 0]);
    for (const replica of old) expect(replica.process.stderr).to.equal('');
  });

  it('moves to internalTls, and finishes a webhook that is in flight at SIGTERM', async () => {
    const servername = 'hookmux-internal.hookmux.svc.cluster.local';
    const { cert, key } = await makeCertificate(servername);
    await cluster.apply([
      { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'tls' }, stringData: { 'tls.crt': cert, 'tls.key': key } },
    ]);

    const [leaving] = kubelet.endpoints();
    const answering = gate();
    staging.respond = (_request, res) => answering.opened.then(() => res.end('staging'));
    await rollOut(async () => {
      await cluster.helm('upgrade', 'hookmux', CHART, '--reuse-values', '--set', 'internalTls.secretName=tls');
      await waitFor(() => leaving.isDeleted);
      const inFlight = webhook(`http://${leaving.address}:8080`, 'pay_1');
      await waitFor(() => leaving.process.stdout.includes('"Stopping"'));
      answering.open();
      expect((await inFlight).text).to.equal('staging');
    });

    for (const { address } of kubelet.endpoints()) {
      await expectConsoleAt(`https://${address}:8081`, { ca: cert, servername });
      expect((await webhook(`http://${address}:8080`, 'pay_1')).text).to.equal('staging');
    }
  });
});
