import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BackendView, IssuedToken } from '../../api/types.js';
import { Copyable } from '../../components/copyable.js';
import { Dialog } from '../../components/dialog.js';
import { useSession } from '../../hooks/use-session.js';
import { webhookUrl } from '../../text/urls.js';

interface Props {
  /** Empty if the user is to choose one. */
  readonly name: string;
  readonly backends: readonly BackendView[];
  readonly onClose: () => void;
}

/** Issues a tunnel's token, and shows the command that uses it. */
export function TokenDialog({ name: givenName, backends, onClose }: Props): VNode {
  const { api, services } = useSession();
  const [name, setName] = useState(givenName);
  const [token, setToken] = useState<string>();
  const example = backends.find(({ tunnel }) => tunnel)?.name.replace('*', 'yourname');
  const server = services[0] ? webhookUrl(services[0]).replace(/\/h\/[^/]+$/, '') : 'https://hooks.example.com';

  async function run(): Promise<void> {
    const issued = await api.send<IssuedToken>('POST', `/backends/${encodeURIComponent(name)}/token`);
    setToken(issued.token);
  }

  return (
    <Dialog
      title="Connect a laptop"
      action={token ? undefined : { label: 'Issue token', keepsOpen: true, run }}
      onClose={onClose}
    >
      {token ? (
        <>
          <p>Run this on the laptop, with your app's address. The token is shown only this once.</p>
          <Copyable
            text={`HOOKMUX_TOKEN=${token} hookmux listen ${name} --server ${server} --to http://localhost:3000`}
            what="command"
            isBlock
          />
        </>
      ) : (
        <>
          <p>A token is good for one name. A new one revokes the one before, and closes its tunnel.</p>
          <label class="field">
            Name of the tunnel
            <input
              required
              value={name}
              placeholder={example}
              spellcheck={false}
              onInput={(event) => setName(event.currentTarget.value.trim())}
            />
          </label>
        </>
      )}
    </Dialog>
  );
}
