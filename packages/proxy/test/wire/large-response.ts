import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawnHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import type { Way } from './ways.js';

export const MB = 1_000_000;

// The system keeps a process's peak, in kilobytes. On Linux maxRSS starts at the size of the parent, and VmHWM does not.
const REPORT_PEAK = `
  import { readFileSync } from 'node:fs';
  const onLinux = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
  const peak = () => (process.platform === 'linux' ? onLinux() : process.resourceUsage().maxRSS);
  process.on('exit', () => console.error('peak', peak()));`;

/** A real process, and the function that stops it and gives its peak RSS. */
export async function spawnMeasured(config: object) {
  const env = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}` };
  const mux = await spawnHookmux(writeConfig(config), { env });
  const stop = () => mux.stop().then(() => Number(/peak (\d+)/.exec(mux.stderr)![1]) * 1024);
  return { mux, stop };
}

/** So many megabytes to send, and `read`, which takes them from the other end slowly and counts them. */
export function largeBody(megabytes: number) {
  const block = Buffer.alloc(MB, 'x');
  let sent = 0;
  function* blocks() {
    for (; sent < megabytes; sent++) yield block;
  }

  /** Reads nothing until the sender has come to a stop. A proxy that ignored the reader would take it all meanwhile. */
  const stall = () =>
    until(async () => {
      const before = sent;
      await sleep(100);
      return sent === before;
    });

  async function read(source: Readable) {
    let received = 0;
    let nextStall = 0;
    for await (const chunk of source) {
      received += chunk.length;
      if (received < nextStall) continue;
      nextStall += (megabytes * MB) / 3;
      await stall();
    }
    return received;
  }
  return { stream: Readable.from(blocks()), read };
}

/** Passes a response of so many megabytes through a real process to a slow reader, and gives that process's peak RSS. */
export async function passLargeResponse(way: Way, megabytes: number) {
  const body = largeBody(megabytes);
  const upstream = await startServer((_request, res) => body.stream.pipe(res));
  const { mux, stop } = await spawnMeasured(way.config({ url: upstream.url }));
  const [response] = (await once(http.get(`${way.entry(mux)}/`, { agent: false }), 'response')) as [IncomingMessage];
  return { received: await body.read(response), peakRss: await stop() };
}
