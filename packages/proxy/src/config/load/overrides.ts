import convict from 'convict';
import type { Problem } from './problems.js';
import { type Environment, trimVariable } from './variables.js';

/** The settings that a variable or a flag can give. Tokens have no flag, since other users can read a command line. */
const SETTINGS = {
  port: { env: 'HOOKMUX_PORT', flag: '--port' },
  host: { env: 'HOOKMUX_HOST', flag: '--host' },
  internalPort: { env: 'HOOKMUX_INTERNAL_PORT', flag: '--internal-port' },
  internalHost: { env: 'HOOKMUX_INTERNAL_HOST', flag: '--internal-host' },
  redisUrl: { env: 'HOOKMUX_REDIS_URL', flag: '--redis-url' },
  logLevel: { env: 'HOOKMUX_LOG_LEVEL', flag: '--log-level' },
  adminToken: { env: 'HOOKMUX_ADMIN_TOKEN', flag: undefined },
  registerToken: { env: 'HOOKMUX_REGISTER_TOKEN', flag: undefined },
} as const;

type Setting = keyof typeof SETTINGS;
export type Flags = Partial<Record<Setting, string>>;

export interface Override {
  readonly path: readonly [string] | readonly [string, string];
  readonly value: string;
  /** The flag or variable that set the value. */
  readonly place: string;
  readonly warnings: readonly Problem[];
}

/** The flags and variables that take precedence over the file. Values stay text here, since convict would read `5s` as 5. */
export function readOverrides(flags: Flags, env: Environment): Override[] {
  const names = Object.keys(SETTINGS) as Setting[];
  const schema = Object.fromEntries(
    names.map((name) => [name, { format: '*', default: null, env: SETTINGS[name].env }]),
  );
  // Kubernetes sets HOOKMUX_PORT=tcp://… in every pod beside a Service named hookmux.
  const isInjected = (name: string): boolean => name.endsWith('_PORT') && env[name]?.startsWith('tcp://') === true;
  const own = Object.fromEntries(Object.entries(env).filter(([name]) => !isInjected(name)));
  const settings = convict<Record<string, string | null>>(schema, { env: own, args: [] });

  return names.flatMap((name): Override[] => {
    const path = name === 'redisUrl' ? (['redis', 'url'] as const) : ([name] as const);
    const { env: variable, flag = variable } = SETTINGS[name];
    const fromFlag = flags[name];
    if (fromFlag !== undefined) return [{ path, value: fromFlag, place: flag, warnings: [] }];

    const given = settings.get(name);
    if (given === null) return [];
    const warnings: Problem[] = [];
    const value = trimVariable(variable, given, { warning: (message) => warnings.push({ path, message }) });
    return [{ path, value, place: variable, warnings }];
  });
}
