import { resolve } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { loadConfig } from '../../../packages/proxy/src/server/configure.js';
import { ROOT, writeConfig } from '../../support/hookmux.js';
import { kubectl, readText, succeed } from './files.js';

export type Manifest = ReturnType<typeof JSON.parse>;

export async function render(folder: string) {
  const text = await succeed(kubectl(), ['kustomize', resolve(ROOT, folder)]);
  const all: Manifest[] = parseAllDocuments(text).map((document) => document.toJS());
  const ofKind = (...kinds: string[]) => all.filter(({ kind }) => kinds.includes(kind));
  const find = (kind: string, name: string) => {
    const found = ofKind(kind).find(({ metadata }) => metadata.name === name);
    if (!found) throw new Error(`${folder} has no ${kind} named ${name}.`);
    return found;
  };
  return { all, ofKind, find };
}

export type Rendered = Awaited<ReturnType<typeof render>>;

/** The Secret that docs/deploy.md has the user create, with values of the test's own. */
export function documentedSecret({ managedRedis = false } = {}): Record<string, string> {
  const keys = [...readText('docs/deploy.md').matchAll(/--from-literal=(\w+)=/g)].map(([, key]) => key);
  const { HOOKMUX_REDIS_URL, ...secret } = Object.fromEntries(keys.map((key) => [key, `${key}: a/b#c@d`]));
  return managedRedis && HOOKMUX_REDIS_URL ? { ...secret, HOOKMUX_REDIS_URL: 'rediss://redis.example.com' } : secret;
}

/** A container's variables, as the kubelet would set them. */
export function environmentOf({ envFrom = [], env = [] }: Manifest, secret: Record<string, string>) {
  const secretNamed = (name: string) => {
    if (name !== 'hookmux') throw new Error(`Nobody creates the Secret ${name}.`);
    return secret;
  };
  const variables: Record<string, string> = {};
  for (const { secretRef } of envFrom) Object.assign(variables, secretNamed(secretRef.name));
  for (const { name, value, valueFrom } of env) {
    variables[name] = value ?? secretNamed(valueFrom.secretKeyRef.name)[valueFrom.secretKeyRef.key];
    if (variables[name] === undefined) throw new Error(`The Secret has no key for ${name}.`);
  }
  return variables;
}

/** The files that a pod sees in its ConfigMap volumes, by path. */
export function mountedFiles({ find }: Rendered, { containers, volumes }: Manifest): Record<string, string> {
  return Object.fromEntries(
    containers[0].volumeMounts.flatMap(({ name, mountPath }) => {
      const { data } = find('ConfigMap', volumes.find((volume) => volume.name === name).configMap.name);
      return Object.entries(data).map(([file, content]) => [`${mountPath}/${file}`, content]);
    }),
  );
}

/** The config as a replica of this Deployment would load it. */
export function configOf(rendered: Rendered, secret: Record<string, string>, imageEnv = {}) {
  const pod = rendered.find('Deployment', 'hookmux').spec.template.spec;
  const [container] = pod.containers;
  const text = mountedFiles(rendered, pod)[container.args[container.args.indexOf('--config') + 1]];
  return loadConfig(writeConfig(text), { env: { ...imageEnv, ...environmentOf(container, secret) } });
}
