import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeliveryCount, DeliveryState, Page } from '../../api/types.js';
import { BackendField } from '../../components/backend-field.js';
import { Dialog } from '../../components/dialog.js';
import { Loaded } from '../../components/loaded.js';
import { useQuery } from '../../hooks/use-query.js';
import { useSession } from '../../hooks/use-session.js';
import { countOf, formatCode } from '../../text/format.js';

export type QueueFilter = Readonly<{ state: DeliveryState; service?: string; backend?: string }>;

interface Props {
  readonly verb: 'replay' | 'delete';
  readonly filter: QueueFilter;
  readonly onDone: () => void;
  readonly onClose: () => void;
}

const RECOUNT_INTERVAL = 1000;

export function totalOf(counts: readonly DeliveryCount[], state: DeliveryState): number {
  return counts.filter((item) => item.state === state).reduce((sum, { count }) => sum + count, 0);
}

export function BulkDialog({ verb, filter, onDone, onClose }: Props): VNode {
  const { api, notify } = useSession();
  const [to, setTo] = useState('');
  const { state, service, backend } = filter;
  // The action takes whatever fits when it runs, so the number is kept current.
  const load = (signal: AbortSignal): Promise<Page<DeliveryCount>> => api.get('/deliveries/counts', filter, signal);
  const counts = useQuery(filter, load, RECOUNT_INTERVAL);
  const total = totalOf(counts.data?.items ?? [], state);
  const isDelete = verb === 'delete';

  async function run(): Promise<void> {
    const body = { ...filter, to: to || undefined };
    const { replayed, deleted } = await api.send<{ replayed?: number; deleted?: number }>(
      'POST',
      `/deliveries/${verb}`,
      body,
    );
    notify(`${isDelete ? 'Deleted' : 'Replayed'} ${countOf(deleted ?? replayed ?? 0, 'webhook')}.`);
    onDone();
  }

  const action = {
    label: `${formatCode(verb)} ${countOf(total, 'webhook')}`,
    isDangerous: isDelete,
    isDisabled: total === 0,
    run,
  };
  return (
    <Dialog title={`${formatCode(verb)} all that fit?`} action={action} onClose={onClose}>
      <Loaded query={counts} what="the count">
        {() => (
          <p>
            This {verb}s <b>{countOf(total, `${state} webhook`)}</b> of {service ?? 'every service'}, for{' '}
            {backend ?? 'every backend'}.{' '}
            {isDelete
              ? 'They will never be delivered, and their providers will not send them again.'
              : 'Each becomes due now, with all its retries ahead of it.'}
          </p>
        )}
      </Loaded>
      {!isDelete && (service || backend) && (
        <BackendField label="Send to" whenEmpty="Each one's own backend" value={to} onChange={setTo} />
      )}
    </Dialog>
  );
}
