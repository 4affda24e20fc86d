import { type ImportAnswer, MAX_IMPORT_BYTES, MAX_IMPORT_MAPPINGS } from '../../../admin/mapping-shapes.js';
import type { ServiceView } from '../../../admin/services.js';
import type { Page } from '../../../store/store.js';
import { Failure } from '../../failure.js';
import type { AdminClient } from '../client.js';
import { type RemoteOptions, servicePath } from '../command.js';
import { count, printResult } from '../output.js';
import { printable } from '../printable.js';
import { Progress } from '../progress.js';
import { MAX_NAMED } from './bad-lines.js';
import { type ImportFile, type ImportLine, readImportFile } from './import-file.js';
import { openInput } from './input-text.js';

interface ImportOptions extends RemoteOptions {
  readonly service?: string;
  readonly backend?: string;
  readonly column?: string;
  readonly dryRun?: true;
  readonly keep?: true;
}

type Result = ImportAnswer['results'][number];

/** How many lines had each result, and how many identifiers each backend lost. */
interface Tally {
  readonly results: Record<Result['result'], number>;
  readonly movedFrom: Map<string, number>;
}

export async function importMappings(
  client: AdminClient,
  path: string | undefined,
  options: ImportOptions,
): Promise<void> {
  const input = await openInput(path);
  const services = (await client.call<Page<ServiceView>>('GET', '/services')).items.map(({ name }) => name);
  const checking = new Progress();
  const settings = { ...options, services, onRow: () => checking.step() };
  const file = await readImportFile(input, settings).finally(() => checking.clear());

  const tally: Tally = { results: { imported: 0, kept: 0, expired: 0, static: 0, refused: 0 }, movedFrom: new Map() };
  const progress = new Progress(file.total);
  try {
    for (const [service, lines] of batchesOf(file.lines())) {
      const json = { mappings: lines.map(({ mapping }) => mapping), keep: options.keep, dryRun: options.dryRun };
      const { results } = await client.callWithRetries<ImportAnswer>('POST', servicePath(service, 'import'), { json });
      for (const [index, result] of results.entries()) {
        addTo(tally, result);
        if (result.result === 'refused' && tally.results.refused <= MAX_NAMED) {
          progress.say(printable(`${input.name}:${lines[index]?.line}: ${result.message}`));
        }
        progress.step();
      }
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(`${error.message}\nThe import stopped. It is safe to run again.`, error.exitCode);
  } finally {
    file.close();
    progress.clear();
    await report(file, tally, options);
  }
  const { refused } = tally.results;
  const which = refused > MAX_NAMED ? `of which ${MAX_NAMED} are named above` : 'named above';
  if (refused > 0) throw new Failure(`Refused: ${count(refused, 'line')}, ${which}.`);
}

/** Groups lines by service, in batches that each fit in one request. */
function* batchesOf(lines: Iterable<ImportLine>): Generator<[service: string, lines: ImportLine[]]> {
  const open = new Map<string, { lines: ImportLine[]; bytes: number }>();
  for (const line of lines) {
    const batch = open.get(line.service) ?? { lines: [], bytes: 0 };
    open.set(line.service, batch);
    batch.lines.push(line);
    batch.bytes += Buffer.byteLength(JSON.stringify(line.mapping));
    if (batch.lines.length < MAX_IMPORT_MAPPINGS && batch.bytes < MAX_IMPORT_BYTES / 2) continue;
    open.delete(line.service);
    yield [line.service, batch.lines];
  }
  for (const [service, batch] of open) yield [service, batch.lines];
}

function addTo({ results, movedFrom }: Tally, { result, movedFrom: losers = [] }: Result): void {
  results[result]++;
  for (const backend of losers) movedFrom.set(backend, (movedFrom.get(backend) ?? 0) + 1);
}

function report(file: ImportFile, { results, movedFrom }: Tally, { keep, dryRun, json }: ImportOptions): Promise<void> {
  const { total, rowsWithoutIdentifier } = file;
  const losses = [...movedFrom].sort(([, one], [, other]) => other - one);
  const moved = losses.reduce((sum, [, lost]) => sum + lost, 0);
  const [imported, changed, skipped] = dryRun
    ? ['Would import', 'would change', 'Would skip']
    : ['Imported', 'changed', 'Skipped'];

  const lines = [`${imported} ${results.imported.toLocaleString('en')} of ${count(total, 'mapping')}.`];
  if (moved > 0) {
    const from = losses.map(([backend, lost]) => `${lost.toLocaleString('en')} from ${printable(backend)}`);
    lines.push(`${count(moved, 'identifier')} ${changed} owner: ${from.join(', ')}.`);
  }
  if (results.kept > 0) lines.push(`${skipped} ${count(results.kept, 'identifier')} with an owner already.`);
  if (results.expired > 0) lines.push(`${skipped} ${count(results.expired, 'mapping')} whose expiresAt has passed.`);
  if (results.static > 0) lines.push(`${skipped} ${count(results.static, 'mapping')} that the config has already.`);
  if (rowsWithoutIdentifier > 0) lines.push(`${skipped} ${count(rowsWithoutIdentifier, 'row')} with no identifier.`);
  if (dryRun) lines.push('This was a dry run, so nothing was changed.');

  const summary = {
    total,
    ...results,
    kept: keep && results.kept,
    ...(moved > 0 && { moved, movedFrom: Object.fromEntries(losses) }),
    ...(rowsWithoutIdentifier > 0 && { rowsWithoutIdentifier }),
    dryRun,
  };
  return printResult(summary, json, ...lines);
}
