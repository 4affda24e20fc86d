import type { Command } from 'commander';
import type { Explanation } from '../../admin/explain.js';
import { filterHeaders, getHeader } from '../../http/header-list.js';
import { describeChain } from '../../model/decision.js';
import { EXIT, Failure } from '../failure.js';
import { readInput, readSample, type SampleOptions, withSampleOptions } from '../sample.js';
import type { AdminClient } from './client.js';
import { addRemote, nonEmpty, type RemoteOptions, servicePath } from './command.js';
import { type Columns, printLines, printList, printResult, formatFields } from './output.js';
import { printable } from './printable.js';

/** Headers of a captured webhook that would be mistaken for those of the admin request itself. */
const ADMIN_REQUEST_HEADERS =
  /^(authorization|connection|content-length|expect|forwarded|host|keep-alive|origin|transfer-encoding|upgrade|via|x-forwarded-for)$/;

const WHY_NOBODY: Partial<Record<Explanation['reason'], string>> = {
  unmatched: 'No identifier has a mapping, and the service has no default.',
  owner_gone: 'The backend that owns this webhook no longer exists.',
  bad_tag: 'The webhook names a backend that is unknown or not allowed.',
  unreadable: 'The body cannot be read, and whenUnreadable keeps it from the default backend.',
};

const PART_COLUMNS: Columns<NonNullable<Explanation['parts']>[number]> = {
  BACKEND: ({ backend }) => backend,
  REASON: ({ reason }) => reason,
  ELEMENTS: ({ elements }) => elements.join(', '),
};

export function addExplain(program: Command): void {
  const command = addRemote(program, 'explain', 'say where a webhook would go and why, and deliver nothing', explain);
  withSampleOptions(command.argument('<service>', 'as in the config', nonEmpty));
}

async function explain(
  client: AdminClient,
  service: string,
  file: string | undefined,
  options: RemoteOptions & SampleOptions,
): Promise<void> {
  const { headers, path, query } = readSample(options);
  const target = `${escapeBytes(path).replaceAll('?', '%3F')}${query && `?${escapeBytes(query)}`}`;
  // A webhook may have no body, and at a terminal nobody is about to type one.
  const body = file === undefined && process.stdin.isTTY ? undefined : await readInput(file);
  const answer = await client.call<Explanation>('POST', servicePath(service, `explain${target}`), {
    headers: filterHeaders(headers, (name) => !ADMIN_REQUEST_HEADERS.test(name)),
    body,
    isSlow: true,
  });

  const { backend, reason, identifier, chain, call, tag, scope, unreadable, identifiers, parts } = answer;
  const fields = {
    backend,
    reason,
    identifier,
    chain: chain && describeChain(chain),
    call,
    tag,
    scope,
    unreadable,
    identifiers: identifiers.length > 0 ? identifiers : null,
  };
  await printResult(answer, options.json, ...formatFields(fields));
  if (parts && !options.json) {
    await printLines(['']);
    await printList([parts], PART_COLUMNS, false);
  }
  if (identifiers.length === 0 && body?.length && getHeader(headers, 'content-type') === undefined) {
    console.error('No identifier was read. A form may need its -H "Content-Type: …".');
  }
  if (answer.waitsForLink)
    console.error('Another backend has an open flow, so a real webhook would first wait for a link.');
  if (answer.observing)
    console.error(`The service has observe: true, so a real webhook goes to ${printable(answer.observing)}.`);
  const ownerless = (parts ?? [answer]).filter((each) => each.backend === null);
  const unsure = ownerless.find((each) => each.reason === 'unsure');
  if (unsure) throw new Failure(printable(unsure.message ?? ''), EXIT.unavailable);
  if (ownerless.length > 0) throw new Failure(WHY_NOBODY[reason] ?? 'A part of this batch has no owner.');
}

/** Encodes what cannot stand in a request target, and leaves the escapes that are there. */
function escapeBytes(text: string): string {
  return text.replace(/[^!"$-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
