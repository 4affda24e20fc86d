import { existsSync, mkdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { Redis } from 'ioredis';
import { defer, tempDirectory } from '../support/cleanup.js';
import { send } from '../support/client.js';
import { forSuite } from '../support/hooks.js';
import { launch, needProgram, run } from '../support/processes.js';
import { freePort, startServer } from '../support/servers.js';
import { gate, until } from '../support/until.js';
import { buildImage, type Image } from './support/dockerfile.js';
import {
  configOf,
  documentedSecret,
  environmentOf,
  type Manifest,
  mountedFiles,
  render,
  type Rendered,
} from './support/manifests.js';
import { readText, succeed, swap } from './support/files.js';

describe('the image, run as the Deployment says', () => {
  let image: Image;
  let rendered: Rendered;
  let pod: Manifest;
  let container: Manifest;

  forSuite(async () => {
    [image, rendered] = await Promise.all([buildImage(), render('k8s')]);
    pod = rendered.find('Deployment', 'hookmux').spec.template.spec;
    [container] = pod.containers;
  });

  /** With the StatefulSet's own command, until its own probe passes. */
  async function startRedis() {
    const [{ command, args, readinessProbe, ...redis }] = rendered.find('StatefulSet', 'hookmux-redis').spec.template
      .spec.containers;
    const env = { PATH: process.env.PATH, ...environmentOf(redis, documentedSecret()) };
    const port = await freePort();
    const expanded = args
      .with(args.indexOf(redis.volumeMounts[0].mountPath), tempDirectory())
      .map((arg: string) => arg.replace(/\$\((\w+)\)/, (_whole, name) => env[name]));
    launch(needProgram(command[0]), [...expanded, '--bind', '127.0.0.1', '--port', `${port}`]);
    const [shell, flag, probe] = readinessProbe.exec.command;
    await until(
      async () => (await run(shell, [flag, swap(probe, { 'redis-cli': `redis-cli -p ${port}` })], { env })).code === 0,
    );
    return port;
  }

  /** Only addresses differ from the cluster's: `addresses` in the config, and the listeners' by flag. */
  async function startPod(addresses: Record<string, string>) {
    const inImage = (word: string) => (word.startsWith('/') ? join(image.root, word) : word);
    for (const [path, text] of Object.entries(mountedFiles(rendered, pod))) {
      mkdirSync(dirname(inImage(path)), { recursive: true });
      writeFileSync(inImage(path), swap(text, addresses));
    }
    const ports = { public: await freePort(), internal: await freePort() };
    const flags = `--host 127.0.0.1 --port ${ports.public} --internal-host 127.0.0.1 --internal-port ${ports.internal}`;
    const [command, ...args] = [...(container.command ?? image.entrypoint), ...container.args].map(inImage);
    const { runAsUser: uid, runAsGroup: gid } = pod.securityContext;
    const options = {
      cwd: inImage(image.workdir),
      env: { PATH: inImage('/usr/local/bin'), ...image.env, ...environmentOf(container, documentedSecret()) },
      // Only root can become another user, and anyone else is non-root already.
      ...(process.getuid!() === 0 && { uid, gid }),
    };
    const running = launch(command, [...args, ...flags.split(' ')], options);
    const urlOf = (port: string) => `http://127.0.0.1:${ports[port]}`;
    const probe = async ({ httpGet }: Manifest) => (await send(urlOf(httpGet.port) + httpGet.path)).status;
    await until(async () => running.hasExited || (await probe(container.startupProbe)) === 200);
    expect(running.hasExited, running.stderr).to.equal(false);
    return { running, urlOf, probe };
  }

  it('has the version, user and ports that the Deployment expects', async () => {
    const { version } = JSON.parse(readText('package.json'));
    const cli = join(image.root, image.entrypoint[1]);
    expect(await succeed(process.execPath, [cli, '--version'])).to.equal(`${version}\n`);
    expect(container.image).to.equal(`hookmux:${version}`);
    expect(image.user).to.equal(`${pod.securityContext.runAsUser}:${pod.securityContext.runAsGroup}`);

    const { host, internalHost, port, internalPort } = configOf(rendered, documentedSecret(), image.env);
    expect([host, internalHost]).to.eql(['0.0.0.0', '0.0.0.0']);
    expect(image.ports).to.eql([port, internalPort]);
    expect(container.ports).to.eql([
      { name: 'public', containerPort: port },
      { name: 'internal', containerPort: internalPort },
    ]);
  });

  it('holds no source and no development dependency', () => {
    const has = (path: string) => existsSync(join(image.root, image.workdir, path));
    const unwanted = Object.keys(JSON.parse(readText('package.json')).devDependencies).map(
      (name) => `node_modules/${name}`,
    );
    expect(['node_modules/koa', 'packages', ...unwanted].filter(has)).to.eql(['node_modules/koa']);
  });

  it('answers its probes, routes a webhook, and finishes one that is in flight at SIGTERM', async () => {
    const [redisPort, staging] = await Promise.all([startRedis(), startServer()]);
    const api = await startServer((_request, res) => res.end('{"id":"pay_1"}'));
    const { running, urlOf, probe } = await startPod({
      'hookmux-redis:6379': `127.0.0.1:${redisPort}`,
      'http://app.staging.svc.cluster.local:3000': staging.url,
      'https://api.payments.example.com': api.url,
    });
    const { pid } = running.child;
    expect(await succeed(readlinkSync(`/proc/${pid}/exe`), ['--version'])).to.match(/^v24\./);
    expect(readFileSync(`/proc/${pid}/status`, 'utf8')).to.match(/^Uid:\s+[1-9]/m);
    expect([await probe(container.readinessProbe), await probe(container.livenessProbe)]).to.eql([200, 200]);

    await send(`${urlOf('internal')}/s/payments.staging/payments`, { json: {} });
    const answering = gate();
    staging.respond = (_request, res) => answering.opened.then(() => res.end('staging'));
    const webhook = send(`${urlOf('public')}/h/payments`, { json: { payment: 'pay_1' } });
    await until(() => staging.requests.length === 1);

    const exited = running.stop('SIGTERM');
    await until(() => running.stdout.includes('"Stopping"'));
    answering.open();
    expect((await webhook).text).to.equal('staging');
    expect(await exited).to.equal(0);
    expect(running.stderr).to.equal('');
    expect(running.stdout).not.to.match(/"level":"(warn|error)"/);
  });

  it('has a Redis that needs its password, writes through to disk and never evicts', async () => {
    const port = await startRedis();
    const client = new Redis(port, '127.0.0.1', { password: documentedSecret().REDIS_PASSWORD });
    defer(() => client.disconnect());
    const setting = async (name: string) => ((await client.config('GET', name)) as string[])[1];
    const settings = await Promise.all(['appendonly', 'appendfsync', 'maxmemory-policy'].map(setting));
    expect(settings).to.eql(['yes', 'always', 'noeviction']);
    expect((await run('redis-cli', ['-p', `${port}`, 'ping'])).stdout).to.include('NOAUTH');
  });
});
