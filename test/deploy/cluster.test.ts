import { expect } from 'chai';
import { parse } from 'yaml';
import { forSuite } from '../support/hooks.js';
import { until } from '../support/until.js';
import { type Cluster, decodeSecret, startCluster } from './support/cluster.js';
import { isCustomResource, validateCustomResource } from './support/custom-resources.js';
import { readText } from './support/files.js';
import {
  CHART,
  guideOverlay,
  type Manifest,
  render,
  renderChart,
  SHIPPED_FOLDERS,
  valuesFlags,
  writeOverlay,
  writeOverlayWithComponents,
} from './support/manifests.js';

const messageOf = (work: Promise<unknown>) =>
  work.then(
    () => 'It did not fail.',
    (error) => error.message,
  );

describe('a real Kubernetes control plane', () => {
  let cluster: Cluster;
  forSuite(async () => {
    cluster = await startCluster();
  });

  /** The namespace's pods, once the controllers have made this many and Pod Security has admitted them. */
  const podsIn = (namespace: string, count: number) =>
    until(async () => {
      const pods = await cluster.list('pods', namespace);
      return pods.length === count ? pods : undefined;
    }, 60_000);

  const overlays: Record<string, () => string> = {
    ...Object.fromEntries(SHIPPED_FOLDERS.map((folder) => [folder, () => folder])),
    'the overlay in docs/deploy.md': () => writeOverlay(guideOverlay()),
    'the base with every component': writeOverlayWithComponents,
  };
  for (const [index, [name, folderOf]] of Object.entries(overlays).entries()) {
    it(`accepts ${name}, and makes its pods`, async () => {
      const namespace = `overlay-${index}`;
      const { all } = await render(folderOf());
      for (const manifest of all.filter(isCustomResource)) await validateCustomResource(manifest);
      for (const { kind, metadata } of all) metadata[kind === 'Namespace' ? 'name' : 'namespace'] = namespace;
      await cluster.apply(all);
      await podsIn(namespace, name.endsWith('managed-redis') ? 3 : 4);
    });
  }

  describe('refuses', () => {
    async function problemWith(change: (container: Manifest) => void) {
      const rendered = await render('k8s');
      const deployment = rendered.find('Deployment', 'hookmux');
      change(deployment.spec.template.spec.containers[0]);
      await cluster.apply(rendered.ofKind('Namespace'));
      return messageOf(cluster.apply([deployment], '--dry-run=server'));
    }

    it('a misspelt field', async () => {
      expect(await problemWith(({ livenessProbe }) => Object.assign(livenessProbe, { periodSecond: 1 }))).to.include(
        'unknown field',
      );
    });

    it("a container outside the namespace's Pod Security Standard", async () => {
      expect(await problemWith(({ securityContext }) => delete securityContext.capabilities)).to.include(
        'violate PodSecurity "restricted',
      );
    });

    it('a misspelt field of a custom resource', async () => {
      const route = (await render('k8s/overlays/gateway')).find('HTTPRoute', 'hookmux');
      route.spec.rules[0].timeouts = { requests: '0s' };
      expect(await messageOf(validateCustomResource(route))).to.equal(
        'Unknown fields: HTTPRoute/hookmux.spec.rules.0.timeouts.requests',
      );
    });
  });

  describe('with the chart', () => {
    const named = async (kind: string, namespace: string, name: string) =>
      (await cluster.list(kind, namespace)).find(({ metadata }) => metadata.name === name);

    it('installs, upgrades and rolls back, with the same secrets throughout', async () => {
      const helm = (...args: string[]) => cluster.helm(...args, '--namespace', 'life');
      const secret = async () => decodeSecret(await named('secrets', 'life', 'hookmux'));
      const state = async () => ({
        secret: await secret(),
        services: parse((await named('configmaps', 'life', 'hookmux')).data['hookmux.yaml']).services,
        image: await cluster.kubectl('-n', 'life', 'get', 'deployment/hookmux', '-o', 'jsonpath={..image}'),
      });
      await cluster.createNamespace('life');

      const notes = await helm('install', 'hookmux', CHART, '--set', 'image.repository=mine');
      expect(notes).to.include('http://hookmux-internal.life.svc.cluster.local:8081/s/').and.include('/console');
      await podsIn('life', 4);
      const installed = await state();
      expect(new Set(Object.values(installed.secret).filter((value) => value.length >= 32)).size).to.equal(3);
      const [, command] = /kubectl (.*get secret \S+)/.exec(notes)!;
      const [, template] = /go-template='(.*)'/.exec(notes)!;
      expect(await cluster.kubectl(...command.split(' '), '-o', `go-template=${template}`)).to.equal(
        installed.secret.HOOKMUX_ADMIN_TOKEN,
      );

      const services = { shop: { default: 'production' } };
      const values = {
        image: { repository: 'mine', tag: '0.2.0' },
        config: { backends: { production: 'http://app' }, services },
        ingress: { enabled: true, host: 'hooks.example.org', tlsSecretName: 'tls' },
      };
      expect(await helm('upgrade', 'hookmux', CHART, ...valuesFlags(values))).to.include(
        'https://hooks.example.org/h/shop',
      );
      expect(await state()).to.eql({ secret: installed.secret, services, image: 'mine:0.2.0' });

      await helm('rollback', 'hookmux', '1');
      expect(await state()).to.eql(installed);
      expect(await cluster.kubectl('-n', 'life', 'get', 'ingress', '-o', 'name')).to.equal('');
      expect(
        await cluster.kubectl('-n', 'life', 'get', 'deployment/hookmux', '-o', 'jsonpath={.spec.replicas}'),
      ).to.equal('3');
    });

    it('installs with every value set, beside a second release', async () => {
      const values = {
        image: { repository: 'mine', tag: '1', pullPolicy: 'Always', pullSecrets: [{ name: 'pull' }] },
        config: readText('k8s/base/hookmux.yaml').replace('hookmux-redis', 'redis.example.com'),
        existingSecret: 'mine',
        env: [{ name: 'OTEL_SERVICE_NAME', value: 'hooks' }],
        envFrom: [{ secretRef: { name: 'signing' } }],
        replicas: 2,
        autoscaling: { enabled: false },
        podAnnotations: { team: 'payments' },
        nodeSelector: { pool: 'edge' },
        tolerations: [{ key: 'edge', operator: 'Exists' }],
        affinity: { podAntiAffinity: {} },
        internalTls: { secretName: 'internal' },
        redis: { enabled: false },
        ingress: {
          enabled: true,
          className: 'traefik',
          host: '*.example.org',
          tlsSecretName: 'tls',
          annotations: { a: 'b' },
        },
        httpRoute: { enabled: true, parentRefs: [{ name: 'gateway' }], hostnames: ['hooks.example.org'] },
        serviceMonitor: { enabled: true, labels: { release: 'prometheus' } },
        prometheusRule: { enabled: true, labels: { release: 'prometheus' } },
        dashboard: { enabled: true },
        extraObjects: [
          { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: '{{ .Release.Name }}-map' } },
          'apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: {{ .Release.Name }}-text',
        ],
      };
      const { all } = await renderChart(values);
      for (const manifest of all.filter(isCustomResource)) await validateCustomResource(manifest);
      await cluster.createNamespace('hookmux');
      await cluster.apply(all, '--dry-run=server');

      await cluster.helm('install', 'full', CHART, ...valuesFlags(values));
      const longName = 'a'.repeat(53);
      await cluster.helm('install', longName, CHART, '--set', 'redis.storageClassName=fast');
      const pods = await podsIn('hookmux', 2 + 4);
      expect(pods.filter(({ metadata }) => metadata.labels['app.kubernetes.io/instance'] === 'full')).to.have.length(2);
      expect(await named('secrets', 'hookmux', 'full-hookmux')).to.equal(undefined);
      expect((await cluster.list('configmaps')).map(({ metadata }) => metadata.name)).to.include.members([
        'full-map',
        'full-text',
      ]);
    });
  });
});
