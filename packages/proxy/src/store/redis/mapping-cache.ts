import { LRUCache } from 'lru-cache';
import type { Mapping } from '../store.js';

const MAX_AGE = 60_000;
const MAX_ENTRIES = 50_000;
const MAX_CHARACTERS = 6_000_000;

interface Entry {
  mapping: Mapping;
  readonly validUntil: number;
}

/** The mappings that this replica has read lately, by topic. It never holds a miss. */
export class MappingCache {
  readonly #entries = new LRUCache<string, Entry>({
    max: MAX_ENTRIES,
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ mapping }, topic) => topic.length + countCharacters(mapping),
  });
  /** A token for each topic that is being read. A change removes it, so that a slow read cannot cache the old value. */
  readonly #readTokens = new Map<string, object>();

  get size(): number {
    return this.#entries.size;
  }

  get(topic: string): Mapping | undefined {
    const entry = this.#entries.get(topic);
    return entry && entry.validUntil > Date.now() ? entry.mapping : undefined;
  }

  beginRead(topic: string): object {
    const token = this.#readTokens.get(topic) ?? {};
    this.#readTokens.set(topic, token);
    return token;
  }

  endRead(topic: string, token: object, mapping: Mapping | undefined): void {
    if (this.#readTokens.get(topic) !== token) return;
    this.#readTokens.delete(topic);
    const validUntil = Math.min(Date.now() + MAX_AGE, mapping?.expiresAt ?? Infinity);
    if (mapping) this.#entries.set(topic, { mapping, validUntil });
    else this.#entries.delete(topic);
  }

  abandonRead(topic: string, token: object): void {
    if (this.#readTokens.get(topic) === token) this.#readTokens.delete(topic);
  }

  /** Gives the cached mapping its new expiry. The entry does not stay in the cache any longer for it. */
  noteRenewed(topic: string): void {
    const entry = this.#entries.peek(topic);
    if (entry?.mapping.source !== 'learned' || entry.mapping.ttl === undefined) return;
    const expiresAt = Date.now() + entry.mapping.ttl;
    const otherScopes = entry.mapping.otherScopes?.map((other) => ({ ...other, expiresAt }));
    entry.mapping = { ...entry.mapping, expiresAt, ...(otherScopes && { otherScopes }) };
  }

  forget(topic: string): void {
    this.#entries.delete(topic);
    this.#readTokens.delete(topic);
  }

  clear(): void {
    this.#entries.clear();
    this.#readTokens.clear();
  }
}

function countCharacters({ scope = '', chain = [], existing = [], otherScopes = [] }: Mapping): number {
  const own = [scope, ...chain, ...existing].reduce((count, text) => count + text.length, 0);
  return otherScopes.reduce((count, other) => count + countCharacters(other), own);
}
