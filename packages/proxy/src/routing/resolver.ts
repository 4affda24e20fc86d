import type { Metrics } from '@hookmux/metrics';
import { fits } from '../config/schema/names.js';
import type { Service } from '../config/schema/services.js';
import { hasCode, HookmuxError } from '../errors/catalogue.js';
import type { Call, Mapping, Store } from '../store/store.js';
import type { Backends } from './backends.js';
import type { Decision, Owned, Unmatched, Unsure } from './decision.js';
import { Hold } from './hold.js';
import type { Identity } from './identity.js';

export interface ResolveOptions {
  /** Leaves no trace: no mapping is renewed and no hold is counted. */
  readonly dryRun?: boolean;
  /** For a stored webhook: the calls that were in flight as it arrived. Later ones cannot have caused it. */
  readonly calls?: readonly string[];
}

/** The best-ranked identifier that has a mapping. */
interface Hit {
  readonly identifier: string;
  readonly backend: string;
  /** Undefined for a static mapping. */
  readonly mapping?: Mapping;
}

/** What a search found and, if a better-ranked identifier may yet have an owner, why that is not known. */
interface Finding {
  readonly hit: Hit | undefined;
  readonly doubt?: Pick<Unsure, 'error' | 'calls'>;
}

/** Decides who owns a webhook: the tag, then each identifier by rank, then the default, else nobody. */
export class Resolver {
  readonly #store: Store;
  readonly #metrics: Metrics;

  constructor(store: Store, metrics: Metrics) {
    this.#store = store;
    this.#metrics = metrics;
  }

  /** Answers at once, without a promise, when the first identifier is static or cached. */
  resolve(
    service: Service,
    backends: Backends,
    identity: Identity,
    options: ResolveOptions = {},
  ): Decision | Promise<Decision> {
    const tag = identity.tag();
    if (tag !== undefined) {
      const isAllowed = service.backendFrom?.allow.some((allowed) => fits(allowed, tag));
      return isAllowed ? toOwner(backends, tag, 'backendFrom') : { kind: 'unmatched', reason: 'bad_tag' };
    }

    const first = identity.first();
    const hit = first === undefined ? undefined : this.#known(service, first);
    if (hit || first === undefined) return this.#decide(service, backends, { hit }, options);
    return this.#search(service, identity.all(), options).then((found) =>
      this.#decide(service, backends, found, options),
    );
  }

  #decide(
    service: Service,
    backends: Backends,
    { hit, doubt }: Finding,
    options: ResolveOptions,
  ): Decision | Promise<Decision> {
    if (doubt && service.whenUnsure === 'reject') return { kind: 'unsure', reason: 'unsure', ...doubt };
    if (hit) {
      if (hit.mapping && !options.dryRun) this.#store.mappings.touch(service.name, hit.identifier, hit.mapping);
      return toOwner(backends, hit.backend, hit.mapping?.source ?? 'static', hit.identifier);
    }
    if (service.default !== undefined) return toOwner(backends, service.default, 'default');
    return { kind: 'unmatched', reason: 'unmatched' };
  }

  #known(service: Service, identifier: string): Hit | undefined {
    const backend = service.mappings.get(identifier);
    if (backend !== undefined) return { identifier, backend };
    const mapping = this.#store.mappings.cached(service.name, identifier);
    return mapping && { identifier, backend: mapping.backend, mapping };
  }

  async #search(service: Service, identifiers: readonly string[], options: ResolveOptions): Promise<Finding> {
    const found = await this.#lookUp(service, identifiers);
    if (found.doubt || found.hit?.identifier === identifiers[0] || !service.outbound?.learn.length) return found;

    const hold = new Hold(this.#store, service.name, service.hold);
    try {
      await hold.begin(identifiers, options.calls);
      return await this.#waitForCalls(service, identifiers, hold, options);
    } catch (error) {
      if (!hasCode(error, 'store_unavailable')) throw error;
      return { hit: found.hit, doubt: { error } };
    } finally {
      hold.end();
    }
  }

  /** A call writes its mappings and then ends. So the calls are noted first and the mappings read second, each time. */
  async #waitForCalls(
    service: Service,
    identifiers: readonly string[],
    hold: Hold,
    { dryRun }: ResolveOptions,
  ): Promise<Finding> {
    let heldSince: number | undefined;
    const conclude = (result: string, finding: Finding): Finding => {
      if (heldSince === undefined || dryRun) return finding;
      this.#metrics.holds.labels(service.name, result).inc();
      this.#metrics.holdDuration.labels(service.name).observe((performance.now() - heldSince) / 1000);
      return finding;
    };

    // While replicas announce their calls again, the list may lack the one that matters, however long the wait.
    let mayLackCalls = false;
    for (;;) {
      mayLackCalls ||= this.#store.isRecovering();
      const open = hold.calls();
      const { hit, doubt } = await this.#lookUp(service, identifiers);
      if (doubt) return conclude('unsure', { hit, doubt });
      if (hit?.identifier === identifiers[0]) return conclude('mapped', { hit });

      // A call by the backend that gets the webhook anyway cannot change where it goes.
      const counts = ({ backend }: Call): boolean => backend !== (hit?.backend ?? service.default);
      if (!open.some(counts)) {
        if (!mayLackCalls && !this.#store.isRecovering()) return conclude('ended', { hit });
        return conclude('unsure', { hit, doubt: { error: undecided('Redis has only just returned') } });
      }
      heldSince ??= performance.now();
      if (!(await hold.wait(counts))) {
        const error = undecided('An API call that may own this webhook is still open');
        return conclude('unsure', {
          hit,
          doubt: { error, calls: mayLackCalls ? undefined : open.map(({ id }) => id) },
        });
      }
    }
  }

  /** Asks for all identifiers at once, as far as the first with a static mapping. */
  async #lookUp(service: Service, identifiers: readonly string[]): Promise<Finding> {
    const lookups: Promise<Mapping | undefined>[] = [];
    for (const identifier of identifiers) {
      if (service.mappings.has(identifier)) break;
      lookups.push(this.#store.mappings.get(service.name, identifier));
    }

    const results = await Promise.allSettled(lookups);
    let doubt: Finding['doubt'];
    for (const [index, identifier] of identifiers.entries()) {
      const result = results[index];
      if (!result) return { hit: this.#known(service, identifier), doubt };
      if (result.status === 'rejected') doubt ??= { error: result.reason as HookmuxError };
      else if (result.value)
        return { hit: { identifier, backend: result.value.backend, mapping: result.value }, doubt };
    }
    return { hit: undefined, doubt };
  }
}

/** An owner that no longer exists makes the webhook unmatched. A deleted preview's events must not reach the default. */
function toOwner(
  backends: Backends,
  name: string,
  reason: Owned['reason'],
  identifier?: string,
): Decision | Promise<Decision> {
  const known = backends.cached(name);
  if (known) return { kind: 'owned', backend: known, reason, identifier };
  const gone: Unmatched = {
    kind: 'unmatched',
    reason: reason === 'backendFrom' ? 'bad_tag' : 'owner_gone',
    identifier,
  };
  return backends.find(name).then(
    (backend) => (backend ? { kind: 'owned', backend, reason, identifier } : gone),
    (error: HookmuxError) => ({ kind: 'unsure', reason: 'unsure', error }),
  );
}

function undecided(why: string): HookmuxError {
  return new HookmuxError('undecided', `${why}, so the owner is not known yet. Try again.`);
}
