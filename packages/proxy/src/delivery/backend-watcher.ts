import { LRUCache } from 'lru-cache';
import type { BackendState } from '../store/store.js';

const MAX_BACKENDS = 4096;

/**
 * Determines which changes of a backend release its pending deliveries. The store also reports a registration that was
 * only renewed, and retrying on each renewal would use up the retries of a backend that is down.
 */
export class BackendWatcher {
  readonly #seen = new LRUCache<string, BackendState>({ max: MAX_BACKENDS });

  /** Whether the backend was resumed or forgotten. That cannot be ruled out the first time that a name is seen. */
  releasesDeliveries(name: string, state: BackendState): boolean {
    const previous = this.#seen.get(name);
    this.#seen.set(name, state);
    if (state.forgottenAt !== previous?.forgottenAt) return true;
    return !state.paused && (previous === undefined || previous.paused === true);
  }
}
