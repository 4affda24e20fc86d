import type { Chunk, ChunkStore } from './chunk-store.js';
import { type IndexQuery, searchLines } from './search-index.js';

/** All the chunks of one period. */
export interface PeriodChunks {
  readonly period: number;
  readonly chunks: Chunk[];
}

/** Both ends are included. */
export interface PeriodRange {
  readonly newest: number;
  readonly oldest: number;
}

const READS_AT_ONCE = 8;

/** Every period in a range that has chunks, newest first. */
export async function* readPeriods(store: ChunkStore, range: PeriodRange): AsyncGenerator<PeriodChunks, undefined> {
  let { newest } = range;
  while (newest >= range.oldest) {
    const periods: PeriodChunks[] = [];
    for (const chunk of await store.read(newest, range.oldest)) {
      const last = periods.at(-1);
      if (last?.period === chunk.period) last.chunks.push(chunk);
      else periods.push({ period: chunk.period, chunks: [chunk] });
    }
    yield* periods;
    newest = (periods.at(-1)?.period ?? range.oldest) - 1;
  }
}

/** The periods in a range for which the index has a hash of the query, newest first. */
export async function* searchPeriods(
  store: ChunkStore,
  { newest, oldest }: PeriodRange,
  query: IndexQuery,
): AsyncGenerator<PeriodChunks, undefined> {
  const found = new Set<number>();
  for await (const run of store.readIndex(oldest)) {
    for (const lines of run) searchLines(lines, query, found);
  }
  const periods = [...found].filter((period) => period >= oldest && period <= newest);
  yield* readGivenPeriods(
    store,
    periods.sort((one, other) => other - one),
  );
}

export async function* readGivenPeriods(store: ChunkStore, periods: readonly number[]): AsyncGenerator<PeriodChunks> {
  for (let start = 0; start < periods.length; start += READS_AT_ONCE) {
    const reads = periods
      .slice(start, start + READS_AT_ONCE)
      .map(async (period) => ({ period, chunks: await store.read(period, period) }));
    yield* await Promise.all(reads);
  }
}
