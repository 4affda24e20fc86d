import type { EntryView } from '../../api/types.js';
import { navigate } from '../../hooks/use-route.js';
import { useSession } from '../../hooks/use-session.js';
import { consoleUrl } from '../../text/urls.js';

/** Returns a function that resends an entry and opens the new one. An empty `to` means the entry's owner. */
export function useResend(): (entry: EntryView, to: string) => Promise<void> {
  const { api, notify } = useSession();
  return async (entry, to) => {
    const path = `/history/${encodeURIComponent(entry.id)}/resend`;
    const { id, backend, failed } = await api.send<EntryView>('POST', path, { to: to || undefined });
    notify(`Resent to ${backend}${failed ? ', which did not accept it.' : '.'}`, failed ? 'bad' : 'good');
    navigate(consoleUrl('webhooks', {}, id) + location.search);
  };
}
