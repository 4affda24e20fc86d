import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EntryView } from '../../api/types.js';
import { BackendField } from '../../components/backend-field.js';
import { Dialog } from '../../components/dialog.js';
import { useResend } from './use-resend.js';

export function ResendDialog({ entry, onClose }: { entry: EntryView; onClose: () => void }): VNode {
  const resend = useResend();
  const [to, setTo] = useState('');
  return (
    <Dialog title="Resend this webhook" action={{ label: 'Resend', run: () => resend(entry, to) }} onClose={onClose}>
      <p>The backend gets the same body. If the signature was verified, it is signed afresh.</p>
      <BackendField label="Send to" whenEmpty="Its owner now" value={to} onChange={setTo} />
    </Dialog>
  );
}
