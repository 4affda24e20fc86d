import { type Entry, hasFailed } from './entry.js';

/** An entry must fit every field that is given. */
export interface HistoryFilter {
  /** An event id, a request id, a delivery id or an identifier, whole. */
  readonly q?: string;
  readonly service?: string;
  readonly backend?: string;
  readonly type?: string;
  readonly outcome?: string;
  readonly reason?: string;
  /** By `Date.now()`. Both ends are included. */
  readonly since?: number;
  readonly until?: number;
  readonly late?: boolean;
  readonly failed?: boolean;
  /** The webhook arrived under `observe`, and routing would have sent it elsewhere. */
  readonly elsewhere?: boolean;
}

const EXACT_FIELDS = ['service', 'backend', 'type', 'outcome', 'reason'] as const;

export function fitsFilter(entry: Entry, filter: HistoryFilter): boolean {
  const { q, since = 0, until = Infinity, late, failed, elsewhere } = filter;
  if (entry.at < since || entry.at > until) return false;
  if (EXACT_FIELDS.some((field) => filter[field] !== undefined && filter[field] !== entry[field])) return false;
  if (late !== undefined && late !== (entry.lateOwner !== undefined)) return false;
  if (failed !== undefined && failed !== hasFailed(entry)) return false;
  if (elsewhere !== undefined && elsewhere !== wouldHaveGoneElsewhere(entry)) return false;
  return q === undefined || [entry.event, entry.requestId, entry.delivery].includes(q) || entry.identifiers.includes(q);
}

/**
 * Strings that a period's stored records must contain if any of its entries fits. Finding them is cheaper than parsing.
 */
export function requiredTexts(filter: HistoryFilter): string[] {
  // The reason `replay` is worked out when records are read, and is never stored.
  const reason = filter.reason === 'replay' ? undefined : filter.reason;
  const values = [filter.q, filter.service, filter.backend, filter.type, filter.outcome, reason];
  if (filter.late) values.push('lateOwnerOf');
  return values.filter((value) => value !== undefined).map((value) => JSON.stringify(value));
}

function wouldHaveGoneElsewhere({ observed, backend }: Entry): boolean {
  return observed !== undefined && observed.backend !== backend;
}
