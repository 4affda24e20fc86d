import { devNull } from 'node:os';
import { expect } from 'chai';
import { parse } from 'yaml';
import { tempDirectory } from '../support/cleanup.js';
import { succeed } from '../support/processes.js';
import { needProgram } from '../support/programs.js';
import { readText } from './support/files.js';
import {
  CHART,
  configOf,
  documentedSecret,
  type Manifest,
  render,
  renderChart,
  type Rendered,
  writeOverlayWithComponents,
} from './support/manifests.js';

/** The objects by kind and name, without what only one of the two tools needs or spells out. */
function comparable({ all }: Rendered): Record<string, Manifest> {
  const reviver = (key: string, value: Manifest) => {
    if (key === 'app.kubernetes.io/instance') return undefined;
    if (key === 'annotations' && Object.keys(value).join() === 'checksum/redis') return undefined;
    // Kubernetes' defaults.
    if ((key === 'scheme' && value === 'HTTP') || (key === 'imagePullPolicy' && value === 'IfNotPresent'))
      return undefined;
    return key === 'hookmux.yaml' || key === 'hookmux.json' ? parse(value) : value;
  };
  const objects = all.filter(({ kind }) => kind !== 'Namespace').map((one) => JSON.parse(JSON.stringify(one), reviver));
  // The chart leaves the number of replicas to the autoscaler.
  delete objects.find(({ kind }) => kind === 'Deployment').spec.replicas;
  return Object.fromEntries(objects.map((one) => [`${one.kind}/${one.metadata.name}`, one]));
}

describe('the chart', () => {
  const base = { existingSecret: 'hookmux', config: readText('k8s/base/hookmux.yaml') };
  const configText = async (values: object) =>
    (await renderChart(values)).find('ConfigMap', 'hookmux').data['hookmux.yaml'];
  const problemWith = (values: object) =>
    renderChart(values).then(
      () => 'It did not fail.',
      (error) => error.message,
    );

  it("passes helm lint, and has the package's version", async () => {
    await succeed(needProgram('helm'), ['lint', '--strict', CHART], {
      env: { HOME: tempDirectory(), KUBECONFIG: devNull },
    });
    const { version } = JSON.parse(readText('package.json'));
    expect(parse(readText('k8s/chart/Chart.yaml'))).to.include({ version, appVersion: version });
  });

  it('makes the same objects as the kustomize base', async () => {
    const ingress = { enabled: true, host: 'hooks.example.com', tlsSecretName: 'hookmux-tls' };
    expect(comparable(await renderChart({ ...base, ingress }))).to.eql(comparable(await render('k8s/base')));
  });

  it('makes the same objects as the base with every component', async () => {
    const values = {
      ...base,
      httpRoute: {
        enabled: true,
        hostnames: ['hooks.example.com'],
        parentRefs: [{ name: 'gateway', namespace: 'gateway' }],
      },
      internalTls: { secretName: 'hookmux-internal-tls' },
      serviceMonitor: { enabled: true },
      prometheusRule: { enabled: true },
      dashboard: { enabled: true },
    };
    expect(comparable(await renderChart(values))).to.eql(comparable(await render(writeOverlayWithComponents())));
  });

  it('keeps a config file as it was written, and the nulls and large numbers of a map', async () => {
    const file = '# Mine\nservices:\n  a: { mappings: { 007: x, 1e3: y }, link: off }';
    expect((await configText({ config: file })).startsWith(`${file}\n`)).to.equal(true);
    const config = {
      trustProxy: 2,
      limits: { stored: 10_000_000 },
      services: { a: { scope: { calls: { b: { c: null } } } } },
    };
    expect(parse(await configText({ config }))).to.deep.include(config);
    expect(parse(await configText({ config: JSON.stringify(config) }))).to.deep.include(config);
  });

  for (const [source, text] of Object.entries({
    'values.yaml': /^# config:\n(#.*\n)+/m.exec(readText('k8s/chart/values.yaml'))![0].replace(/^# /gm, ''),
    'docs/deploy.md': /```yaml\n(# values.yaml.*?)```/s.exec(readText('docs/deploy.md'))![1],
  })) {
    it(`gives a config that hookmux loads, with the example in ${source}`, async () => {
      const rendered = await renderChart({ ...parse(text), envFrom: [] });
      const config = configOf(rendered, { ...documentedSecret(), STRIPE_WEBHOOK_SECRET: 'whsec_test' });
      expect([...config.services.keys()]).to.eql(['shop']);
    });
  }

  for (const [values, message] of [
    [{ ingres: { enabled: true } }, 'ingres'],
    [{ redis: { enable: false } }, 'enable'],
    [{ ingress: { enabled: true } }, 'host'],
    [{ httpRoute: { enabled: true } }, 'parentRefs'],
    [{ networkPolicy: { internalFrom: [] } }, 'internalFrom'],
    [{ redis: { enabled: false } }, 'Set config.redis'],
    [{ config: { redis: { url: 'redis://elsewhere' } } }, 'set redis.enabled=false'],
    [{ config: { internalTls: {} } }, 'Set internalTls.secretName'],
    [{ config: 'hookmux.yaml' }, 'config must be a map or the text of a YAML file'],
  ] as const) {
    it(`refuses ${JSON.stringify(values)}`, async () => {
      expect(await problemWith(values)).to.include(message);
    });
  }
});
