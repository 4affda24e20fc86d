import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { EntryDetail, EntryView } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Button } from '../../components/button.js';
import { Copyable } from '../../components/copyable.js';
import { Facts } from '../../components/facts.js';
import { Loaded } from '../../components/loaded.js';
import { Notice } from '../../components/notice.js';
import { Panel } from '../../components/panel.js';
import { RequestSection } from '../../components/request-section.js';
import { useQuery } from '../../hooks/use-query.js';
import { useService, useSession } from '../../hooks/use-session.js';
import { useShortcuts } from '../../hooks/use-shortcuts.js';
import { formatScope } from '../../text/format-scope.js';
import { countOf, formatDuration, formatInstant, visible } from '../../text/format.js';
import { formatReason } from '../../text/reasons.js';
import { titleOf } from '../../text/title-of.js';
import { consoleUrl } from '../../text/urls.js';
import { AttemptList } from './attempt-list.js';
import { wouldHaveGoneElsewhere } from './entry-row.js';
import type { Filter } from './filter.js';
import { GiveDialog } from './give-dialog.js';
import { OutcomeBadge } from './outcome-badge.js';
import { ResendDialog } from './resend-dialog.js';
import { WhySection } from './why-section.js';

interface Props {
  readonly id: string;
  readonly filter: Filter;
  /** Its row, if the list has one. The stream keeps that current. */
  readonly listed: EntryView | undefined;
}

const WAITING_OUTCOMES = ['queued', 'retrying', 'parked'];
const UNOWNED_REASONS = ['default', 'unmatched', 'owner_gone'];
const POLL_INTERVAL = 3000;
const MAX_POLLED_BODY = 256 * 1024;

export function EntryPanel({ id, filter, listed }: Props): VNode {
  const { api } = useSession();
  const [dialog, setDialog] = useState<'resend' | 'give'>();
  const load = (signal: AbortSignal): Promise<EntryDetail> => api.get(`/history/${encodeURIComponent(id)}`, {}, signal);
  const query = useQuery(id, load, ({ outcome, request }) =>
    WAITING_OUTCOMES.includes(outcome) && (request?.bodySize ?? 0) <= MAX_POLLED_BODY ? POLL_INTERVAL : undefined,
  );
  const { data: entry, reload } = query;
  useEffect(() => {
    if (entry && listed && (listed.outcome !== entry.outcome || listed.lateOwner !== entry.lateOwner)) reload();
  }, [listed]);

  const resend = entry?.resendable ? () => setDialog('resend') : undefined;
  useShortcuts({ r: resend });
  function closeDialog(): void {
    setDialog(undefined);
    reload();
  }

  const heading = entry ?? listed;
  return (
    <Panel
      title={heading ? titleOf(heading) : 'Webhook'}
      status={heading && <OutcomeBadge outcome={heading.outcome} status={heading.status} failed={heading.failed} />}
      actions={
        <Button icon="resend" disabled={!resend} onClick={resend}>
          Resend
        </Button>
      }
      closeUrl={consoleUrl('webhooks', filter)}
    >
      <Loaded query={query} what="this webhook">
        {(entry) => (
          <>
            <Advice entry={entry} onGive={() => setDialog('give')} />
            <Facts facts={factsOf(entry, filter)} />
            <WhySection entry={entry} />
            {entry.attempts.length > 0 && (
              <section>
                <h2>{entry.attempts.length === 1 ? 'Answer' : countOf(entry.attempts.length, 'attempt')}</h2>
                <AttemptList attempts={entry.attempts} />
              </section>
            )}
            {entry.request ? (
              <RequestSection request={entry.request} service={entry.service} note={entry.requestNote} />
            ) : (
              <section>
                <h2>Request</h2>
                <p class="muted">{entry.requestNote ?? 'It was not kept.'}</p>
              </section>
            )}
            <Particulars entry={entry} />
            {dialog === 'resend' && <ResendDialog entry={entry} onClose={closeDialog} />}
            {dialog === 'give' && <GiveDialog entry={entry} onClose={closeDialog} />}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

/** What the user should know first, and can do about it. */
function Advice({ entry, onGive }: { entry: EntryDetail; onGive: () => void }): VNode | null {
  const { backend, lateOwner, observed, reason, error } = entry;
  if (lateOwner) {
    return (
      <Notice tone="warn" icon="clock" action={<Button onClick={onGive}>Give to {lateOwner}…</Button>}>
        It went to <b>{backend}</b> by default. Soon afterwards <b>{lateOwner}</b> got one of its identifiers.
      </Notice>
    );
  }
  if (observed && wouldHaveGoneElsewhere(entry)) {
    return (
      <Notice tone="info" icon="eye">
        This service only observes. Otherwise the webhook would have gone{' '}
        {observed.backend ? (
          <>
            to <b>{observed.backend}</b>
          </>
        ) : (
          'nowhere'
        )}{' '}
        ({formatReason(observed.reason).toLowerCase()}).
      </Notice>
    );
  }
  if (UNOWNED_REASONS.includes(reason ?? '') && entry.identifiers.length > 0) {
    return (
      <Notice tone={backend ? 'info' : 'warn'} action={<Button onClick={onGive}>Give to…</Button>}>
        {reason === 'owner_gone' ? 'Its owner no longer exists.' : 'No backend owned its identifiers.'}
      </Notice>
    );
  }
  return error && entry.attempts.length === 0 ? <Notice tone="bad">{visible(error)}</Notice> : null;
}

function factsOf(entry: EntryDetail, filter: Filter): Parameters<typeof Facts>[0]['facts'] {
  const { event, service, part, resendOf, delivery, outcome, why } = entry;
  const isStored = delivery !== undefined && [...WAITING_OUTCOMES, 'dead'].includes(outcome);
  return {
    Event: event && <Copyable text={event} what="event id" />,
    Received: formatInstant(entry.at),
    Service: service && (
      <>
        <a href={consoleUrl('services', {}, service)}>{service}</a>
        {entry.verified && <span class="muted"> · signature verified</span>}
      </>
    ),
    Backend: entry.backend && <BackendName name={entry.backend} />,
    Waited: why.waitedMs ? `${formatDuration(why.waitedMs)} for its owner` : undefined,

    Batch: part && (
      <a href={consoleUrl('webhooks', { q: entry.requestId })}>
        Part {part.number} of {part.of}, with {countOf(part.elements, 'element')}
      </a>
    ),
    'Resend of': resendOf && <a href={consoleUrl('webhooks', filter, resendOf)}>The earlier webhook</a>,
    Stored: isStored && <a href={consoleUrl('queue', {}, delivery)}>Show it in the queue</a>,
  };
}

function Particulars({ entry: { service, requestId, why } }: { entry: EntryDetail }): VNode {
  const settings = useService(service);
  const facts = {
    Tag: why.tag && <code>{visible(why.tag)}</code>,
    Scope: why.scope && formatScope(why.scope, settings),
    'Request id': <Copyable text={requestId} what="request id" />,
  };
  return <Facts facts={facts} />;
}
