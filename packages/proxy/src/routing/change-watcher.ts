import type { Changes } from '../redis/changes.js';

/** Polling covers what no message announces: a lease or a flow that ran out, or a gap in the subscription. */
const POLL_EVERY = 250;

/** Lets one webhook sleep until something that it depends on changes in the store. */
export class ChangeWatcher {
  readonly #changes: Changes;
  readonly #watched = new Set<string>();
  readonly #stopWatching: (() => void)[] = [];
  #hasChanged = false;
  #wake: (() => void) | undefined;

  constructor(changes: Changes) {
    this.#changes = changes;
  }

  /** Returns whether any topic is new. A change to it may then have been missed, so the caller must read again. */
  watch(topics: readonly string[]): boolean {
    const added = topics.filter((topic) => !this.#watched.has(topic));
    if (added.length === 0) return false;
    for (const topic of added) this.#watched.add(topic);
    this.#stopWatching.push(this.#changes.watch(added, () => this.#onChange()));
    return true;
  }

  /** Resolves when a watched topic has changed since the last call, when a poll is due, or after `longest` ms. */
  async next(longest: number): Promise<void> {
    if (!this.#hasChanged) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, Math.min(longest, POLL_EVERY));
      });
      clearTimeout(timer);
    }
    this.#hasChanged = false;
  }

  close(): void {
    for (const stop of this.#stopWatching) stop();
  }

  #onChange(): void {
    this.#hasChanged = true;
    this.#wake?.();
  }
}
