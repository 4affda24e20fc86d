import { type LoadOptions, loadWith, parseWith } from '../config/load/load.js';
import { type Config, jsonSchemaWith } from '../config/schema/config.js';
import { PRESETS } from '../providers/catalogue.js';

// The way to a config for everything above config/, which cannot import the presets itself.

export type { LoadOptions };

/** Reads a config file, lays flags and variables over it, and throws a ConfigError with all that is wrong. */
export function loadConfig(file: string, options?: LoadOptions): Config {
  return loadWith(PRESETS, file, options);
}

/** Validates a config that a program built. It has the keys of the file. */
export function parseConfig(value: unknown, options?: LoadOptions): Config {
  return parseWith(PRESETS, value, options);
}

/** The JSON Schema of a config file, for editors. */
export function jsonSchema(): object {
  return jsonSchemaWith([...PRESETS.keys()]);
}
