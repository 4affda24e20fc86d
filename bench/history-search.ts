import { send } from '../test/support/client.js';
import { readMetric } from '../test/support/hookmux.js';
import { SMALL } from './cases.js';
import { hookmux } from './contenders.js';
import { LoadGenerator } from './load.js';
import type { Options } from './options.js';
import { median, printTable, whole } from './report.js';
import type { Testbed } from './testbed.js';
import { digits } from './workload.js';

const TOKEN = 'benchmark-admin-token-0123456789';
const RUNS = 5;

interface Page {
  readonly items: readonly { readonly event?: string }[];
  readonly cursor?: string | null;
}

/** Fills the history with webhooks, and times the admin API's search for an event id. */
export async function measureHistorySearch(testbed: Testbed, { entries }: Options): Promise<void> {
  console.error(`History search: writing ${whole(entries)} entries`);
  const proxy = await hookmux({
    service: { match: 'req:json:data.object.id', eventId: 'req:json:id', eventType: 'req:json:type' },
    // Large enough that no entry is trimmed.
    settings: { adminToken: TOKEN, history: { size: '1gb' } },
  })(testbed);
  const { internalUrl = '' } = proxy;
  const generator = new LoadGenerator(testbed, proxy);
  for (let sent = 0; sent < entries;) sent += (await generator.run(SMALL, 1)).count;

  async function fetchPage(query: string): Promise<Page> {
    const headers = { Authorization: `Bearer ${TOKEN}` };
    const reply = await send(`${internalUrl}/admin/history?${query}`, { headers });
    if (reply.status !== 200) throw new Error(`The history answered ${reply.status}: ${reply.text}`);
    return reply.json() as Page;
  }

  /** Follows the cursor until the event is found or the history ends. */
  async function isFound(event: string): Promise<boolean> {
    let page = await fetchPage(`q=${event}`);
    while (page.items.length === 0 && page.cursor) {
      page = await fetchPage(`q=${event}&cursor=${encodeURIComponent(page.cursor)}`);
    }
    return page.items[0]?.event === event;
  }

  const [newest] = (await fetchPage('')).items;
  const searches = [
    { name: 'a recent entry', event: newest?.event ?? '', exists: true },
    // wrk asks its script for one request that it never sends.
    { name: 'one of the oldest', event: `evt_${digits(1)}`, exists: true },
    { name: 'no entry', event: 'evt_unknown', exists: false },
  ];
  const written = await readMetric(internalUrl, 'hookmux_history_entries_total', { result: 'written' });
  const rows: string[][] = [];
  for (const { name, event, exists } of searches) {
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const startedAt = performance.now();
      if ((await isFound(event)) !== exists) throw new Error(`The search for ${name} gave the wrong result.`);
      times.push(performance.now() - startedAt);
    }
    rows.push([name, whole(written), median(times).toFixed(1)]);
  }
  printTable(['finding the event id of', 'among entries', 'ms'], rows);
  const bytes = await readMetric(internalUrl, 'hookmux_history_bytes');
  console.log(`The history counts ${whole(bytes / written)} bytes for an entry.\n`);
}
