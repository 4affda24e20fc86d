import type { VNode } from 'preact';
import type { DeliveryView } from '../../api/types.js';
import { RelativeTime } from '../../components/time.js';
import { useSession } from '../../hooks/use-session.js';
import { visible } from '../../text/format.js';
import { formatReason } from '../../text/reasons.js';

/** When a stored webhook is next tried or, if it is dead, deleted. */
export function NextStep({
  delivery: { state, backend, nextAttemptAt, expiresAt },
}: {
  delivery: DeliveryView;
}): VNode {
  const { paused, online } = useSession().backends.find(({ name }) => name === backend) ?? {};
  if (state === 'pending' && paused) return <>When resumed</>;
  if (state === 'pending' && online === false) return <>When online</>;
  const at = nextAttemptAt ?? expiresAt;
  if (!at) return <>When owned</>;
  return state === 'pending' && Date.parse(at) <= Date.now() ? <>Due now</> : <RelativeTime at={at} />;
}

export function problemOf({ lastError, reason }: DeliveryView): string | undefined {
  return lastError ? visible(lastError) : reason && formatReason(reason);
}
