import { isPattern } from '../config/schema/names.js';
import type { Deliveries } from '../delivery/deliveries.js';
import type { ConfigSnapshot } from '../routing/backends.js';
import type { BackendState, Registration, Registry } from '../store/store.js';
import { patternSettings } from './backend-checks.js';
import type { BackendView } from './backend-shapes.js';
import { maskUrl } from './masking.js';
import { formatInstant } from './values.js';

/** The sources of the facts that a backend's view shows. */
export interface BackendSources {
  readonly registry: Registry;
  /** Undefined without Redis. */
  readonly deliveries: Deliveries | undefined;
  /** The names of the tunnels that are connected to any replica. */
  readonly onlineTunnels: () => Promise<ReadonlySet<string>>;
}

interface BackendFacts {
  readonly registration?: Registration;
  readonly state?: BackendState;
  readonly isOnline?: boolean;
  readonly backlog?: BackendView['backlog'];
}

export async function listBackends(snapshot: ConfigSnapshot, sources: BackendSources): Promise<BackendView[]> {
  const { config, backends } = snapshot;
  const [registrations, states, online, backlogs] = await Promise.all([
    sources.registry.list(),
    sources.registry.listStates(),
    sources.onlineTunnels(),
    sources.deliveries?.backlog(),
  ]);
  // A name that only fits a pattern is listed once something is known of it.
  const inUse = [...states.keys(), ...online, ...(backlogs?.keys() ?? [])];
  const others = new Set([...registrations.keys(), ...inUse.filter((name) => backends.patternOf(name) !== undefined)]);
  const names = [...config.backends.keys(), ...[...others].filter((name) => !config.backends.has(name)).sort()];
  return names.map((name) =>
    toBackendView(snapshot, name, {
      registration: registrations.get(name),
      state: states.get(name),
      isOnline: online.has(name),
      backlog: backlogs?.get(name),
    }),
  );
}

export function toBackendView(snapshot: ConfigSnapshot, name: string, facts: BackendFacts): BackendView {
  const { registration = {}, state = {}, isOnline, backlog } = facts;
  const own = snapshot.config.backends.get(name);
  const pattern = own ? undefined : snapshot.backends.patternOf(name);
  if (!own && registration.retired) return { name, source: 'retired', pattern, backlog };

  const settings = own ?? patternSettings(snapshot, name);
  const isTunnel = settings?.tunnel === true && (own !== undefined || registration.url === undefined);
  const url = own?.url ?? registration.url ?? settings?.url.replaceAll('{backend}', name);
  return {
    name,
    source: sourceOf(name, own !== undefined, registration),
    url: url === undefined || isTunnel ? undefined : maskUrl(url),
    pattern,
    expiresAt: own ? undefined : formatInstant(registration.expiresAt),
    tunnel: isTunnel || undefined,
    online: isTunnel && !isPattern(name) ? isOnline : undefined,
    paused: state.paused,
    hasIssuedToken: state.tokenHash !== undefined || undefined,
    backlog,
  };
}

function sourceOf(name: string, isInConfig: boolean, { url }: Registration): BackendView['source'] {
  if (isInConfig) return isPattern(name) ? 'pattern' : 'config';
  return url === undefined ? 'pattern' : 'registered';
}
