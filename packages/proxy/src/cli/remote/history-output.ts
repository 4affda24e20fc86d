import type { AttemptView, EntryDetail, EntryView } from '../../admin/history-shapes.js';
import { describeChain } from '../../model/decision.js';
import { type Columns, formatFields, Table } from './output.js';
import { printable, printableLines, quoted } from './printable.js';

// An event's id, type and body come from an untrusted sender, so every value here goes through `printable`.

export const ENTRY_COLUMNS: Columns<EntryView> = {
  ID: ({ id }) => id,
  TIME: ({ at }) => at.replace(/\.\d+Z$/, 'Z'),
  SERVICE: ({ service }) => service,
  TYPE: ({ type }) => type,
  EVENT: ({ event }) => event,
  BACKEND: ({ backend }) => backend,
  REASON: ({ reason }) => reason,
  OUTCOME: ({ outcome }) => outcome,
  STATUS: ({ status }) => status,
  MS: ({ ms }) => Math.round(ms),
  NOTE: noteOn,
};

const ATTEMPT_COLUMNS: Columns<AttemptView> = {
  ATTEMPT: ({ at }) => at,
  BACKEND: ({ backend }) => backend,
  OUTCOME: ({ outcome }) => outcome,
  STATUS: ({ status }) => status,
  MS: ({ ms }) => Math.round(ms),
  ERROR: ({ error }) => error,
};

function noteOn({ backend, observed, lateOwner, part, resendOf }: EntryView): string | undefined {
  const notes = [];
  if (observed && observed.backend !== backend)
    notes.push(`would go to ${observed.backend ?? 'none'} (${observed.reason})`);
  if (lateOwner) notes.push(`late owner ${lateOwner}`);
  if (part) notes.push(`part ${part.number} of ${part.of}`);
  if (resendOf) notes.push(`resend of ${resendOf}`);
  return notes.length > 0 ? notes.join(', ') : undefined;
}

export function detailLines(detail: EntryDetail): string[] {
  const { id, at, service, event, type, requestId, delivery, backend, reason, outcome, status, ms, error } = detail;
  const { why, attempts, request, requestNote } = detail;
  const fields = formatFields({
    id,
    at,
    service,
    event,
    type,
    requestId,
    delivery,
    backend,
    reason,
    chain: why.chain && describeChain(why.chain),
    call: why.call,
    tag: why.tag,
    scope: why.scope,
    unreadable: why.unreadable,
    waited: why.waitedMs === undefined ? undefined : `${why.waitedMs} ms`,
    outcome,
    status,
    ms,
    error,
    note: noteOn(detail),
    identifiers: why.tried.map(
      ({ identifier, result, owner }) => `${quoted(identifier)} (${result}${owner ? `, now ${owner}` : ''})`,
    ),
  });

  const sections = [[printable(why.summary)], fields];
  if (attempts.length > 0) sections.push(new Table(ATTEMPT_COLUMNS).linesFor(attempts));
  if (requestNote) sections.push([printable(requestNote)]);
  if (request) {
    const headers = request.headers.map(({ name, value }) => `${name}: ${value}`);
    sections.push([`${request.method} ${request.target}`.trimEnd(), ...headers].map(printable), bodyLines(request));
  }
  for (const [index, { answer }] of attempts.entries()) {
    if (answer?.body) sections.push([`The answer to attempt ${index + 1}:`, ...bodyLines(answer)]);
  }
  return sections.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

export function bodyLines({ body, bodyEncoding }: NonNullable<AttemptView['answer']>): string[] {
  return [
    bodyEncoding === 'utf8' ? printableLines(body) : `(${Buffer.byteLength(body, 'base64')} bytes that are not text)`,
  ];
}
