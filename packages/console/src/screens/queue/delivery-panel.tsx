import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeliveryDetail } from '../../api/types.js';
import { BackendField } from '../../components/backend-field.js';
import { BackendName } from '../../components/backend-name.js';
import { Badge } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { Copyable } from '../../components/copyable.js';
import { Dialog } from '../../components/dialog.js';
import { Facts } from '../../components/facts.js';
import { Loaded } from '../../components/loaded.js';
import { Panel } from '../../components/panel.js';
import { RequestSection } from '../../components/request-section.js';
import { useQuery } from '../../hooks/use-query.js';
import { navigate } from '../../hooks/use-route.js';
import { useSession } from '../../hooks/use-session.js';
import { useShortcuts } from '../../hooks/use-shortcuts.js';
import { formatCode, formatInstant } from '../../text/format.js';
import { titleOf } from '../../text/title-of.js';
import { consoleUrl } from '../../text/urls.js';
import { NextStep, problemOf } from './next-step.js';

const TONES = { pending: 'info', parked: 'warn', dead: 'bad' } as const;

interface Props {
  readonly id: string;
  readonly closeUrl: string;
  readonly onChange: () => void;
}

export function DeliveryPanel({ id, closeUrl, onChange }: Props): VNode {
  const { api, notify } = useSession();
  const [dialog, setDialog] = useState<'replay' | 'delete'>();
  const [to, setTo] = useState('');
  const path = `/deliveries/${encodeURIComponent(id)}`;
  const query = useQuery(id, (signal) => api.get<DeliveryDetail>(path, {}, signal));
  const { data } = query;
  const closeDialog = (): void => setDialog(undefined);
  useShortcuts({ r: () => setDialog('replay') });

  function finish(message: string): void {
    notify(message);
    onChange();
    navigate(closeUrl);
  }
  async function replay(): Promise<void> {
    await api.send('POST', `${path}/replay`, { to: to || undefined });
    finish('Replayed 1 webhook.');
  }
  async function remove(): Promise<void> {
    await api.send('DELETE', path);
    finish('Deleted 1 webhook.');
  }

  return (
    <Panel
      title={data ? titleOf(data) : 'Stored webhook'}
      status={data && <Badge tone={TONES[data.state]}>{formatCode(data.state)}</Badge>}
      actions={
        <>
          <Button icon="resend" onClick={() => setDialog('replay')}>
            Replay
          </Button>
          <Button icon="trash" label="Delete" onClick={() => setDialog('delete')} />
        </>
      }
      closeUrl={closeUrl}
    >
      <Loaded query={query} what="this webhook">
        {(delivery) => (
          <>
            <Facts
              facts={{
                Event: delivery.event && <Copyable text={delivery.event} what="event id" />,
                Received: formatInstant(delivery.receivedAt),
                Service: delivery.service,
                Backend: <BackendName name={delivery.backend} />,
                Attempts: delivery.attempts,
                'Last attempt': delivery.lastAttemptAt && formatInstant(delivery.lastAttemptAt),
                Problem: problemOf(delivery),
                [delivery.state === 'dead' ? 'Expires' : 'Next attempt']: <NextStep delivery={delivery} />,
                History: <a href={consoleUrl('webhooks', { q: delivery.requestId })}>Show why, and each attempt</a>,
                'Delivery id': <Copyable text={delivery.id} what="delivery id" />,
              }}
            />
            <RequestSection request={delivery.request} service={delivery.service} />
          </>
        )}
      </Loaded>
      {dialog === 'replay' && (
        <Dialog title="Replay this webhook" action={{ label: 'Replay', run: replay }} onClose={closeDialog}>
          <p>It becomes due now, with all its retries ahead of it.</p>
          <BackendField label="Send to" whenEmpty={data?.backend ?? 'Its owner now'} value={to} onChange={setTo} />
        </Dialog>
      )}
      {dialog === 'delete' && (
        <Dialog
          title="Delete this webhook?"
          action={{ label: 'Delete', isDangerous: true, run: remove }}
          onClose={closeDialog}
        >
          <p>It will never be delivered, and its provider will not send it again.</p>
        </Dialog>
      )}
    </Panel>
  );
}
