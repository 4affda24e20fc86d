import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { jsonSchema } from '../server/configure.js';
import { Failure } from './failure.js';
import { findPreset } from './providers.js';
import { SCHEMA_FILE, starterConfig } from './starter.js';

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a commented starter config, and its JSON Schema beside it')
    .argument('[file]', 'the config to write; it is never overwritten', 'hookmux.yaml')
    .option('--provider <name>', 'a preset; may be repeated', (name, names: string[] = []) => [...names, name])
    .action(init);
}

function init(file: string, { provider = [] }: { provider?: string[] }): void {
  const { text, variables } = starterConfig(new Map(provider.map((name) => [name, findPreset(name)])));
  const schemaFile = join(dirname(file), SCHEMA_FILE);
  write(file, text, 'wx');
  write(schemaFile, `${JSON.stringify(jsonSchema(), null, 2)}\n`, 'w');

  const firstStep = variables.length > 0 ? `Set ${variables.join(' and ')}, put` : 'Put';
  console.log(`Wrote ${file} and ${schemaFile}.\n${firstStep} in your backends, then run: hookmux check ${file}`);
}

function write(file: string, text: string, flag: string): void {
  try {
    writeFileSync(file, text, { flag });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const why =
      code === 'EEXIST' ? 'It exists already. Remove it, or name another file.' : `It cannot be written (${code}).`;
    throw new Failure(`${file}: ${why}`);
  }
}
