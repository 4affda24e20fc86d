import type { VNode } from 'preact';
import type { BackendView, HistoryStats } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Badge, type Tone } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { RelativeTime } from '../../components/time.js';
import { formatNumber } from '../../text/format.js';
import { consoleUrl } from '../../text/urls.js';

type Recent = HistoryStats['backends'][number];

interface Props {
  readonly backend: BackendView;
  readonly recent: Recent | undefined;
  readonly onPause: () => void;
  readonly onToken: () => void;
}

export function BackendRow({ backend, recent, onPause, onToken }: Props): VNode {
  const { name, source, paused, tunnel, backlog } = backend;
  const isPattern = name.includes('*');
  const isUsable = !isPattern && source !== 'retired';
  const [tone, state] = stateOf(backend, recent);
  return (
    <tr class="tall">
      <td class="name">
        {isPattern ? (
          <code>{name}</code>
        ) : (
          <a class="row-link" href={consoleUrl('webhooks', { backend: name })}>
            <BackendName name={name} />
          </a>
        )}
        <span class="muted truncated">{addressOf(backend)}</span>
      </td>
      <td class="health">
        <Badge tone={tone}>{state}</Badge>
      </td>
      <td class="traffic">{recent && <Traffic {...recent} />}</td>
      <td class="last">{recent?.lastFailureAt && <RelativeTime at={recent.lastFailureAt} />}</td>
      <td class="backlog">
        {(['pending', 'dead'] as const).map(
          (state) =>
            !!backlog?.[state] && (
              <a key={state} href={consoleUrl('queue', { state, backend: name })}>
                {formatNumber(backlog[state])} {state}
              </a>
            ),
        )}
      </td>
      <td class="buttons">
        {isUsable && tunnel && <Button kind="quiet" icon="key" label={`Issue a token for ${name}`} onClick={onToken} />}
        {isUsable && (
          <Button
            kind="quiet"
            icon={paused ? 'play' : 'pause'}
            label={`${paused ? 'Resume' : 'Pause'} ${name}`}
            onClick={onPause}
          >
            {paused ? 'Resume' : 'Pause'}
          </Button>
        )}
      </td>
    </tr>
  );
}

function Traffic({ name, succeeded, failed }: Recent): VNode {
  return (
    <>
      <span>
        {formatNumber(succeeded)} delivered
        {failed > 0 && (
          <a class="bad-text" href={consoleUrl('webhooks', { backend: name, failed: true })}>
            {formatNumber(failed)} failed
          </a>
        )}
      </span>
      <span class="meter">
        {succeeded > 0 && <i style={{ flexGrow: String(succeeded) }} />}
        {failed > 0 && <i class="failed" style={{ flexGrow: String(failed) }} />}
      </span>
    </>
  );
}

function stateOf({ name, source, paused, online }: BackendView, recent: Recent | undefined): [Tone, string] {
  if (name.includes('*')) return ['neutral', 'Pattern'];
  if (source === 'retired') return ['neutral', 'Retired'];
  if (paused) return ['warn', 'Paused'];
  if (online === false) return ['neutral', 'Offline'];
  if ((recent?.lastFailureAt ?? '') > (recent?.lastSuccessAt ?? ''))
    return ['bad', online ? 'Online, failing' : 'Failing'];
  if (online) return ['good', 'Online'];
  return recent?.lastSuccessAt ? ['good', 'Healthy'] : ['neutral', 'Idle'];
}

function addressOf({ url, tunnel, online, source, pattern }: BackendView): string {
  if (tunnel) return online === undefined ? 'Tunnel' : `Tunnel, ${online ? 'connected' : 'not connected'}`;
  if (source === 'retired') return `Fitted ${pattern ?? 'a pattern'}`;
  return url ?? 'Seen in recent webhooks';
}
