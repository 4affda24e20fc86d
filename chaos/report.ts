/** How one fault went. */
export interface Result {
  readonly name: string;
  readonly row: Readonly<Record<string, string | number>>;
  readonly violations: readonly string[];
  /** What the replicas logged meanwhile. It is shown only beside a violation. */
  readonly warnings: readonly string[];
}

export function formatViolations({ name, violations, warnings }: Result): string[] {
  if (violations.length === 0) return [];
  const logged = [...new Set(warnings)].map((warning) => `  Logged: ${warning}`);
  return [...violations.map((violation) => `VIOLATION ${name}: ${violation}`), ...logged];
}

/** A Markdown table, with the first column as text and the others as figures. */
export function formatTable(results: readonly Result[]): string {
  const headings = Object.keys(results[0]?.row ?? {});
  const rows = results.map(({ row }) => Object.values(row).map((value) => value.toLocaleString('en-US')));
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0);
  return [headings, rule, ...rows].map((row) => `| ${row.map(align).join(' | ')} |`).join('\n');
}
