import { once } from 'node:events';
import { printableJson, quoted } from './printable.js';

type Cell = string | number | null | undefined;

/** Each heading, with how to read its cell from an item. */
export type Columns<Item> = Readonly<Record<string, (item: Item) => Cell>>;

/** One long value must not push every row out of the window. */
const MAX_PADDED = 48;

/** Waits for a slow reader, so that a long list is never buffered in memory. */
export async function printLines(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
}

/** Prints what a command found or did: for people, or as JSON. */
export function printResult(result: unknown, json: boolean | undefined, ...lines: string[]): Promise<void> {
  return printLines(json ? [printableJson(result)] : lines);
}

/** Lays out rows that arrive over time. Columns only grow, so later rows line up with earlier ones as far as they can. */
export class Table<Item> {
  readonly #columns: Columns<Item>;
  readonly #widths: number[] = [];

  constructor(columns: Columns<Item>) {
    this.#columns = columns;
  }

  /** The first call also returns the row of headings. */
  linesFor(items: readonly Item[]): string[] {
    const rows = items.map((item) => Object.values(this.#columns).map((read) => formatCell(read(item))));
    return align(this.#widths.length === 0 ? [Object.keys(this.#columns), ...rows] : rows, this.#widths);
  }
}

/** A table, or one JSON array. Each page is printed as it arrives. */
export async function printList<Item>(
  pages: AsyncIterable<Item[]> | Iterable<Item[]>,
  columns: Columns<Item>,
  json: boolean | undefined,
): Promise<void> {
  const table = new Table(columns);
  let isFirst = true;
  for await (const items of pages) {
    if (items.length === 0) continue;
    if (json) {
      await printLines([`${isFirst ? '[' : ','}${items.map(printableJson).join(',\n')}`]);
    } else {
      await printLines(table.linesFor(items));
    }
    isFirst = false;
  }
  if (json) await printLines([isFirst ? '[]' : ']']);
  else if (isFirst) console.error('There are none.');
}

/** A line for each field that has a value. */
export function formatFields(fields: Readonly<Record<string, Cell | readonly string[]>>): string[] {
  const rows = Object.entries(fields).flatMap(([name, value]) =>
    (value === undefined ? [] : [value].flat()).map((each, index) => [index === 0 ? name : '', formatCell(each)]),
  );
  return align(rows, []);
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? one : many}`;
}

function formatCell(cell: Cell): string {
  return cell === undefined || cell === null ? '-' : quoted(String(cell));
}

/** Pads each cell to its column's width, after widening `widths` to fit these rows. */
function align(rows: readonly string[][], widths: number[]): string[] {
  for (const row of rows) {
    for (const [index, cell] of row.entries()) {
      widths[index] = Math.max(widths[index] ?? 0, Math.min(cell.length, MAX_PADDED));
    }
  }
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
