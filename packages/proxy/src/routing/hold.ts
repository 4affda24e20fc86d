import type { HoldFilter } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import type { Call, Calls } from '../store/store.js';
import type { Identity } from './identity.js';

/** The outbound calls that one webhook waits for: those that were in flight as it arrived, and could own it. */
export class Hold {
  readonly #calls: Calls;
  readonly #service: Service;
  readonly #identity: Identity;
  /** The ids of the calls that may count. Undefined until the first read, when any may. */
  #candidates: ReadonlySet<string> | undefined;

  /** `only` names the calls that a stored webhook was waiting for. Later ones cannot have caused it. */
  constructor(calls: Calls, service: Service, identity: Identity, only: readonly string[] | undefined) {
    this.#calls = calls;
    this.#service = service;
    this.#identity = identity;
    this.#candidates = only && new Set(only);
  }

  /** Those that have not ended yet. It rejects with `store_unavailable`. */
  async openCalls(): Promise<Call[]> {
    if (this.#candidates?.size === 0 || !this.#service.outbound?.learn.length) return [];
    const listed = await this.#calls.open(this.#service.name);
    const candidates = this.#candidates;
    const open = listed.filter((call) => (candidates ? candidates.has(call.id) : this.#couldOwn(call)));
    this.#candidates = new Set(open.map(({ id }) => id));
    return open;
  }

  #couldOwn({ scope, kinds }: Call): boolean {
    const ownScope = this.#identity.scope();
    if (scope !== undefined && ownScope !== undefined && scope !== ownScope) return false;
    if (kinds === undefined) return true;
    return kinds.some((kind) => {
      const filter = this.#service.outbound?.learn.find(({ holds }) => holds?.kind === kind)?.holds;
      // An unknown kind comes from a replica with another config, and may own anything.
      return filter === undefined || this.#fits(filter);
    });
  }

  #fits({ condition, prefix }: HoldFilter): boolean {
    if (prefix !== undefined && !this.#identity.all().some((identifier) => identifier.startsWith(prefix))) return false;
    return condition?.fits(this.#identity.message) ?? true;
  }
}
