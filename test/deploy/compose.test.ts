import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'yaml';
import { tempDirectory } from '../support/cleanup.js';
import { ROOT, runCli } from '../support/hookmux.js';
import { run, succeed } from '../support/processes.js';
import { needProgram } from '../support/programs.js';
import { until } from '../support/until.js';
import { compose, startStack } from './support/stack.js';
import { readText, swap } from './support/files.js';

describe('docker-compose.yml', () => {
  const services: { ports?: string[]; volumes?: string[] }[] = Object.values(compose.services);

  const resolveWithCompose = (text: string) =>
    run(needProgram('docker-compose'), ['--project-directory', ROOT, '--file', '-', 'config', '--format', 'json'], {
      input: text,
      env: { HOME: tempDirectory(), HOOKMUX_ADMIN_TOKEN: 'from-the-shell' },
    });

  it('passes docker-compose config', async () => {
    const { code, stdout, stderr } = await resolveWithCompose(readText('docker-compose.yml'));
    expect({ code, stderr }).to.eql({ code: 0, stderr: '' });
    expect(JSON.parse(stdout).services.hookmux).to.deep.include({
      read_only: true,
      environment: { HOOKMUX_ADMIN_TOKEN: 'from-the-shell' },
    });
  });

  it('fails docker-compose config with a misspelt key', async () => {
    const { code, stderr } = await resolveWithCompose(
      swap(readText('docker-compose.yml'), { stop_grace_period: 'stop_grace' }),
    );
    expect(code).to.not.equal(0);
    expect(stderr).to.include('stop_grace');
  });

  it('publishes ports only on loopback, and none that would keep the replicas from scaling', () => {
    for (const port of services.flatMap(({ ports = [] }) => ports)) expect(port).to.match(/^127\.0\.0\.1:/);
    expect(compose.services.hookmux).to.not.have.any.keys('ports', 'container_name');
  });

  it('mounts only what exists', () => {
    const sources = services.flatMap(({ volumes = [] }) => volumes.map((volume) => volume.split(':')[0]));
    expect(sources.filter((source) => !(source in compose.volumes || existsSync(join(ROOT, source))))).to.eql([]);
  });

  it('leads Prometheus to the replicas, and Grafana to Prometheus and the dashboard', async () => {
    await succeed(needProgram('promtool'), ['check', 'config', '--syntax-only', join(ROOT, 'compose/prometheus.yml')]);
    const [discovery] = parse(readText('compose/prometheus.yml')).scrape_configs[0].dns_sd_configs;
    expect(discovery).to.deep.include({ names: ['hookmux'], type: 'A', port: 8081 });

    const { url } = parse(readText('compose/grafana/datasources.yml')).datasources[0];
    expect(compose.services[new URL(url).hostname].ports[0]).to.match(new RegExp(`:${new URL(url).port}$`));
    const { path } = parse(readText('compose/grafana/dashboards.yml')).providers[0].options;
    expect(compose.services.grafana.volumes).to.include(
      `./k8s/components/monitoring/dashboard.json:${path}/hookmux.json:ro`,
    );
  });

  it('finds the samples at their default ports', async () => {
    const { backends, services } = parse(readText('compose/hookmux.yaml'));
    const urls = { provider: services.payments.outbound.url, environment: backends.staging };
    for (const [sample, url] of Object.entries(urls))
      expect((await runCli(['demo', sample, '--help'])).stdout).to.include(`(default: "${new URL(url).port}")`);
  });
});

describe('the Compose stack, as processes', () => {
  it('spreads the traffic over replicas that come and go, and loses none of it', async () => {
    const { replicas, addReplica, provider, production, staging } = await startStack(2);
    const routesSome = (replica) =>
      until(() => replica.metric('hookmux_webhooks_total', { outcome: 'delivered' }), 60_000);
    const paid = ({ stdout }) => stdout.match(/(?<=gets the webhook for )\w+/g);
    const failures = () => [production, staging].flatMap(({ stdout }) => stdout.match(/failed: .*/g) ?? []);
    await Promise.all(replicas.map(routesSome));
    // Calls from before the provider was up have failed.
    const [failedBefore, startOfLog] = [failures(), provider.stdout.length];

    await routesSome(await addReplica());
    expect(await replicas[0].stop()).to.equal(0);
    const paidBefore = paid(production).length;
    await until(() => paid(production).length >= paidBefore + 5);

    const created = provider.stdout.slice(startOfLog).match(/(?<=answers with )\w+/g)!;
    await until(() => created.every((id) => [...paid(production), ...paid(staging)].includes(id)));
    expect(failures()).to.eql(failedBefore);
  });
});
