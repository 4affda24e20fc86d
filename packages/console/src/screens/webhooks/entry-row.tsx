import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { EntryView } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Badge } from '../../components/badge.js';
import { Time } from '../../components/time.js';
import { formatDuration, visible } from '../../text/format.js';
import { formatReason } from '../../text/reasons.js';
import { titleOf } from '../../text/title-of.js';
import { OutcomeBadge } from './outcome-badge.js';

export const ENTRY_COLUMNS = {
  outcome: 'Outcome',
  event: 'Event',
  service: 'Service',
  backend: 'Backend',
  reason: 'Why',
  duration: 'Took',
  time: 'Time',
};

export function EntryRow({ entry, href, isOpen }: { entry: EntryView; href: string; isOpen: boolean }): VNode {
  // Preact skips a node that it has seen, so a new arrival draws only its own row.
  return useMemo(
    () => (
      <tr class={isOpen ? 'open' : undefined}>
        <td class="outcome">
          <OutcomeBadge outcome={entry.outcome} status={entry.status} failed={entry.failed} />
        </td>
        <td class="event">
          <a class="row-link" href={href} aria-current={isOpen}>
            {titleOf(entry)}
          </a>
          <code class="muted">{visible(entry.event ?? entry.identifiers[0] ?? '')}</code>
        </td>
        <td class="service">{entry.service}</td>
        <td class="backend">
          <BackendName name={entry.backend} />
        </td>
        <td class="reason">{reasonOf(entry)}</td>
        <td class="duration">{formatDuration(entry.ms)}</td>
        <td class="time">
          <Time at={entry.at} />
        </td>
      </tr>
    ),
    [entry, href, isOpen],
  );
}

export function wouldHaveGoneElsewhere({ observed, backend }: EntryView): boolean {
  return observed !== undefined && observed.backend !== backend;
}

function reasonOf(entry: EntryView): VNode | string | null {
  const { lateOwner, observed, reason } = entry;
  if (lateOwner) return <Badge tone="warn">Late: {lateOwner}</Badge>;
  if (observed && wouldHaveGoneElsewhere(entry)) {
    return <Badge tone="info">Would go {observed.backend ? `to ${observed.backend}` : 'nowhere'}</Badge>;
  }
  return reason && formatReason(reason);
}
