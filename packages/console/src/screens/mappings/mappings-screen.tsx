import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { mappingPath } from '../../api/mapping-path.js';
import type { MappingView } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Badge } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { Dialog } from '../../components/dialog.js';
import { EmptyState } from '../../components/empty-state.js';
import { FilterSelect } from '../../components/filter-select.js';
import { Loaded } from '../../components/loaded.js';
import { NoServices } from '../../components/no-services.js';
import { Screen } from '../../components/screen.js';
import { SearchField } from '../../components/search-field.js';
import { Table } from '../../components/table.js';
import { RelativeTime } from '../../components/time.js';
import { usePagedList } from '../../hooks/use-paged-list.js';
import { navigate, type Route } from '../../hooks/use-route.js';
import { useBackendNames, useService, useSession } from '../../hooks/use-session.js';
import { formatScope } from '../../text/format-scope.js';
import { formatCode, visible } from '../../text/format.js';
import { consoleUrl, type Query } from '../../text/urls.js';
import { MappingDialog } from './mapping-dialog.js';

type Action = { verb: 'add' } | { verb: 'move' | 'delete'; mapping: MappingView };

const COLUMNS = {
  identifier: 'Identifier',
  backend: 'Backend',
  source: 'Source',
  via: 'Linked through',
  expiry: 'Expires',
  buttons: 'Actions',
};

export function MappingsScreen({ query }: Route): VNode {
  const { services } = useSession();
  const service = query.service ?? services[0]?.name;
  if (service !== undefined) return <MappingList service={service} q={query.q} backend={query.backend} />;
  return (
    <Screen title="Mappings">
      <NoServices />
    </Screen>
  );
}

function MappingList({ service, q, backend }: { service: string; q?: string; backend?: string }): VNode {
  const { api, services, notify } = useSession();
  const [action, setAction] = useState<Action>();
  const path = `/services/${encodeURIComponent(service)}/mappings`;
  const list = usePagedList<MappingView>(path, { q, backend }, keyOf);
  const backends = new Set([...useBackendNames(), ...(list.data?.items.map((item) => item.backend) ?? [])]);
  const show = (change: Query): void => navigate(consoleUrl('mappings', { service, q, backend, ...change }));
  const close = (): void => setAction(undefined);
  const add = (): void => setAction({ verb: 'add' });

  async function remove({ identifier }: MappingView): Promise<void> {
    await api.send('DELETE', mappingPath(service, identifier));
    notify(`Deleted the mapping of ${visible(identifier)}.`);
    list.reload();
  }

  return (
    <Screen
      title="Mappings"
      actions={
        <Button kind="primary" icon="plus" onClick={add}>
          Add mapping
        </Button>
      }
      filters={
        <>
          <SearchField label="Part of an identifier" value={q} onChange={(q) => show({ q })} />
          <FilterSelect
            label="Service"
            isRequired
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
    >
      <Loaded query={list} what="the mappings">
        {({ items, cursor }) =>
          items.length > 0 ? (
            <Table label={`Mappings of ${service}`} columns={COLUMNS}>
              {items.map((mapping) => (
                <Row key={keyOf(mapping)} mapping={mapping} onAction={setAction} />
              ))}
            </Table>
          ) : (
            <EmptyState
              icon="mappings"
              title={q || backend ? `No mapping fits${cursor ? ' so far' : ''}` : `${service} has no mappings yet`}
            >
              hookmux learns who owns an identifier when{' '}
              <a href={consoleUrl('services', {}, service)}>your app calls the provider through it</a>. You can also add
              a mapping here.
            </EmptyState>
          )
        }
      </Loaded>
      {list.loadMore && (
        <div class="more">
          <Button onClick={list.loadMore}>{q || backend ? 'Search further' : 'Show more'}</Button>
        </div>
      )}
      {action && action.verb !== 'delete' && (
        <MappingDialog
          service={service}
          moved={action.verb === 'move' ? action.mapping : undefined}
          onDone={list.reload}
          onClose={close}
        />
      )}
      {action?.verb === 'delete' && (
        <Dialog
          title="Delete this mapping?"
          action={{ label: 'Delete', isDangerous: true, run: () => remove(action.mapping) }}
          onClose={close}
        >
          <p>
            <code>{visible(action.mapping.identifier)}</code> will no longer lead to {action.mapping.backend}. Unless
            another identifier places them, its webhooks will{' '}
            {fateOfUnowned(services.find(({ name }) => name === service)?.default)}.
          </p>
        </Dialog>
      )}
    </Screen>
  );
}

function fateOfUnowned(defaultBackend: string | undefined): string {
  return defaultBackend ? `go to ${defaultBackend}` : 'be unmatched';
}

function keyOf({ identifier, scope }: MappingView): string {
  return JSON.stringify([identifier, scope]);
}

function Row({ mapping, onAction }: { mapping: MappingView; onAction: (action: Action) => void }): VNode {
  const { service, identifier, backend, source, scope, via, expiresAt } = mapping;
  const settings = useService(service);
  const name = visible(identifier);
  return (
    <tr>
      <td class="identifier">
        <a
          class="row-link"
          href={consoleUrl('webhooks', { service, q: identifier })}
          title="Show the webhooks that name it"
        >
          <code>{name}</code>
        </a>
        {scope !== undefined && <span class="muted">{formatScope(scope, settings)}</span>}
      </td>
      <td class="backend">
        <BackendName name={backend} />
      </td>
      <td class="source">
        <Badge tone={source === 'manual' ? 'info' : 'neutral'}>{formatCode(source)}</Badge>
      </td>
      <td class="via">{via && <code>{visible(via)}</code>}</td>
      <td class="expiry">{expiresAt ? <RelativeTime at={expiresAt} /> : 'Never'}</td>
      <td class="buttons">
        {source === 'static' ? (
          <span class="muted">In the config</span>
        ) : (
          <>
            <Button kind="quiet" label={`Move ${name}`} onClick={() => onAction({ verb: 'move', mapping })}>
              Move
            </Button>
            <Button
              kind="quiet"
              icon="trash"
              label={`Delete ${name}`}
              onClick={() => onAction({ verb: 'delete', mapping })}
            />
          </>
        )}
      </td>
    </tr>
  );
}
