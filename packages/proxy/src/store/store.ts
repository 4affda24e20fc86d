import type { Changes } from '../redis/changes.js';

/** What is known of how a learned mapping came about. A manual mapping has none of these. */
export interface MappingDetails {
  /** Keeps two sets of identifiers apart, as Stripe's `livemode` does. A mapping without one fits every scope. */
  readonly scope?: string;
  /** Present on a link: the identifier that it came through, and so on back to the one that an API call created. */
  readonly chain?: readonly string[];
  /** Identifiers that the creating call named, which existed before it. Absent if the call recorded none. */
  readonly existing?: readonly string[];
  /** The API call that it was learned from. */
  readonly origin?: { readonly call: string; readonly traceparent?: string };
}

export interface Mapping extends MappingDetails {
  readonly backend: string;
  readonly source: 'learned' | 'manual';
  /** The lifetime, in milliseconds, that renewal gives back. Undefined: it never expires. */
  readonly ttl?: number;
  /** By this replica's `Date.now()`. */
  readonly expiresAt?: number;
  /** When it was last claimed or set. A link has the time of its chain's root. */
  readonly at?: number;
  /** The identifier's mappings in other scopes. All of them share one lifetime, the longest. */
  readonly otherScopes?: readonly Mapping[];
}

/**
 * A backend's claim to an identifier, from an API call or, with `chain`, from a webhook.
 * When the owner claims again, `origin` and `scope` stay as they were and the latest `existing` is kept.
 */
export interface Claim extends MappingDetails {
  readonly service: string;
  readonly identifier: string;
  readonly backend: string;
  readonly ttl: number;
  /** Whether it takes over another backend's learned mapping. A link never does. */
  readonly replace: boolean;
  /** When it was made, so that a claim written late does not replace a newer one. */
  readonly at: number;
  /** Names the call, for a claim that may be undone. */
  readonly call?: string;
}

export type Learned =
  | { readonly result: 'learned' | 'renewed' }
  | { readonly result: 'conflict'; readonly owner: string }
  /** `deferred`: kept in memory until Redis takes it. `dropped`: there was no room for it. */
  | { readonly result: 'deferred' | 'dropped' };

export interface Page<Item> {
  readonly items: Item[];
  /** Null on the last page. A page before it may be short or empty. */
  readonly cursor: string | null;
}

export interface MappingQuery {
  readonly backend?: string;
  readonly cursor?: string;
  readonly limit: number;
}

/** Unless a method says otherwise, it rejects with `store_unavailable` when the store cannot answer. */
export interface Mappings {
  /** The mapping, if it is known without asking Redis. Undefined does not mean that there is none. */
  cached(service: string, identifier: string): Mapping | undefined;
  /**
   * A miss is as of some moment after this call, never from a cache or an earlier read. With `scope`, that also holds
   * for a mapping that has no owner in this scope.
   */
  get(service: string, identifier: string, scope?: string): Promise<Mapping | undefined>;
  /** Never rejects. */
  learn(claim: Claim): Promise<Learned>;
  /** Takes a claim back and restores what it replaced, unless another call has relied on it since. Never rejects. */
  unlearn(claim: Claim): Promise<void>;
  /** Notes that a mapping is in use, and renews it in the background when that is due. */
  touch(service: string, identifier: string, mapping: Mapping): void;
  put(service: string, identifier: string, mapping: Mapping): Promise<void>;
  delete(service: string, identifier: string): Promise<boolean>;
  list(service: string, query: MappingQuery): Promise<Page<Mapping & { readonly identifier: string }>>;
}

/** An outbound call that may yet teach a mapping. */
export interface Call {
  readonly id: string;
  readonly service: string;
  readonly backend: string;
  readonly scope?: string;
  /** Says which webhooks the call could own. Absent: any. */
  readonly kinds?: readonly string[];
  /** For how many milliseconds the call stays open after its replica has died or lost Redis. `open` leaves it out. */
  readonly lease?: number;
}

export interface Calls {
  /** Resolves to whether every replica can see the call. Never rejects. Either way, `end` must follow. */
  begin(call: Call): Promise<boolean>;
  /** Takes effect once the claims and flows from before it are written. */
  end(call: Call): void;
  open(service: string): Promise<Call[]>;
}

/** Something that a backend has created and that can still bring new objects, such as an unfinished checkout. */
export interface Flow {
  readonly service: string;
  readonly id: string;
  readonly backend: string;
  /** Any texts, by which `hasOpen` finds the flow. */
  readonly groups: readonly string[];
  readonly ttl: number;
}

export interface Flows {
  /** Opening an id again replaces the flow, and so renews it. Never rejects. */
  open(flow: Flow): Promise<void>;
  /** Never rejects. */
  close(service: string, id: string): Promise<void>;
  /** Whether a backend other than `exceptBackend` has an open flow in any of the groups. */
  hasOpen(service: string, groups: readonly string[], exceptBackend?: string): Promise<boolean>;
}

/** What the admin API has said of a backend name. */
export interface Registration {
  readonly url?: string;
  readonly expiresAt?: number;
  /** The name fits a pattern, but the environment is gone. */
  readonly retired?: true;
}

/** What is kept about a backend name, whether the config or a registration defines it. */
export interface BackendState {
  /** SHA-256, in hex, of the token that was issued for it. */
  readonly tokenHash?: string;
  readonly paused?: true;
  /** What the name owned up to this time belonged to an earlier backend. */
  readonly forgottenAt?: number;
}

export interface Registry {
  /** From this replica's copy, which is kept whole so that it serves while the store is down. */
  cached(name: string): Registration | undefined;
  get(name: string): Promise<Registration | undefined>;
  put(name: string, registration: Registration): Promise<void>;
  delete(name: string): Promise<void>;
  list(): Promise<Map<string, Registration>>;
  /** From this replica's whole copy. A name without state gives an empty object. */
  cachedState(name: string): BackendState;
  getState(name: string): Promise<BackendState>;
  /** Sets the fields that the patch has, and removes those that it gives as undefined. */
  updateState(name: string, patch: BackendState): Promise<void>;
  listStates(): Promise<Map<string, BackendState>>;
}

export interface Store {
  readonly mappings: Mappings;
  readonly calls: Calls;
  readonly flows: Flows;
  readonly registry: Registry;
  readonly changes: Changes;
  /** True in the first seconds after trouble, while replicas may hold mappings that the store does not have. */
  isRecovering(): boolean;
  /** Tries until the deadline, by `Date.now()`, to write what is still unwritten. */
  close(deadline?: number): Promise<void>;
}

export const MAX_REGISTRATIONS = 100_000;

/** How many scopes one identifier can be mapped in. A claim in one more is dropped. */
export const MAX_SCOPES = 32;

export const NO_STATE: BackendState = Object.freeze({});

const MAX_RENEWAL_INTERVAL = 3_600_000;

/** The mapping that places a webhook of this scope. No scope, on either side, fits every scope. */
export function mappingInScope(mapping: Mapping | undefined, scope: string | undefined): Mapping | undefined {
  if (!mapping || scope === undefined || mapping.scope === scope) return mapping;
  const inScope = mapping.otherScopes?.find((other) => other.scope === scope);
  return inScope ?? (mapping.scope === undefined ? mapping : undefined);
}

/**
 * A mapping in use is renewed once a tenth of its lifetime, or an hour, has passed. Renewing on every use would turn
 * each read into a write. Waiting for half the lifetime would let the mapping of a yearly subscription expire.
 */
export function isRenewalDue({ source, ttl, expiresAt }: Mapping): boolean {
  if (source !== 'learned' || ttl === undefined || expiresAt === undefined) return false;
  return Date.now() + ttl - expiresAt >= Math.min(ttl / 10, MAX_RENEWAL_INTERVAL);
}

export function isLive<Entry extends { readonly expiresAt?: number }>(entry: Entry | undefined): entry is Entry {
  return entry !== undefined && (entry.expiresAt === undefined || entry.expiresAt > Date.now());
}
