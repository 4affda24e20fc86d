import { pipeline, Readable } from 'node:stream';
import { CsvError, type Info, parse } from 'csv-parse';
import { cellProblem, cleanCell } from './clean-identifier.js';
import { type CsvLayout, findLayout, normalizeHeading, widthOf } from './csv-layout.js';
import type { InputText } from './input-text.js';
import { NOT_UTF8, type Row } from './rows.js';

/** Columns that are read beside the identifier's. All others are ignored. */
const OTHER_FIELDS = ['service', 'backend', 'ttl'];

/** A comment, a Markdown fence, Excel's line that names the delimiter, or the total below a table. */
const NOT_DATA = /^(# |```|sep=.?$|totals?:?$)/i;

/** Reads CSV with a header, or a plain list with an identifier on each line. */
export async function* csvRows(input: InputText, columnName: string | undefined): AsyncGenerator<Row> {
  const layout = findLayout(input, columnName);
  const { header, column } = layout;
  const parser = parse({ ...layout.options, info: true });
  // An error of either stream ends the loop below.
  pipeline(Readable.from(input.pieces, { objectMode: false }), parser, () => undefined);

  let isInTable = header === undefined;
  try {
    for await (const { record, info } of parser as AsyncIterable<{ record: string[]; info: Info }>) {
      // The header comes again where two exports were joined.
      if (header && normalizeHeading(record[column] ?? '') === header[column]) isInTable = true;
      else if (isInTable && isData(record)) yield toRow(info.lines, record, layout);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    yield { line: Number(error.lines), problem: describeCsvError(error) };
  }
}

function isData(cells: readonly string[]): boolean {
  return cells.some((cell) => cleanCell(cell) !== '') && !NOT_DATA.test(cells[0] ?? '');
}

function toRow(line: number, cells: readonly string[], { header, column }: CsvLayout): Row {
  const width = header?.length ?? 1;
  if (widthOf(cells) > width) {
    return {
      line,
      problem: `This has ${widthOf(cells)} cells where ${width} should be. Put quotes around a value that holds the delimiter.`,
    };
  }
  const identifier = cleanCell(cells[column] ?? '');
  if (identifier === '') return { line, hasNoIdentifier: true };
  // Excel's plain CSV is in a legacy code page. That matters only in the cells that are read.
  const problem = identifier.includes('\uFFFD') ? NOT_UTF8 : cellProblem(identifier);
  if (problem) return { line, problem };

  const fields: Record<string, string> = { identifier };
  for (const name of OTHER_FIELDS) {
    const place = header?.indexOf(name) ?? -1;
    const value = place === -1 || place === column ? '' : cleanCell(cells[place] ?? '');
    if (value !== '') fields[name] = value;
  }
  return { line, fields };
}

/** The parser's own message quotes a cell, which may be a customer's name or address. */
function describeCsvError({ code }: CsvError): string {
  const isUnclosed = code === 'CSV_QUOTE_NOT_CLOSED' || code === 'CSV_MAX_RECORD_SIZE';
  return isUnclosed
    ? 'A quote that was opened above this is never closed, or a row is over 1 MB.'
    : 'A quote is out of place. Put quotes around the whole cell, and double each one inside it.';
}
