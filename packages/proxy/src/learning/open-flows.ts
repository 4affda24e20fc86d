import type { Message } from '@hookmux/matcher';
import type { FlowKind } from '../config/schema/flows.js';
import type { Service } from '../config/schema/services.js';
import { mappingInScope, type Store } from '../store/store.js';
import { tracksOpenFlows } from './link-conditions.js';
import { readAll } from './read-all.js';

/** Something that a backend has created, and that can still bring new objects. */
export interface OpenFlow {
  readonly kind: string;
  /** The identifier of what was created. */
  readonly id: string;
  readonly backend: string;
  readonly scope: string | undefined;
  /** The older objects that it involves, such as the customer of a Checkout session. */
  readonly existing: readonly string[];
}

export interface WaitingWebhook {
  readonly message: Message;
  /** Best rank first. */
  readonly identifiers: readonly string[];
  readonly scope: string | undefined;
}

/** Bounds the size of one question to the store. */
const MAX_ASKED_IDENTIFIERS = 32;

// The store lists each flow under groups, so that "is any open?" is a lookup and never a scan.
const groupOfKind = (scope: string, kind: string): string => `kind:${kind}:${scope}`;
const groupOfExisting = (scope: string, identifier: string): string =>
  `existing:${JSON.stringify([scope, identifier])}`;

/** Keeps track of open flows, which decide whether a webhook gets its grace. */
export class OpenFlows {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Never rejects. */
  async open(service: Service, { kind, id, backend, scope = '', existing }: OpenFlow): Promise<void> {
    const ttl = service.grace.flows.get(kind)?.ttl;
    if (ttl === undefined || !tracksOpenFlows(service)) return;

    // A webhook that nothing places goes to the default anyway, so nothing waits for the default's flows.
    const groups = backend === service.default ? [] : [groupOfKind(scope, kind)];
    for (const identifier of existing.slice(0, MAX_ASKED_IDENTIFIERS)) {
      const owner = await this.#ownerOf(service, identifier, scope || undefined);
      if (owner !== backend) groups.push(groupOfExisting(scope, identifier));
    }
    if (groups.length > 0) await this.#store.flows.open({ service: service.name, id, backend, groups, ttl });
  }

  /** The flows that a webhook says are over. */
  closedBy(service: Service, message: Message): string[] {
    if (!tracksOpenFlows(service)) return [];
    const closed: string[] = [];
    for (const { closedBy } of service.grace.flows.values()) closed.push(...readAll(closedBy, message));
    return closed;
  }

  /** Never rejects. */
  close(service: Service, id: string): Promise<void> {
    return this.#store.flows.close(service.name, id);
  }

  /**
   * Whether a backend that would not get the webhook now has an open flow that may have caused it. `placedBy` is the
   * lower-ranked identifier that decides for now, if any does. It rejects with `store_unavailable`.
   */
  async couldOwn(
    service: Service,
    { message, identifiers, scope }: WaitingWebhook,
    placedBy: { readonly identifier: string; readonly backend: string } | undefined,
  ): Promise<boolean> {
    const kinds = [...service.grace.flows].filter(([, kind]) => appliesTo(kind, message, placedBy?.identifier));
    // The first identifier is the event's own object. If that is older than the flow, the event is not the flow's.
    const older = placedBy ? [placedBy.identifier] : identifiers.slice(1, MAX_ASKED_IDENTIFIERS);

    // A flow without a scope fits every scope.
    const groups: string[] = [];
    for (const one of scope === undefined ? [''] : [scope, '']) {
      for (const [name] of kinds) groups.push(groupOfKind(one, name));
      for (const identifier of older) groups.push(groupOfExisting(one, identifier));
    }
    if (groups.length === 0) return false;
    return this.#store.flows.hasOpen(service.name, groups, placedBy?.backend ?? service.default);
  }

  /** Who would get a webhook that only this identifier places. Undefined if that is nobody, or is not known. */
  async #ownerOf(service: Service, identifier: string, scope: string | undefined): Promise<string | undefined> {
    const fixed = service.mappings.get(identifier);
    if (fixed !== undefined) return fixed;
    try {
      const stored = await this.#store.mappings.get(service.name, identifier, scope);
      return (stored && mappingInScope(stored, scope))?.backend ?? service.default;
    } catch {
      return undefined;
    }
  }
}

function appliesTo(kind: FlowKind, message: Message, placedBy: string | undefined): boolean {
  const isUnplaced = placedBy === undefined || readAll(kind.despite, message).includes(placedBy);
  return isUnplaced && (kind.for?.fits(message) ?? true);
}
