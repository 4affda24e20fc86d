import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Tls } from '../config/schema/tls.js';
import type { Target } from '../http/target.js';

export interface Pool {
  /** Closes the idle connections now, and each busy one when its request ends. */
  retire(): void;
}

// A backend pattern can stand for any number of origins, so the least recently used pool is retired beyond this.
const MAX_POOLS = 256;

/** A connection pool for each origin and set of TLS options. */
export class Pools<PoolType extends Pool> {
  readonly #create: (target: Target, tls: Tls | undefined) => PoolType;
  readonly #pools = new LRUCache<string, PoolType>({ max: MAX_POOLS, dispose: (pool) => pool.retire() });
  readonly #tlsKeys = new WeakMap<Tls, string>();

  constructor(create: (target: Target, tls: Tls | undefined) => PoolType) {
    this.#create = create;
  }

  get(target: Target, tls: Tls | undefined): PoolType {
    const key = tls === undefined ? target.origin : target.origin + this.#tlsKey(tls);
    let pool = this.#pools.get(key);
    if (!pool) {
      pool = this.#create(target, tls);
      this.#pools.set(key, pool);
    }
    return pool;
  }

  close(): void {
    this.#pools.clear();
  }

  #tlsKey(tls: Tls): string {
    let key = this.#tlsKeys.get(tls);
    if (key === undefined) {
      key = hash('sha256', JSON.stringify(tls));
      this.#tlsKeys.set(tls, key);
    }
    return key;
  }
}
