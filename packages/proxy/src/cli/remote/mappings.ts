import type { Command } from 'commander';
import type { MappingView } from '../../admin/mapping-shapes.js';
import type { ServiceView } from '../../admin/services.js';
import type { Page } from '../../store/store.js';
import { describeChain } from '../../model/decision.js';
import { EXIT, Failure } from '../failure.js';
import type { AdminClient } from './client.js';
import { addRemote, nonEmpty, type RemoteOptions, servicePath } from './command.js';
import { importMappings } from './import/import-mappings.js';
import { type Columns, count, printLines, printList, printResult } from './output.js';
import { printableJson, quoted } from './printable.js';

interface ListOptions extends RemoteOptions {
  readonly backend?: string;
}

interface SetOptions extends RemoteOptions {
  readonly ttl?: string;
  readonly force?: true;
}

const COLUMNS: Columns<MappingView> = {
  IDENTIFIER: ({ identifier }) => identifier,
  BACKEND: ({ backend }) => backend,
  SOURCE: ({ source }) => source,
  TTL: ({ ttl }) => ttl,
  EXPIRES: ({ expiresAt }) => expiresAt,
};

const COLUMNS_WITH_FLOWS: Columns<MappingView> = {
  ...COLUMNS,
  SCOPE: ({ scope }) => scope,
  CHAIN: ({ chain }) => chain && describeChain(chain),
};

export function addMappings(program: Command): void {
  const mappings = program.command('mappings').description('see and change which backend owns which identifier');
  const ofService = (command: Command): Command => command.argument('<service>', 'as in the config', nonEmpty);
  const ofOne = (command: Command): Command =>
    ofService(command).argument('<identifier>', 'as the matcher gives it; put -- before one that starts with -');
  const filtered = (command: Command): Command => command.option('--backend <name>', 'only those of one', nonEmpty);

  filtered(ofService(addRemote(mappings, 'list', "list a service's mappings", list)));
  ofOne(addRemote(mappings, 'get', 'show a mapping', get));
  ofOne(addRemote(mappings, 'set', 'map an identifier to a backend', set))
    .argument('<backend>', 'its owner')
    .option('--ttl <duration>', 'how long it lasts, such as 7d (for ever)')
    .option('--force', 'take a backend that does not exist');
  addRemote(mappings, 'delete', 'delete a mapping, or all those of one backend', remove)
    .argument('[service]', 'as in the config; with --backend it may be left out, for every service', nonEmpty)
    .argument('[identifier]', 'as the matcher gives it; put -- before one that starts with -')
    .option('--backend <name>', 'delete all the stored mappings of this backend', nonEmpty);
  filtered(addRemote(mappings, 'export', 'print the stored mappings as JSON Lines', exportMappings)).argument(
    '[service]',
    'without it, every service',
    nonEmpty,
  );
  addRemote(mappings, 'import', 'store the mappings of an export, a CSV file or a list of identifiers', importMappings)
    .argument('[file]', 'JSON Lines, CSV, or an identifier on each line; without it, or with -, standard input')
    .option('--service <name>', 'the service of the lines that name none', nonEmpty)
    .option('--backend <name>', 'the owner of the lines that name none', nonEmpty)
    .option('--column <name>', 'the CSV column that holds the identifiers (identifier, or else id)', nonEmpty)
    .option('--keep', 'leave the identifiers that have an owner')
    .option('--dry-run', 'say what would change, and change nothing');
}

function list(client: AdminClient, service: string, { backend, json }: ListOptions): Promise<void> {
  const pages = client.pages<MappingView>(servicePath(service, 'mappings'), { backend });
  return printList(json ? pages : withRowPerScope(pages), COLUMNS_WITH_FLOWS, json);
}

async function* withRowPerScope(pages: AsyncIterable<MappingView[]> | MappingView[][]): AsyncGenerator<MappingView[]> {
  for await (const items of pages) {
    yield items.flatMap((item) => [
      item,
      ...(item.otherScopes ?? []).map(({ backend, scope, chain }) => ({ ...item, backend, scope, chain })),
    ]);
  }
}

async function get(client: AdminClient, service: string, identifier: string, { json }: RemoteOptions): Promise<void> {
  await printOne(await client.call('GET', servicePath(service, 'mapping'), { query: { identifier } }), json);
}

async function set(
  client: AdminClient,
  service: string,
  identifier: string,
  backend: string,
  { ttl, force, json }: SetOptions,
): Promise<void> {
  const request = { query: { identifier, force: force && 'true' }, json: { backend, ttl } };
  await printOne(await client.call('PUT', servicePath(service, 'mapping'), request), json);
}

async function remove(
  client: AdminClient,
  service: string | undefined,
  identifier: string | undefined,
  { backend, json }: ListOptions,
): Promise<void> {
  if (backend !== undefined && identifier === undefined) return removeOfBackend(client, service, backend, json);
  if (backend !== undefined || service === undefined || identifier === undefined) {
    throw new Failure('Give either a service and an identifier, or --backend.', EXIT.usage);
  }
  await client.call('DELETE', servicePath(service, 'mapping'), { query: { identifier } });
  await printResult({ service, identifier, deleted: true }, json, `Deleted ${quoted(identifier)}.`);
}

async function removeOfBackend(
  client: AdminClient,
  only: string | undefined,
  backend: string,
  json: boolean | undefined,
): Promise<void> {
  let deleted = 0;
  for (const service of await serviceNames(client, only)) {
    const request = { query: { backend }, isSlow: true };
    deleted += (await client.call<{ deleted: number }>('DELETE', servicePath(service, 'mappings'), request)).deleted;
  }
  await printResult({ backend, deleted }, json, `Deleted ${count(deleted, 'mapping')} of ${quoted(backend)}.`);
}

async function exportMappings(client: AdminClient, only: string | undefined, { backend }: ListOptions): Promise<void> {
  let total = 0;
  for (const service of await serviceNames(client, only)) {
    // A scan of Redis may give a key twice.
    const seen = new Set<string>();
    for await (const items of client.pages<MappingView>(servicePath(service, 'mappings'), { backend, full: 'true' })) {
      const lines = [];
      for (const item of items) {
        if (item.source === 'static' || seen.has(item.identifier)) continue;
        seen.add(item.identifier);
        lines.push(printableJson(item));
      }
      await printLines(lines);
    }
    total += seen.size;
  }
  console.error(`Exported ${count(total, 'mapping')}.`);
}

async function serviceNames(client: AdminClient, only: string | undefined): Promise<string[]> {
  if (only !== undefined) return [only];
  return (await client.call<Page<ServiceView>>('GET', '/services')).items.map(({ name }) => name);
}

function printOne(mapping: MappingView, json: boolean | undefined): Promise<void> {
  if (json) return printResult(mapping, json);
  const columns = (mapping.scope ?? mapping.chain ?? mapping.otherScopes) ? COLUMNS_WITH_FLOWS : COLUMNS;
  return printList(withRowPerScope([[mapping]]), columns, false);
}
