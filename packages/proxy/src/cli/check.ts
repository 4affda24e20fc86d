import type { Command } from 'commander';
import { configWarnings } from '../providers/warnings.js';
import { jsonSchema } from '../server/configure.js';
import { type ConfigOptions, readConfig, withConfigOptions } from './config-options.js';

export function addCheck(program: Command): void {
  withConfigOptions(program.command('check').description('validate a config, and list all that is wrong with it'))
    .argument('[file]', 'the config, as with -c')
    .action((file: string | undefined, options: ConfigOptions) =>
      check({ ...options, config: file ?? options.config }),
    );

  program
    .command('schema')
    .description("print the config's JSON Schema, for editors")
    .action(() => console.log(JSON.stringify(jsonSchema(), null, 2)));
}

function check(options: ConfigOptions): void {
  const config = readConfig(options);
  const { services, backends } = config;
  for (const warning of configWarnings(config)) console.error(`${options.config}: warning: ${warning}`);
  console.log(`${options.config} is valid: ${count(services.size, 'service')}, ${count(backends.size, 'backend')}.`);
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
