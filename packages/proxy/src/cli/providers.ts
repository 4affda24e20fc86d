import type { Command } from 'commander';
import { stringify } from 'yaml';
import { suggest } from '../config/schema/suggest.js';
import { PRESETS } from '../providers/catalogue.js';
import type { Preset } from '../providers/preset.js';
import { EXIT, Failure } from './failure.js';

export function addProviders(program: Command): void {
  program
    .command('providers')
    .description('list the presets, or show what one expands to')
    .argument('[name]', 'a preset, such as stripe')
    .action((name: string | undefined) => console.log(name === undefined ? list() : expand(findPreset(name))));
}

export function findPreset(name: string): Preset {
  const preset = PRESETS.get(name);
  if (!preset) throw new Failure(`There is no preset "${name}". ${suggest(name, [...PRESETS.keys()])}`, EXIT.usage);
  return preset;
}

function list(): string {
  const rows = [...PRESETS].map(([name, { title, scheme, handshake, defaults }]) => {
    const features = {
      routes: true,
      learns: defaults.outbound,
      links: defaults.link,
      verifies: scheme,
      'answers handshakes': handshake,
      'splits batches': defaults.split,
    };
    const supported = Object.entries(features).flatMap(([feature, isPresent]) => (isPresent ? [feature] : []));
    return name.padEnd(19) + title.padEnd(28) + supported.join(', ');
  });
  return rows.join('\n');
}

/** The preset's service keys as YAML. What has no key, such as the signature scheme, is in comments above them. */
function expand({ title, defaults, scheme, secretName, handshake }: Preset): string {
  const notes = [
    title,
    `signature: ${scheme?.summary ?? 'not verified; this preset only routes'}`,
    ...(secretName ? [`secret: ${secretName}`] : []),
    ...(handshake ? [`handshake: ${handshake.summary}`] : []),
  ];
  return [
    ...notes.map((note) => `# ${note}`),
    stringify(defaults, { lineWidth: 0, aliasDuplicateObjects: false }).trimEnd(),
  ].join('\n');
}
