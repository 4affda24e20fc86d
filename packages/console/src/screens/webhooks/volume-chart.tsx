import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { HistoryStats } from '../../api/types.js';
import { countOf, formatDuration, formatNumber, formatTime } from '../../text/format.js';

interface Props {
  readonly stats: HistoryStats | undefined;
  readonly isLive: boolean;
  readonly onZoom: (range: { since: string; until: string }) => void;
}

/** The least height of a bar that is not empty, in percent. One failure among thousands must still show. */
const MIN_HEIGHT = 5;

export function VolumeChart({ stats, isLive, onZoom }: Props): VNode {
  const [hovered, setHovered] = useState<number>();
  if (!stats) return <div class="chart" />;

  const { buckets, stepMs, since, until } = stats;
  const bucket = hovered === undefined ? undefined : buckets[hovered];
  const { total, failed } = bucket ?? stats;
  const span = formatDuration(bucket ? stepMs : Date.parse(until) - Date.parse(since));
  const peak = Math.max(1, ...buckets.map(({ total }) => total));
  const heightOf = (count: number): string => `${count === 0 ? 0 : Math.max(MIN_HEIGHT, (count / peak) * 100)}%`;
  const summary = `${countOf(stats.total, 'webhook')} since ${formatTime(since)}, of which ${stats.failed} failed`;

  return (
    <div class="chart">
      <dl class="figures">
        <div>
          <dt>
            {isLive && !bucket ? 'Last' : 'In'} {span}
          </dt>
          <dd>{formatNumber(total)}</dd>
        </div>
        <div>
          <dt>Failed</dt>
          <dd class={failed > 0 ? 'bad-text' : undefined}>{formatNumber(failed)}</dd>
        </div>
      </dl>
      <div class="plot" role="img" aria-label={summary}>
        <div class="bars" onPointerLeave={() => setHovered(undefined)}>
          {buckets.map(({ at, total, failed }, index) => (
            <span
              key={index}
              onPointerEnter={() => setHovered(index)}
              onClick={() => onZoom({ since: at, until: new Date(Date.parse(at) + stepMs).toISOString() })}
            >
              <i style={{ height: heightOf(total) }} />
              <i class="failed" style={{ height: heightOf(failed) }} />
            </span>
          ))}
        </div>
        <div class="axis">
          <span>{formatTime(since)}</span>
          {bucket && <span>{formatTime(bucket.at)}: click to zoom in</span>}
          <span>{formatTime(until)}</span>
        </div>
      </div>
    </div>
  );
}
