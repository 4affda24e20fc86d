import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { defer } from '../test/support/cleanup.js';
import { send } from '../test/support/client.js';
import { listen } from '../test/support/servers.js';
import { SMALL } from './cases.js';
import { hookmux } from './contenders.js';
import { createBody, FORMATS } from './formats.js';
import { LoadGenerator } from './load.js';
import type { Options } from './options.js';
import { memory } from './process-stats.js';
import { median, percentile, printTable, whole } from './report.js';
import type { Testbed } from './testbed.js';
import { bodyOf, HOT_IDENTIFIERS, mappingOf } from './workload.js';

const MEGABYTES = 25;
const SMALL_PER_SECOND = 200;
const KINDS = ['XML', 'JSON', 'JSON, gzip'] as const;

/** Times small webhooks, which come at a steady rate, while the same replica is sent one 25 MB body after another. */
export async function measureLargeBodies(testbed: Testbed, options: Options): Promise<void> {
  // nginx would answer before it has read a body, and so spare hookmux most of the upload.
  const sink = await listen(http.createServer((req, res) => req.resume().once('end', () => res.end())));
  const { production, staging } = testbed.backends;
  const settings = {
    backends: { production, staging, sink: sink.url },
    services: {
      pay: { match: 'req:json:data.object.id' },
      large: { match: KINDS.map((kind) => FORMATS[kind].matcher), mappings: { found: 'sink' }, timeout: '60s' },
    },
  };
  const checkouts = { hookmux: undefined, ...(options.baseline && { baseline: options.baseline }) };
  const rows: string[][] = [];
  for (const [name, checkout] of Object.entries(checkouts)) {
    console.error(`Large bodies: ${name}`);
    const proxy = await hookmux({ settings, checkout })(testbed);
    await new LoadGenerator(testbed, proxy).run(SMALL, 1);
    for (const kind of KINDS) {
      const { headers } = FORMATS[kind];
      const body = createBody(FORMATS[kind], MEGABYTES);
      const request = { body, headers: { [headers[0] ?? '']: headers[1] } };
      const sendLarge = (): Promise<number> => timed(`${proxy.url}/h/large`, request);
      const { small, large } = await sendBoth(proxy.url, sendLarge, 2 * options.seconds);
      const latencies = [median(small), percentile(small, 0.99), Math.max(...small)].map((ms) => ms.toFixed(1));
      rows.push([kind, name, ...latencies, whole(median(large)), whole(memory(proxy.pid).peakMegabytes)]);
    }
  }
  printTable(['25 MB of', 'proxy', 'small: p50 ms', 'p99 ms', 'max ms', 'large: ms', 'peak MB so far'], rows);
}

/** Each small webhook is sent on time whether or not the one before has been answered, so that a stall counts in full. */
async function sendBoth(
  url: string,
  sendLarge: () => Promise<number>,
  seconds: number,
): Promise<{ small: number[]; large: number[] }> {
  const agent = new http.Agent({ keepAlive: true });
  defer(() => agent.destroy());
  const startedAt = performance.now();
  const small = Array.from({ length: seconds * SMALL_PER_SECOND }, async (_, serial) => {
    await sleep((serial * 1000) / SMALL_PER_SECOND);
    const body = bodyOf(SMALL.template, serial, HOT_IDENTIFIERS);
    const [, owner] = mappingOf(serial);
    return timed(`${url}/h/pay`, { agent, body, headers: { 'X-Owner': owner, 'X-Length': body.length } });
  });
  async function sendLargeInTurn(): Promise<number[]> {
    const times: number[] = [];
    while (performance.now() - startedAt < seconds * 1000) times.push(await sendLarge());
    return times;
  }
  const [smallTimes, largeTimes] = await Promise.all([Promise.all(small), sendLargeInTurn()]);
  return { small: smallTimes, large: largeTimes };
}

async function timed(...[url, options]: Parameters<typeof send>): Promise<number> {
  const startedAt = performance.now();
  const { status, text } = await send(url, options);
  if (status !== 200) throw new Error(`${url} answered ${status}: ${text}`);
  return performance.now() - startedAt;
}
