import type { Manifest } from './manifests.js';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const MODELS = {
  'gateway.networking.k8s.io': '@kubernetes-models/gateway-api',
  'monitoring.coreos.com': '@kubernetes-models/prometheus-operator',
};

const KINDS = {
  'gateway.networking.k8s.io': [
    'GatewayClass',
    'Gateway',
    'HTTPRoute',
    'GRPCRoute',
    'TLSRoute',
    'ReferenceGrant',
    'BackendTLSPolicy',
  ],
  'monitoring.coreos.com': ['ServiceMonitor', 'PrometheusRule'],
};

/**
 * Definitions that let the API server store these kinds, with any fields. The projects' own definitions are in no
 * package registry, so `validateCustomResource` checks the fields instead.
 */
export function customResourceDefinitions(): Manifest[] {
  const schema = { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } };
  const version = (name: string) => ({
    name,
    served: true,
    storage: name === 'v1',
    schema,
    subresources: { status: {} },
  });
  return Object.entries(KINDS).flatMap(([group, kinds]) =>
    kinds.map((kind) => {
      const plural = `${kind
        .toLowerCase()
        .replace(/(?<=s)$/, 'e')
        .replace(/cy$/, 'cie')}s`;
      return {
        apiVersion: 'apiextensions.k8s.io/v1',
        kind: 'CustomResourceDefinition',
        // A definition in a k8s.io group must have this annotation.
        metadata: {
          name: `${plural}.${group}`,
          annotations: { 'api-approved.kubernetes.io': 'unapproved, for tests' },
        },
        spec: {
          group,
          names: { kind, plural },
          scope: kind === 'GatewayClass' ? 'Cluster' : 'Namespaced',
          versions: ['v1', 'v1beta1'].map(version),
        },
      };
    }),
  );
}

export const isCustomResource = ({ apiVersion }: Manifest) => apiVersion.split('/')[0] in MODELS;

/**
 * Throws unless a custom resource fits its schema. The validators accept a field that they do not know, but they read
 * every field that they do know. So a field that was never read is misspelt.
 */
export async function validateCustomResource(manifest: Manifest) {
  const { apiVersion, kind, metadata } = manifest;
  const { [kind]: Model } = await import(`${MODELS[apiVersion.split('/')[0]]}/${apiVersion}/${kind}`);

  const read = new Set<string>();
  const watch = (value: unknown, path: string): unknown => {
    read.add(path);
    if (!isObject(value)) return value;
    return new Proxy(value, { get: (target, key) => watch(Reflect.get(target, key), `${path}.${String(key)}`) });
  };
  const unread = (value: unknown, path: string): string[] => {
    if (!read.has(path)) return [path];
    return isObject(value) ? Object.entries(value).flatMap(([key, inner]) => unread(inner, `${path}.${key}`)) : [];
  };

  const name = `${kind}/${metadata.name}`;
  Model.prototype.validate.call(watch(manifest, name));
  const unknown = unread(manifest, name);
  if (unknown.length > 0) throw new Error(`Unknown fields: ${unknown.join(', ')}`);
}
