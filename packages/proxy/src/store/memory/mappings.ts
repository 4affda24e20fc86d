import { HookmuxError } from '../../errors/catalogue.js';
import { type Changes, topics } from '../../redis/changes.js';
import { badCursor } from '../../errors/store-errors.js';
import {
  type Claim,
  isLive,
  type Learned,
  type Mapping,
  type MappingQuery,
  type Mappings,
  type Page,
} from '../store.js';

interface Entry {
  readonly service: string;
  readonly identifier: string;
  /** Rises in the order of the map, so it serves as a cursor. */
  readonly serial: number;
  mapping: Mapping;
  /** The call that may take the mapping back, and what it would restore. */
  undo?: { readonly call: string; readonly replaced: Mapping | undefined };
}

// When full it refuses, since an evicted mapping would send its webhooks to the default backend.
const CAPACITY = 128 * 1024 * 1024;
const sizeOf = (key: string): number => 256 + 4 * key.length;

export class MemoryMappings implements Mappings {
  readonly #changes: Changes;
  readonly #entries = new Map<string, Entry>();
  #serial = 0;
  #size = 0;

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
    return Promise.resolve(this.#learn(claim));
  }

  unlearn({ service, identifier, call }: Claim): Promise<void> {
    const undo = this.#find(service, identifier)?.undo;
    if (undo && undo.call === call) {
      if (undo.replaced) this.#write(service, identifier, undo.replaced);
      else this.#remove(topics.mapping(service, identifier));
    }
    return Promise.resolve();
  }

  touch(service: string, identifier: string): void {
    const entry = this.#find(service, identifier);
    if (entry?.mapping.source === 'learned' && entry.mapping.ttl !== undefined) {
      entry.mapping = { ...entry.mapping, expiresAt: Date.now() + entry.mapping.ttl };
    }
  }

  put(service: string, identifier: string, mapping: Mapping): Promise<void> {
    if (this.#write(service, identifier, mapping)) return Promise.resolve();
    return Promise.reject(new HookmuxError('store_unavailable', 'The in-process store is full. Use Redis.'));
  }

  delete(service: string, identifier: string): Promise<boolean> {
    const existed = this.#find(service, identifier) !== undefined;
    this.#remove(topics.mapping(service, identifier));
    return Promise.resolve(existed);
  }

  list(
    service: string,
    { backend, cursor = '0', limit }: MappingQuery,
  ): Promise<Page<Mapping & { identifier: string }>> {
    if (!/^\d+$/.test(cursor)) return Promise.reject(badCursor());
    const after = Number(cursor);
    const items: (Mapping & { identifier: string })[] = [];
    for (const { serial, identifier, mapping, ...entry } of this.#entries.values()) {
      if (serial <= after || entry.service !== service || !isLive(mapping)) continue;
      if (backend !== undefined && mapping.backend !== backend) continue;
      if (items.push({ identifier, ...mapping }) === limit) return Promise.resolve({ items, cursor: String(serial) });
    }
    return Promise.resolve({ items, cursor: null });
  }

  sweep(): void {
    for (const [key, { mapping }] of this.#entries) if (!isLive(mapping)) this.#remove(key);
  }

  #learn({ service, identifier, backend, ttl, replace, call }: Claim): Learned {
    const entry = this.#find(service, identifier);
    if (entry?.mapping.backend === backend) {
      const longest = Math.max(ttl, entry.mapping.ttl ?? 0);
      if (entry.mapping.source === 'learned')
        entry.mapping = { ...entry.mapping, ttl: longest, expiresAt: Date.now() + longest };
      if (entry.undo?.call !== call) entry.undo = undefined;
      return { result: 'renewed' };
    }
    const replaced = entry?.mapping;
    if (replaced && !(replace && replaced.source === 'learned')) return { result: 'conflict', owner: replaced.backend };
    const mapping: Mapping = { backend, source: 'learned', ttl, expiresAt: Date.now() + ttl };
    const undo = call === undefined ? undefined : { call, replaced };
    return { result: this.#write(service, identifier, mapping, undo) ? 'learned' : 'dropped' };
  }

  #find(service: string, identifier: string): Entry | undefined {
    const entry = this.#entries.get(topics.mapping(service, identifier));
    return isLive(entry?.mapping) ? entry : undefined;
  }

  #write(service: string, identifier: string, mapping: Mapping, undo?: Entry['undo']): boolean {
    const key = topics.mapping(service, identifier);
    const serial = this.#entries.get(key)?.serial;
    if (serial === undefined) {
      if (this.#size + sizeOf(key) > CAPACITY) return false;
      this.#size += sizeOf(key);
    }
    this.#entries.set(key, { service, identifier, serial: serial ?? ++this.#serial, mapping, undo });
    this.#changes.mappedHere(service, identifier);
    return true;
  }

  #remove(key: string): void {
    if (this.#entries.delete(key)) this.#size -= sizeOf(key);
  }
}
