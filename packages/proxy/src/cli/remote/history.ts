import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { EntryCount, EntryDetail, EntryView, ResendReport } from '../../admin/history-shapes.js';
import type { Page } from '../../store/store.js';
import { EXIT, Failure } from '../failure.js';
import { type AdminClient, Refusal } from './client.js';
import { addRemote, nonEmpty, type RemoteOptions } from './command.js';
import { bodyLines, detailLines, ENTRY_COLUMNS } from './history-output.js';
import { count, printLines, printList, printResult, Table } from './output.js';
import { printable, printableJson, quoted } from './printable.js';
import type { ServerSentEvent } from './read-events.js';

const TEXT_FILTERS = {
  service: ['<name>', 'only those of one service'],
  backend: ['<name>', 'only those of one backend'],
  type: ['<type>', 'only events of one type'],
  outcome: ['<outcome>', 'only those with one outcome, such as rejected'],
  reason: ['<reason>', 'only those with one reason, such as default'],
  since: ['<time>', 'from a time with its zone, or from a while ago, such as 15m'],
  until: ['<time>', 'up to a time with its zone, or up to a while ago'],
} as const;

const FLAG_FILTERS = {
  failed: 'only those that were refused or not delivered',
  late: 'only those that went to the default backend before their owner was known',
  elsewhere: 'only those that would have gone elsewhere without observe',
} as const;

type FilterOptions = RemoteOptions &
  Readonly<Partial<Record<keyof typeof TEXT_FILTERS, string> & Record<keyof typeof FLAG_FILTERS, true>>>;

type Filter = Record<string, string | undefined>;

const SEARCH_HELP = 'an event id, request id, delivery id or identifier, whole';
const ID_HELP = "an entry's id, or an event id, request id or delivery id";
const DEFAULT_LIMIT = 50;
const MAX_PAGE = 1000;
const RECONNECT_DELAY = 1000;

export function addHistory(program: Command): void {
  const history = program.command('history').description('see where webhooks went and why, and send them again');
  withFilter(addRemote(history, 'list', 'list webhooks, newest first', list))
    .argument('[search]', SEARCH_HELP, nonEmpty)
    .option('--limit <count>', 'how many to list', positiveInteger, DEFAULT_LIMIT);
  addRemote(history, 'show', 'show why one went where it went, its attempts and its request', show)
    .argument('<id>', ID_HELP, nonEmpty)
    .addOption(new Option('--body', "print only the body's bytes").conflicts('json'));
  withFilter(addRemote(history, 'resend', 'send the given webhooks again, or all that fit a filter', resend))
    .argument('[id...]', `${ID_HELP}; without any, the filter decides`)
    .option('--search <text>', `only those with ${SEARCH_HELP}`, nonEmpty)
    .option('--to <backend>', 'send to this backend, in place of their owner', nonEmpty)
    .option('--dry-run', 'say how many fit the filter, and send none');
  withFilter(addRemote(program, 'tail', 'print the webhooks of all replicas as they come', tail)).argument(
    '[search]',
    SEARCH_HELP,
    nonEmpty,
  );
}

function withFilter(command: Command): Command {
  for (const [name, [value, help]] of Object.entries(TEXT_FILTERS))
    command.option(`--${name} ${value}`, help, nonEmpty);
  for (const [name, help] of Object.entries(FLAG_FILTERS)) command.option(`--${name}`, help);
  return command;
}

function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Write a whole number of 1 or more.');
  return Number(text);
}

function toHistoryFilter(options: FilterOptions, q: string | undefined): Filter {
  const names = Object.keys({ ...TEXT_FILTERS, ...FLAG_FILTERS }) as (keyof FilterOptions)[];
  return { q, ...Object.fromEntries(names.map((name) => [name, options[name]?.toString()])) };
}

function list(
  client: AdminClient,
  search: string | undefined,
  options: FilterOptions & { limit: number },
): Promise<void> {
  const { limit, json } = options;
  const query = { ...toHistoryFilter(options, search), limit: String(Math.min(limit, MAX_PAGE)) };
  async function* firstPages(): AsyncGenerator<EntryView[]> {
    let left = limit;
    for await (const items of client.pages<EntryView>('/history', query)) {
      yield items.slice(0, left);
      left -= items.length;
      if (left <= 0) return;
    }
  }
  return printList(firstPages(), ENTRY_COLUMNS, json);
}

async function show(client: AdminClient, id: string, options: RemoteOptions & { body?: true }): Promise<void> {
  const detail = await findEntry(client, id);
  if (!options.body) return printResult(detail, options.json, ...detailLines(detail));
  const { request, requestNote } = detail;
  if (!request) throw new Failure(printable(requestNote ?? 'The request was not kept.'));
  if (requestNote) console.error(printable(requestNote));
  if (request.bodyMasked) console.error('A secret in the body is masked.');
  if (process.stdout.isTTY) await printLines(bodyLines(request));
  else process.stdout.write(Buffer.from(request.body, request.bodyEncoding));
}

/**
 * Finds the entry with this id. Failing that, finds the newest with this event, request or delivery id, resends aside.
 */
async function findEntry(client: AdminClient, id: string): Promise<EntryDetail> {
  if (/^[0-9a-z]{18}$/.test(id)) {
    try {
      return await client.call<EntryDetail>('GET', `/history/${id}`);
    } catch (error) {
      if (!(error instanceof Refusal && error.code === 'not_found')) throw error;
    }
  }
  const { items } = await client.call<Page<EntryView>>('GET', '/history', { query: { q: id } });
  const named = items.filter(({ event, requestId, delivery }) => [event, requestId, delivery].includes(id));
  // Anybody can send a forgery with the id of a real event, and it must not stand in for that event.
  const originals = named.filter(({ resendOf, reason }) => resendOf === undefined && reason !== null);
  const candidates = originals.length > 0 ? originals : named;
  const [newest] = candidates;
  if (!newest) throw new Failure(`The history has no entry with the id ${quoted(id)}. Search it with "history list".`);
  if (new Set(candidates.map(({ service, backend, type }) => `${service} ${backend} ${type}`)).size > 1) {
    const table = new Table(ENTRY_COLUMNS).linesFor(candidates);
    throw new Failure(
      [`Several different webhooks have the id ${quoted(id)}. Name one by its ID.`, ...table].join('\n'),
      EXIT.usage,
    );
  }
  return client.call<EntryDetail>('GET', `/history/${encodeURIComponent(newest.id)}`);
}

async function resend(
  client: AdminClient,
  ids: string[],
  options: FilterOptions & { search?: string; to?: string; dryRun?: true },
): Promise<void> {
  const { to, json, dryRun } = options;
  const filter = toHistoryFilter(options, options.search);
  const hasFilter = Object.values(filter).some((value) => value !== undefined);
  if (hasFilter === ids.length > 0)
    throw new Failure('Give either ids or a filter, such as --failed --since 1h.', EXIT.usage);
  if (!hasFilter) {
    if (dryRun) throw new Failure('--dry-run is for a filter. See one webhook with "history show".', EXIT.usage);
    return resendEach(client, ids, to, json);
  }
  if (dryRun) {
    const found = await client.call<EntryCount>('GET', '/history/count', { query: filter });
    const least = found.complete ? '' : 'at least ';
    return printResult(found, json, `Would resend ${least}${found.resendable} of ${count(found.count, 'webhook')}.`);
  }

  const report = await client.call<ResendReport>('POST', '/history/resend', { json: { ...filter, to }, isSlow: true });
  const skipped = report.skipped > 0 ? [`Skipped ${report.skipped}. ${printable(report.message ?? '')}`] : [];
  await printResult(report, json, `Resent ${count(report.resent, 'webhook')}.`, ...skipped);
  if (report.failed > 0)
    throw new Failure(`Not accepted: ${report.failed}. See "history list --reason resend --failed".`);
  if (report.resent === 0) throw new Failure('Nothing was sent.');
}

async function resendEach(
  client: AdminClient,
  ids: string[],
  to: string | undefined,
  json: boolean | undefined,
): Promise<void> {
  // A wrong id among several stops the command before anything is sent.
  const entryIds = new Set<string>();
  for (const id of ids) entryIds.add((await findEntry(client, id)).id);

  const sent: EntryView[] = [];
  try {
    for (const id of entryIds) {
      const request = { json: { to }, isSlow: true };
      sent.push(await client.call<EntryView>('POST', `/history/${encodeURIComponent(id)}/resend`, request));
    }
  } finally {
    if (sent.length > 0) await printList([sent], ENTRY_COLUMNS, json);
  }
  const failed = sent.filter((entry) => entry.failed).length;
  if (failed > 0) throw new Failure(`Not accepted: ${failed}.`);
}

/** Runs until it is interrupted. After a first successful connection, it keeps reconnecting without limit. */
async function tail(client: AdminClient, search: string | undefined, options: FilterOptions): Promise<void> {
  const filter = toHistoryFilter(options, search);
  const table = new Table(ENTRY_COLUMNS);
  let events = await client.openEvents('/history/stream', filter);
  console.error('Waiting for webhooks. Press Ctrl-C to stop.');
  for (;;) {
    for await (const { name, data } of events) {
      if (name === 'gap') console.error('Some webhooks came too fast to show. "history list" has them.');
      if (name !== 'message') continue;
      const entry = JSON.parse(data) as EntryView;
      await printLines(options.json ? [printableJson(entry)] : table.linesFor([entry]));
    }
    console.error('The connection has ended. Connecting again…');
    events = await reconnect(client, filter);
    console.error('Connected again. "history list" has the webhooks that came meanwhile.');
  }
}

async function reconnect(client: AdminClient, filter: Filter): Promise<AsyncIterable<ServerSentEvent>> {
  for (;;) {
    await sleep(RECONNECT_DELAY);
    try {
      return await client.openEvents('/history/stream', filter);
    } catch (error) {
      if (!(error instanceof Failure && error.exitCode === EXIT.unavailable)) throw error;
    }
  }
}
