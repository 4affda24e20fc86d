import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeConfig } from './decode.js';
import { readDocument, type Source } from './document.js';
import { toProblems } from './issues.js';
import { isKeys, type Keys, keysOf } from './keys.js';
import { type Flags, type Override, readOverrides } from './overrides.js';
import { applyPresets, type Presets } from './presets.js';
import { ConfigError, formatProblem, formatWarning, type Path } from './problems.js';
import { providerProblems } from './provider-problems.js';
import { type Config, configSchema } from '../schema/config.js';
import type { Environment } from './variables.js';

export interface LoadOptions {
  readonly env?: Environment;
  readonly flags?: Flags;
}

const UNREADABLE: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file. Name the config with -c FILE or HOOKMUX_CONFIG.',
  EISDIR: 'This is a folder. Name the config file itself.',
  EACCES: 'This user may not read the file.',
};

// Other modules call these two through server/configure.ts, which supplies the presets.

/** Reads a config file, lays flags and variables over it, and throws a ConfigError with all that is wrong. */
export function loadWith(presets: Presets, file: string, { env = {}, flags = {} }: LoadOptions = {}): Config {
  const source = readDocument(decodeConfig(readConfigFile(file), file), file, env);
  return validate(source, dirname(resolve(file)), readOverrides(flags, env), presets);
}

/** Validates a config that a program built. It has the keys of the file, and `${NAME}` in it is plain text. */
export function parseWith(presets: Presets, value: unknown, { env = {}, flags = {} }: LoadOptions = {}): Config {
  return validate(
    { value, problems: [], warnings: [], locate: () => '' },
    process.cwd(),
    readOverrides(flags, env),
    presets,
  );
}

function readConfigFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new ConfigError([`${file}: ${UNREADABLE[code] ?? `The file cannot be read (${code}).`}`]);
  }
}

function validate(source: Source, directory: string, overrides: readonly Override[], presets: Presets): Config {
  if (!isKeys(source.value)) {
    const message = `${source.value ? 'A' : 'This is empty. A'} config is a map, with keys such as backends and services.`;
    throw new ConfigError([formatProblem({ path: [], message }, source.locate)]);
  }
  const input = applyPresets(overrides.reduce(applyOverride, withRedisSection(source.value)), presets);
  const redis = keysOf(input.redis);
  const schema = configSchema({
    directory,
    backends: Object.keys(keysOf(input.backends)),
    services: Object.keys(keysOf(input.services)),
    providers: [...presets.keys()],
    hasRedis: Boolean(redis.url ?? redis.sentinel) || Array.isArray(redis.cluster),
  });
  const result = schema.safeParse(input, { reportInput: true });
  const problems = [...toProblems(result.error?.issues ?? []), ...providerProblems(input, presets)];
  if (result.success && problems.length + source.problems.length === 0) {
    const warnings = [...source.warnings, ...overrides.flatMap((override) => override.warnings)];
    return { ...result.data, warnings: warnings.map(formatWarning) };
  }

  const locate = (path: Path): string =>
    overrides.find((override) => override.path.join('.') === path.join('.'))?.place ?? source.locate(path);
  // A value with an unset variable in it is bad for that reason alone.
  const reported = new Set(source.problems.map(({ place }) => place));
  const found = problems.filter(
    ({ path }) => !(reported.has(locate(path)) && JSON.stringify(valueAt(input, path) ?? '').includes('${')),
  );
  // A warning on the same line often names the real cause, as with `url: $URL`.
  const places = new Set(found.map(({ path }) => locate(path)));
  const hints = source.warnings.filter(({ place = '' }) => places.has(place));
  const lines = [...source.problems, ...found, ...hints].map((problem) => formatProblem(problem, locate));
  throw new ConfigError(lines.sort(new Intl.Collator('en', { numeric: true }).compare));
}

/** `redis: URL` is short for `redis: { url: URL }`. */
function withRedisSection(input: Keys): Keys {
  return typeof input.redis === 'string' ? { ...input, redis: { url: input.redis } } : input;
}

function applyOverride(input: Keys, { path: [key, inner], value }: Override): Keys {
  return { ...input, [key]: inner === undefined ? value : { ...keysOf(input[key]), [inner]: value } };
}

function valueAt(input: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], input);
}
