import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { AdminApi } from '../../api/admin-api.js';
import type { HistoryStats } from '../../api/types.js';
import { Button } from '../../components/button.js';
import { EmptyState } from '../../components/empty-state.js';
import { Loaded } from '../../components/loaded.js';
import { Notice } from '../../components/notice.js';
import { Screen } from '../../components/screen.js';
import { Table } from '../../components/table.js';
import { useQuery } from '../../hooks/use-query.js';
import { navigate, type Route } from '../../hooks/use-route.js';
import { useSession } from '../../hooks/use-session.js';
import { useShortcuts } from '../../hooks/use-shortcuts.js';
import { consoleUrl } from '../../text/urls.js';
import type { FeedState } from './entry-feed.js';
import { EntryPanel } from './entry-panel.js';
import { ENTRY_COLUMNS, EntryRow } from './entry-row.js';
import { FilterBar } from './filter-bar.js';
import { type Filter, isFiltered, readFilter } from './filter.js';
import { ResendAllDialog } from './resend-all-dialog.js';
import { useEntryFeed } from './use-entry-feed.js';
import { VolumeChart } from './volume-chart.js';

// The server scans the history for these counts.
const STATS_INTERVAL = 10_000;
const SHORT_PERIODS = [2, 5, 15];
/** Further down than this, in pixels, new rows would move what the user is reading. */
const READING_OFFSET = 120;

export function WebhooksScreen({ item, query }: Route): VNode {
  const { api } = useSession();
  const filter = readFilter(query);
  const [isPaused, setPaused] = useState(false);
  const [isReading, setReading] = useState(false);
  const [isResending, setResending] = useState(false);
  const [state, feed] = useEntryFeed(filter, isPaused || isReading);
  const stats = useQuery(filter, (signal) => loadStats(api, filter, signal), STATS_INTERVAL);
  const { entries, error, older, hasGap } = state;

  // The first webhook must not stand under a count of zero until the next poll.
  const isCountBehind = stats.data?.total === 0 && !!entries?.length;
  useEffect(() => {
    if (isCountBehind) stats.reload();
  }, [isCountBehind]);

  const show = (next: Filter): void => navigate(consoleUrl('webhooks', next), { replace: !!next.q && !!filter.q });
  const reload = (): void => void feed.reload();
  function showOlder(): void {
    // New arrivals would push the older rows out again.
    setPaused(true);
    void feed.loadOlder();
  }
  useShortcuts({ p: () => setPaused(!isPaused) });

  return (
    <Screen
      title="Webhooks"
      status={!filter.until && <LiveStatus state={state} isHeld={isPaused || isReading} />}
      actions={
        <>
          {!filter.until && (
            <Button icon={isPaused ? 'play' : 'pause'} onClick={() => setPaused(!isPaused)}>
              {isPaused ? 'Resume' : 'Pause'}
            </Button>
          )}
          {isFiltered(filter) && (
            <Button icon="resend" disabled={!entries?.length} onClick={() => setResending(true)}>
              Resend all
            </Button>
          )}
        </>
      }
      filters={<FilterBar filter={filter} entries={entries ?? []} onChange={show} />}
      panel={
        item && <EntryPanel key={item} id={item} filter={filter} listed={entries?.find(({ id }) => id === item)} />
      }
      onScroll={(offset) => setReading(offset > READING_OFFSET)}
    >
      <Loaded query={{ data: entries, error, reload }} what="the webhooks">
        {(entries) => (
          <>
            {entries.length > 0 && (
              <VolumeChart
                stats={stats.data}
                isLive={!filter.until}
                onZoom={(range) => show({ ...filter, ...range })}
              />
            )}
            {hasGap && (
              <Notice tone="info" action={<Button onClick={reload}>Reload</Button>}>
                Webhooks came too fast to list them all live. The history has the others.
              </Notice>
            )}
            {entries.length > 0 && (
              <Table label="Webhooks" columns={ENTRY_COLUMNS}>
                {entries.map((entry) => (
                  <EntryRow
                    key={entry.id}
                    entry={entry}
                    href={consoleUrl('webhooks', filter, entry.id)}
                    isOpen={entry.id === item}
                  />
                ))}
              </Table>
            )}
            {entries.length === 0 && (
              <NoEntries isOff={stats.data?.enabled === false} isFiltered={isFiltered(filter)} />
            )}
            {older && (
              <div class="more">
                <Button onClick={showOlder}>{entries.length > 0 ? 'Show older' : 'Search further back'}</Button>
              </div>
            )}
          </>
        )}
      </Loaded>
      {isResending && <ResendAllDialog filter={filter} onClose={() => setResending(false)} />}
    </Screen>
  );
}

/** With no period in the filter, the chart shows the last hour, or less if all its traffic is more recent. */
async function loadStats(api: AdminApi, filter: Filter, signal: AbortSignal): Promise<HistoryStats> {
  const stats = await api.get<HistoryStats>('/history/stats', filter, signal);
  const first = stats.buckets.find(({ total }) => total > 0);
  if (filter.since || filter.until || !first) return stats;
  const minutes = SHORT_PERIODS.find((minutes) => Date.parse(stats.until) - Date.parse(first.at) <= minutes * 60_000);
  return minutes ? api.get('/history/stats', { ...filter, since: `${minutes}m` }, signal) : stats;
}

function LiveStatus({ state: { isConnected, waiting }, isHeld }: { state: FeedState; isHeld: boolean }): VNode {
  if (!isConnected) return <span class="state warn">Connecting</span>;
  if (!isHeld) return <span class="state good">Live</span>;
  return <span class="state">Paused{waiting > 0 && ` · ${waiting > 999 ? '999+' : waiting} new`}</span>;
}

function NoEntries({ isOff, isFiltered }: { isOff: boolean; isFiltered: boolean }): VNode {
  if (isOff) {
    return (
      <EmptyState icon="webhooks" title="The history is off">
        Remove <code>history: off</code> from the config to see where each webhook goes, and why.
      </EmptyState>
    );
  }
  if (isFiltered) {
    return (
      <EmptyState
        icon="search"
        title="No webhook fits"
        next={
          <a class="button" href={consoleUrl('webhooks')}>
            Clear the filters
          </a>
        }
      >
        A search needs a whole event id, request id or identifier. New webhooks that fit appear as they arrive.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon="webhooks"
      title="Waiting for the first webhook"
      next={
        <a class="button primary" href={consoleUrl('services')}>
          Get the URL
        </a>
      }
    >
      Give a service's URL to its provider. Each webhook then appears here, with where it went and why.
    </EmptyState>
  );
}
