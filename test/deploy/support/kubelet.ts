import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { defer, tempDirectory } from '../../support/cleanup.js';
import { send } from '../../support/client.js';
import { type Running, startProcess } from '../../support/processes.js';
import { needProgram } from '../../support/programs.js';
import { type Cluster, decodeSecret } from './cluster.js';
import type { Image } from './dockerfile.js';
import { environmentOf, type Manifest } from './manifests.js';

const SYNC_EVERY = 250;

export interface RunningPod {
  pod: Manifest;
  address: string;
  process: Running;
  /** The folder that stands for each volume, by its mount path. */
  mounts: Record<string, string>;
  env: Record<string, string>;
  isReady: boolean;
  isDeleted: boolean;
}

const isReplica = (pod: Manifest) => pod.spec.containers[0].name === 'hookmux';

/**
 * Does a kubelet's job for the namespace `hookmux`, with processes in place of containers: it runs each pod that the
 * controllers create, keeps its volumes current, probes it, reports it ready, and stops it when it is deleted.
 * Each pod has a loopback address of its own. Only addresses and mount paths differ from what the pod's spec says.
 */
export function startKubelet(cluster: Cluster, image: Image) {
  const pods = new Map<string, RunningPod>();
  const root = tempDirectory();
  chmodSync(root, 0o755);
  let objects: Record<'pods' | 'configmaps' | 'secrets' | 'services', Manifest[]>;
  let failure: unknown;

  const named = (kind: keyof typeof objects, name: string) =>
    objects[kind].find(({ metadata }) => metadata.name === name);
  const redisAddress = () => named('services', 'hookmux-redis').spec.clusterIP;

  /** Puts the pod's own folders in place of mount paths, and the Redis Service's address in place of its name. */
  function localize(text: string, mounts: RunningPod['mounts']) {
    return text
      .replace(/(?<![\w/])\/(etc\/[\w-]+|data\b)/g, (path) => mounts[path] ?? path)
      .replace('//hookmux-redis:', () => `//${redisAddress()}:`);
  }

  function syncVolumes({ pod, mounts }: Pick<RunningPod, 'pod' | 'mounts'>) {
    for (const { name, mountPath } of pod.spec.containers[0].volumeMounts) {
      const { configMap, secret } = pod.spec.volumes.find((volume) => volume.name === name);
      const files = secret
        ? decodeSecret(named('secrets', secret.secretName))
        : configMap && named('configmaps', configMap.name).data;
      mkdirSync(mounts[mountPath], { recursive: true });
      for (const [file, text] of Object.entries<string>(files ?? {})) {
        const [path, content] = [join(mounts[mountPath], file), localize(text, mounts)];
        if (existsSync(path) && readFileSync(path, 'utf8') === content) continue;
        writeFileSync(`${path}.new`, content);
        renameSync(`${path}.new`, path);
      }
    }
  }

  function startPod(pod: Manifest): RunningPod {
    const [container] = pod.spec.containers;
    const address = isReplica(pod) ? `${cluster.network}.1.${pods.size + 1}` : redisAddress();
    const mounts = Object.fromEntries(
      container.volumeMounts.map(({ name, mountPath }) => [mountPath, join(root, pod.metadata.uid, name)]),
    );
    syncVolumes({ pod, mounts });
    const env = environmentOf(container, decodeSecret(named('secrets', 'hookmux')));
    const args = container.args.map((arg: string) =>
      localize(arg, mounts).replace(/\$\((\w+)\)/g, (_whole, name) => env[name]),
    );
    const running = isReplica(pod)
      ? launchImage(pod, args, { ...env, HOOKMUX_HOST: address, HOOKMUX_INTERNAL_HOST: address })
      : startProcess(needProgram(container.command[0]), [...args, '--bind', address]);
    return { pod, address, process: running, mounts, env, isReady: false, isDeleted: false };
  }

  function launchImage(pod: Manifest, args: string[], env: Record<string, string>) {
    const inImage = (word: string) => (word.startsWith('/') ? join(image.root, word) : word);
    const [command, ...leading] = image.entrypoint.map(inImage);
    const { runAsUser: uid, runAsGroup: gid } = pod.spec.securityContext;
    return startProcess(command, [...leading, ...args], {
      cwd: inImage(image.workdir),
      // conda-forge's Node would look for OpenSSL's config where it was installed, outside the image.
      env: { PATH: inImage('/usr/local/bin'), OPENSSL_CONF: devNull, ...image.env, ...env },
      // Only root can become another user, and anyone else is non-root already.
      ...(process.getuid!() === 0 && { uid, gid }),
    });
  }

  async function passes({ pod, address, env }: RunningPod, { httpGet, exec }: Manifest) {
    if (exec) {
      const [shell, flag, script] = exec.command;
      const local = script.replace('redis-cli', `redis-cli -h ${address}`);
      return (await startProcess(shell, [flag, local], { env: { PATH: process.env.PATH, ...env } }).exited) === 0;
    }
    const { containerPort } = pod.spec.containers[0].ports.find(({ name }) => name === httpGet.port);
    const url = `${httpGet.scheme.toLowerCase()}://${address}:${containerPort}${httpGet.path}`;
    // A kubelet does not verify certificates either.
    const reply = await send(url, { rejectUnauthorized: false }).catch(() => undefined);
    return reply?.status === 200;
  }

  async function markIfReady(running: RunningPod) {
    const { startupProbe, readinessProbe, livenessProbe } = running.pod.spec.containers[0];
    for (const probe of [startupProbe, readinessProbe, livenessProbe].filter((one) => one?.httpGet ?? one?.exec)) {
      if (!(await passes(running, probe))) return;
    }
    running.isReady = true;
    const ready = { type: 'Ready', status: 'True', lastTransitionTime: new Date().toISOString() };
    await cluster.request(`/api/v1/namespaces/hookmux/pods/${running.pod.metadata.name}/status`, {
      method: 'PATCH',
      headers: { 'Content-Type': 'application/merge-patch+json' },
      json: { status: { phase: 'Running', conditions: [ready] } },
    });
  }

  async function stopPod(running: RunningPod) {
    running.isDeleted = true;
    const [command, ...args] = running.pod.spec.containers[0].lifecycle?.preStop.exec.command ?? ['true'];
    await startProcess(command, args).exited;
    await running.process.stop('SIGTERM');
  }

  async function sync() {
    // Pods are listed first, so that what they refer to is in the lists that follow.
    const listed = await cluster.list('pods');
    const [configmaps, secrets, services] = await Promise.all(
      ['configmaps', 'secrets', 'services'].map((kind) => cluster.list(kind)),
    );
    objects = { pods: listed, configmaps, secrets, services };

    // A pod that is bound to no node leaves the API as soon as it is deleted.
    const present = new Set(listed.map(({ metadata }) => metadata.uid));
    for (const pod of listed) {
      if (!pods.has(pod.metadata.uid)) pods.set(pod.metadata.uid, startPod(pod));
    }
    for (const [uid, running] of pods) {
      if (running.isDeleted) continue;
      if (!present.has(uid)) {
        stopPod(running).catch(fail);
      } else if (running.process.hasExited) {
        throw new Error(`${running.pod.metadata.name} has exited:\n${running.process.stdout}${running.process.stderr}`);
      } else {
        syncVolumes(running);
        if (!running.isReady) await markIfReady(running);
      }
    }
  }

  function fail(error: unknown) {
    failure ??= error;
  }

  let isStopped = false;
  async function loop() {
    while (!isStopped) {
      await sync();
      await sleep(SYNC_EVERY);
    }
  }
  const looping = loop().catch(fail);
  defer(async () => {
    isStopped = true;
    await looping;
    await Promise.all([...pods.values()].map((running) => running.process.stop('SIGKILL')));
  });

  const replicas = () => [...pods.values()].filter(({ pod }) => isReplica(pod));
  return {
    /** Every replica that has run. */
    replicas,
    /** The replicas that a Service would send requests to. */
    endpoints: () => replicas().filter(({ isReady, isDeleted }) => isReady && !isDeleted),
    redis: () => [...pods.values()].find(({ pod }) => !isReplica(pod)),
    failure: () => failure,
  };
}

export type Kubelet = ReturnType<typeof startKubelet>;
