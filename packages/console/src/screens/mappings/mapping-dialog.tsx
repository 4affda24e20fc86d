import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError } from '../../api/admin-api.js';
import { mappingPath } from '../../api/mapping-path.js';
import type { MappingView } from '../../api/types.js';
import { BackendField } from '../../components/backend-field.js';
import { Dialog } from '../../components/dialog.js';
import { useSession } from '../../hooks/use-session.js';
import { visible } from '../../text/format.js';

interface Props {
  readonly service: string;
  /** Without one, the dialog adds a mapping. */
  readonly moved: MappingView | undefined;
  readonly onDone: () => void;
  readonly onClose: () => void;
}

export function MappingDialog({ service, moved, onDone, onClose }: Props): VNode {
  const { api, notify } = useSession();
  const [typed, setTyped] = useState('');
  const [backend, setBackend] = useState('');
  const [ttl, setTtl] = useState('');
  const identifier = moved?.identifier ?? typed.trim();
  const path = mappingPath(service, identifier);

  /** A PUT replaces any stored mapping, and adding one must not take another environment's customer unasked. */
  async function refuseOwned(): Promise<void> {
    const current = await api.get<MappingView>(path).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 404)) throw error;
    });
    if (current && current.backend !== backend) {
      throw new Error(`It already belongs to ${current.backend}. To change that, search for it and choose Move.`);
    }
  }

  async function run(): Promise<void> {
    if (!moved) await refuseOwned();
    await api.send('PUT', path, { backend, ttl: ttl.trim() || undefined });
    notify(`${visible(identifier)} now belongs to ${backend}.`);
    onDone();
  }

  return (
    <Dialog
      title={moved ? 'Move this mapping' : `Add a mapping to ${service}`}
      action={{ label: moved ? 'Move' : 'Add', run }}
      onClose={onClose}
    >
      {moved ? (
        <p>
          Webhooks that name <code>{visible(identifier)}</code> go to {moved.backend} now. The new mapping is manual, so
          learning never replaces it.
        </p>
      ) : (
        <label class="field">
          Identifier
          <input
            required
            value={typed}
            placeholder="cus_123"
            spellcheck={false}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        </label>
      )}
      <BackendField label="Backend" value={backend} onChange={setBackend} />
      <label class="field">
        Expires after
        <input
          value={ttl}
          placeholder="Never, or a duration such as 7d"
          onInput={(event) => setTtl(event.currentTarget.value)}
        />
      </label>
    </Dialog>
  );
}
