import { registryRecord, type RegistryRecord } from '../../../admin/backend-shapes.js';
import { EXIT, Failure } from '../../failure.js';
import { type AdminClient, Refusal } from '../client.js';
import type { RemoteOptions } from '../command.js';
import { count, printResult } from '../output.js';
import { printable } from '../printable.js';
import { BadLines, describeIssues } from './bad-lines.js';
import { type InputText, readLines, openInput } from './input-text.js';

/**
 * The error codes that concern only the line that was sent. The import continues after these, and stops at any other.
 */
const LINE_ERROR_CODES = ['bad_request', 'conflict'];

export async function importBackends(
  client: AdminClient,
  path: string | undefined,
  { json }: RemoteOptions,
): Promise<void> {
  const input = await openInput(path);
  const records = await readRecords(input);
  let refused = 0;
  for (const [line, { name, ...record }] of records) {
    try {
      await client.callWithRetries('PUT', `/registry/${name}`, { json: record });
    } catch (error) {
      if (!(error instanceof Refusal && LINE_ERROR_CODES.includes(error.code))) throw error;
      refused++;
      console.error(`${printable(input.name)}:${line}: ${error.message}`);
    }
  }
  const total = records.length;
  const imported = total - refused;
  await printResult({ total, imported, refused }, json, `Imported ${imported} of ${count(total, 'backend')}.`);
  if (refused > 0) throw new Failure(`Refused: ${count(refused, 'line')}, named above.`);
}

async function readRecords(input: InputText): Promise<[line: number, record: RegistryRecord][]> {
  const records: [number, RegistryRecord][] = [];
  const badLines = new BadLines(input.name);
  for await (const [line, content] of readLines(input)) {
    try {
      const { data, error } = registryRecord.safeParse(JSON.parse(content), { reportInput: true });
      if (error) badLines.add(line, describeIssues(error));
      else records.push([line, data]);
    } catch {
      badLines.add(line, 'This is not JSON. Give the lines that "backends export" printed.');
    }
  }
  badLines.throwIfAny();
  if (records.length === 0)
    throw new Failure(printable(`${input.name}: This is empty, so nothing was imported.`), EXIT.failed);
  return records;
}
