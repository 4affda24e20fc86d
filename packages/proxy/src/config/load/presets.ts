import { type Keys, keysOf, isKeys } from './keys.js';

/** What loading a config must know of a signature scheme. The readers throw BadValue for an unusable secret. */
export interface SchemeRules {
  readonly isTimed: boolean;
  readKey(secret: string): unknown;
  /** Missing where the proof lies in the body, which hookmux never changes. */
  readonly signer?: { readOwnKey?(secret: string): unknown };
}

/** What loading a config must know of a preset. */
export interface PresetRules {
  /** Keys of a service, as in the file. */
  readonly defaults: { readonly outbound?: { readonly url?: string } };
  readonly scheme?: SchemeRules;
  readonly handshake?: { readonly needs?: 'verifyToken' | 'secret' };
}

export type Presets = ReadonlyMap<string, PresetRules>;

/** Lays each service's own keys over its preset's, before any is validated. */
export function applyPresets(input: Keys, presets: Presets): Keys {
  if (!isKeys(input.services)) return input;
  const services = Object.entries(input.services).map(([name, service]) => {
    const preset = presetOf(keysOf(service), presets);
    return [name, preset ? withDefaults(keysOf(service), preset) : service];
  });
  return { ...input, services: Object.fromEntries(services) };
}

export function presetOf({ provider }: Keys, presets: Presets): PresetRules | undefined {
  return typeof provider === 'string' ? presets.get(provider) : undefined;
}

function withDefaults(service: Keys, { defaults }: PresetRules): Keys {
  const own = Object.fromEntries(Object.entries(service).filter(([, value]) => value !== undefined));
  const outbound = isKeys(own.outbound) && { outbound: { ...defaults.outbound, ...own.outbound } };
  return { ...defaults, ...own, ...outbound };
}
