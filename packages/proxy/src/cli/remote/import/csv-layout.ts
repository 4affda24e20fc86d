import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { suggest } from '../../../config/schema/suggest.js';
import { EXIT, Failure } from '../../failure.js';
import { printable } from '../printable.js';
import { cleanCell } from './clean-identifier.js';
import type { InputText } from './input-text.js';

/** How a CSV file or a plain list is to be read. */
export interface CsvLayout {
  readonly options: Options;
  /** The header's cells, as `normalizeHeading` returns them. A plain list has no header. */
  readonly header?: readonly string[];
  /** The index of the identifier's column. */
  readonly column: number;
}

/** Excel uses a semicolon wherever the decimal mark is a comma, and a tab for "Unicode Text". */
const DELIMITERS = [',', ';', '\t', '|'];
/** Numbers writes the table's name above the header, and people add titles. */
const ROWS_TO_SEARCH = 20;
const MAX_RECORD_SIZE = 1024 * 1024;

/** Stripe's dashboard calls the column `id` or `ID`. */
const IDENTIFIER_HEADINGS = ['identifier', 'id'];
/** In a file of one column, such a first line is a heading and not an identifier. */
const LONE_HEADING =
  /^(.+ ids?|(customer|subscription|account|user|channel)(s|_?ids?)?|ids|identifiers|phone( number)?s?)$/;

export function normalizeHeading(cell: string): string {
  return cleanCell(cell).toLowerCase();
}

export function findLayout({ name, sample }: InputText, column: string | undefined): CsvLayout {
  const tables = DELIMITERS.map((delimiter) => readSample(sample, delimiter));
  const widest = tables.reduce((best, table) => (table.width > best.width ? table : best));

  for (const heading of column === undefined ? IDENTIFIER_HEADINGS : [normalizeHeading(column)]) {
    const layouts = tables.flatMap(({ options, rows }) => {
      const header = rows.map((cells) => cells.map(normalizeHeading)).find((cells) => cells.includes(heading));
      return header ? [{ options, header, column: header.indexOf(heading) }] : [];
    });
    const [layout] = layouts.sort((one, other) => other.header.length - one.header.length);
    if (!layout) continue;
    if (layout.header.lastIndexOf(heading) === layout.column) return layout;
    throw new Failure(printable(`${name}: Two columns are called "${heading}". Rename one.`), EXIT.usage);
  }

  if (column === undefined && widest.width <= 1) {
    const { options, rows } = widest;
    const first = normalizeHeading(rows[0]?.[0] ?? '');
    return { options, header: LONE_HEADING.test(first) ? [first] : undefined, column: 0 };
  }
  const headings = widest.rows.find((cells) => widthOf(cells) === widest.width)?.map(cleanCell) ?? [];
  const advice =
    column === undefined
      ? `No column is called identifier or id. Name one with --column. Its first row has: ${headings.join(', ')}.`
      : `No column is called "${column}". ${suggest(column, headings)}`;
  throw new Failure(printable(`${name}: ${advice}`.slice(0, 1000)), EXIT.usage);
}

/** The number of cells up to the last that is not empty. */
export function widthOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

function readSample(sample: string, delimiter: string): { options: Options; rows: string[][]; width: number } {
  const options: Options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    // A stray quote can swallow the rows after it, so quotes are checked unless the file writes cells as ="007".
    relax_quotes: /(^|[,;\t|])="/m.test(sample),
    trim: delimiter !== '\t',
    max_record_size: MAX_RECORD_SIZE,
  };
  // The sample may end within a row, and the delimiter may be the wrong one. The real reading reports every fault.
  const lenient = { relax_quotes: true, skip_records_with_error: true, skip_records_with_empty_values: true };
  const rows = parse(sample, { ...options, ...lenient, to: ROWS_TO_SEARCH }).filter((cells) => widthOf(cells) > 0);
  return { options, rows, width: Math.max(0, ...rows.map(widthOf)) };
}
