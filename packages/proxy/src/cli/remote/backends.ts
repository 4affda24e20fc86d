import type { Command } from 'commander';
import type { BackendView, IssuedToken, RegistryRecord } from '../../admin/backend-shapes.js';
import type { Page } from '../../store/store.js';
import type { AdminClient } from './client.js';
import { addRemote, nonEmpty, type RemoteOptions } from './command.js';
import { importBackends } from './import/import-backends.js';
import { type Columns, count, printLines, printList, printResult } from './output.js';
import { printable, printableJson } from './printable.js';

interface AddOptions extends RemoteOptions {
  readonly ttl?: string;
}

const COLUMNS: Columns<BackendView> = {
  NAME: ({ name }) => name,
  SOURCE: ({ source }) => source,
  URL: ({ url, tunnel }) => (tunnel ? '(tunnel)' : url),
  PATTERN: ({ pattern }) => pattern,
  EXPIRES: ({ expiresAt }) => expiresAt,
  STATE: describeState,
};

export function addBackends(program: Command): void {
  const backends = program.command('backends').description('see, register, pause and remove backends');
  const named = (command: Command): Command => command.argument('<name>', 'such as pr-42', nonEmpty);

  addRemote(backends, 'list', 'list the configured, registered and retired backends', list);
  named(addRemote(backends, 'add', 'register a backend, or bring back a retired name', add))
    .argument('[url]', "without it, the URL of the name's pattern")
    .option('--ttl <duration>', 'how long the registration lasts, such as 7d (for ever)');
  named(
    addRemote(backends, 'remove', 'remove a registered backend, or retire a name that fits a pattern', remove),
  ).option('--forget', 'keep what it owned from any later backend of this name');
  named(addRemote(backends, 'token', 'issue a token for this one name, and revoke the one before', token)).option(
    '--revoke',
    'only revoke',
  );
  named(addRemote(backends, 'pause', "store a backend's webhooks until it is resumed", pause));
  named(addRemote(backends, 'resume', "deliver a paused backend's webhooks again", resume));
  addRemote(backends, 'export', 'print all that is stored about backends, as JSON Lines', exportBackends);
  addRemote(backends, 'import', 'restore the backends of an export', importBackends).argument(
    '[file]',
    'without it, or with -, standard input',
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

async function remove(client: AdminClient, name: string, options: RemoteOptions & { forget?: true }): Promise<void> {
  const { forget, json } = options;
  await client.call('DELETE', pathOf(name), { query: { forget: forget && 'true' } });
  const done = forget ? `Removed ${name}, and forgot what it owned.` : `Removed ${name}.`;
  await printResult({ name, deleted: true, forgotten: forget }, json, done);
}

async function token(client: AdminClient, name: string, options: RemoteOptions & { revoke?: true }): Promise<void> {
  if (options.revoke) {
    await client.call('DELETE', `${pathOf(name)}/token`);
    return printResult({ name, revoked: true }, options.json, `Revoked the token of ${name}.`);
  }
  const issued = await client.call<IssuedToken>('POST', `${pathOf(name)}/token`);
  // The token stands alone on standard output, so that a script can capture it.
  await printResult(issued, options.json, printable(issued.token));
  if (process.stderr.isTTY) console.error(`This token is for ${name} alone, and cannot be shown again.`);
}

async function pause(client: AdminClient, name: string, { json }: RemoteOptions): Promise<void> {
  const backend = await client.call<BackendView>('POST', `${pathOf(name)}/pause`);
  await printResult(backend, json, `Paused ${name}. Its webhooks are stored until it is resumed.`);
}

async function resume(client: AdminClient, name: string, { json }: RemoteOptions): Promise<void> {
  await printResult(await client.call<BackendView>('POST', `${pathOf(name)}/resume`), json, `Resumed ${name}.`);
}

async function exportBackends(client: AdminClient): Promise<void> {
  const { items } = await client.call<Page<RegistryRecord>>('GET', '/registry');
  await printLines(items.map(printableJson));
  console.error(`Exported ${count(items.length, 'backend')}.`);
}

function describeState({ online, paused, hasIssuedToken, backlog }: BackendView): string | undefined {
  const facts = [];
  if (online !== undefined) facts.push(online ? 'online' : 'offline');
  if (paused) facts.push('paused');
  if (hasIssuedToken) facts.push('token issued');
  if (backlog?.pending) facts.push(`${backlog.pending} pending`);
  if (backlog?.dead) facts.push(`${backlog.dead} dead`);
  return facts.length > 0 ? facts.join(', ') : undefined;
}

function pathOf(name: string): string {
  return `/backends/${encodeURIComponent(name)}`;
}
