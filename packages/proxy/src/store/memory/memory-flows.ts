import type { Flow, Flows } from '../store.js';

interface Entry {
  readonly flow: Flow;
  readonly expiresAt: number;
}

const CAPACITY = 64 * 1024 * 1024;

/** The open flows of a single replica. When they fill their share of memory, the oldest are closed. */
export class MemoryFlows implements Flows {
  /** By service and id, oldest first. */
  readonly #entries = new Map<string, Entry>();
  /** By service and group, and then by backend. */
  readonly #groups = new Map<string, Map<string, Set<Entry>>>();
  #bytes = 0;

  open(flow: Flow): Promise<void> {
    const key = keyOf(flow.service, flow.id);
    this.#remove(key);
    const entry = { flow, expiresAt: Date.now() + flow.ttl };
    this.#entries.set(key, entry);
    this.#bytes += estimateBytes(flow);
    for (const group of flow.groups) {
      const groupKey = keyOf(flow.service, group);
      const backends = this.#groups.get(groupKey) ?? new Map<string, Set<Entry>>();
      const entries = backends.get(flow.backend) ?? new Set();
      entries.add(entry);
      backends.set(flow.backend, entries);
      this.#groups.set(groupKey, backends);
    }
    if (this.#bytes > CAPACITY) this.#removeOldest();
    return Promise.resolve();
  }

  close(service: string, id: string): Promise<void> {
    this.#remove(keyOf(service, id));
    return Promise.resolve();
  }

  hasOpen(service: string, groups: readonly string[], exceptBackend?: string): Promise<boolean> {
    return Promise.resolve(groups.some((group) => this.#groupHasOpen(keyOf(service, group), exceptBackend)));
  }

  removeExpired(): void {
    const now = Date.now();
    for (const [key, { expiresAt }] of this.#entries) {
      if (expiresAt <= now) this.#remove(key);
    }
  }

  #groupHasOpen(groupKey: string, exceptBackend: string | undefined): boolean {
    for (const [backend, entries] of this.#groups.get(groupKey) ?? []) {
      if (backend === exceptBackend) continue;
      for (const { flow, expiresAt } of entries) {
        if (expiresAt > Date.now()) return true;
        this.#remove(keyOf(flow.service, flow.id));
      }
    }
    return false;
  }

  #removeOldest(): void {
    for (const key of this.#entries.keys()) {
      if (this.#bytes <= CAPACITY) return;
      this.#remove(key);
    }
  }

  #remove(key: string): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    const { service, backend, groups } = entry.flow;
    this.#entries.delete(key);
    this.#bytes -= estimateBytes(entry.flow);
    for (const group of groups) {
      const groupKey = keyOf(service, group);
      const backends = this.#groups.get(groupKey);
      const entries = backends?.get(backend);
      entries?.delete(entry);
      if (entries?.size === 0) backends?.delete(backend);
      if (backends?.size === 0) this.#groups.delete(groupKey);
    }
  }
}

function keyOf(service: string, name: string): string {
  return `${service}:${name}`;
}

function estimateBytes({ id, groups }: Flow): number {
  return groups.reduce((bytes, group) => bytes + 128 + 2 * group.length, 256 + 2 * id.length);
}
