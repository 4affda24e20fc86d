import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { plainBackend } from '../config/schema/backends.js';
import { fits, isBackendName } from '../config/schema/names.js';
import type { Config } from '../config/schema/config.js';
import { secretsMatch } from '../http/secrets-match.js';
import { type Backend, createBackend } from '../model/backend.js';
import type { BackendState, Registration, Registry } from '../store/store.js';

/** The metrics label of backends that are registered and fit no pattern. */
const REGISTERED = '(registered)';

const MAX_PREPARED = 2048;

/** The backends of one config: those it names, those that fit its patterns, and those that are registered. */
export class Backends {
  readonly #configs: Config['backends'];
  readonly #registry: Registry;
  readonly #named: ReadonlyMap<string, Backend>;
  /** The longest, and so the most specific, comes first. */
  readonly #patterns: readonly string[];
  readonly #prepared = new LRUCache<string, { backend: Backend; url: string | undefined }>({ max: MAX_PREPARED });

  constructor(configs: Config['backends'], registry: Registry) {
    const named = [...configs].filter(([name]) => isBackendName(name));
    this.#configs = configs;
    this.#registry = registry;
    this.#named = new Map(named.map(([name, config]) => [name, createBackend(name, name, config)]));
    this.#patterns = [...configs.keys()].filter((key) => !isBackendName(key)).sort((a, b) => b.length - a.length);
  }

  /** What is known without asking the store. Undefined proves nothing. */
  cached(name: string): Backend | undefined {
    return this.#named.get(name) ?? this.#prepare(name, this.#registry.cached(name));
  }

  /** Undefined if there is no such backend. It may reject with `store_unavailable`. */
  async find(name: string): Promise<Backend | undefined> {
    if (!isBackendName(name)) return undefined;
    // Another replica may have registered the name a moment ago.
    return this.cached(name) ?? this.#prepare(name, await this.#registry.get(name));
  }

  /** What the admin API has said of a name, as far as this replica has heard. */
  stateOf(name: string): BackendState {
    return this.#registry.cachedState(name);
  }

  /** Whether a caller with this token, or with none, may act as the backend. It may reject with `store_unavailable`. */
  async acceptsToken(backend: Backend, token: string | undefined): Promise<boolean> {
    if (backend.token !== undefined && secretsMatch(token, backend.token)) return true;
    const needsToken = backend.token !== undefined || backend.requireToken || backend.tunnel;
    if (token === undefined) return !needsToken;

    const isIssued = ({ tokenHash }: BackendState): boolean =>
      tokenHash !== undefined && secretsMatch(hash('sha256', token), tokenHash);
    const cached = this.stateOf(backend.name);
    if (isIssued(cached)) return true;
    if (!needsToken && cached.tokenHash === undefined) return true;
    try {
      // Another replica may have issued the token a moment ago.
      return isIssued(await this.#registry.getState(backend.name));
    } catch (error) {
      // A replica that started during an outage has heard of no issued token, and a 401 is never retried.
      const mayBeIssued = cached.tokenHash === undefined && (backend.requireToken || backend.tunnel);
      if (mayBeIssued) throw error;
      return false;
    }
  }

  patternOf(name: string): string | undefined {
    return this.#patterns.find((pattern) => fits(pattern, name));
  }

  /** What a name counts as in metrics, whether or not its backend still exists. */
  labelOf(name: string): string {
    return this.#named.has(name) ? name : (this.patternOf(name) ?? REGISTERED);
  }

  #prepare(name: string, registration: Registration | undefined): Backend | undefined {
    if (registration?.retired) return undefined;
    const prepared = this.#prepared.get(name);
    if (prepared && prepared.url === registration?.url) return prepared.backend;
    if (!isBackendName(name)) return undefined;

    const pattern = this.patternOf(name);
    const inherited = pattern === undefined ? undefined : this.#configs.get(pattern);
    const url = registration?.url ?? inherited?.url;
    if (url === undefined || !URL.canParse(url.replaceAll('{backend}', name))) return undefined;
    const settings = inherited ?? plainBackend(url);
    // A registered URL takes the place of its pattern's tunnel.
    const tunnel = settings.tunnel && registration?.url === undefined;
    const requireToken = settings.requireToken || settings.tunnel;
    const backend = createBackend(name, pattern ?? REGISTERED, { ...settings, url, tunnel, requireToken });
    this.#prepared.set(name, { backend, url: registration?.url });
    return backend;
  }
}

/** A config with its backends. A request takes the one of the moment and keeps it, whatever is reloaded meanwhile. */
export interface ConfigSnapshot {
  readonly config: Config;
  readonly backends: Backends;
}

export type CurrentSnapshot = () => ConfigSnapshot;
