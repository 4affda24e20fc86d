import { useEffect, useMemo, useState } from 'preact/hooks';
import { useIsPageVisible } from '../../hooks/use-is-page-visible.js';
import { useSession } from '../../hooks/use-session.js';
import { EMPTY_FEED, EntryFeed, type FeedState } from './entry-feed.js';
import type { Filter } from './filter.js';

export function useEntryFeed(filter: Filter, isHeld: boolean): [FeedState, EntryFeed] {
  const { api } = useSession();
  const [, setRenders] = useState(0);
  const current = useMemo(() => {
    const holder = {
      state: EMPTY_FEED,
      feed: new EntryFeed(api, filter, (state) => {
        holder.state = state;
        setRenders((renders) => renders + 1);
      }),
    };
    return holder;
  }, [api, JSON.stringify(filter)]);

  // A browser opens six connections to a host, so streams in hidden tabs would soon block every other request.
  const isVisible = useIsPageVisible();
  useEffect(() => {
    const following = new AbortController();
    if (isVisible) void current.feed.follow(following.signal);
    return () => following.abort();
  }, [current, isVisible]);
  useEffect(() => current.feed.hold(isHeld), [current, isHeld]);

  return [current.state, current.feed];
}
