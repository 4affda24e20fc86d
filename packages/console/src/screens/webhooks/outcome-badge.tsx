import type { VNode } from 'preact';
import { Badge, type Tone } from '../../components/badge.js';
import { formatCode } from '../../text/format.js';

const TONES: Readonly<Record<string, Tone>> = {
  delivered: 'good',
  queued: 'info',
  parked: 'warn',
  retrying: 'warn',
};

const SHORT_NAMES: Readonly<Record<string, string>> = {
  backend_unreachable: 'Unreachable',
  backend_timeout: 'Timed out',
  store_unavailable: 'Store down',
  unknown_service: 'No service',
};

interface Props {
  readonly outcome: string;
  readonly status: number | null;
  readonly failed: boolean;
}

export function OutcomeBadge({ outcome, status, failed }: Props): VNode {
  // A stored webhook's status may be hookmux's own 202, which would read as a delivery.
  const showsStatus = status !== null && (failed || outcome === 'delivered');
  return (
    <Badge tone={TONES[outcome] ?? (failed ? 'bad' : 'neutral')}>
      {showsStatus && <b>{status} </b>}
      {SHORT_NAMES[outcome] ?? formatCode(outcome)}
    </Badge>
  );
}
