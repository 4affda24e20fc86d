import type { Changes } from '../redis/changes.js';

export interface Mapping {
  readonly backend: string;
  readonly source: 'learned' | 'manual';
  /** The lifetime, in milliseconds, that renewal gives back. Undefined: it never expires. */
  readonly ttl?: number;
  /** By this replica's `Date.now()`. */
  readonly expiresAt?: number;
}

/** An outbound call's claim to an identifier. */
export interface Claim {
  readonly service: string;
  readonly identifier: string;
  readonly backend: string;
  readonly ttl: number;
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
  /** What is known without asking. Undefined proves nothing. */
  cached(service: string, identifier: string): Mapping | undefined;
  /** A miss is as of some moment after this call, never from a cache or an earlier read. */
  get(service: string, identifier: string): Promise<Mapping | undefined>;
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
}

export interface Calls {
  /** Resolves once every replica can see the call, or it is clear that they cannot. Never rejects. */
  begin(call: Call): Promise<void>;
  end(call: Call): void;
  open(service: string): Promise<Call[]>;
}

/** What the admin API has said of a backend name. */
export interface Registration {
  readonly url?: string;
  readonly expiresAt?: number;
  /** The name fits a pattern, but the environment is gone. */
  readonly retired?: true;
}

export interface Registry {
  /** From this replica's copy, which is kept whole so that it serves while the store is down. */
  cached(name: string): Registration | undefined;
  get(name: string): Promise<Registration | undefined>;
  put(name: string, registration: Registration): Promise<void>;
  delete(name: string): Promise<void>;
  list(): Promise<Map<string, Registration>>;
}

export interface Store {
  readonly mappings: Mappings;
  readonly calls: Calls;
  readonly registry: Registry;
  readonly changes: Changes;
  /** True in the first seconds after trouble, while replicas may hold mappings that the store does not have. */
  isRecovering(): boolean;
  /** Tries until the deadline, by `Date.now()`, to write what is still unwritten. */
  close(deadline?: number): Promise<void>;
}

export const MAX_REGISTRATIONS = 100_000;

const LONGEST_LAPSE = 3_600_000;

/** Renewing on every use would make a write of each read. Renewing at half time would fail a yearly event. */
export function isRenewalDue({ source, ttl, expiresAt }: Mapping): boolean {
  if (source !== 'learned' || ttl === undefined || expiresAt === undefined) return false;
  return Date.now() + ttl - expiresAt >= Math.min(ttl / 10, LONGEST_LAPSE);
}

export function isLive<Entry extends { readonly expiresAt?: number }>(entry: Entry | undefined): entry is Entry {
  return entry !== undefined && (entry.expiresAt === undefined || entry.expiresAt > Date.now());
}
