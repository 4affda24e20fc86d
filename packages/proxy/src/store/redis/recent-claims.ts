import { LRUCache } from 'lru-cache';
import { topics } from '../../redis/changes.js';
import type { Claim } from '../store.js';

/** How far back a failover may reach. */
const WINDOW = 15_000;
const MAX_CLAIMS = 50_000;
const MAX_KEY_CHARACTERS = 4_000_000;

/** The claims that this replica won lately. A Redis that fails over or restarts may come back without them. */
export class RecentClaims {
  readonly #claims = new LRUCache<string, { readonly claim: Claim; readonly wonAt: number }>({
    max: MAX_CLAIMS,
    maxSize: MAX_KEY_CHARACTERS,
    sizeCalculation: (_entry, topic) => topic.length,
  });

  add(claim: Claim): void {
    this.#claims.set(topics.mapping(claim.service, claim.identifier), { claim, wonAt: performance.now() });
  }

  /** With `only`, a later claim to the same identifier stays. */
  forget(topic: string, only?: Claim): void {
    if (only === undefined || this.#claims.peek(topic)?.claim === only) this.#claims.delete(topic);
  }

  /** To be called only while Redis is well, since an outage may last longer than the window. */
  prune(): void {
    const oldest = performance.now() - WINDOW;
    while ((this.#claims.rvalues().next().value?.wonAt ?? oldest) < oldest) this.#claims.pop();
  }

  /** Oldest first. */
  unexpired(): Claim[] {
    const now = performance.now();
    return [...this.#claims.rvalues()].flatMap((won) => (won && won.wonAt + won.claim.ttl > now ? [won.claim] : []));
  }
}
