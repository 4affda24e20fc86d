import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeliveryCount, DeliveryState, DeliveryView, Page } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Button } from '../../components/button.js';
import { EmptyState } from '../../components/empty-state.js';
import { FilterSelect } from '../../components/filter-select.js';
import { Loaded } from '../../components/loaded.js';
import { Screen } from '../../components/screen.js';
import { Table } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { usePagedList } from '../../hooks/use-paged-list.js';
import { useQuery } from '../../hooks/use-query.js';
import { navigate, type Route } from '../../hooks/use-route.js';
import { useBackendNames, useSession } from '../../hooks/use-session.js';
import { formatCode, formatNumber, visible } from '../../text/format.js';
import { titleOf } from '../../text/title-of.js';
import { consoleUrl } from '../../text/urls.js';
import { BulkDialog, type QueueFilter, totalOf } from './bulk-dialog.js';
import { DeliveryPanel } from './delivery-panel.js';
import { NextStep, problemOf } from './next-step.js';

const STATES: Readonly<Record<DeliveryState, string>> = {
  pending:
    "Webhooks wait here for their next attempt. Set a service's delivery to fallback or queue, with Redis, to store those that a backend does not take.",
  parked:
    "Webhooks wait here for an owner. Set a service's unmatched to park, with Redis, to keep those that nobody owns yet.",
  dead: 'A stored webhook ends here when it is refused for good or its retries run out. You can then replay it.',
};
const STATE_NAMES = Object.keys(STATES) as DeliveryState[];
const POLL_INTERVAL = 3000;

export function QueueScreen({ item, query }: Route): VNode {
  const { api, services } = useSession();
  const [bulk, setBulk] = useState<'replay' | 'delete'>();
  const { service, backend } = query;
  const state = STATE_NAMES.find((name) => name === query.state) ?? 'pending';
  const filter: QueueFilter = { state, service, backend };
  const list = usePagedList<DeliveryView>('/deliveries', filter, ({ id }) => id, POLL_INTERVAL);
  const loadCounts = (signal: AbortSignal): Promise<Page<DeliveryCount>> =>
    api.get('/deliveries/counts', { service, backend }, signal);
  const counts = useQuery([service, backend], loadCounts, POLL_INTERVAL);
  const backends = new Set([
    ...useBackendNames(),
    ...(counts.data?.items.flatMap((count) => count.backend ?? []) ?? []),
  ]);

  const show = (change: Partial<QueueFilter>): void => navigate(consoleUrl('queue', { ...filter, ...change }));
  function reload(): void {
    list.reload();
    counts.reload();
  }
  const isEmpty = !list.data?.items.length;
  const columns = {
    event: 'Event',
    service: 'Service',
    backend: 'Backend',
    tries: 'Attempts',
    problem: 'Problem',
    next: state === 'dead' ? 'Expires' : 'Next attempt',
    time: 'Received',
  };

  return (
    <Screen
      title="Queue"
      actions={
        <>
          <Button icon="resend" disabled={isEmpty} onClick={() => setBulk('replay')}>
            Replay all
          </Button>
          <Button icon="trash" disabled={isEmpty} onClick={() => setBulk('delete')}>
            Delete all
          </Button>
        </>
      }
      filters={
        <>
          <nav class="segments" aria-label="State">
            {STATE_NAMES.map((name) => (
              <a key={name} href={consoleUrl('queue', { ...filter, state: name })} aria-current={name === state}>
                {formatCode(name)}{' '}
                {counts.data && <span class="count">{formatNumber(totalOf(counts.data.items, name))}</span>}
              </a>
            ))}
          </nav>
          <FilterSelect
            label="Service"
            value={service}
            options={services.map(({ name }) => name)}
            onChange={(service) => show({ service })}
          />
          <FilterSelect
            label="Backend"
            value={backend}
            options={[...backends]}
            onChange={(backend) => show({ backend })}
          />
        </>
      }
      panel={item && <DeliveryPanel key={item} id={item} closeUrl={consoleUrl('queue', filter)} onChange={reload} />}
    >
      <Loaded query={list} what="the queue">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon="queue" title={`No ${state} webhooks${service || backend ? ' fit the filters' : ''}`}>
              {STATES[state]}
            </EmptyState>
          ) : (
            <Table label={`${formatCode(state)} webhooks`} columns={columns}>
              {items.map((delivery) => (
                <Row
                  key={delivery.id}
                  delivery={delivery}
                  href={consoleUrl('queue', filter, delivery.id)}
                  isOpen={delivery.id === item}
                />
              ))}
            </Table>
          )
        }
      </Loaded>
      {list.loadMore && (
        <div class="more">
          <Button onClick={list.loadMore}>Show more</Button>
        </div>
      )}
      {bulk && <BulkDialog verb={bulk} filter={filter} onDone={reload} onClose={() => setBulk(undefined)} />}
    </Screen>
  );
}

function Row({ delivery, href, isOpen }: { delivery: DeliveryView; href: string; isOpen: boolean }): VNode {
  return (
    <tr class={isOpen ? 'open' : undefined}>
      <td class="event">
        <a class="row-link" href={href} aria-current={isOpen}>
          {titleOf(delivery)}
        </a>
        <code class="muted">{visible(delivery.event ?? delivery.id)}</code>
      </td>
      <td class="service">{delivery.service}</td>
      <td class="backend">
        <BackendName name={delivery.backend} />
      </td>
      <td class="tries">{delivery.attempts}</td>
      <td class="problem">{problemOf(delivery)}</td>
      <td class="next">
        <NextStep delivery={delivery} />
      </td>
      <td class="time">
        <Time at={delivery.receivedAt} />
      </td>
    </tr>
  );
}
