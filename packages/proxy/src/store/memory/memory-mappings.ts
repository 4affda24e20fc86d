import { HookmuxError } from '../../errors/catalogue.js';
import { badCursor } from '../../errors/store-errors.js';
import { type Changes, topics } from '../../redis/changes.js';
import {
  type Claim,
  isLive,
  isRenewalDue,
  type Learned,
  type Mapping,
  type MappingDetails,
  type MappingQuery,
  type Mappings,
  MAX_SCOPES,
  type Page,
} from '../store.js';

type Lifetime = Pick<Mapping, 'ttl' | 'expiresAt'>;

/** An identifier's owner in one scope. */
interface Owner extends MappingDetails, Pick<Mapping, 'backend' | 'source'> {
  readonly at: number;
  /** The call that may take the claim back, and what that would restore. */
  readonly undo?: { readonly call: string; readonly replaced?: { owner: Owner; lifetime: Lifetime } };
}

interface Entry {
  readonly service: string;
  readonly identifier: string;
  /** Rises in the order of the map, so it serves as a cursor. */
  readonly serial: number;
  readonly owners: readonly [Owner, ...Owner[]];
  readonly bytes: number;
  /** The owners and their lifetime, as readers get them. */
  readonly mapping: Mapping;
}

// A full store refuses new mappings. Evicting an old one would send its webhooks to the default backend.
const CAPACITY = 128 * 1024 * 1024;

/** The mappings of a single replica. The rules are those of the scripts in ../redis/mapping-scripts.ts. */
export class MemoryMappings implements Mappings {
  readonly #changes: Changes;
  readonly #entries = new Map<string, Entry>();
  #lastSerial = 0;
  #bytes = 0;

  constructor(changes: Changes) {
    this.#changes = changes;
  }

  cached(service: string, identifier: string): Mapping | undefined {
    return this.#find(service, identifier)?.mapping;
  }

  get(service: string, identifier: string): Promise<Mapping | undefined> {
    return Promise.resolve(this.cached(service, identifier));
  }

  learn(claim: Claim): Promise<Learned> {
    const learned = this.#learn(claim);
    if (learned.result === 'learned') this.#changes.mappedHere(claim.service, claim.identifier);
    return Promise.resolve(learned);
  }

  unlearn({ service, identifier, call }: Claim): Promise<void> {
    const entry = this.#find(service, identifier);
    const undone = entry?.owners.find(({ undo }) => undo !== undefined && undo.call === call);
    if (!entry || !undone) return Promise.resolve();

    const replaced = undone.undo?.replaced;
    const owners = entry.owners.flatMap((owner) => (owner === undone ? (replaced?.owner ?? []) : owner));
    const lifetime = replaced && owners.length === 1 ? replaced.lifetime : entry.mapping;
    this.#write(service, identifier, owners, lifetime);
    this.#changes.emit(topics.mapping(service, identifier));
    return Promise.resolve();
  }

  touch(service: string, identifier: string, mapping: Mapping): void {
    const entry = isRenewalDue(mapping) ? this.#find(service, identifier) : undefined;
    if (entry?.mapping.source !== 'learned' || entry.mapping.ttl === undefined) return;
    this.#write(service, identifier, entry.owners, fromNow(entry.mapping.ttl));
  }

  put(service: string, identifier: string, mapping: Mapping): Promise<void> {
    const owners = [mapping, ...(mapping.otherScopes ?? [])].map(toOwner);
    if (!this.#write(service, identifier, owners, mapping)) {
      return Promise.reject(new HookmuxError('store_unavailable', 'The in-process store is full. Use Redis.'));
    }
    this.#changes.mappedHere(service, identifier);
    return Promise.resolve();
  }

  delete(service: string, identifier: string): Promise<boolean> {
    const existed = this.#find(service, identifier) !== undefined;
    this.#remove(topics.mapping(service, identifier));
    return Promise.resolve(existed);
  }

  list(service: string, query: MappingQuery): Promise<Page<Mapping & { identifier: string }>> {
    const { backend, cursor = '0', limit } = query;
    if (!/^\d+$/.test(cursor)) return Promise.reject(badCursor());
    const after = Number(cursor);
    const items: (Mapping & { identifier: string })[] = [];
    for (const entry of this.#entries.values()) {
      if (entry.serial <= after || entry.service !== service || !isLive(entry.mapping)) continue;
      if (backend !== undefined && !entry.owners.some((owner) => owner.backend === backend)) continue;
      items.push({ identifier: entry.identifier, ...entry.mapping });
      if (items.length === limit) return Promise.resolve({ items, cursor: String(entry.serial) });
    }
    return Promise.resolve({ items, cursor: null });
  }

  removeExpired(): void {
    for (const [key, { mapping }] of this.#entries) {
      if (!isLive(mapping)) this.#remove(key);
    }
  }

  #learn(claim: Claim): Learned {
    const { service, identifier, call } = claim;
    const entry = this.#find(service, identifier);
    const owners: readonly Owner[] = entry?.owners ?? [];
    const current = ownerInScope(owners, claim.scope);
    const longest = fromNow(Math.max(claim.ttl, entry?.mapping.ttl ?? 0));
    const withOwner = (next: Owner): Owner[] =>
      current ? owners.map((owner) => (owner === current ? next : owner)) : [...owners, next];

    if (current?.backend === claim.backend) {
      if (current.source === 'learned') this.#write(service, identifier, withOwner(renew(current, claim)), longest);
      return { result: 'renewed' };
    }
    const mayReplace = claim.replace && !claim.chain?.length && current?.source === 'learned';
    if (current && !mayReplace) return { result: 'conflict', owner: current.backend };

    const replaced = entry && current && { owner: { ...current, undo: undefined }, lifetime: entry.mapping };
    const undo = call === undefined ? undefined : { call, replaced };
    const next = withOwner({ ...toOwner({ ...claim, source: 'learned' }), undo });
    if (next.length > MAX_SCOPES) return { result: 'dropped' };
    const isWritten = this.#write(service, identifier, next, next.length === 1 ? fromNow(claim.ttl) : longest);
    return { result: isWritten ? 'learned' : 'dropped' };
  }

  #find(service: string, identifier: string): Entry | undefined {
    const entry = this.#entries.get(topics.mapping(service, identifier));
    return isLive(entry?.mapping) ? entry : undefined;
  }

  /** Returns false if there is no room. Without owners, the entry is removed. */
  #write(service: string, identifier: string, owners: readonly Owner[], { ttl, expiresAt }: Lifetime): boolean {
    const key = topics.mapping(service, identifier);
    const [first, ...others] = owners;
    if (!first) {
      this.#remove(key);
      return true;
    }
    const previous = this.#entries.get(key);
    const bytes = estimateBytes(key, owners);
    const growth = bytes - (previous?.bytes ?? 0);
    if (growth > 0 && this.#bytes + growth > CAPACITY) return false;
    this.#bytes += growth;
    if (!previous) this.#lastSerial += 1;

    const toMapping = ({ undo, ...owner }: Owner): Mapping => ({ ...owner, ttl, expiresAt });
    const mapping = { ...toMapping(first), ...(others.length > 0 && { otherScopes: others.map(toMapping) }) };
    const serial = previous?.serial ?? this.#lastSerial;
    this.#entries.set(key, { service, identifier, serial, owners: [first, ...others], bytes, mapping });
    return true;
  }

  #remove(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}

function fromNow(ttl: number): Lifetime {
  return { ttl, expiresAt: Date.now() + ttl };
}

function toOwner({ backend, source, at = Date.now(), scope, chain, existing, origin }: Mapping): Owner {
  if (source === 'manual') return { backend, source, at };
  return {
    backend,
    source,
    at,
    ...(scope !== undefined && { scope }),
    ...(chain?.length ? { chain } : undefined),
    ...(existing && { existing }),
    ...(origin && { origin }),
  };
}

function ownerInScope(owners: readonly Owner[], scope: string | undefined): Owner | undefined {
  const [first] = owners;
  if (scope === undefined) return first;
  return owners.find((owner) => owner.scope === scope) ?? (first?.scope === undefined ? first : undefined);
}

/** The owner after it has claimed its own mapping again. */
function renew(owner: Owner, claim: Claim): Owner {
  const undo = owner.undo?.call === claim.call ? owner.undo : undefined;
  if (claim.chain?.length) return { ...owner, undo };
  const at = Math.max(owner.at, claim.at);
  if (owner.chain) return toOwner({ ...claim, source: 'learned', scope: owner.scope, at });
  const existing = claim.at >= owner.at ? claim.existing : undefined;
  return { ...owner, ...(existing && { existing }), at, undo };
}

function estimateBytes(key: string, owners: readonly Owner[]): number {
  let bytes = 4 * key.length;
  for (const { scope = '', chain = [], existing = [], origin } of owners) {
    bytes += origin ? 512 : 384;
    for (const text of [scope, ...chain, ...existing]) bytes += 2 * text.length;
  }
  return bytes;
}
