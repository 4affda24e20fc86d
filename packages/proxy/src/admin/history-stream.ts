import type { ServerResponse } from 'node:http';
import { fitsFilter, type HistoryFilter } from '../history/filter.js';
import type { FeedListener, LiveFeed } from '../history/live-feed.js';
import { toEntryView } from './history-views.js';

/** This interval is below the idle timeouts of common load balancers, and of hookmux's own commands. */
const HEARTBEAT_INTERVAL = 10_000;
/** While a client is this far behind, entries are skipped and not buffered. */
const MAX_UNSENT_BYTES = 1024 * 1024;

const GAP = 'event: gap\ndata: {}\n\n';

/** Sends the entries that fit as server-sent events. Resolves when the client leaves or the replica shuts down. */
export async function streamEntries(res: ServerResponse, feed: LiveFeed, filter: HistoryFilter): Promise<void> {
  const closed = new Promise((resolve) => res.once('close', resolve));
  let isInGap = false;
  function sendGap(): void {
    if (!isInGap) res.write(GAP);
    isInGap = true;
  }
  const listener: FeedListener = {
    onEntries(entries) {
      let events = '';
      for (const entry of entries) {
        if (res.writableLength + events.length > MAX_UNSENT_BYTES) {
          res.write(events);
          return sendGap();
        }
        isInGap = false;
        if (fitsFilter(entry, filter)) events += `data: ${JSON.stringify(toEntryView(entry))}\n\n`;
      }
      if (events !== '') res.write(events);
    },
    onGap: sendGap,
    // A client that has stopped reading would never let an orderly end finish.
    onEnd: () => (res.writableLength > 0 ? res.destroy() : res.end()),
  };

  // The listener writes only after the next poll, so the headers below are always sent first.
  await feed.add(listener);
  if (res.destroyed || res.writableEnded) return feed.remove(listener);
  // nginx buffers a response unless X-Accel-Buffering says otherwise.
  res.writeHead(200, { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
  res.write(': open\n\n');
  const heartbeat = setInterval(() => {
    if (res.writableLength === 0 && !res.writableEnded) res.write(':\n\n');
  }, HEARTBEAT_INTERVAL);
  await closed;
  clearInterval(heartbeat);
  feed.remove(listener);
}
