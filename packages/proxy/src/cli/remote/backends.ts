import type { Command } from 'commander';
import type { BackendView } from '../../admin/backend-shapes.js';
import type { Page } from '../../store/store.js';
import type { AdminClient } from './client.js';
import { addRemote, nonEmpty, type RemoteOptions } from './command.js';
import { type Columns, printList, printResult } from './output.js';

interface AddOptions extends RemoteOptions {
  readonly ttl?: string;
}

const COLUMNS: Columns<BackendView> = {
  NAME: ({ name }) => name,
  SOURCE: ({ source }) => source,
  URL: ({ url }) => url,
  PATTERN: ({ pattern }) => pattern,
  EXPIRES: ({ expiresAt }) => expiresAt,
};

export function addBackends(program: Command): void {
  const backends = program.command('backends').description('see, register and remove backends');
  addRemote(backends, 'list', 'list the configured, registered and retired backends', list);
  addRemote(backends, 'add', 'register a backend, or bring back a retired name', add)
    .argument('<name>', 'such as pr-42', nonEmpty)
    .argument('[url]', "without it, the URL of the name's pattern")
    .option('--ttl <duration>', 'how long the registration lasts, such as 7d (for ever)');
  addRemote(backends, 'remove', 'remove a registered backend, or retire a name that fits a pattern', remove).argument(
    '<name>',
    'such as pr-42',
    nonEmpty,
  );
}

async function list(client: AdminClient, { json }: RemoteOptions): Promise<void> {
  await printList([(await client.call<Page<BackendView>>('GET', '/backends')).items], COLUMNS, json);
}

async function add(client: AdminClient, name: string, url: string | undefined, options: AddOptions): Promise<void> {
  const { ttl, json } = options;
  const backend = await client.call<BackendView>('PUT', pathOf(name), { json: { url, ttl } });
  await (json ? printResult(backend, json) : printList([[backend]], COLUMNS, json));
}

async function remove(client: AdminClient, name: string, { json }: RemoteOptions): Promise<void> {
  await client.call('DELETE', pathOf(name));
  await printResult({ name, deleted: true }, json, `Removed ${name}.`);
}

function pathOf(name: string): string {
  return `/backends/${encodeURIComponent(name)}`;
}
