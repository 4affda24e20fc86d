import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import { describeError } from '../errors/describe-error.js';
import type { AttemptOutcome } from '../model/outcome.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import { mappingInScope, type Mappings } from '../store/store.js';
import type { ChunkWriter } from './chunk-writer.js';
import { type Entry, foldEntries } from './entry.js';
import type { EntryRecord } from './records.js';
import { type ChunkStore, periodOf } from './storage/chunk-store.js';
import { readGivenPeriods, searchPeriods } from './storage/read-periods.js';
import { queryForUnplaced } from './storage/search-index.js';

export interface LateOwnerFinderDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly mappings: Mappings;
  /** The chunks of the main share. */
  readonly store: ChunkStore;
  readonly writer: ChunkWriter;
  readonly metrics: Metrics;
  readonly logger: Logger;
}

/** An owner that turns up within this time of a webhook's arrival is late. After it, the identifier has just moved. */
const LATE_WINDOW = 15 * 60_000;
const SEARCH_INTERVAL = 1000;
/** A mapping is searched for once the entries from before it have been written, on every replica. */
const SETTLE_TIME = 500;
/** The entry of a slower webhook may be written only after the search for a mapping that was made meanwhile. */
const SLOW_MS = 250;
const MAX_CANDIDATES = 100_000;

/** An identifier that may have an owner and an entry that went to `default`. */
interface Candidate {
  readonly service: string;
  readonly identifier: string;
  /** By `performance.now()`. */
  readonly notedAt: number;
}

/** Finds the webhooks that went to `default` shortly before one of their identifiers was mapped to another backend. */
export class LateOwnerFinder {
  readonly #deps: LateOwnerFinderDependencies;
  /** Oldest first. */
  #candidates: Candidate[] = [];
  /** The period of each stored webhook whose attempt at `default` was slow, by its delivery id. */
  readonly #slowAttempts = new Map<string, number>();
  #timer: NodeJS.Timeout | undefined;
  #isSearching = false;

  constructor(deps: LateOwnerFinderDependencies) {
    this.#deps = deps;
  }

  start(): void {
    this.#timer = setInterval(() => void this.#searchCandidates(), SEARCH_INTERVAL).unref();
  }

  close(): void {
    clearInterval(this.#timer);
  }

  /** This replica has mapped an identifier. */
  noteMapped(service: string, identifier: string): void {
    const { history, services } = this.#deps.snapshot().config;
    if (!history || services.get(service)?.default === undefined || this.#candidates.length >= MAX_CANDIDATES) return;
    this.#candidates.push({ service, identifier, notedAt: performance.now() });
  }

  /** This replica has recorded a webhook that went to `default`. */
  noteDefault({ service, identifiers, ms }: EntryRecord): void {
    if (ms < SLOW_MS || service === undefined) return;
    for (const identifier of identifiers) this.noteMapped(service, identifier);
  }

  /** This replica has recorded an attempt at a webhook that was parked, and then went to `default`. */
  noteDefaultAttempt({ delivery, receivedAt, ms }: AttemptOutcome): void {
    if (ms >= SLOW_MS && this.#slowAttempts.size < MAX_CANDIDATES)
      this.#slowAttempts.set(delivery, periodOf(receivedAt));
  }

  async #searchCandidates(): Promise<void> {
    if (this.#isSearching) return;
    this.#isSearching = true;
    try {
      await this.#noteSlowAttempts();
      const settledAt = performance.now() - SETTLE_TIME;
      const due = this.#candidates.filter(({ notedAt }) => notedAt <= settledAt);
      if (due.length > 0) await this.#search(due);
      this.#candidates = this.#candidates.slice(due.length);
    } catch (error) {
      this.#deps.logger.debug({ cause: describeError(error) }, 'The search for late owners will be tried again');
    } finally {
      this.#isSearching = false;
    }
  }

  /** An attempt does not know its webhook's identifiers, so they are read from the entry. */
  async #noteSlowAttempts(): Promise<void> {
    const periods = [...new Set(this.#slowAttempts.values())];
    const deliveries = new Set(this.#slowAttempts.keys());
    for await (const { chunks } of readGivenPeriods(this.#deps.store, periods)) {
      for (const { service = '', delivery = '', identifiers } of foldEntries(chunks, 'main')) {
        if (deliveries.has(delivery)) for (const identifier of identifiers) this.noteMapped(service, identifier);
      }
    }
    for (const delivery of deliveries) this.#slowAttempts.delete(delivery);
  }

  async #search(candidates: readonly Candidate[]): Promise<void> {
    const { store, writer } = this.#deps;
    const wanted = new Set(candidates.map(({ service, identifier }) => `${service}:${identifier}`));
    const query = queryForUnplaced(candidates.map(({ identifier }) => identifier));
    const range = { newest: Infinity, oldest: periodOf(Date.now() - LATE_WINDOW) };
    await writer.flush();
    for await (const { chunks } of searchPeriods(store, range, query)) {
      const checks = foldEntries(chunks, 'main')
        .filter(mayBeLate)
        .map((entry) => {
          const identifiers = entry.identifiers.filter((identifier) => wanted.has(`${entry.service}:${identifier}`));
          return this.#check(entry, identifiers);
        });
      await Promise.all(checks);
    }
  }

  async #check(entry: Entry, identifiers: readonly string[]): Promise<void> {
    const { snapshot, mappings, writer, metrics, logger } = this.#deps;
    const { id, service = '', requestId, event, backend } = entry;
    for (const identifier of identifiers) {
      const lateOwner = mappingInScope(await mappings.get(service, identifier), entry.scope)?.backend;
      if (lateOwner === undefined || lateOwner === backend) continue;
      writer.add({ record: { lateOwnerOf: id, lateOwner, lateIdentifier: identifier }, receivedAt: entry.at });
      metrics.lateOwners.labels(service, snapshot().backends.labelOf(lateOwner)).inc();
      const fields = { entry: id, requestId, service, event, backend, identifier, lateOwner };
      logger.warn(fields, 'A webhook went to the default backend before its owner was known');
      return;
    }
  }
}

/** Under `observe` every webhook goes to `default` on purpose. */
function mayBeLate({ reason, observed, lateOwner, outcome }: Entry): boolean {
  return reason === 'default' && observed === undefined && lateOwner === undefined && outcome !== 'duplicate';
}
