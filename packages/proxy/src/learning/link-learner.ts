import { LimitError, type Message } from '@hookmux/matcher';
import type { Metrics } from '@hookmux/metrics';
import ms from 'ms';
import type { LinkRule } from '../config/schema/flows.js';
import { DEFAULT_MAPPING_TTL } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import { storeUnavailable } from '../errors/store-errors.js';
import type { Owned, Ownership, Unmatched } from '../model/decision.js';
import { type Learned, mappingInScope, type Mappings } from '../store/store.js';
import { claimIdentifier, isGranted, isUnwritten, refusesWhenStoreDown } from './claim-identifier.js';
import type { OpenFlow, OpenFlows } from './open-flows.js';
import { readAll } from './read-all.js';

export interface LinkSource {
  readonly message: Message;
  scope(): string | undefined;
  first(): string | undefined;
}

/** The backend that a webhook's links go to, and why. */
interface LinkOwner extends Ownership {
  readonly name: string;
}

/** All that one webhook teaches. */
interface Plan {
  /** The lifetime of each identifier to link. */
  readonly links: Map<string, number>;
  readonly opens: OpenFlow[];
  readonly closes: readonly string[];
}

/** A longer chain keeps its nearest identifiers and its root. */
const MAX_CHAIN = 6;
const DEFAULT_TTL = ms(DEFAULT_MAPPING_TTL);

/** Learns from a routed webhook which other identifiers belong to its owner, and which flows it opens and closes. */
export class LinkLearner {
  readonly #mappings: Mappings;
  readonly #flows: OpenFlows;
  readonly #metrics: Metrics;

  constructor(mappings: Mappings, flows: OpenFlows, metrics: Metrics) {
    this.#mappings = mappings;
    this.#flows = flows;
    this.#metrics = metrics;
  }

  /**
   * Resolves to the identifiers that got an owner. Under `whenStoreDown: refuse` it rejects with `store_unavailable`
   * if Redis has not taken them, since the webhook must then come again.
   */
  async learn(service: Service, source: LinkSource, decision: Owned | Unmatched): Promise<string[]> {
    const owner = linkOwnerOf(source, decision);
    const plan = this.#plan(service, source, owner);
    if (!plan || plan.links.size + plan.opens.length + plan.closes.length === 0) return [];

    const results = owner ? await this.#link(service, source, owner, plan.links) : new Map<string, Learned>();
    if (refusesWhenStoreDown(service) && [...results.values()].some(isUnwritten)) {
      throw storeUnavailable(new Error("The webhook's links could not be written."));
    }

    // A flow closes last, so that a webhook which finds it closed also finds its links and the flows that follow it.
    const opens = plan.opens.filter(({ id }) => isGranted(results.get(id) ?? { result: 'renewed' }));
    await Promise.all(opens.map((flow) => this.#flows.open(service, flow)));
    await Promise.all(plan.closes.map((id) => this.#flows.close(service, id)));

    const linked = [...results].filter(([, { result }]) => result === 'learned' || result === 'deferred');
    return linked.map(([identifier]) => identifier);
  }

  /** Undefined if the webhook breaks a matcher's limit. It is delivered all the same. */
  #plan(service: Service, source: LinkSource, owner: LinkOwner | undefined): Plan | undefined {
    try {
      const plan: Plan = { links: new Map(), opens: [], closes: this.#flows.closedBy(service, source.message) };
      if (!owner) return plan;
      for (const rule of service.link.rules) addToPlan(plan, rule, service, source, owner);
      return plan;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.#metrics.links.labels(service.name, 'dropped').inc();
      return undefined;
    }
  }

  async #link(
    service: Service,
    source: LinkSource,
    owner: LinkOwner,
    links: Plan['links'],
  ): Promise<Map<string, Learned>> {
    const results = new Map<string, Learned>();
    if (links.size === 0) return results;
    const scope = source.scope();
    const shared = {
      service: service.name,
      backend: owner.name,
      replace: false,
      scope,
      chain: chainOf(owner),
      origin: owner.origin,
      // A link is as old as its flow, so that a mapping which an operator sets during the flow overrides all of it.
      at: owner.mappedAt ?? Date.now(),
    };

    const claiming = [...links].map(async ([identifier, ttl]) => {
      if (this.#isKnown(service, identifier, shared.backend, scope)) return;
      const learned = await claimIdentifier(this.#mappings, service, { identifier, ttl, ...shared });
      if (learned.result !== 'renewed') this.#metrics.links.labels(service.name, learned.result).inc();
      results.set(identifier, learned);
    });
    await Promise.all(claiming);
    return results;
  }

  /** Most events of a flow repeat its links, and a cached one needs no write. */
  #isKnown(service: Service, identifier: string, backend: string, scope: string | undefined): boolean {
    const cached = this.#mappings.cached(service.name, identifier);
    const mapping = cached && mappingInScope(cached, scope);
    if (mapping?.backend !== backend) return false;
    this.#mappings.touch(service.name, identifier, mapping);
    return true;
  }
}

function linkOwnerOf(source: LinkSource, decision: Owned | Unmatched): LinkOwner | undefined {
  // The rest of a retired backend's flow must be unmatched too, or it would reach the default.
  const owner = decision.kind === 'owned' ? { name: decision.backend.name, ...decision } : decision.goneOwner;
  // A webhook that went to the default, or that may be another flow's, teaches nothing. A mistake would be permanent.
  if (!owner || owner.reason === 'default' || owner.isContested) return undefined;

  // A parent that an API call created keeps its rank when a customer is moved, and so do its later children.
  const isChildOfCreated = owner.reason === 'learned' && !owner.chain && owner.identifier !== source.first();
  return decision.kind === 'owned' && isChildOfCreated ? { ...owner, mappedAt: Date.now() } : owner;
}

function addToPlan(plan: Plan, rule: LinkRule, service: Service, source: LinkSource, owner: LinkOwner): void {
  const { message } = source;
  if (rule.ifNew && owner.existing === undefined) return;
  if (rule.when && !rule.when.fits(message)) return;

  const ttl = rule.ttl ?? service.outbound?.ttl ?? DEFAULT_TTL;
  for (const identifier of readAll(rule.match, message)) {
    if (owner.existing?.includes(identifier)) continue;
    if (identifier !== owner.identifier && !plan.links.has(identifier)) plan.links.set(identifier, ttl);
    if (rule.opens === undefined || plan.closes.includes(identifier)) continue;
    const existing = readAll(rule.existing ?? [], message);
    plan.opens.push({
      kind: rule.opens,
      id: identifier,
      backend: owner.name,
      scope: source.scope(),
      existing,
    });
  }
}

function chainOf({ chain, identifier, name }: LinkOwner): readonly string[] {
  if (!chain) return [identifier ?? `backendFrom=${name}`];
  return chain.length <= MAX_CHAIN ? chain : [...chain.slice(0, MAX_CHAIN - 1), ...chain.slice(-1)];
}
