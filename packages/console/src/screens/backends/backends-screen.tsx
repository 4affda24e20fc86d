import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BackendView, HistoryStats, Page } from '../../api/types.js';
import { Button } from '../../components/button.js';
import { Copyable } from '../../components/copyable.js';
import { EmptyState } from '../../components/empty-state.js';
import { Loaded } from '../../components/loaded.js';
import { Notice } from '../../components/notice.js';
import { Screen } from '../../components/screen.js';
import { SearchField } from '../../components/search-field.js';
import { Table } from '../../components/table.js';
import { useQuery } from '../../hooks/use-query.js';
import { navigate, type Route } from '../../hooks/use-route.js';
import { useSession } from '../../hooks/use-session.js';
import { formatDuration, formatNumber } from '../../text/format.js';
import { consoleUrl } from '../../text/urls.js';
import { BackendRow } from './backend-row.js';
import { PauseDialog } from './pause-dialog.js';
import { TokenDialog } from './token-dialog.js';

const BACKENDS_INTERVAL = 3000;
const STATS_INTERVAL = 10_000;
const MAX_ROWS = 200;

export function BackendsScreen({ query: { q = '' } }: Route): VNode {
  const { api } = useSession();
  const [pausing, setPausing] = useState<BackendView>();
  const [tokenFor, setTokenFor] = useState<string>();
  const list = useQuery('backends', (signal) => api.get<Page<BackendView>>('/backends', {}, signal), BACKENDS_INTERVAL);
  const stats = useQuery('stats', (signal) => api.get<HistoryStats>('/history/stats', {}, signal), STATS_INTERVAL);
  const listed = list.data?.items ?? [];
  const recent = new Map(stats.data?.backends.map((counts) => [counts.name, counts]));
  const rows = withActiveNames(listed, [...recent.keys()]).filter(({ name }) => name.includes(q));
  const span = stats.data ? formatDuration(Date.parse(stats.data.until) - Date.parse(stats.data.since)) : '1 h';
  const columns = {
    name: 'Backend',
    health: 'State',
    traffic: `Last ${span}`,
    last: 'Last failure',
    backlog: 'Backlog',
    buttons: 'Actions',
  };

  return (
    <Screen
      title="Backends"
      actions={
        listed.some(({ tunnel }) => tunnel) && (
          <Button icon="key" onClick={() => setTokenFor('')}>
            Connect a laptop
          </Button>
        )
      }
      filters={
        <SearchField label="Part of a name" value={q} onChange={(q) => navigate(consoleUrl('backends', { q }))} />
      }
    >
      {list.data && !list.error && stats.error && (
        <Notice tone="warn">Recent traffic could not be counted. {stats.error}</Notice>
      )}
      <Loaded query={list} what="the backends">
        {() =>
          rows.length > 0 ? (
            <Table label="Backends" columns={columns}>
              {rows.slice(0, MAX_ROWS).map((backend) => (
                <BackendRow
                  key={backend.name}
                  backend={backend}
                  recent={recent.get(backend.name)}
                  onPause={() => setPausing(backend)}
                  onToken={() => setTokenFor(backend.name)}
                />
              ))}
            </Table>
          ) : (
            <EmptyState
              icon="backends"
              title={q ? 'No backend fits' : 'There are no backends yet'}
              next={<Copyable text="hookmux backends add staging http://localhost:3001" what="command" isBlock />}
            >
              A backend is an environment that gets webhooks. Name it under <code>backends</code> in the config, or
              register it.
            </EmptyState>
          )
        }
      </Loaded>
      {rows.length > MAX_ROWS && (
        <p class="more muted">Search to see the other {formatNumber(rows.length - MAX_ROWS)}.</p>
      )}
      {pausing && <PauseDialog backend={pausing} onDone={list.reload} onClose={() => setPausing(undefined)} />}
      {tokenFor !== undefined && (
        <TokenDialog name={tokenFor} backends={listed} onClose={() => setTokenFor(undefined)} />
      )}
    </Screen>
  );
}

/** A preview that only fits a pattern is in no list, but its traffic shows that it exists. Patterns go last. */
function withActiveNames(listed: readonly BackendView[], active: readonly string[]): BackendView[] {
  const names = new Set(listed.map(({ name }) => name));
  const unlisted = active.filter((name) => !names.has(name)).map((name): BackendView => ({ name, source: 'pattern' }));
  return [...listed, ...unlisted].sort((a, b) => Number(a.name.includes('*')) - Number(b.name.includes('*')));
}
