import { formattedNumberProblem, trimInvisible } from './clean-identifier.js';
import { type InputText, readLines } from './input-text.js';
import { NOT_UTF8, type Row } from './rows.js';

const NOT_JSON = 'This is not JSON. Give each mapping one line: {"service":"…","identifier":"…","backend":"…"}.';

/** Reads JSON Lines. */
export async function* jsonRows(input: InputText): AsyncGenerator<Row> {
  for await (const [line, content] of readLines(input)) yield toRow(line, content);
}

function toRow(line: number, content: string): Row {
  if (/[\uFFFD\0]/.test(content)) return { line, problem: NOT_UTF8 };
  let fields: { identifier?: unknown; source?: unknown } | null;
  try {
    fields = JSON.parse(content) as typeof fields;
  } catch {
    return { line, problem: NOT_JSON };
  }
  // An export has a source on every line, and its identifiers must come back exactly as they were.
  if (typeof fields?.identifier !== 'string' || fields.source !== undefined) return { line, fields };
  const identifier = trimInvisible(fields.identifier);
  const problem = formattedNumberProblem(identifier);
  return problem ? { line, problem } : { line, fields: { ...fields, identifier } };
}
