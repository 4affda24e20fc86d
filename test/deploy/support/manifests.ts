import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { parseAllDocuments, stringify } from 'yaml';
import { loadConfig } from '../../../packages/proxy/src/server/configure.js';
import { tempDirectory } from '../../support/cleanup.js';
import { ROOT, writeConfig } from '../../support/hookmux.js';
import { succeed } from '../../support/processes.js';
import { needProgram } from '../../support/programs.js';
import { readText } from './files.js';

export type Manifest = ReturnType<typeof JSON.parse>;

export const CHART = join(ROOT, 'k8s/chart');

/** Rendering needs no cluster, and must never reach the one in the user's kubeconfig. */
const offline = () => ({ env: { PATH: process.env.PATH, HOME: tempDirectory(), KUBECONFIG: devNull } });

function parseManifests(text: string) {
  const all: Manifest[] = parseAllDocuments(text).flatMap((document) => document.toJS() ?? []);
  const ofKind = (...kinds: string[]) => all.filter(({ kind }) => kinds.includes(kind));
  const find = (kind: string, name: string) => {
    const found = ofKind(kind).find(({ metadata }) => metadata.name === name);
    if (!found) throw new Error(`There is no ${kind} named ${name}.`);
    return found;
  };
  return { text, all, ofKind, find };
}

export async function render(folder: string) {
  return parseManifests(await succeed(needProgram('kubectl'), ['kustomize', resolve(ROOT, folder)], offline()));
}

/** Helm's flags for these values. */
export function valuesFlags(values: object) {
  const file = join(tempDirectory(), 'values.json');
  writeFileSync(file, JSON.stringify(values));
  return ['--values', file];
}

export async function renderChart(values: object, release = 'hookmux') {
  const args = ['template', release, CHART, '--namespace', 'hookmux', ...valuesFlags(values)];
  return parseManifests(await succeed(needProgram('helm'), args, offline()));
}

/** An overlay in a copy of k8s/, with its own hookmux.yaml. It returns the overlay's folder. */
export function writeOverlay(kustomization: string, config = readText('k8s/base/hookmux.yaml')) {
  const root = tempDirectory();
  const folder = join(root, 'k8s/overlays/mine');
  cpSync(join(ROOT, 'k8s'), join(root, 'k8s'), { recursive: true });
  mkdirSync(folder);
  writeFileSync(join(folder, 'hookmux.yaml'), config);
  writeFileSync(join(folder, 'kustomization.yaml'), kustomization);
  return folder;
}

export const guideOverlay = () =>
  /```yaml\n(# k8s\/overlays\/mine\/kustomization.yaml.*?)```/s.exec(readText('docs/deploy.md'))![1];

/** The base with every component, and with the line that the internal-tls component asks for. */
export function writeOverlayWithComponents() {
  const [line] = /internalTls: .*/.exec(readText('k8s/components/internal-tls/kustomization.yaml'))!;
  const kustomization = {
    namespace: 'hookmux',
    resources: ['../../base'],
    components: ['monitoring', 'gateway', 'internal-tls'].map((name) => `../../components/${name}`),
    configMapGenerator: [
      { name: 'hookmux', behavior: 'replace', files: ['hookmux.yaml'], options: { disableNameSuffixHash: true } },
    ],
  };
  return writeOverlay(stringify(kustomization), `${readText('k8s/base/hookmux.yaml')}${line}\n`);
}

export const SHIPPED_FOLDERS = [
  'k8s',
  ...readdirSync(join(ROOT, 'k8s/overlays')).map((name) => `k8s/overlays/${name}`),
];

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

/** The config as a replica of this Deployment would load it. */
export function configOf({ find }: Rendered, secret: Record<string, string>, imageEnv = {}) {
  const [container] = find('Deployment', 'hookmux').spec.template.spec.containers;
  const text = find('ConfigMap', 'hookmux').data['hookmux.yaml'];
  return loadConfig(writeConfig(text), { env: { ...imageEnv, ...environmentOf(container, secret) } });
}
