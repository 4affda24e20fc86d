import { join } from 'node:path';
import { send } from '../test/support/client.js';
import { ROOT } from '../test/support/hookmux.js';
import { needProgram } from '../test/support/programs.js';
import { freePort } from '../test/support/servers.js';
import { until } from '../test/support/until.js';
import type { PeerSettings } from './peers/settings.js';
import { startStore, type Store } from './stores.js';
import { BENCH, nginxCommand, startOnCore, type Testbed } from './testbed.js';
import { HOT_IDENTIFIERS, mappingOf } from './workload.js';

/** A proxy that is ready for load. */
export interface RunningProxy {
  readonly pid: number;
  readonly url: string;
  /** Whether it runs on V8, which needs a warm-up. */
  readonly isNode: boolean;
  /** Only hookmux has an internal listener. */
  readonly internalUrl?: string;
  /** Each proxy that needs a Redis has its own, so that it hears no other's messages. */
  readonly store?: Store;
}

export type StartProxy = (testbed: Testbed) => Promise<RunningProxy>;

export interface HookmuxSetup {
  /** Keys of the service `pay`, and of the top level of the config. */
  readonly service?: object;
  readonly settings?: object;
  readonly store?: () => Promise<Store>;
  /** A built checkout of hookmux to run in place of this one. */
  readonly checkout?: string;
  readonly core?: 0 | 1;
}

async function start(testbed: Testbed, command: (port: number) => string[], core: 0 | 1 = 0): Promise<RunningProxy> {
  const port = await freePort();
  const words = command(port);
  const { child } = await startOnCore(core, words, port, join(testbed.folder, `proxy-${port}.log`));
  return { pid: child.pid ?? 0, url: `http://127.0.0.1:${port}`, isNode: words[0] === testbed.node };
}

function nodePeer(name: string, { usesRedis = false } = {}): StartProxy {
  return async (testbed) => {
    const store = usesRedis ? await startStore(HOT_IDENTIFIERS) : undefined;
    const owners = Object.fromEntries(Array.from({ length: HOT_IDENTIFIERS }, (_, index) => mappingOf(index)));
    const proxy = await start(testbed, (port) => {
      const settings: PeerSettings = { port, redisUrl: store?.url ?? '', backends: testbed.backends, owners };
      return [testbed.node, join(BENCH, `peers/dist/${name}.js`), testbed.write('peer.json', JSON.stringify(settings))];
    });
    return { ...proxy, store };
  };
}

export const haproxy: StartProxy = (testbed) =>
  start(testbed, (port) => [needProgram('haproxy'), '-db', '-f', testbed.fill('peers/haproxy.cfg', port)]);
export const nginx: StartProxy = (testbed) =>
  start(testbed, (port) => nginxCommand(testbed.fill('peers/nginx.conf', port)));
export const fastify = nodePeer('fastify');
export const plain = nodePeer('plain', { usesRedis: true });
export const floor = nodePeer('floor');
export const bareProxy = nodePeer('bare-proxy');

export function hookmuxCommand(testbed: Testbed, checkout = ROOT): string[] {
  return [testbed.node, join(checkout, 'bin/hookmux.js')];
}

/** hookmux as shipped: the Redis store, the history, metrics, and a log line for each request, which goes to a file. */
export function hookmux(setup: HookmuxSetup = {}): StartProxy {
  return async (testbed) => {
    const { production, staging, provider } = testbed.backends;
    const store = await (setup.store?.() ?? startStore(HOT_IDENTIFIERS));
    const pay = setup.service ?? {
      match: 'req:json:data.object.id',
      outbound: { url: provider, learn: 'res:json:id' },
    };
    const internalPort = await freePort();
    const config = {
      host: '127.0.0.1',
      internalPort,
      redis: { url: store.url },
      backends: { production, staging },
      services: { pay },
      ...setup.settings,
    };
    const file = testbed.write(`hookmux-${internalPort}.json`, JSON.stringify(config));
    const serve = [...hookmuxCommand(testbed, setup.checkout), 'serve', '-c', file];
    const proxy = await start(testbed, (port) => [...serve, '--port', String(port)], setup.core);
    const internalUrl = `http://127.0.0.1:${internalPort}`;
    await until(async () => (await send(`${internalUrl}/readyz`)).status === 200);
    return { ...proxy, internalUrl, store };
  };
}
