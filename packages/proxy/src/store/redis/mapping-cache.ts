import { LRUCache } from 'lru-cache';
import type { Mapping } from '../store.js';

const MAX_AGE = 60_000;
const MAX_ENTRIES = 50_000;
const MAX_KEY_CHARACTERS = 4_000_000;

interface Entry {
  mapping: Mapping;
  readonly until: number;
}

/** This replica's recent hits, by topic. It never holds a miss. */
export class MappingCache {
  readonly #entries = new LRUCache<string, Entry>({
    max: MAX_ENTRIES,
    maxSize: MAX_KEY_CHARACTERS,
    sizeCalculation: (_entry, key) => key.length,
  });
  /** A ticket for each key that is being read. A change voids it, so that a slow read cannot put the old value back. */
  readonly #tickets = new Map<string, object>();

  get size(): number {
    return this.#entries.size;
  }

  get(key: string): Mapping | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.until > Date.now() ? entry.mapping : undefined;
  }

  beginRead(key: string): object {
    let ticket = this.#tickets.get(key);
    if (!ticket) this.#tickets.set(key, (ticket = {}));
    return ticket;
  }

  endRead(key: string, ticket: object, mapping: Mapping | undefined): void {
    if (this.#tickets.get(key) !== ticket) return;
    this.#tickets.delete(key);
    if (!mapping) return void this.#entries.delete(key);
    this.#entries.set(key, { mapping, until: Math.min(Date.now() + MAX_AGE, mapping.expiresAt ?? Infinity) });
  }

  abandonRead(key: string, ticket: object): void {
    if (this.#tickets.get(key) === ticket) this.#tickets.delete(key);
  }

  /** Notes a mapping's new expiry. The entry's own time runs on. */
  renewed(key: string, mapping: Mapping): void {
    const entry = this.#entries.peek(key);
    if (entry?.mapping === mapping) entry.mapping = { ...mapping, expiresAt: Date.now() + (mapping.ttl ?? 0) };
  }

  forget(key: string): void {
    this.#entries.delete(key);
    this.#tickets.delete(key);
  }

  clear(): void {
    this.#entries.clear();
    this.#tickets.clear();
  }
}
