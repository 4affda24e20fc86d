import { join } from 'node:path';
import { readMetric } from '../test/support/hookmux.js';
import { freePort } from '../test/support/servers.js';
import { until } from '../test/support/until.js';
import { SMALL } from './cases.js';
import { hookmux, hookmuxCommand } from './contenders.js';
import { type Load, LoadGenerator } from './load.js';
import type { Options } from './options.js';
import { printTable, whole } from './report.js';
import { startStore } from './stores.js';
import { startOnCore, type Testbed } from './testbed.js';
import { HOT_IDENTIFIERS } from './workload.js';

const TOKEN = 'benchmark-tunnel-token-0123456789';

/**
 * Compares a backend at a URL with the same backend behind `hookmux listen`, whose tunnel another replica holds.
 * The replica that receives the webhooks has core 0. The other replica and `listen` share core 1 with wrk.
 */
export async function measureTunnel(testbed: Testbed, { seconds, warmUp }: Options): Promise<void> {
  console.error('Tunnel');
  const { staging } = testbed.backends;
  const shared = await startStore(HOT_IDENTIFIERS);
  const store = (): Promise<typeof shared> => Promise.resolve(shared);
  const settings = {
    backends: { staging, laptop: { tunnel: true, token: TOKEN } },
    services: { direct: { default: 'staging' }, tunnelled: { default: 'laptop' } },
  };
  const receiver = await hookmux({ settings, store })(testbed);
  const holder = await hookmux({ settings, store, core: 1 })(testbed);
  const port = await freePort();
  const listen = ['listen', 'laptop', '--server', holder.url, '--to', staging, '--port', String(port)];
  const output = join(testbed.folder, 'listen.log');
  await startOnCore(1, [...hookmuxCommand(testbed), ...listen], port, output, { HOOKMUX_TOKEN: TOKEN });
  await until(() => readMetric(holder.internalUrl ?? '', 'hookmux_tunnels_connected'));

  const direct: Load = { ...SMALL, name: 'a URL', path: '/h/direct', owners: ['staging'] };
  const tunnelled: Load = {
    ...direct,
    name: 'a tunnel on another replica',
    path: '/h/tunnelled',
    raises: ['hookmux_tunnel_requests_total', { route: 'relayed' }],
  };
  const generator = new LoadGenerator(testbed, receiver);
  const rows: string[][] = [];
  let directMedian: number | undefined;
  for (const load of [direct, tunnelled]) {
    await generator.run(load, warmUp);
    const { rate } = await generator.run(load, seconds);
    const { p50, p99 } = await generator.run({ ...load, connections: 1 }, seconds);
    directMedian ??= p50;
    rows.push([load.name, whole(rate), ...[p50, p99, p50 - directMedian].map((ms) => ms.toFixed(2))]);
  }
  printTable(['2 KB webhooks to', 'a second', 'one at a time: p50 ms', 'p99 ms', 'added to p50, ms'], rows);
}
