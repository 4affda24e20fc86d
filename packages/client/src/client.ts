import { askHookmux, notHookmux } from './ask-hookmux.js';
import { OriginTable } from './origin-table.js';
import { type ClientOptions, readSettings } from './settings.js';
import { wrapFetch } from './wrap-fetch.js';

export interface ClaimOptions {
  /** How long the mappings last when unused, such as `30d`. */
  readonly ttl?: string;
}

export interface ClaimResult {
  readonly identifier: string;
  readonly result: 'learned' | 'renewed' | 'conflict';
  /** The backend that keeps the identifier, after a conflict. */
  readonly owner?: string;
}

export interface Client {
  /** The standard `fetch`, except that a call to a provider goes through hookmux. */
  readonly fetch: typeof fetch;
  /** Makes this backend the owner of those identifiers that have none. */
  readonly claim: (
    service: string,
    identifiers: string | readonly string[],
    options?: ClaimOptions,
  ) => Promise<ClaimResult[]>;
}

const CLAIM_TIMEOUT = 10_000;

export function createClient(options: ClientOptions = {}): Client {
  const settings = readSettings(options, process.env);
  return {
    fetch: wrapFetch(options.fetch ?? globalThis.fetch, new OriginTable(settings), settings),
    async claim(service, identifiers, { ttl } = {}) {
      const path = `/claim/${encodeURIComponent(service)}.${settings.backend}`;
      const body = { identifiers: [identifiers].flat(), ttl };
      const { results } = await askHookmux(settings, { path, body, timeout: CLAIM_TIMEOUT });
      if (!Array.isArray(results)) throw notHookmux(settings, `${path} gave no results`);
      return results as ClaimResult[];
    },
  };
}
