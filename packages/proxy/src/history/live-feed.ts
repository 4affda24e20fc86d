import { setTimeout as sleep } from 'node:timers/promises';
import { HookmuxError } from '../errors/catalogue.js';
import { type Entry, foldEntries, type Share } from './entry.js';
import type { ChunkStore } from './storage/chunk-store.js';
import { readGivenPeriods } from './storage/read-periods.js';

export interface FeedListener {
  /** Entries that are new or have changed, oldest first. */
  onEntries(entries: readonly Entry[]): void;
  /** Some entries were skipped. */
  onGap(): void;
  onEnd(): void;
}

type Positions = Record<Share, number>;

const POLL_INTERVAL = 150;
const MAX_LISTENERS = 100;
/** A poll that finds more than this skips the excess, so that watching a flood does not slow the replica's webhooks. */
const MAX_POLL_BYTES = 1024 * 1024;

/**
 * Notifies listeners of the entries that any replica writes. The feed polls the stores, and only while it has a
 * listener, so the replicas that write publish nothing. After an outage it continues from where it was.
 */
export class LiveFeed {
  readonly #stores: Readonly<Record<Share, ChunkStore>>;
  readonly #listeners = new Set<FeedListener>();
  /** Set while the feed polls. Resolves once the starting positions are known. */
  #started: Promise<void> | undefined;
  #isClosed = false;

  constructor(stores: Readonly<Record<Share, ChunkStore>>) {
    this.#stores = stores;
  }

  /** The listener is called for every entry that is written after this has resolved. */
  async add(listener: FeedListener): Promise<void> {
    if (this.#isClosed) throw new HookmuxError('overloaded', 'This replica is shutting down.');
    if (this.#listeners.size >= MAX_LISTENERS) {
      throw new HookmuxError('overloaded', `This replica serves ${MAX_LISTENERS} streams of the history already.`);
    }
    this.#listeners.add(listener);
    this.#started ??= this.#start();
    try {
      await this.#started;
    } catch (error) {
      this.#listeners.delete(listener);
      this.#started = undefined;
      throw error;
    }
  }

  remove(listener: FeedListener): void {
    this.#listeners.delete(listener);
  }

  close(): void {
    this.#isClosed = true;
    for (const listener of this.#listeners) listener.onEnd();
    this.#listeners.clear();
  }

  async #start(): Promise<void> {
    const [main, refused] = await Promise.all([this.#stores.main.readRecent(), this.#stores.refused.readRecent()]);
    void this.#poll({ main: main.position, refused: refused.position });
  }

  async #poll(positions: Positions): Promise<void> {
    do {
      await sleep(POLL_INTERVAL, undefined, { ref: false });
      // A share that cannot be read keeps its position, and is read again at the next poll.
      const read = (share: Share): Promise<Entry[]> => this.#readNew(share, positions).catch(() => []);
      const entries = (await Promise.all([read('main'), read('refused')])).flat();
      entries.sort((one, other) => (one.id < other.id ? -1 : 1));
      if (entries.length > 0) for (const listener of this.#listeners) listener.onEntries(entries);
    } while (this.#listeners.size > 0);
    this.#started = undefined;
  }

  async #readNew(share: Share, positions: Positions): Promise<Entry[]> {
    const store = this.#stores[share];
    const recent = await store.readRecent(positions[share]);
    const newIds = new Set(recent.chunks.map(({ id }) => id));
    const periods = [...new Set(recent.chunks.map(({ period }) => period))].sort((one, other) => other - one);

    let { hasGap } = recent;
    let entries: Entry[] = [];
    let bytes = 0;
    for await (const { chunks } of readGivenPeriods(store, periods)) {
      if (bytes > MAX_POLL_BYTES) {
        hasGap = true;
        break;
      }
      for (const { records } of chunks) bytes += records.length;
      entries = entries.concat(
        foldEntries(chunks, share).filter(({ chunkIds }) => chunkIds.some((id) => newIds.has(id))),
      );
    }
    positions[share] = recent.position;
    if (hasGap) for (const listener of this.#listeners) listener.onGap();
    return entries;
  }
}
