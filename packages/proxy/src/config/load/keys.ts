/** A map of a config that has not been validated yet. */
export type Keys = Readonly<Record<string, unknown>>;

export function isKeys(value: unknown): value is Keys {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function keysOf(value: unknown): Keys {
  return isKeys(value) ? value : {};
}
