import { type Keys, keysOf, isKeys } from './keys.js';
import { DEFAULT_HOLD } from '../schema/services.js';
import { wait } from '../schema/values.js';
import { expandShortForms } from './short-forms.js';

/** What loading a config must know of a signature scheme. The readers throw BadValue for an unusable secret. */
export interface SchemeRules {
  readonly isTimed: boolean;
  readKey(secret: string): unknown;
  /** Absent for a scheme whose signature is in the body, which hookmux never changes. */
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

/** Merges each service's own keys over its preset's defaults, before validation. */
export function applyPresets(input: Keys, presets: Presets): Keys {
  if (!isKeys(input.services)) return input;
  const services = Object.entries(input.services).map(([name, service]) => {
    if (!isKeys(service)) return [name, service];
    const preset = presetOf(service, presets);
    return [name, preset ? withDefaults(service, preset) : expandShortForms(service)];
  });
  return { ...input, services: Object.fromEntries(services) };
}

export function presetOf({ provider }: Keys, presets: Presets): PresetRules | undefined {
  return typeof provider === 'string' ? presets.get(provider) : undefined;
}

function withDefaults(service: Keys, preset: PresetRules): Keys {
  const written = Object.entries(service).filter(([, value]) => value !== undefined);
  const own = expandShortForms(Object.fromEntries(written));
  const defaults = expandShortForms(preset.defaults);
  const merged: Record<string, unknown> = { ...defaults, ...own };

  // These maps are merged key by key, so that `outbound.url` alone keeps the preset's learn rules.
  for (const key of ['outbound', 'link', 'grace']) {
    if (isKeys(own[key])) merged[key] = mergeSection(keysOf(defaults[key]), own[key]);
  }
  if (own.deadline === undefined) merged.deadline = deadlineOf(defaults, own);
  return merged;
}

/** A preset's deadline must not cut short a `timeout` or `hold` that the service has chosen for itself. */
function deadlineOf(defaults: Keys, own: Keys): unknown {
  if (own.timeout !== undefined) return undefined;
  const times = [defaults.deadline, defaults.hold ?? DEFAULT_HOLD, own.hold];
  const [deadline, presetHold, ownHold] = times.map((time) => wait.safeParse(time).data);
  if (deadline === undefined || presetHold === undefined || ownHold === undefined) return defaults.deadline;
  return `${deadline + Math.max(0, ownHold - presetHold)}ms`;
}

function mergeSection(defaults: Keys, own: Keys): Keys {
  const merged: Record<string, unknown> = { ...defaults, ...own };
  for (const key of ['origins', 'flows']) {
    if (isKeys(own[key])) merged[key] = { ...keysOf(defaults[key]), ...own[key] };
  }
  return merged;
}
