import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { AttemptView } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { CodeLines } from '../../components/code-lines.js';
import { Icon } from '../../components/icon.js';
import { Time } from '../../components/time.js';
import { layOut } from '../../payload/lay-out.js';
import { formatDuration, visible } from '../../text/format.js';
import { OutcomeBadge } from './outcome-badge.js';

export function AttemptList({ attempts }: { attempts: readonly AttemptView[] }): VNode {
  const longest = Math.max(1, ...attempts.map(({ ms }) => ms));
  return (
    <ol class="attempts">
      {attempts.map((attempt, index) => (
        <Attempt
          key={index}
          attempt={attempt}
          share={attempt.ms / longest}
          startsOpen={index === attempts.length - 1}
        />
      ))}
    </ol>
  );
}

function Attempt({ attempt, share, startsOpen }: { attempt: AttemptView; share: number; startsOpen: boolean }): VNode {
  const { at, backend, outcome, status, ms, error, answer } = attempt;
  const [isOpen, setOpen] = useState(startsOpen);
  const lines = useMemo(() => (isOpen && answer?.body ? layOut(answer).lines : undefined), [isOpen, answer?.body]);
  const noBody = answer ? 'The answer had no body.' : 'The body of the answer was not kept.';
  return (
    <li>
      <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>
          <Icon name="chevron" />
          <OutcomeBadge outcome={outcome} status={status} failed={outcome !== 'delivered'} />
          <BackendName name={backend} />
          <span class="timing">
            <i style={{ width: `${share * 100}%` }} />
          </span>
          <span class="duration">{formatDuration(ms)}</span>
          <Time at={at} />
        </summary>
        {lines && <CodeLines lines={lines} />}
        {!lines && <p class="code-note">{status === null && error ? visible(error) : noBody}</p>}
      </details>
    </li>
  );
}
