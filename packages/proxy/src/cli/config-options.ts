import { type Command, Option } from 'commander';
import type { Flags } from '../config/load/overrides.js';
import type { Config } from '../config/schema/config.js';
import { loadConfig } from '../server/configure.js';

export interface ConfigOptions extends Flags {
  readonly config: string;
}

/** Adds the config file, and the flags that beat its settings. */
export function withConfigOptions(command: Command): Command {
  command.addOption(
    new Option('-c, --config <file>', 'the config, in YAML or JSON').env('HOOKMUX_CONFIG').default('hookmux.yaml'),
  );
  return withListenerOptions(command)
    .option('--redis-url <url>', 'the Redis that replicas share (none: an in-process store)')
    .option('--log-level <level>', 'trace, debug, info, warn, error, fatal or silent (info)');
}

export function withListenerOptions(command: Command): Command {
  return command
    .option('--port <port>', 'the public port, for webhooks and routes (8080)')
    .option('--host <address>', 'the public address (127.0.0.1)')
    .option('--internal-port <port>', 'the port for outbound calls, the admin API, metrics and probes (8081)')
    .option('--internal-host <address>', 'the internal address (127.0.0.1)');
}

export function readConfig({ config: file, ...flags }: ConfigOptions): Config {
  return loadConfig(file, { env: process.env, flags });
}
