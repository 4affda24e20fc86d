import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ServiceView } from '../../api/types.js';
import { Copyable } from '../../components/copyable.js';
import { FilterSelect } from '../../components/filter-select.js';
import { Segments } from '../../components/segments.js';
import { useBackendNames } from '../../hooks/use-session.js';

const WAYS = ['Node', 'Other languages'] as const;

export function AppSnippet({ service }: { service: ServiceView }): VNode {
  const names = useBackendNames();
  const [way, setWay] = useState<(typeof WAYS)[number]>('Node');
  const [chosen, setChosen] = useState<string>();
  const backend = chosen ?? names.find((name) => name !== service.default) ?? names[0] ?? 'staging';
  // The console is on the internal listener, which is also where applications call.
  const { origin } = location;

  if (!service.outbound) {
    return (
      <section>
        <h3>Tell hookmux what your app owns</h3>
        <p class="muted">
          This service has no <code>outbound</code>, so it learns nothing from API calls. An app can claim what it
          creates.
        </p>
        <Copyable
          text={`curl ${origin}/claim/${service.name}.${backend} \\\n  -H 'Content-Type: application/json' -d '{"identifiers":["ID"]}'`}
          what="command"
          isBlock
        />
      </section>
    );
  }
  return (
    <section>
      <h3>Send your app's API calls through hookmux</h3>
      <div class="toolbar">
        <Segments label="Language" options={WAYS} value={way} onChange={setWay} />
        <FilterSelect label="As backend" isRequired value={backend} options={names} onChange={setChosen} />
      </div>
      {way === 'Node' ? (
        <>
          <Copyable
            text={`HOOKMUX_URL=${origin} HOOKMUX_BACKEND=${backend} \\\n  node --import @hookmux/client/register app.js`}
            what="command"
            isBlock
          />
          <p class="muted">
            The app's code does not change. Add <code>HOOKMUX_TOKEN</code> if the backend has a token.
          </p>
        </>
      ) : (
        <>
          <Copyable text={`${origin}/s/${service.name}.${backend}`} what="base URL" isBlock />
          <p class="muted">
            Make this the SDK's base URL. Send <code>Hookmux-Token</code> too if the backend has a token.
          </p>
        </>
      )}
    </section>
  );
}
