import type { Service } from '../config/schema/services.js';
import { hasCode, HookmuxError } from '../errors/catalogue.js';
import { tracksOpenFlows, serviceLearnsLinks } from '../learning/link-conditions.js';
import type { OpenFlows } from '../learning/open-flows.js';
import type { RoutingWait, Unsure } from '../model/decision.js';
import { topics } from '../redis/changes.js';
import type { Call, Store } from '../store/store.js';
import { ChangeWatcher } from './change-watcher.js';
import { Hold } from './hold.js';
import type { Identity } from './identity.js';
import type { Hit, LookupResult, MappingLookup } from './mapping-lookup.js';

export interface SearchDependencies {
  readonly store: Store;
  readonly lookup: MappingLookup;
  readonly flows: OpenFlows;
}

/** How one webhook may wait. Times are by `Date.now()`. */
export interface WaitPolicy {
  readonly holdUntil: number;
  /** The end of a grace that is already running. If undefined, the grace begins once no call holds the webhook. */
  readonly graceUntil?: number;
  /** A grace that begins in this search ends by this time at the latest. */
  readonly graceLimit: number;
  /** `wait` on the connection, `store` the webhook in Redis, or `skip` the grace as if it had run out. */
  readonly grace: 'wait' | 'store' | 'skip';
  /** For a stored webhook: the calls that were in flight as it arrived. */
  readonly calls?: readonly string[];
}

export interface SearchResult {
  readonly hit: Hit | undefined;
  /** Why a better-ranked identifier may yet get an owner. */
  readonly doubt?: Pick<Unsure, 'error' | 'calls' | 'graceUntil'>;
  /** A flow that could own the webhook was still open when its grace ended. */
  readonly isContested?: boolean;
}

/** What the store said in one pass. */
interface Reading extends LookupResult {
  /** The open calls that could give the webhook another owner than it has now. */
  readonly calls: readonly Call[];
  readonly hasOpenFlow: boolean;
}

/** One webhook's search for its mapping, which waits out the hold and the grace where they apply. */
export class OwnerSearch {
  readonly waits: RoutingWait[] = [];
  readonly #deps: SearchDependencies;
  readonly #service: Service;
  readonly #identity: Identity;
  readonly #policy: WaitPolicy;
  #hit: Hit | undefined;
  #currentWait: Pick<RoutingWait, 'kind' | 'startedAt'> | undefined;

  constructor(deps: SearchDependencies, service: Service, identity: Identity, policy: WaitPolicy) {
    this.#deps = deps;
    this.#service = service;
    this.#identity = identity;
    this.#policy = policy;
  }

  async run(): Promise<SearchResult> {
    const { hit, isFinal, error } = await this.#lookUp();
    if (error) return { hit, doubt: { error } };
    const canLearn = Boolean(this.#service.outbound?.learn.length) || serviceLearnsLinks(this.#service);
    if (isFinal || !canLearn) return { hit };

    const watcher = new ChangeWatcher(this.#deps.store.changes);
    try {
      return await this.#waitForOwner(watcher);
    } catch (thrown) {
      if (!hasCode(thrown, 'store_unavailable')) throw thrown;
      this.#endWait('unsure');
      return { hit: this.#hit, doubt: { error: thrown } };
    } finally {
      watcher.close();
    }
  }

  async #waitForOwner(watcher: ChangeWatcher): Promise<SearchResult> {
    const { store } = this.#deps;
    const { holdUntil, graceLimit, grace } = this.#policy;
    let { graceUntil } = this.#policy;
    const hold = new Hold(store.calls, this.#service, this.#identity, this.#policy.calls);
    const firstHit = this.#hit;
    // While replicas announce their calls again after an outage, a list of calls may lack the one that matters.
    let mayLackCalls = false;

    for (;;) {
      mayLackCalls ||= store.isRecovering();
      const { hit, isFinal, calls, hasOpenFlow } = await this.#read(hold);
      if (isFinal) return this.#found(hit);

      if (calls.length > 0) {
        this.#beginWait('hold');
        if (Date.now() >= holdUntil) {
          const ids = mayLackCalls ? undefined : calls.map(({ id }) => id);
          return this.#unsure('An API call that may own this webhook is still open', ids);
        }
        await this.#sleep(watcher, calls, holdUntil);
        continue;
      }

      // Whatever held this webhook may also have held the one that links it, so that time must not count as grace.
      graceUntil ??= Math.min(Date.now() + this.#service.grace.wait, graceLimit);
      const isInGrace = hasOpenFlow && Date.now() < graceUntil;
      if (isInGrace && grace === 'wait') {
        this.#beginWait('grace');
        await this.#sleep(watcher, [], graceUntil);
        continue;
      }
      if (mayLackCalls || store.isRecovering()) return this.#unsure('Redis has only just returned');
      if (isInGrace) return this.#leaveGrace(hit, graceUntil);
      if (hasOpenFlow) {
        this.#endWait(this.#currentWait?.kind === 'grace' ? 'expired' : 'ended');
        return { hit, isContested: true };
      }
      const isLinked = this.#currentWait?.kind === 'grace' && hit?.identifier !== firstHit?.identifier;
      this.#endWait(isLinked ? 'linked' : 'ended');
      return { hit };
    }
  }

  /**
   * A call writes its mappings and opens its flows before it ends, and a webhook writes its links before it closes a
   * flow. Reading in the opposite order (calls, flows, mappings) therefore sees either the cause or its mapping.
   */
  async #read(hold: Hold): Promise<Reading> {
    const open = await hold.openCalls();
    for (;;) {
      const asked = this.#hit;
      const hasOpenFlow = await this.#hasOpenFlow(asked);
      const result = await this.#lookUp();
      if (result.error) throw result.error;
      const { hit } = result;
      // Which flows count depends on the hit, so a new hit needs a new question.
      if (!result.isFinal && hit?.identifier !== asked?.identifier) continue;

      // A call by the backend that gets the webhook anyway cannot change where it goes.
      const owner = hit?.backend ?? this.#service.default;
      return { hit, isFinal: result.isFinal, hasOpenFlow, calls: open.filter(({ backend }) => backend !== owner) };
    }
  }

  async #lookUp(): Promise<LookupResult> {
    const result = await this.#deps.lookup.find(this.#service, this.#identity.all(), this.#identity.scope());
    this.#hit = result.hit;
    return result;
  }

  #hasOpenFlow(hit: Hit | undefined): Promise<boolean> | boolean {
    if (!tracksOpenFlows(this.#service)) return false;
    const identity = this.#identity;
    const webhook = { message: identity.message, identifiers: identity.all(), scope: identity.scope() };
    return this.#deps.flows.couldOwn(this.#service, webhook, hit);
  }

  async #sleep(watcher: ChangeWatcher, calls: readonly Call[], until: number): Promise<void> {
    const mappings = this.#identity.all().map((identifier) => topics.mapping(this.#service.name, identifier));
    // Each watched topic is a subscription in Redis. All the calls must end, so it is enough to watch one at a time.
    const ends = calls.slice(-1).map(({ id }) => topics.callEnded(id));
    const mayHaveMissed = watcher.watch([...mappings, ...ends]);
    if (!mayHaveMissed) await watcher.next(until - Date.now());
  }

  #found(hit: Hit | undefined): SearchResult {
    this.#endWait(this.#currentWait?.kind === 'grace' ? 'linked' : 'mapped');
    return { hit };
  }

  #unsure(why: string, calls?: readonly string[]): SearchResult {
    this.#endWait('unsure');
    return { hit: this.#hit, doubt: { error: undecided(why), calls } };
  }

  /** Ends the search for a webhook whose grace has not run out, and which does not wait on its connection. */
  #leaveGrace(hit: Hit | undefined, graceUntil: number): SearchResult {
    const { grace } = this.#policy;
    this.#beginWait('grace');
    this.#endWait(grace === 'store' ? 'stored' : 'skipped');
    if (grace === 'skip') return { hit, isContested: true };
    return { hit, doubt: { error: undecided('An open flow may own this webhook'), calls: [], graceUntil } };
  }

  #beginWait(kind: RoutingWait['kind']): void {
    if (this.#currentWait?.kind === kind) return;
    this.#endWait('ended');
    this.#currentWait = { kind, startedAt: Date.now() };
  }

  #endWait(result: RoutingWait['result']): void {
    const wait = this.#currentWait;
    if (wait) this.waits.push({ ...wait, ms: Date.now() - wait.startedAt, result });
    this.#currentWait = undefined;
  }
}

function undecided(why: string): HookmuxError {
  return new HookmuxError('undecided', `${why}, so the owner is not known yet. Try again.`);
}
