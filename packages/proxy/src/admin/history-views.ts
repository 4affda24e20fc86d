import { describeUnreadable, type UnreadableCause } from '@hookmux/matcher';
import { type Attempt, type Entry, hasFailed, resendObjection } from '../history/entry.js';
import type { AttemptView, EntryDetail, EntryView } from './history-shapes.js';
import { toBodyView } from './body-view.js';

/** How many of an entry's identifiers a list gives, and how many the detail looks up. */
export const LISTED_IDENTIFIERS = 20;

export function toEntryView(entry: Entry): EntryView {
  const { observed } = entry;
  return {
    id: entry.id,
    at: new Date(entry.at).toISOString(),
    service: entry.service ?? null,
    event: entry.event ?? null,
    type: entry.type ?? null,
    identifiers: entry.identifiers.slice(0, LISTED_IDENTIFIERS),
    identifier: entry.identifier ?? null,
    backend: entry.backend ?? null,
    reason: entry.reason ?? null,
    outcome: entry.outcome,
    status: entry.status ?? null,
    ms: entry.ms,
    requestId: entry.requestId,
    failed: hasFailed(entry),
    resendable: resendObjection(entry) === undefined,
    delivery: entry.delivery,
    lateOwner: entry.lateOwner,
    observed: observed && { backend: observed.backend ?? null, reason: observed.reason },
    part: entry.part,
    resendOf: entry.resendOf,
  };
}

export function toAttemptView({ at, backend, outcome, status, ms, error }: Attempt, answer?: Buffer): AttemptView {
  return {
    at: new Date(at).toISOString(),
    backend: backend ?? null,
    outcome,
    status: status ?? null,
    ms,
    error,
    answer: answer && toBodyView(answer),
  };
}

/** Explains an entry's routing. `owners` lists the current owner of each of its first identifiers. */
export function toWhyView(entry: Entry, owners: readonly (string | null)[]): EntryDetail['why'] {
  const { identifiers, chain, call, tag, scope, unreadable, waitedMs, lateIdentifier } = entry;
  const reason = entry.observed?.reason ?? entry.reason;
  const decidedAt = entry.identifier === undefined ? Infinity : identifiers.indexOf(entry.identifier);
  const wasLookedUp = !['backendFrom', 'bad_tag', 'resend'].includes(reason ?? '');
  const tried = identifiers.map((identifier, place): EntryDetail['why']['tried'][number] => {
    if (place === decidedAt) return { identifier, result: 'decided', owner: owners[place] };
    return { identifier, result: wasLookedUp && place < decidedAt ? 'passed' : 'unused', owner: owners[place] };
  });
  return {
    summary: summarize(entry),
    tried,
    chain: chain && [...chain],
    call,
    tag,
    scope,
    unreadable: unreadable && describeUnreadable(unreadable as UnreadableCause),
    waitedMs,
    lateIdentifier,
  };
}

function summarize(entry: Entry): string {
  const { backend, reason, observed, lateOwner, lateIdentifier } = entry;
  if (observed) {
    const trial = `It went to ${backend}, because the service has observe: true.`;
    if (observed.reason === 'split') return `${trial} Otherwise it would have been split.`;
    if (observed.reason === 'handshake') return `${trial} Otherwise hookmux would have answered it as a handshake.`;
    const cause = describeReason(entry, observed.reason, observed.backend);
    if (cause === undefined) return `${trial} Otherwise it would have been refused (${observed.reason}).`;
    return `${trial} Otherwise it would have gone to ${observed.backend ?? 'no backend'}, because ${cause}.`;
  }
  if (reason === undefined) {
    if (entry.outcome === 'handshake') return 'It was a handshake, which hookmux answered itself.';
    return `It was refused before it was routed. ${entry.error ?? ''}`.trim();
  }
  const cause = describeReason(entry, reason, backend) ?? reason;
  if (backend === undefined) return `It went to no backend, because ${cause}.`;
  const late = lateOwner === undefined ? '' : ` Soon afterwards ${lateIdentifier} was mapped to ${lateOwner}.`;
  const verb = entry.attempts.length > 0 ? 'went to' : 'belongs to';
  return `It ${verb} ${backend}, because ${cause}.${late}`;
}

/** Puts a routing decision's reason into words. Returns undefined for any other reason. */
function describeReason(entry: Entry, reason: string, backend: string | undefined): string | undefined {
  const { identifier, chain, call, tag, identifiers, unreadable } = entry;
  const unplaced = identifiers.length > 0 ? 'none of its identifiers had an owner' : 'no identifier was found in it';
  const inCall = call === undefined ? '' : ` in ${call}`;
  switch (reason) {
    case 'backendFrom':
      return 'it names that backend';
    case 'static':
      return `the config maps ${identifier} to that backend`;
    case 'manual':
      return `an operator mapped ${identifier} to that backend`;
    case 'learned':
      if (!chain) return `${backend} claimed ${identifier}${inCall}`;
      return `${identifier} is linked to ${chain.at(-1)}, which ${backend} ${call === undefined ? 'owns' : `got from ${call}`}`;
    case 'default':
      return `that is the default and ${unreadable ? 'its body could not be read' : unplaced}`;
    case 'unmatched':
      return `${unplaced} and the service has no default`;
    case 'owner_gone':
      return `the owner of ${identifier ?? 'this webhook'} no longer exists`;
    case 'bad_tag':
      return `it names ${tag ?? 'a backend'}, which is unknown or not allowed`;
    case 'unreadable':
      return 'its body could not be read';
    case 'unsure':
      return 'its owner was not known yet';
    case 'resend':
      return 'an operator sent it again';
    case 'replay':
      return 'an operator replayed it there';
    default:
      return undefined;
  }
}
