import type { Matcher } from '@hookmux/matcher';
import type { Outbound } from './outbound.js';
import { suggest } from './suggest.js';

interface KeyProblem {
  readonly path: string[];
  readonly message: string;
}

interface NamingRule {
  readonly opens?: string;
  readonly origin?: string;
}

/** The keys of a service that must agree with one another. */
interface RelatedKeys {
  readonly match: readonly Matcher[];
  readonly mappings: ReadonlyMap<string, string>;
  readonly default?: string;
  readonly observe: boolean;
  readonly outbound?: Outbound;
  readonly link: { readonly rules: readonly NamingRule[] };
  readonly grace: { readonly flows: ReadonlyMap<string, unknown> };
  readonly extend: {
    readonly match: readonly Matcher[];
    readonly learn: readonly NamingRule[];
    readonly link: readonly NamingRule[];
  };
}

/** Finds the keys of a service that are valid alone and cannot work together. */
export function* serviceProblems(service: RelatedKeys): Generator<KeyProblem> {
  const { outbound, extend, grace } = service;
  if (service.match.length + extend.match.length === 0 && service.mappings.size > 0) {
    const message = 'Mappings need "match", which reads the identifier from a webhook. Add one, such as req:json:id.';
    yield { path: ['mappings'], message };
  }
  if (service.observe && service.default === undefined) {
    yield { path: ['observe'], message: 'While it observes, a service sends every webhook to "default". Add one.' };
  }
  if (!outbound && extend.learn.length > 0) {
    yield { path: ['extend', 'learn'], message: 'Learn rules need "outbound.url". Add it.' };
  }

  const ruleLists: [path: string[], rules: readonly NamingRule[]][] = [
    [['outbound', 'learn'], outbound?.learn ?? []],
    [['extend', 'learn'], extend.learn],
    [['link'], service.link.rules],
    [['extend', 'link'], extend.link],
  ];
  const flows = [...grace.flows.keys()];
  const origins = [...(outbound?.origins.keys() ?? [])];
  for (const [path, rules] of ruleLists) {
    for (const { opens, origin } of rules) {
      if (opens !== undefined && !flows.includes(opens)) {
        yield { path, message: `A rule opens "${opens}", which is not under grace.flows. ${suggest(opens, flows)}` };
      }
      if (origin !== undefined && !origins.includes(origin)) {
        yield { path, message: `The origin "${origin}" is not under outbound.origins. ${suggest(origin, origins)}` };
      }
    }
  }
}

/** Finds the path prefixes that two services mount. */
export function* mountProblems(services: ReadonlyMap<string, { mount: readonly string[] }>): Generator<KeyProblem> {
  const owners = new Map<string, string>();
  for (const [name, { mount }] of services) {
    for (const prefix of mount) {
      const owner = owners.get(prefix) ?? name;
      if (owner !== name) yield { path: [name, 'mount'], message: `The service ${owner} mounts ${prefix} already.` };
      owners.set(prefix, owner);
    }
  }
}
