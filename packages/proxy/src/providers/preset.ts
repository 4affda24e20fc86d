import type { PresetRules } from '../config/load/presets.js';
import type { Handshake } from './handshake.js';
import type { Scheme } from './scheme.js';

type OneOrMore<Item> = Item | readonly Item[];

type Patterns = OneOrMore<string>;

/** Maps each matcher to what it must read. All entries must fit, and null means that the matcher reads nothing. */
type Conjunction = Readonly<Record<string, Patterns | null | { readonly not: Patterns }>>;

/** In a list, any one conjunction must fit. */
export type PresetCondition = OneOrMore<Conjunction>;

export type PresetMatcher = string | { readonly match: OneOrMore<string>; readonly when: PresetCondition };

export interface PresetLearnRule {
  readonly match: OneOrMore<string>;
  readonly methods: 'POST';
  readonly path: readonly string[];
  readonly origin?: string;
  readonly when?: PresetCondition;
  readonly for?: PresetCondition;
  readonly ttl?: string;
  readonly replace?: boolean;
  readonly opens?: string;
  readonly existing?: readonly string[];
}

export interface PresetLinkRule {
  readonly match: OneOrMore<string>;
  readonly when: PresetCondition;
  readonly ttl: string;
  readonly ifNew?: boolean;
  readonly opens?: string;
  readonly existing?: readonly string[];
}

export interface PresetFlow {
  readonly ttl: string;
  readonly for?: PresetCondition;
  readonly despite?: readonly string[];
  readonly closedBy: readonly { readonly match: string; readonly when: PresetCondition }[];
}

/** The service keys that a preset supplies, exactly as a user would write them in the config file. */
interface PresetDefaults {
  readonly match: readonly PresetMatcher[];
  readonly eventId?: OneOrMore<string>;
  readonly eventType?: OneOrMore<string>;
  readonly split?: string;
  readonly hold?: string;
  /** A little less than the provider waits for an answer, so that `fallback` can still store the webhook in time. */
  readonly deadline?: string;
  readonly scope?: { readonly match: readonly string[]; readonly calls: Readonly<Record<string, PresetCondition>> };
  readonly link?: readonly PresetLinkRule[];
  readonly grace?: { readonly wait: string; readonly flows: Readonly<Record<string, PresetFlow>> };
  readonly outbound?: {
    readonly url: string;
    readonly origins?: Readonly<Record<string, string>>;
    readonly idempotency?: { readonly key: string; readonly replayed: PresetCondition; readonly ttl: string };
    /**
     * The rules cover only calls that create something, because updating another environment's object must not claim
     * it.
     */
    readonly learn: readonly PresetLearnRule[];
    readonly ttl?: string;
  };
}

/** All that hookmux knows about one provider. */
export interface Preset extends PresetRules {
  readonly title: string;
  readonly defaults: PresetDefaults;
  /** The signature scheme. Absent for a preset that only routes. */
  readonly scheme?: Scheme;
  /** What the provider calls the value that goes in `secret`. */
  readonly secretName?: string;
  /** What the provider's API keys look like, where people mistake one for the signing secret. */
  readonly apiKeyPattern?: RegExp;
  readonly handshake?: Handshake;
  /** Whether the provider stops sending to an endpoint that keeps failing. */
  readonly disablesEndpoints?: boolean;
}

/** The lifetime of an object that may have no event for a whole year, such as a yearly subscription. */
export const OVER_A_YEAR = '400d';

/** A rule that learns what `match` reads from a POST to one of these paths. */
export function learnOnPost(
  match: PresetLearnRule['match'],
  path: OneOrMore<string>,
  options: Omit<PresetLearnRule, 'match' | 'methods' | 'path'> = {},
): PresetLearnRule {
  return { match, methods: 'POST', path: [path].flat(), ...options };
}

/** Fits webhooks of these types, and those with no type, since a needless hold is safer than a misroute. */
export function ofTypeOrUntyped(typeMatcher: string, types: readonly string[]): PresetCondition {
  return [{ [typeMatcher]: types }, { [typeMatcher]: null }];
}

/** Fits a webhook in which any of these matchers reads a value. */
export function hasAny(matchers: readonly string[]): PresetCondition {
  return matchers.map((matcher) => ({ [matcher]: '*' }));
}
