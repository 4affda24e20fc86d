import type { HistoryConfig } from '../config/schema/history.js';
import type { Cipher } from '../encryption/cipher.js';
import { HookmuxError } from '../errors/catalogue.js';
import { badCursor } from '../errors/store-errors.js';
import type { Webhook } from '../model/webhook.js';
import type { Page } from '../store/store.js';
import { bytesAt, decodeBodies, decodeHead } from './bodies.js';
import { type Entry, foldEntries, type Share } from './entry.js';
import { fitsFilter, type HistoryFilter, requiredTexts } from './filter.js';
import { idPrefixOf, isIdOrPrefix, timeOfId } from './sortable-ids.js';
import { type ChunkAddress, type ChunkStore, PERIOD, periodOf } from './storage/chunk-store.js';
import { type PeriodChunks, readPeriods, searchPeriods } from './storage/read-periods.js';
import { queryForTerm } from './storage/search-index.js';

export interface HistoryReaderDependencies {
  readonly stores: Readonly<Record<Share, ChunkStore>>;
  /** Undefined while the history is off. */
  readonly settings: () => HistoryConfig | undefined;
  /** Writes this replica's latest records, so that a webhook that was just answered can be found. */
  readonly flush: () => Promise<unknown>;
  readonly cipher: Cipher;
}

/** The entries of one period that fit a filter, newest first. */
export interface ScanStep {
  readonly entries: Entry[];
  /** When the period began. Every later step is older. */
  readonly startsAt: number;
  /** How much has been read so far. */
  readonly scannedBytes: number;
}

/** A page that has read this much ends, however few entries fitted. */
const MAX_PAGE_SCAN_BYTES = 8 * 1024 * 1024;
/** Later than any clock, and still exact as a score in Redis. */
const END_OF_TIME = 36 ** 9 - 1;

/** Every method rejects with `store_unavailable` when Redis cannot answer. */
export class HistoryReader {
  readonly #deps: HistoryReaderDependencies;

  constructor(deps: HistoryReaderDependencies) {
    this.#deps = deps;
  }

  /** Lists entries, newest first. The cursor is an id or the prefix of one, and the page begins below it. */
  async list(filter: HistoryFilter, { cursor, limit }: { cursor?: string; limit: number }): Promise<Page<Entry>> {
    if (cursor !== undefined && !isIdOrPrefix(cursor)) throw badCursor();
    const until = Math.min(filter.until ?? END_OF_TIME, cursor === undefined ? END_OF_TIME : lastTimeBelow(cursor));
    const items: Entry[] = [];
    for await (const { entries, startsAt, scannedBytes } of this.scan({ ...filter, until })) {
      for (const entry of entries) {
        if (cursor !== undefined && entry.id >= cursor) continue;
        if (items.length === limit) return { items, cursor: items.at(-1)?.id ?? null };
        items.push(entry);
      }
      if (scannedBytes >= MAX_PAGE_SCAN_BYTES) return { items, cursor: idPrefixOf(startsAt) };
    }
    return { items, cursor: null };
  }

  async get(id: string): Promise<Entry | undefined> {
    if (!isIdOrPrefix(id)) return undefined;
    const at = timeOfId(id);
    for await (const { entries } of this.scan({ since: at, until: at })) {
      const found = entries.find((entry) => entry.id === id);
      if (found) return found;
    }
    return undefined;
  }

  /** Goes back through time, a period at each step. */
  async *scan(filter: HistoryFilter): AsyncGenerator<ScanStep> {
    const settings = this.#deps.settings();
    if (!settings) return;
    await this.#deps.flush();
    const bounded = { ...filter, since: Math.max(filter.since ?? 0, Date.now() - settings.keep) };
    const texts = requiredTexts(filter);
    let scannedBytes = 0;

    for await (const { period, shares } of this.#periodsOfBothShares(bounded)) {
      let entries: Entry[] = [];
      for (const [share, { chunks }] of shares) {
        for (const { records } of chunks) scannedBytes += records.length;
        if (!texts.every((text) => chunks.some(({ records }) => records.includes(text)))) continue;
        entries = entries.concat(foldEntries(chunks, share).filter((entry) => fitsFilter(entry, bounded)));
      }
      entries.sort((one, other) => (one.id < other.id ? 1 : -1));
      yield { entries, startsAt: period * PERIOD, scannedBytes };
    }
  }

  /** Throws `not_found` if the request is not kept, and a `DecryptionError` if its key is missing. */
  async readRequest(entry: Entry): Promise<Webhook> {
    const { head, body, requestId, at, event, type } = entry;
    if (!head || !body) throw new HookmuxError('not_found', 'The request was not kept.');
    const bodies = await this.#readBodies(entry.share, entry.chunk);
    return {
      ...decodeHead(bytesAt(bodies, head)),
      body: bytesAt(bodies, body),
      requestId,
      receivedAt: at,
      event: (event ?? type) === undefined ? undefined : { id: event, type },
    };
  }

  /** The start of each attempt's answer, where it was kept. Throws a `DecryptionError` if a key is missing. */
  async readAnswers({ attempts, share }: Entry): Promise<(Buffer | undefined)[]> {
    const answers = [];
    for (const { answer, chunk } of attempts) {
      answers.push(answer && Buffer.from(bytesAt(await this.#readBodies(share, chunk), answer)));
    }
    return answers;
  }

  async #readBodies(share: Share, chunk: ChunkAddress): Promise<Buffer> {
    const stored = await this.#deps.stores[share].readBodies(chunk);
    if (!stored) throw new HookmuxError('not_found', 'The history no longer has this request.');
    return decodeBodies(stored, chunk, this.#deps.cipher);
  }

  /** Merges the periods of the two shares, newest first. */
  async *#periodsOfBothShares(
    filter: HistoryFilter,
  ): AsyncGenerator<{ period: number; shares: [Share, PeriodChunks][] }> {
    const { q, since = 0, until = END_OF_TIME } = filter;
    const range = { newest: periodOf(until), oldest: periodOf(since) };
    const sources = await Promise.all(
      (['main', 'refused'] as const).map(async (share) => {
        const store = this.#deps.stores[share];
        const periods = q === undefined ? readPeriods(store, range) : searchPeriods(store, range, queryForTerm(q));
        return { share, periods, current: (await periods.next()).value };
      }),
    );

    for (;;) {
      const period = Math.max(...sources.map(({ current }) => current?.period ?? -1));
      if (period === -1) return;
      const shares: [Share, PeriodChunks][] = [];
      for (const source of sources) {
        if (source.current?.period !== period) continue;
        shares.push([source.share, source.current]);
        source.current = (await source.periods.next()).value;
      }
      yield { period, shares };
    }
  }
}

/** The latest time that an id below the cursor can have. */
function lastTimeBelow(cursor: string): number {
  const time = timeOfId(cursor);
  return cursor === idPrefixOf(time) ? time - 1 : time;
}
