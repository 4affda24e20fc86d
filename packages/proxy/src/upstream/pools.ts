import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Tls } from '../config/schema/tls.js';
import type { Target } from '../http/target.js';

export interface Pool {
  /** Closes the idle connections now, and each busy one when its request ends. */
  retire(): void;
}

// Pattern backends have no number, so the least recently used pool makes room.
const MAX_POOLS = 256;

/** A connection pool for each origin and set of TLS options. */
export class Pools<Of extends Pool> {
  readonly #create: (target: Target, tls: Tls | undefined) => Of;
  readonly #pools = new LRUCache<string, Of>({ max: MAX_POOLS, dispose: (pool) => pool.retire() });
  readonly #tlsKeys = new WeakMap<Tls, string>();

  constructor(create: (target: Target, tls: Tls | undefined) => Of) {
    this.#create = create;
  }

  get(target: Target, tls: Tls | undefined): Of {
    const key = tls === undefined ? target.origin : target.origin + this.#tlsKey(tls);
    let pool = this.#pools.get(key);
    if (!pool) this.#pools.set(key, (pool = this.#create(target, tls)));
    return pool;
  }

  close(): void {
    this.#pools.clear();
  }

  #tlsKey(tls: Tls): string {
    let key = this.#tlsKeys.get(tls);
    if (key === undefined) this.#tlsKeys.set(tls, (key = hash('sha256', JSON.stringify(tls))));
    return key;
  }
}
