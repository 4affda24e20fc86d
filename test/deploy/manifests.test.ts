import { expect } from 'chai';
import { forSuite } from '../support/hooks.js';
import { isCustomResource } from './support/custom-resources.js';
import {
  configOf,
  documentedSecret,
  environmentOf,
  guideOverlay,
  type Manifest,
  render,
  type Rendered,
  SHIPPED_FOLDERS,
  writeOverlay,
} from './support/manifests.js';

const MIB = 1024 * 1024;
const GUIDE = 'the overlay in docs/deploy.md';

const fits = (selector: object, labels = {}) => Object.entries(selector).every(([key, value]) => labels[key] === value);
const bytesOf = (quantity: string) =>
  parseInt(quantity) * { m: MIB, g: 1024 * MIB }[/\d(\D)/.exec(quantity)![1].toLowerCase()];

for (const folder of [...SHIPPED_FOLDERS, GUIDE]) {
  describe(`the manifests of ${folder}`, () => {
    const managedRedis = folder.endsWith('managed-redis');
    const secret = () => documentedSecret({ managedRedis });
    let rendered: Rendered;
    forSuite(async () => {
      rendered = await render(folder === GUIDE ? writeOverlay(guideOverlay()) : folder);
    });

    const workloads = () => rendered.ofKind('Deployment', 'StatefulSet');
    const replicaPod = () => rendered.find('Deployment', 'hookmux').spec.template;
    /** The one pod template that a selector picks. */
    const podOf = (selector: object) => {
      const found = workloads().filter(({ spec }) => fits(selector, spec.template.metadata.labels));
      expect(found, JSON.stringify(selector)).to.have.length(1);
      return found[0].spec.template;
    };
    const portNames = (pod: Manifest) => pod.spec.containers[0].ports.map(({ name }) => name);

    it('share a namespace', () => {
      for (const manifest of rendered.all) {
        const { name, namespace } = manifest.metadata;
        expect(manifest.kind === 'Namespace' ? name : namespace, name).to.equal('hookmux');
      }
    });

    it('have selectors and ports that agree', () => {
      for (const { spec } of workloads()) {
        expect(podOf(spec.selector.matchLabels)).to.equal(spec.template);
        for (const { labelSelector } of spec.template.spec.topologySpreadConstraints ?? [])
          expect(podOf(labelSelector.matchLabels)).to.equal(spec.template);
        if (spec.serviceName)
          expect(podOf(rendered.find('Service', spec.serviceName).spec.selector)).to.equal(spec.template);
      }
      for (const { spec } of rendered.ofKind('Service'))
        expect(portNames(podOf(spec.selector))).to.include.members(spec.ports.map(({ targetPort }) => targetPort));
      for (const { spec } of rendered.ofKind('NetworkPolicy')) {
        const ports = spec.ingress.flatMap((rule) => rule.ports.map(({ port }) => port));
        expect(portNames(podOf(spec.podSelector.matchLabels))).to.include.members(ports);
      }
      expect(podOf(rendered.find('PodDisruptionBudget', 'hookmux').spec.selector.matchLabels)).to.equal(replicaPod());
      const { kind, name } = rendered.find('HorizontalPodAutoscaler', 'hookmux').spec.scaleTargetRef;
      expect(rendered.find(kind, name).spec.template).to.equal(replicaPod());
    });

    it('expose only the public port', () => {
      const fromIngress = rendered
        .ofKind('Ingress')
        .flatMap(({ spec }) => spec.rules.flatMap(({ http }) => http.paths.map(({ backend }) => backend.service)));
      const fromRoute = rendered
        .ofKind('HTTPRoute')
        .flatMap(({ spec }) => spec.rules.flatMap(({ backendRefs }) => backendRefs));
      const targets = [...fromIngress, ...fromRoute].map(
        ({ name, port }) =>
          rendered.find('Service', name).spec.ports.find((one) => one.name === port.name || one.port === port)
            .targetPort,
      );
      expect([...new Set(targets)]).to.eql(['public']);
      for (const { spec } of rendered.ofKind('Ingress'))
        expect(spec.tls[0].hosts).to.eql(spec.rules.map(({ host }) => host));
      for (const { spec } of rendered.ofKind('Service')) expect(spec.type ?? 'ClusterIP').to.equal('ClusterIP');
      const openToAll = rendered
        .ofKind('NetworkPolicy')
        .flatMap(({ spec }) => spec.ingress.filter(({ from }) => !from));
      expect(openToAll).to.eql([{ ports: [{ port: 'public' }] }]);
    });

    it('take every secret from the Secret that the guide creates, and bring none', () => {
      expect(rendered.ofKind('Secret')).to.eql([]);
      for (const { spec } of workloads()) environmentOf(spec.template.spec.containers[0], secret());
      const config = configOf(rendered, secret());
      expect(config.adminToken).to.equal(secret().HOOKMUX_ADMIN_TOKEN);
      expect(config.redis!.password).to.equal(secret().REDIS_PASSWORD);
    });

    it('leave room for the limits and the drain of the config', () => {
      const { limits, shutdownDelay, shutdownTimeout, services } = configOf(rendered, secret());
      const { containers, terminationGracePeriodSeconds } = replicaPod().spec;
      const [{ lifecycle, resources, volumeMounts }] = containers;
      const pause = Number(lifecycle.preStop.exec.command[1]) * 1000;
      expect(terminationGracePeriodSeconds * 1000).to.be.above(pause + shutdownDelay + shutdownTimeout);

      const heap = Number(/old-space-size=(\d+)/.exec(environmentOf(containers[0], secret()).NODE_OPTIONS)![1]) * MIB;
      expect(bytesOf(resources.limits.memory)).to.be.at.least(heap + limits.buffered + 128 * MIB);

      const longest = Math.max(...[...services.values()].map(({ hold, timeout }) => hold + timeout));
      for (const { spec } of rendered.ofKind('HTTPRoute'))
        expect(parseInt(spec.rules.at(-1).timeouts.request) * 1000).to.be.above(longest);

      // Either would keep a changed config from the running replicas.
      expect(volumeMounts.filter(({ subPath }) => subPath)).to.eql([]);
      expect(replicaPod().spec.volumes[0].configMap.name).to.equal('hookmux');
    });

    it('meet the restricted Pod Security Standard, with a read-only root', () => {
      for (const { spec } of workloads().map((workload) => workload.spec.template)) {
        expect(spec).to.include({ enableServiceLinks: false, automountServiceAccountToken: false });
        expect(spec.securityContext).to.deep.include({
          runAsNonRoot: true,
          seccompProfile: { type: 'RuntimeDefault' },
        });
        expect(spec.containers.map(({ securityContext }) => securityContext)).to.eql([
          { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: ['ALL'] } },
        ]);
      }
    });

    if (managedRedis) {
      it('use the Redis that the Secret names, and bring none', () => {
        expect(configOf(rendered, secret()).redis).to.deep.include({ host: 'redis.example.com', tls: {} });
        expect(rendered.all.filter(({ metadata }) => metadata.name.includes('redis'))).to.eql([]);
      });
    } else {
      it('lead the replicas to their own Redis', () => {
        const { host, port } = configOf(rendered, secret()).redis!;
        expect(rendered.find('Service', host).spec.ports[0].port).to.equal(port);
        const [{ from }] = rendered.find('NetworkPolicy', host).spec.ingress;
        expect(podOf(from[0].podSelector.matchLabels)).to.equal(replicaPod());
      });
    }

    if (folder === GUIDE || folder.endsWith('monitored')) {
      it('have the internal port scraped as job "hookmux", and bring the dashboard', () => {
        const { selector, endpoints, jobLabel } = rendered.find('ServiceMonitor', 'hookmux').spec;
        const scraped = rendered
          .ofKind('Service')
          .filter(({ metadata }) => fits(selector.matchLabels, metadata.labels));
        expect(scraped.map(({ metadata, spec }) => [metadata.labels[jobLabel], spec.ports[0].name])).to.eql([
          ['hookmux', endpoints[0].port],
        ]);
        expect(endpoints[0].port).to.equal('internal');
        const dashboard = rendered.find('ConfigMap', 'hookmux-dashboard');
        expect(JSON.parse(dashboard.data['hookmux.json']).uid).to.equal('hookmux');
        // `kubectl apply` copies the whole object into an annotation, which has this limit.
        expect(JSON.stringify(dashboard).length).to.be.below(256 * 1024);
      });
    } else if (!folder.endsWith('gateway')) {
      it('need no custom resource', () => {
        expect(rendered.all.filter(isCustomResource)).to.eql([]);
      });
    }
  });
}
