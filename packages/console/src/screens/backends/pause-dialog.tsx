import type { VNode } from 'preact';
import type { BackendView } from '../../api/types.js';
import { Dialog } from '../../components/dialog.js';
import { useSession } from '../../hooks/use-session.js';
import { countOf } from '../../text/format.js';

interface Props {
  readonly backend: BackendView;
  readonly onDone: () => void;
  readonly onClose: () => void;
}

/** Pauses a backend, or resumes one that is paused. */
export function PauseDialog({ backend: { name, paused, backlog }, onDone, onClose }: Props): VNode {
  const { api, notify } = useSession();
  const label = paused ? 'Resume' : 'Pause';

  async function run(): Promise<void> {
    await api.send('POST', `/backends/${encodeURIComponent(name)}/${label.toLowerCase()}`);
    notify(`${label}d ${name}.`);
    onDone();
  }

  return (
    <Dialog title={`${label} ${name}?`} action={{ label, run }} onClose={onClose}>
      {paused ? (
        <p>
          It gets its <b>{countOf(backlog?.pending ?? 0, 'pending webhook')}</b> now, and new ones as they come.
        </p>
      ) : (
        <p>hookmux acknowledges its webhooks and stores them until you resume it.</p>
      )}
    </Dialog>
  );
}
