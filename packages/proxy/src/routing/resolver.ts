import { fits } from '../config/schema/names.js';
import type { Service } from '../config/schema/services.js';
import type { HookmuxError } from '../errors/catalogue.js';
import type { OpenFlows } from '../learning/open-flows.js';
import type { Backend } from '../model/backend.js';
import type { Decision, Ownership, RoutingWait, Unmatched } from '../model/decision.js';
import type { Store } from '../store/store.js';
import type { Backends } from './backends.js';
import type { Identity } from './identity.js';
import { type Hit, isLink, MappingLookup } from './mapping-lookup.js';
import { OwnerSearch, type SearchDependencies, type SearchResult, type WaitPolicy } from './owner-search.js';

/** What stays the same for every element of one webhook. */
export interface ResolveContext {
  readonly service: Service;
  readonly backends: Backends;
  /** By `Date.now()`. */
  readonly receivedAt: number;
  readonly policy: WaitPolicy;
  /** No mapping is renewed. */
  readonly isDryRun: boolean;
  /** Takes each wait. */
  readonly waits: RoutingWait[];
}

/** Decides who owns a webhook: its tag, then each identifier by rank, then the default, else nobody. */
export class Resolver {
  readonly #deps: SearchDependencies;

  constructor(store: Store, flows: OpenFlows) {
    this.#deps = { store, flows, lookup: new MappingLookup(store.mappings) };
  }

  /** Answers without a promise when the first identifier is static or cached, which is the common case. */
  resolve(context: ResolveContext, identity: Identity): Decision | Promise<Decision> {
    const { service } = context;
    const tag = identity.tag();
    if (tag !== undefined) {
      const isAllowed = service.backendFrom?.allow.some((allowed) => fits(allowed, tag));
      return isAllowed ? this.#resolveTag(context, identity, tag) : { kind: 'unmatched', reason: 'bad_tag' };
    }

    const first = identity.first();
    if (first === undefined) return this.#decide(context, identity, { hit: undefined });
    const hit = this.#deps.lookup.cached(service, first, identity.scope());
    // A link may give way to another of the webhook's identifiers, so those must be looked up too.
    if (hit && (!isLink(hit) || identity.all().length === 1)) return this.#decide(context, identity, { hit });
    return this.#search(context, identity);
  }

  #resolveTag(context: ResolveContext, identity: Identity, tag: string): Decision | Promise<Decision> {
    if (context.backends.stateOf(tag).forgottenAt === undefined)
      return toOwner(context, tag, { reason: 'backendFrom' });

    // The name has been used before. Only the age of a mapping can tell the old backend's objects from the new one's.
    return this.#deps.lookup.find(context.service, identity.all(), identity.scope()).then(({ hit, error }) => {
      if (error) return { kind: 'unsure', reason: 'unsure', error };
      const mappedAt = hit?.backend === tag ? hit.mapping?.at : undefined;
      return toOwner(context, tag, { reason: 'backendFrom', mappedAt });
    });
  }

  async #search(context: ResolveContext, identity: Identity): Promise<Decision> {
    const search = new OwnerSearch(this.#deps, context.service, identity, context.policy);
    const result = await search.run();
    context.waits.push(...search.waits);
    return this.#decide(context, identity, result);
  }

  #decide(
    context: ResolveContext,
    identity: Identity,
    { hit, doubt, isContested }: SearchResult,
  ): Decision | Promise<Decision> {
    const { service } = context;
    if (doubt && (service.whenUnsure === 'reject' || doubt.graceUntil !== undefined)) {
      return { kind: 'unsure', reason: 'unsure', ...doubt };
    }
    if (hit) {
      if (hit.mapping && !context.isDryRun) this.#deps.store.mappings.touch(service.name, hit.identifier, hit.mapping);
      return toOwner(context, hit.backend, ownershipOf(hit, isContested === true || doubt !== undefined));
    }
    if (service.whenUnreadable !== 'continue' && identity.message.unreadable() !== undefined) {
      return { kind: 'unmatched', reason: 'unreadable' };
    }
    if (service.default !== undefined) return toOwner(context, service.default, { reason: 'default' });
    return { kind: 'unmatched', reason: 'unmatched' };
  }
}

function ownershipOf({ identifier, mapping }: Hit, isContested: boolean): Ownership {
  return {
    reason: mapping?.source ?? 'static',
    identifier,
    chain: mapping?.chain && [identifier, ...mapping.chain],
    origin: mapping?.origin,
    mappedAt: mapping && (mapping.at ?? 0),
    existing: mapping?.existing,
    isContested,
  };
}

function toOwner(context: ResolveContext, name: string, ownership: Ownership): Decision | Promise<Decision> {
  const known = context.backends.cached(name);
  if (known) return ownedBy(context, known, ownership);
  return context.backends.find(name).then(
    (backend) => (backend ? ownedBy(context, backend, ownership) : ownerGone(name, ownership)),
    (error: HookmuxError) => ({ kind: 'unsure', reason: 'unsure', error }),
  );
}

/** What a forgotten backend owned does not pass to the next backend of the same name. */
function ownedBy({ backends, receivedAt }: ResolveContext, backend: Backend, ownership: Ownership): Decision {
  const { forgottenAt } = backends.stateOf(backend.name);
  const ownedSince = Math.min(receivedAt, ownership.mappedAt ?? receivedAt);
  if (forgottenAt !== undefined && ownedSince <= forgottenAt)
    return ownerGone(backend.name, { ...ownership, mappedAt: ownedSince });
  return { kind: 'owned', backend, ...ownership };
}

/** The webhook is unmatched at once, since a deleted preview's events must reach neither a lower rank nor `default`. */
function ownerGone(name: string, ownership: Ownership): Unmatched {
  const reason = ownership.reason === 'backendFrom' ? 'bad_tag' : 'owner_gone';
  return { kind: 'unmatched', reason, identifier: ownership.identifier, goneOwner: { ...ownership, name } };
}
