import { generateKeyPairSync, randomInt, randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeCertificate } from '../../support/certificates.js';
import { tempDirectory } from '../../support/cleanup.js';
import { send, type SendOptions } from '../../support/client.js';
import { launch, run } from '../../support/processes.js';
import { needProgram } from '../../support/programs.js';
import { freePort } from '../../support/servers.js';
import { until } from '../../support/until.js';
import { customResourceDefinitions } from './custom-resources.js';
import type { Manifest } from './manifests.js';

const CONTROLLERS = 'deployment,replicaset,statefulset,horizontalpodautoscaling,serviceaccount,garbagecollector';

/** A real etcd, kube-apiserver and kube-controller-manager on loopback. There is no node, so pods stay Pending. */
export async function startCluster() {
  const folder = tempDirectory();
  const write = (name: string, content: string) => {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    return join(folder, name);
  };
  const [etcdPort, peerPort, port] = await Promise.all([freePort(), freePort(), freePort()]);
  const [etcdUrl, peerUrl] = [etcdPort, peerPort].map((one) => `http://127.0.0.1:${one}`);
  const server = `https://127.0.0.1:${port}`;
  // All of 127.0.0.0/8 is loopback on Linux. With a range of its own, the cluster's Services and pods keep their real ports.
  const network = `127.${randomInt(16, 255)}`;
  const token = randomUUID();
  const { cert, key } = await makeCertificate();
  const certFile = write('cert.pem', cert);
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const accountKey = write('account.pem', privateKey.export({ type: 'sec1', format: 'pem' }) as string);
  const kubeconfig = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name: 'test', cluster: { server, 'certificate-authority': certFile } }],
    users: [{ name: 'test', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test', namespace: 'hookmux' } }],
    'current-context': 'test',
  };
  // Nothing else of the user's environment is passed on, so no program here can find another cluster.
  const env = { PATH: process.env.PATH, HOME: folder, KUBECONFIG: write('kubeconfig', JSON.stringify(kubeconfig)) };
  const start = (name: string, flags: Record<string, unknown>) =>
    launch(
      needProgram(name),
      Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`),
      { env },
    );

  const etcd = start('etcd', {
    'data-dir': join(folder, 'etcd'),
    'listen-client-urls': etcdUrl,
    'advertise-client-urls': etcdUrl,
    'listen-peer-urls': peerUrl,
    'initial-advertise-peer-urls': peerUrl,
    'initial-cluster': `default=${peerUrl}`,
  });
  const apiServer = start('kube-apiserver', {
    'etcd-servers': etcdUrl,
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'secure-port': port,
    'tls-cert-file': certFile,
    'tls-private-key-file': write('key.pem', key),
    'token-auth-file': write('tokens.csv', `${token},test,test,system:masters\n`),
    'authorization-mode': 'RBAC',
    'service-account-issuer': server,
    'service-account-key-file': accountKey,
    'service-account-signing-key-file': accountKey,
    'service-cluster-ip-range': `${network}.0.0/24`,
  });

  const request = (path: string, { headers, ...options }: SendOptions = {}) =>
    send(server + path, { ca: cert, headers: { Authorization: `Bearer ${token}`, ...headers }, ...options });
  await until(async () => etcd.hasExited || apiServer.hasExited || (await request('/readyz')).status === 200, 120_000);
  for (const { hasExited, stderr } of [etcd, apiServer]) {
    if (hasExited) throw new Error(`The control plane did not start:\n${stderr.slice(-2000)}`);
  }
  start('kube-controller-manager', {
    kubeconfig: env.KUBECONFIG,
    controllers: CONTROLLERS,
    'leader-elect': false,
    'secure-port': 0,
    'horizontal-pod-autoscaler-sync-period': '1s',
  });

  /** A warning counts as a failure, since that is how Pod Security and deprecations speak of a workload. */
  async function runClient(name: string, args: string[], input?: string) {
    const { code, stdout, stderr } = await run(needProgram(name), args, { env, input });
    if (code !== 0 || /warning/i.test(stderr))
      throw new Error(`${name} ${args.join(' ')} ended with ${code}:\n${stderr}`);
    return stdout;
  }
  const kubectl = (...args: string[]) => runClient('kubectl', args);
  const apply = (items: Manifest[], ...flags: string[]) =>
    runClient(
      'kubectl',
      ['apply', '--validate=strict', '-f', '-', ...flags],
      JSON.stringify({ apiVersion: 'v1', kind: 'List', items }),
    );

  await apply(customResourceDefinitions());
  await until(() => kubectl('wait', '--for=condition=Established', 'crd', '--all'), 60_000);

  return {
    env,
    network,
    request,
    kubectl,
    apply,
    helm: (...args: string[]) => runClient('helm', args),
    /** The objects of a core kind, such as `pods`. */
    async list(kind: string, namespace = 'hookmux'): Promise<Manifest[]> {
      const reply = await request(`/api/v1/namespaces/${namespace}/${kind}`);
      if (reply.status !== 200) throw new Error(`Listing ${kind} failed: ${reply.text}`);
      return reply.json().items;
    },
    /** A namespace that refuses pods outside the restricted Pod Security Standard, and warns of such workloads. */
    createNamespace(name: string) {
      const labels = Object.fromEntries(
        ['enforce', 'warn'].map((mode) => [`pod-security.kubernetes.io/${mode}`, 'restricted']),
      );
      return apply([{ apiVersion: 'v1', kind: 'Namespace', metadata: { name, labels } }]);
    },
  };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** The values of a Secret. */
export function decodeSecret({ data }: Manifest): Record<string, string> {
  return Object.fromEntries(Object.entries<string>(data).map(([key, value]) => [key, atob(value)]));
}
