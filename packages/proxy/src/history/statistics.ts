import { type Entry, hasFailed } from './entry.js';
import type { HistoryFilter } from './filter.js';
import type { HistoryReader } from './history-reader.js';
import { createBulkSelector } from './resender.js';

export interface Tally {
  total: number;
  failed: number;
}

export interface BackendTally {
  succeeded: number;
  failed: number;
  lastSuccessAt?: number;
  lastFailureAt?: number;
}

export interface Statistics extends Tally {
  /** Set if older entries were not counted: when the counts begin. */
  readonly countedSince?: number;
  /** Oldest first. */
  readonly buckets: readonly Tally[];
  readonly backends: ReadonlyMap<string, BackendTally>;
}

/** Counting reads every entry, so it stops after reading as much as a history of the default size contains. */
const MAX_SCAN_BYTES = 32 * 1024 * 1024;

export async function countEntries(
  reader: HistoryReader,
  filter: HistoryFilter,
): Promise<{ count: number; resendable: number; complete: boolean }> {
  let count = 0;
  let resendable = 0;
  const isSelected = createBulkSelector();
  const countedSince = await visit(reader, filter, (entry) => {
    count++;
    if (isSelected(entry)) resendable++;
  });
  return { count, resendable, complete: countedSince === undefined };
}

/** Counts the entries from `since` on, in buckets of `step` milliseconds, and the attempts at each backend. */
export async function gatherStatistics(
  reader: HistoryReader,
  filter: HistoryFilter & { readonly since: number; readonly until: number },
  step: number,
): Promise<Statistics> {
  const { since, until } = filter;
  const whole: Tally = { total: 0, failed: 0 };
  const length = Math.max(1, Math.ceil((until - since) / step));
  const buckets = Array.from({ length }, (): Tally => ({ total: 0, failed: 0 }));
  const backends = new Map<string, BackendTally>();

  const countedSince = await visit(reader, filter, (entry) => {
    const bucket = buckets[Math.min(length - 1, Math.floor((entry.at - since) / step))] as Tally;
    for (const tally of [whole, bucket]) {
      tally.total++;
      if (hasFailed(entry)) tally.failed++;
    }
    for (const { backend, outcome, at } of entry.attempts) {
      if (backend === undefined) continue;
      const tally = backends.get(backend) ?? { succeeded: 0, failed: 0 };
      backends.set(backend, tally);
      const [count, last] = outcome === 'delivered' ? SUCCESS_FIELDS : FAILURE_FIELDS;
      tally[count]++;
      tally[last] = Math.max(tally[last] ?? 0, at);
    }
  });
  return { ...whole, countedSince, buckets, backends };
}

const SUCCESS_FIELDS = ['succeeded', 'lastSuccessAt'] as const;
const FAILURE_FIELDS = ['failed', 'lastFailureAt'] as const;

/** Resolves to the time at which it stopped, if it left older entries out. */
async function visit(
  reader: HistoryReader,
  filter: HistoryFilter,
  onEntry: (entry: Entry) => void,
): Promise<number | undefined> {
  for await (const { entries, startsAt, scannedBytes } of reader.scan(filter)) {
    entries.forEach(onEntry);
    if (scannedBytes >= MAX_SCAN_BYTES) return startsAt;
  }
  return undefined;
}
