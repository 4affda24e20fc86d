import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EntryCount, ResendReport } from '../../api/types.js';
import { BackendField } from '../../components/backend-field.js';
import { Dialog } from '../../components/dialog.js';
import { Loaded } from '../../components/loaded.js';
import { useQuery } from '../../hooks/use-query.js';
import { useSession } from '../../hooks/use-session.js';
import { countOf, formatNumber } from '../../text/format.js';
import type { Filter } from './filter.js';

export function ResendAllDialog({ filter, onClose }: { filter: Filter; onClose: () => void }): VNode {
  const { api, notify } = useSession();
  const [to, setTo] = useState('');
  const counted = useQuery('count', async (signal) => {
    // The range ends at the newest entry, so that what is sent is what was counted, however long the user takes.
    const newest = await api.list<{ at: string }>('/history', filter, signal);
    const until = filter.until ?? new Date(Date.parse(newest.items[0]?.at ?? '1970') + 1).toISOString();
    return { until, ...(await api.get<EntryCount>('/history/count', { ...filter, until }, signal)) };
  });
  const resendable = counted.data?.resendable ?? 0;

  async function run(signal: AbortSignal): Promise<void> {
    const body = { ...filter, until: counted.data?.until, to: to || undefined };
    const {
      resent,
      failed,
      skipped,
      message = '',
    } = await api.send<ResendReport>('POST', '/history/resend', body, signal);
    const failures = failed > 0 ? ` ${formatNumber(failed)} failed.` : '';
    const skips = skipped > 0 ? ` Skipped ${formatNumber(skipped)}. ${message}` : '';
    notify(`Resent ${countOf(resent, 'webhook')}.${failures}${skips}`, failed > 0 || resent === 0 ? 'bad' : 'good');
  }

  const action = { label: `Resend ${countOf(resendable, 'webhook')}`, isDisabled: resendable === 0, run };
  return (
    <Dialog title="Resend all that fit?" action={action} onClose={onClose}>
      <Loaded query={counted} what="the count">
        {({ count, complete }) => (
          <p>
            {complete ? 'The filters find ' : 'The filters find at least '}
            <b>{countOf(count, 'webhook')}</b>.{' '}
            {resendable < count &&
              `${formatNumber(count - resendable)} of them cannot be resent, for example because the body was not kept. `}
            Backends get the others again even if they have handled them. Cancel stops a resend that is under way.
          </p>
        )}
      </Loaded>
      <BackendField label="Send to" whenEmpty="Each one's owner now" value={to} onChange={setTo} />
    </Dialog>
  );
}
