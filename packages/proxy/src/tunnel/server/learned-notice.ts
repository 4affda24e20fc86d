import type { CallOutcome, ClaimOutcome } from '../../model/outcome.js';
import type { ReplicaNotice } from '../protocol/messages.js';

/** Keeps a notice within a frame, however long its identifiers are. The log and the admin API have them all. */
const MAX_LISTED = 32;

/**
 * Builds the notice for a laptop about one of its calls. Returns undefined if nothing new was learned from the call.
 */
export function learnedNotice({ service, claims }: Readonly<CallOutcome>): ReplicaNotice | undefined {
  const having = (...results: ClaimOutcome['result'][]): string[] =>
    claims
      .filter(({ result }) => results.includes(result))
      .slice(0, MAX_LISTED)
      .map(({ identifier }) => identifier);
  const identifiers = having('learned', 'deferred');
  const conflicts = having('conflict');
  if (!service || identifiers.length + conflicts.length === 0) return undefined;
  return { type: 'learned', service: service.name, identifiers, conflicts };
}
