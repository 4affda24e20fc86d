import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatInstant, formatRelative, formatTime } from '../text/format.js';

export function Time({ at }: { at: string }): VNode {
  const text = formatTime(at);
  return (
    <time class={text.includes(' ') ? 'dated' : undefined} dateTime={at} title={at}>
      {text}
    </time>
  );
}

export function RelativeTime({ at }: { at: string }): VNode {
  const [ticks, setTicks] = useState(0);
  const now = Date.now();
  useEffect(() => {
    const showsSeconds = Math.abs(Date.parse(at) - now) < 90_000;
    const timer = setTimeout(() => setTicks(ticks + 1), showsSeconds ? 1000 : 30_000);
    return () => clearTimeout(timer);
  }, [at, ticks]);
  return (
    <time dateTime={at} title={formatInstant(at)}>
      {formatRelative(at, now)}
    </time>
  );
}
