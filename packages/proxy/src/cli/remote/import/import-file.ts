import { z } from 'zod';
import { importedMapping } from '../../../admin/mapping-shapes.js';
import { suggest } from '../../../config/schema/suggest.js';
import { EXIT, Failure } from '../../failure.js';
import { printable } from '../printable.js';
import { BadLines, describeIssues } from './bad-lines.js';
import { csvRows } from './csv-rows.js';
import type { InputText } from './input-text.js';
import { jsonRows } from './json-rows.js';
import { PartitionFile } from './partition-file.js';
import type { Row } from './rows.js';

/** A line of an import, which has been checked. */
export interface ImportLine {
  readonly line: number;
  readonly service: string;
  /** The mapping as it was written, to be sent to the admin API. */
  readonly mapping: z.input<typeof importedMapping>;
}

export interface ImportSettings {
  readonly services: readonly string[];
  /** The service and backend for lines that do not name their own. */
  readonly service?: string;
  readonly backend?: string;
  /** The heading of the CSV column that contains the identifiers. */
  readonly column?: string;
  /** Called for each row that is read. */
  readonly onRow?: () => void;
}

/** A file in which every line is good. */
export interface ImportFile {
  /** How many different identifiers the file has. */
  readonly total: number;
  readonly rowsWithoutIdentifier: number;
  /** A line for each identifier, in no particular order. */
  lines(): Iterable<ImportLine>;
  close(): void;
}

const withService = z.looseObject({ service: z.string().optional() });

/** Checks a whole file and names its bad lines at once, so that it is imported whole or not begun. */
export async function readImportFile(input: InputText, settings: ImportSettings): Promise<ImportFile> {
  const file = new PartitionFile<ImportLine>();
  const badLines = new BadLines(input.name);
  let rowsWithoutIdentifier = 0;
  let total = 0;
  try {
    for await (const row of readRows(input, settings.column)) {
      settings.onRow?.();
      if ('hasNoIdentifier' in row) {
        rowsWithoutIdentifier++;
        continue;
      }
      const checked = 'problem' in row ? row.problem : check(row.line, row.fields, settings);
      if (typeof checked === 'string') badLines.add(row.line, checked);
      else file.add(keyOf(checked), checked);
    }
    for (const partition of file.partitions()) total += distinct(partition, badLines).length;
    badLines.throwIfAny();
    // A failed export leaves such a file, and restoring from it must not look like success.
    if (total === 0) throw new Failure(printable(`${input.name}: This is empty, so nothing was imported.`));
  } catch (error) {
    file.close();
    throw error;
  }
  return {
    total,
    rowsWithoutIdentifier,
    *lines() {
      for (const partition of file.partitions()) yield* distinct(partition, badLines);
    },
    close: () => file.close(),
  };
}

function readRows(input: InputText, column: string | undefined): AsyncIterable<Row> {
  const usage = (message: string): Failure => new Failure(printable(`${input.name}:1: ${message}`), EXIT.usage);
  if (/^\s*\[\s*[{"\]]/.test(input.sample)) {
    throw usage("This is a JSON array. Give one mapping a line, as jq -c '.[]' does.");
  }
  // A plain list may hold identifiers in braces, as Microsoft writes GUIDs.
  if (!/^\s*\{(?![\da-f-]+\})/i.test(input.sample)) return csvRows(input, column);
  if (column !== undefined) throw usage('This is JSON Lines, and --column is for CSV.');
  return jsonRows(input);
}

/** Returns the checked line, or what is wrong with it. */
function check(line: number, fields: unknown, settings: ImportSettings): ImportLine | string {
  const named = withService.safeParse(fields, { reportInput: true });
  if (named.error) return describeIssues(named.error);
  const { service = settings.service, backend = settings.backend, ...rest } = named.data;
  if (service === undefined) return 'This names no service. Add one, or give --service.';
  if (!settings.services.includes(service)) {
    return `The config has no service "${service}". ${suggest(service, settings.services)}`;
  }
  if (backend === undefined) return 'This names no backend. Add one, or give --backend.';

  const mapping = { ...rest, backend } as ImportLine['mapping'];
  const { data, error } = importedMapping.safeParse(mapping, { reportInput: true });
  if (error) return describeIssues(error);
  if (settings.backend !== undefined && data.backend !== settings.backend) {
    return `This names the backend ${data.backend}, and --backend names ${settings.backend}.`;
  }
  return { line, service, mapping: { ...mapping, expiresAt: data.expiresAt } };
}

function keyOf({ service, mapping }: ImportLine): string {
  return `${service}:${mapping.identifier}`;
}

/** The last line of each identifier. Two owners for one identifier are a problem, since either may be meant. */
function distinct(lines: readonly ImportLine[], badLines: BadLines): ImportLine[] {
  const byKey = new Map<string, ImportLine>();
  for (const current of lines) {
    const earlier = byKey.get(keyOf(current));
    if (earlier && earlier.mapping.backend !== current.mapping.backend) {
      const other = `Line ${earlier.line} maps the same identifier to ${earlier.mapping.backend}.`;
      badLines.add(current.line, `${other} Remove one of the two.`);
    } else {
      byKey.set(keyOf(current), current);
    }
  }
  return [...byKey.values()];
}
