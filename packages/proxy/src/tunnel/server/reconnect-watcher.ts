import type { Presence } from './presence.js';

interface Watch {
  readonly timer: NodeJS.Timeout;
  /** The connections on which webhooks failed. Undefined stands for those that found the tunnel offline. */
  readonly tried: Set<string | undefined>;
  /** Those of the failures that came too late in the wait to be stored before it ends. */
  readonly later: Set<string | undefined>;
}

/** Time for a failed webhook to be stored. */
const WAIT = 750;

/**
 * When a laptop connects, its stored webhooks are made due. A webhook that was just then failing on the laptop's old
 * connection is stored too late for that, and would wait for its retry schedule. This makes it due as well.
 */
export class ReconnectWatcher {
  readonly #locate: (backend: string) => Promise<Presence | undefined>;
  readonly #retryNow: (backend: string) => void;
  readonly #watches = new Map<string, Watch>();
  #isClosed = false;

  constructor(locate: (backend: string) => Promise<Presence | undefined>, retryNow: (backend: string) => void) {
    this.#locate = locate;
    this.#retryNow = retryNow;
  }

  noteOffline(backend: string, connection: string | undefined): void {
    const watch = this.#watches.get(backend);
    if (watch) watch.later.add(connection);
    else this.#watch(backend, new Set([connection]));
  }

  close(): void {
    this.#isClosed = true;
    for (const { timer } of this.#watches.values()) clearTimeout(timer);
  }

  #watch(backend: string, tried: Watch['tried']): void {
    if (this.#isClosed) return;
    const later: Watch['later'] = new Set();
    const timer = setTimeout(() => {
      this.#watches.delete(backend);
      if (later.size > 0) this.#watch(backend, later);
      // If Redis is down, nothing was stored either.
      this.#check(backend, tried).catch(() => undefined);
    }, WAIT);
    this.#watches.set(backend, { timer, tried, later });
  }

  async #check(backend: string, tried: Watch['tried']): Promise<void> {
    const presence = await this.#locate(backend);
    // Trying the same connection again at once would only use up the webhooks' attempts.
    const isNew = presence !== undefined && [...tried].some((connection) => connection !== presence.connection);
    if (isNew && !this.#isClosed) this.#retryNow(backend);
  }
}
