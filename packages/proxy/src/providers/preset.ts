import type { PresetRules } from '../config/load/presets.js';
import type { Handshake } from './handshake.js';
import type { Scheme } from './scheme.js';

/** All that hookmux knows of one provider. */
export interface Preset extends PresetRules {
  readonly title: string;
  /** `hold` and `timeout` add up to less than the provider waits, so that `fallback` can still answer in time. */
  readonly defaults: {
    readonly match: readonly string[];
    readonly split?: string;
    readonly hold?: string;
    readonly timeout?: string;
    readonly outbound?: {
      readonly url: string;
      /** Only calls that create something: touching another environment's object must not claim it. */
      readonly learn: readonly { readonly match: string; readonly methods: 'POST'; readonly path: readonly string[] }[];
      readonly ttl?: string;
    };
  };
  /** Missing for a preset that only routes. */
  readonly scheme?: Scheme;
  /** What the provider calls the value that goes in `secret`. */
  readonly secretName?: string;
  readonly handshake?: Handshake;
  /** Whether the provider stops sending to an endpoint that keeps failing. */
  readonly disablesEndpoints?: boolean;
}

/** For objects that may be silent for a whole year, such as a yearly subscription. */
export const OVER_A_YEAR = '400d';

export function created(match: string, ...path: string[]): { match: string; methods: 'POST'; path: string[] } {
  return { match, methods: 'POST', path };
}
