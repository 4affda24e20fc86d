import { constants } from 'node:buffer';
import { z } from 'zod';
import { mappingInput } from '../../admin/mapping-shapes.js';
import { identifier } from '../../admin/values.js';
import { decodeConfig } from '../../config/load/decode.js';
import { toProblems } from '../../config/load/issues.js';
import { suggest } from '../../config/schema/suggest.js';
import { section } from '../../config/schema/values.js';
import { EXIT, Failure } from '../failure.js';
import { count } from './output.js';
import { printable } from './printable.js';

const MAX_NAMED = 50;

const lineSchema = section({ service: z.string().optional(), identifier, ...mappingInput.shape });

/** A line of an import, which has been checked. */
export interface Entry {
  readonly line: number;
  readonly service: string;
  readonly identifier: string;
  /** As written, for the body of a PUT. */
  readonly mapping: z.input<typeof mappingInput>;
}

export interface ImportSettings {
  /** What messages call the input. */
  readonly file: string;
  readonly services: readonly string[];
  /** For the lines that name none. */
  readonly service?: string;
}

/** Reads JSON Lines. It names every bad line at once, so that a file is imported whole or not begun. */
export function readEntries(bytes: Buffer, settings: ImportSettings): Entry[] {
  const { file } = settings;
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    throw new Failure(`${file}: This is too large for one import. Cut it up with split -l 1000000.`, EXIT.usage);
  }
  const text = decodeConfig(bytes, file);
  // A failed export leaves such a file, and restoring from it must not look like success.
  if (text.trim() === '') throw new Failure(`${file}: This is empty, so nothing was imported.`);
  if (/^\s*\[/.test(text)) {
    throw new Failure(`${file}:1: This is a JSON array. Give one mapping a line, as jq -c '.[]' does.`, EXIT.usage);
  }

  const entries = new Map<string, Entry>();
  const problems: string[] = [];
  let badLines = 0;
  for (const [index, content] of text.split('\n').entries()) {
    // Trimming also takes the byte-order mark of a file that was joined on.
    if (content.trim() === '') continue;
    const entry = readEntry(content.trim(), index + 1, settings);
    const problem = typeof entry === 'string' ? entry : add(entries, entry);
    if (problem && ++badLines <= MAX_NAMED) problems.push(printable(`${file}:${index + 1}: ${problem}`));
  }
  if (badLines === 0) return [...entries.values()];
  throw new Failure(
    [...problems, `Nothing was imported, because of ${count(badLines, 'bad line')}.`].join('\n'),
    EXIT.usage,
  );
}

/** The entry, or what is wrong with it. */
function readEntry(content: string, line: number, settings: ImportSettings): Entry | string {
  let fields: z.input<typeof lineSchema>;
  try {
    fields = JSON.parse(content) as typeof fields;
  } catch {
    return 'This is not JSON. Give each mapping one line: {"service":"…","identifier":"…","backend":"…"}.';
  }
  const { error } = lineSchema.safeParse(fields, { reportInput: true });
  if (error) return describe(error);
  const { service = settings.service, identifier, ...mapping } = fields;
  const { data, error: mismatch } = mappingInput.safeParse(mapping);
  if (mismatch) return describe(mismatch);
  if (service === undefined) return 'This names no service. Add one, or give --service.';
  if (!settings.services.includes(service)) {
    return `The config has no service "${service}". ${suggest(service, settings.services)}`;
  }
  return { line, service, identifier, mapping: { ...mapping, expiresAt: data.expiresAt } };
}

/** Says what is wrong if an earlier line disagrees: which of the two is meant cannot be guessed. */
function add(entries: Map<string, Entry>, entry: Entry): string | undefined {
  const key = `${entry.service}:${entry.identifier}`;
  const earlier = entries.get(key);
  if (earlier && earlier.mapping.backend !== entry.mapping.backend) {
    return `Line ${earlier.line} maps the same identifier to ${earlier.mapping.backend}. Remove one of the two.`;
  }
  entries.set(key, entry);
  return undefined;
}

function describe({ issues }: z.ZodError): string {
  return toProblems(issues)
    .map(({ path, message }) => [...path, message].join(': '))
    .join(' ');
}
