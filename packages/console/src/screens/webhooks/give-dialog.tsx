import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { mappingPath } from '../../api/mapping-path.js';
import type { EntryDetail } from '../../api/types.js';
import { BackendField } from '../../components/backend-field.js';
import { Dialog } from '../../components/dialog.js';
import { Notice } from '../../components/notice.js';
import { useSession } from '../../hooks/use-session.js';
import { visible } from '../../text/format.js';
import { useResend } from './use-resend.js';

const MAX_CHOICES = 50;

/** Maps one of a webhook's identifiers to a backend, and sends the webhook there. */
export function GiveDialog({ entry, onClose }: { entry: EntryDetail; onClose: () => void }): VNode {
  const { api, notify } = useSession();
  const resend = useResend();
  const { lateIdentifier, tried } = entry.why;
  const choices = [
    ...new Set([...(lateIdentifier ? [lateIdentifier] : []), ...entry.identifiers.slice(0, MAX_CHOICES)]),
  ];
  const [identifier, setIdentifier] = useState(choices[0] ?? '');
  const [backend, setBackend] = useState(entry.lateOwner ?? '');
  const owner = tried.find((one) => one.identifier === identifier)?.owner;
  // A new mapping wakes a parked webhook, so a resend would deliver it twice.
  const isParked = entry.outcome === 'parked';
  const resends = entry.resendable && !isParked;

  async function run(): Promise<void> {
    // A manual mapping never expires, so a learned one that is already right stays as it is.
    if (owner !== backend) await api.send('PUT', mappingPath(entry.service ?? '', identifier), { backend });
    if (resends) await resend(entry, backend);
    else notify(`${visible(identifier)} now belongs to ${backend}.`);
  }

  return (
    <Dialog
      title="Give this identifier to a backend"
      action={{ label: resends ? 'Give and resend' : 'Give', run }}
      onClose={onClose}
    >
      <p>
        Later webhooks that name it go to that backend. {isParked && 'This one is parked, and follows at once.'}
        {!isParked && !resends && 'This one cannot be resent from here, so resend it at the provider.'}
      </p>
      <label class="field">
        Identifier
        <select value={identifier} onChange={(event) => setIdentifier(event.currentTarget.value)}>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {visible(choice)}
            </option>
          ))}
        </select>
      </label>
      <BackendField label="Give to" value={backend} onChange={setBackend} />
      {owner && owner !== backend && (
        <Notice tone="warn">It belongs to {owner} now, which will lose its webhooks.</Notice>
      )}
    </Dialog>
  );
}
