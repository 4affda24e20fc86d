import { type AdminApi, messageOf } from '../../api/admin-api.js';
import { readEvents, type ServerEvent } from '../../api/read-events.js';
import type { EntryView } from '../../api/types.js';
import { type Query, withQuery } from '../../text/urls.js';
import type { Filter } from './filter.js';

export interface FeedState {
  /** Newest first. Undefined until the first page has come. */
  readonly entries?: readonly EntryView[];
  readonly error?: string;
  readonly isConnected: boolean;
  /** The query for the entries before the last one, if there may be any. */
  readonly older?: Query;
  /** How many arrived while the list was held. */
  readonly waiting: number;
  /** Whether the server skipped some because they came too fast. */
  readonly hasGap: boolean;
}

export const EMPTY_FEED: FeedState = { isConnected: false, waiting: 0, hasGap: false };

// However fast webhooks arrive, the page draws at most this many rows, this often.
const MAX_LIVE_ENTRIES = 200;
const FLUSH_INTERVAL = 300;
const RECONNECT_DELAY = 2000;
const MAX_COUNTED = 1000;

/** The history's entries that fit one filter, kept current from the stream. */
export class EntryFeed {
  readonly #api: AdminApi;
  readonly #filter: Filter;
  readonly #onChange: (state: FeedState) => void;
  #state = EMPTY_FEED;
  /** Entries from the stream that are not shown yet, in the order of their arrival. */
  readonly #arrived = new Map<string, EntryView>();
  #isHeld = false;
  #isLoading = false;
  /** Whether the list must be loaded again before it can go on from the stream. */
  #isStale = false;

  constructor(api: AdminApi, filter: Filter, onChange: (state: FeedState) => void) {
    this.#api = api;
    this.#filter = filter;
    this.#onChange = onChange;
  }

  /** Follows the stream until the signal aborts. A range that has ended is loaded once. */
  async follow(signal: AbortSignal): Promise<void> {
    if (this.#filter.until) return this.#state.entries ? undefined : this.reload();
    const flushing = setInterval(() => this.#flush(), FLUSH_INTERVAL);
    while (!signal.aborted) {
      try {
        const response = await this.#api.request(withQuery('/history/stream', this.#filter), { signal });
        this.#update({ isConnected: true, error: undefined });
        // The page is asked for only once the stream is open, so that nothing falls between them.
        this.#isStale = true;
        this.#flush();
        await readEvents(response, (event) => this.#receive(event));
      } catch (error) {
        if (signal.aborted) break;
        // The list may load though the stream does not, as behind a proxy that refuses streams.
        if (this.#state.entries) this.#update({ error: messageOf(error) });
        else await this.reload();
      }
      this.#update({ isConnected: false });
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_DELAY));
    }
    clearInterval(flushing);
  }

  /** While the list is held, its rows still change, but none is added or moved. */
  hold(isHeld: boolean): void {
    this.#isHeld = isHeld;
    this.#flush();
  }

  async reload(): Promise<void> {
    this.#isStale = false;
    await this.#load(this.#filter, () => []);
    this.#update({ hasGap: false });
  }

  async loadOlder(): Promise<void> {
    if (this.#state.older && !this.#isLoading) await this.#load(this.#state.older, () => this.#state.entries ?? []);
  }

  async #load(query: Query, kept: () => readonly EntryView[]): Promise<void> {
    this.#isLoading = true;
    try {
      const { items, cursor } = await this.#api.list<EntryView>('/history', query);
      this.#update({
        entries: merge(kept(), items),
        older: cursor ? { ...query, cursor } : undefined,
        error: undefined,
      });
    } catch (error) {
      this.#update({ error: messageOf(error) });
    } finally {
      this.#isLoading = false;
    }
  }

  #receive({ name, data }: ServerEvent): void {
    if (name === 'gap' && !this.#state.hasGap) this.#update({ hasGap: true });
    if (name !== undefined) return;
    const entry = JSON.parse(data) as EntryView;
    this.#arrived.set(entry.id, entry);
    const [oldest] = this.#arrived.keys();
    if (oldest !== undefined && this.#arrived.size > MAX_COUNTED) this.#arrived.delete(oldest);
  }

  #flush(): void {
    const { entries, older } = this.#state;
    if (this.#isLoading) return;
    if (this.#isStale && !(this.#isHeld && entries)) {
      void this.reload();
      return;
    }
    if (!entries || this.#arrived.size === 0) return;

    // A retry may change an entry from long before the last row, which must not appear after a gap.
    const horizon = (older && entries.at(-1)?.at) ?? '';
    const updated = entries.map((entry) => this.#arrived.get(entry.id) ?? entry);
    for (const { id } of entries) this.#arrived.delete(id);
    for (const [id, { at }] of this.#arrived) if (at < horizon) this.#arrived.delete(id);
    if (this.#isHeld) return this.#update({ entries: updated, waiting: this.#arrived.size });

    const all = merge(updated, [...this.#arrived.values()]);
    this.#arrived.clear();
    const shown = all.slice(0, MAX_LIVE_ENTRIES);
    // The old cursor would skip the rows that are dropped here.
    const cut = shown.length < all.length ? shown.at(-1) : undefined;
    const until = cut && new Date(Date.parse(cut.at) + 1).toISOString();
    this.#update({ entries: shown, waiting: 0, older: until ? { ...this.#filter, until } : older });
  }

  #update(change: Partial<FeedState>): void {
    this.#state = { ...this.#state, ...change };
    this.#onChange(this.#state);
  }
}

function merge(known: readonly EntryView[], more: readonly EntryView[]): EntryView[] {
  const byId = new Map([...known, ...more].map((entry) => [entry.id, entry]));
  return [...byId.values()].sort((a, b) => (a.at + a.id < b.at + b.id ? 1 : -1));
}
