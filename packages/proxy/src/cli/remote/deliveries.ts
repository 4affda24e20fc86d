import { type Command, Option } from 'commander';
import type { DeliveryDetail, DeliveryView } from '../../admin/delivery-shapes.js';
import { STATES } from '../../delivery/queue/delivery.js';
import { EXIT, Failure } from '../failure.js';
import { type AdminClient, Refusal } from './client.js';
import { addRemote, nonEmpty, type RemoteOptions } from './command.js';
import { type Columns, count, printList, printResult, formatFields } from './output.js';
import { printable, printableLines, quoted } from './printable.js';

interface FilterOptions extends RemoteOptions {
  readonly state?: string;
  readonly service?: string;
  readonly backend?: string;
}

const COLUMNS: Columns<DeliveryView> = {
  ID: ({ id }) => id,
  STATE: ({ state }) => state,
  SERVICE: ({ service }) => service,
  BACKEND: ({ backend }) => backend,
  RECEIVED: ({ receivedAt }) => receivedAt,
  ATTEMPTS: ({ attempts }) => attempts,
  'LAST ERROR': ({ lastError, reason }) => lastError ?? reason,
};

export function addDeliveries(program: Command): void {
  const deliveries = program.command('deliveries').description('see, replay and delete stored webhooks');
  withFilter(addRemote(deliveries, 'list', 'list stored webhooks, oldest first', list));
  addRemote(deliveries, 'show', 'show one with its attempts, headers and body', show)
    .argument('<id>', 'from the list, or the Hookmux-Delivery header', nonEmpty)
    .addOption(new Option('--body', "print only the body's bytes").conflicts('json'));
  withFilter(addRemote(deliveries, 'replay', 'try again now: the given ones, or all that fit a filter', replay))
    .argument('[id...]', 'without any, the filter decides, and its state is dead unless given')
    .option('--to <backend>', 'deliver to this backend, in place of their own', nonEmpty);
  withFilter(
    addRemote(deliveries, 'delete', 'delete for good: the given ones, or all that fit a filter', remove),
  ).argument('[id...]', 'without any, the filter decides, and it needs --state');
}

function withFilter(command: Command): Command {
  return command
    .addOption(new Option('--state <state>', 'only those in one state').choices(STATES))
    .option('--service <name>', 'only those of one service', nonEmpty)
    .option('--backend <name>', 'only those of one backend', nonEmpty);
}

function list(client: AdminClient, { state, service, backend, json }: FilterOptions): Promise<void> {
  return printList(client.pages<DeliveryView>('/deliveries', { state, service, backend }), COLUMNS, json);
}

async function show(client: AdminClient, id: string, options: RemoteOptions & { body?: true }): Promise<void> {
  const detail = await client.call<DeliveryDetail>('GET', pathOf(id));
  if (options.json) return printResult(detail, true);
  const { request, ...delivery } = detail;
  const { method, target, headers, body, bodyEncoding, bodySize, bodyMasked } = request;
  if (bodyMasked) console.error('A secret in the body is masked.');
  if (options.body && !process.stdout.isTTY) {
    process.stdout.write(Buffer.from(body, bodyEncoding));
    return;
  }

  const binary = `(${count(bodySize, 'byte')} that are not text. Save them with --body > FILE.)`;
  const shownBody = bodyEncoding === 'utf8' ? printableLines(body) : binary;
  const head = [`${method} ${target}`.trimEnd(), ...headers.map(({ name, value }) => `${name}: ${value}`)];
  const before = options.body ? [] : [...formatFields(delivery), '', ...head.map(printable), ''];
  await printResult(detail, false, ...before, shownBody);
}

async function replay(client: AdminClient, ids: string[], options: FilterOptions & { to?: string }): Promise<void> {
  const { state, service, backend, to, json } = options;
  checkSelection(ids, options);
  const report = (replayed: number): Promise<void> =>
    printResult({ replayed }, json, `Replayed ${count(replayed, 'delivery', 'deliveries')}.`);
  if (ids.length > 0)
    return forEach(ids, (id) => client.call('POST', `${pathOf(id)}/replay`, { json: { to } }), report);
  const request = { json: { state, service, backend, to }, isSlow: true };
  await report((await client.call<{ replayed: number }>('POST', '/deliveries/replay', request)).replayed);
}

async function remove(client: AdminClient, ids: string[], options: FilterOptions): Promise<void> {
  const { state, service, backend, json } = options;
  checkSelection(ids, options);
  const report = (deleted: number): Promise<void> =>
    printResult({ deleted }, json, `Deleted ${count(deleted, 'delivery', 'deliveries')}.`);
  if (ids.length > 0) return forEach(ids, (id) => client.call('DELETE', pathOf(id)), report);
  if (state === undefined) throw new Failure('To delete by a filter, also give --state.', EXIT.usage);
  const request = { json: { state, service, backend }, isSlow: true };
  await report((await client.call<{ deleted: number }>('POST', '/deliveries/delete', request)).deleted);
}

function checkSelection(ids: readonly string[], { state, service, backend }: FilterOptions): void {
  const hasFilter = (state ?? service ?? backend) !== undefined;
  const hasIds = ids.length > 0;
  if (hasFilter === hasIds) throw new Failure('Give either ids or a filter, such as --state dead.', EXIT.usage);
}

/** A delivery may have gone through since it was listed, which is no reason to leave the others. */
async function forEach(
  ids: readonly string[],
  act: (id: string) => Promise<unknown>,
  report: (done: number) => Promise<void>,
): Promise<void> {
  const missing: string[] = [];
  let done = 0;
  try {
    for (const id of new Set(ids)) {
      try {
        await act(id);
        done++;
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'not_found')) throw error;
        missing.push(`${quoted(id)}: ${error.message}`);
      }
    }
  } finally {
    await report(done);
  }
  if (missing.length > 0) throw new Failure(missing.join('\n'));
}

function pathOf(id: string): string {
  return `/deliveries/${encodeURIComponent(id)}`;
}
