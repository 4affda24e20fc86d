import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import { Cipher } from '../encryption/cipher.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import type { Store } from '../store/store.js';
import { ChunkWriter } from './chunk-writer.js';
import type { Share } from './entry.js';
import { HistoryReader } from './history-reader.js';
import { HistoryRecorder, SHARE_SIZES } from './history-recorder.js';
import { LateOwnerFinder } from './late-owner-finder.js';
import { LiveFeed } from './live-feed.js';
import type { ChunkStore, Retention } from './storage/chunk-store.js';

export interface HistoryDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: Store;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

/** The parts of the history, put together over one store for each share. */
export class History {
  readonly recorder: HistoryRecorder;
  readonly reader: HistoryReader;
  readonly feed: LiveFeed;
  readonly #deps: HistoryDependencies;
  readonly #writers: Readonly<Record<Share, ChunkWriter>>;
  readonly #lateOwners: LateOwnerFinder;
  #isShuttingDown = false;

  constructor(stores: Readonly<Record<Share, ChunkStore>>, deps: HistoryDependencies) {
    const { snapshot, store, metrics, logger } = deps;
    const cipher = new Cipher(() => snapshot().config.encryptionKey);
    const writerOf = (share: Share): ChunkWriter =>
      new ChunkWriter({ store: stores[share], retention: () => this.#retentionOf(share), cipher, metrics, logger });
    const writers = { main: writerOf('main'), refused: writerOf('refused') };

    this.#deps = deps;
    this.#writers = writers;
    this.#lateOwners = new LateOwnerFinder({
      ...deps,
      mappings: store.mappings,
      store: stores.main,
      writer: writers.main,
    });
    this.recorder = new HistoryRecorder({ config: () => snapshot().config, writers, lateOwners: this.#lateOwners });
    this.reader = new HistoryReader({
      stores,
      settings: () => snapshot().config.history,
      flush: () => Promise.all([writers.main.flush(), writers.refused.flush()]),
      cipher,
    });
    this.feed = new LiveFeed(stores);
  }

  get isShuttingDown(): boolean {
    return this.#isShuttingDown;
  }

  start(): void {
    const { store, metrics } = this.#deps;
    const { main, refused } = this.#writers;
    for (const part of [main, refused, this.#lateOwners]) part.start();
    store.changes.onMappedHere((service, identifier) => this.#lateOwners.noteMapped(service, identifier));
    metrics.onScrape(() => metrics.historyBytes.labels().set(main.storedBytes + refused.storedBytes));
  }

  /** Ends the streams and any bulk resend, which would keep a replica from stopping. */
  endLongRequests(): void {
    this.#isShuttingDown = true;
    this.feed.close();
  }

  /** Writes what is left. Never rejects. */
  async close(): Promise<void> {
    this.endLongRequests();
    this.#lateOwners.close();
    await Promise.all([this.#writers.main.close(), this.#writers.refused.close()]);
  }

  #retentionOf(share: Share): Retention | undefined {
    const { history } = this.#deps.snapshot().config;
    return history && { keep: history.keep, size: history.size * SHARE_SIZES[share] };
  }
}
