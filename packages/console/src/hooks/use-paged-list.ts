import { useState } from 'preact/hooks';
import type { Page } from '../api/types.js';
import { type Query, withQuery } from '../text/urls.js';
import { type QueryResult, useQuery } from './use-query.js';
import { useSession } from './use-session.js';

export interface PagedList<Item> extends QueryResult<Page<Item>> {
  /** Undefined at the end of the list. */
  readonly loadMore: (() => void) | undefined;
}

/** A list of the admin API. Each load starts from the top, so the pages that are shown never disagree. */
export function usePagedList<Item>(
  path: string,
  query: Query,
  idOf: (item: Item) => string,
  interval?: number,
): PagedList<Item> {
  const { api } = useSession();
  const key = withQuery(path, query);
  const [wanted, setWanted] = useState({ key, pages: 1 });
  const pages = wanted.key === key ? wanted.pages : 1;

  async function load(signal: AbortSignal): Promise<Page<Item>> {
    // A Redis SCAN may give an item twice.
    const items = new Map<string, Item>();
    let cursor: string | null | undefined;
    for (let count = 0; count < pages && cursor !== null; count++) {
      const page = await api.list<Item>(path, { ...query, cursor }, signal);
      for (const item of page.items) items.set(idOf(item), item);
      cursor = page.cursor;
    }
    return { items: [...items.values()], cursor: cursor ?? null };
  }

  const result = useQuery(key, load, interval);
  function loadMore(): void {
    setWanted({ key, pages: pages + 1 });
    result.reload();
  }
  return { ...result, loadMore: result.data?.cursor ? loadMore : undefined };
}
