import { spawnSync } from 'node:child_process';
import { openSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempDirectory } from '../test/support/cleanup.js';
import { send } from '../test/support/client.js';
import { launch, type Running } from '../test/support/processes.js';
import { needProgram, needPrograms } from '../test/support/programs.js';
import { freePort } from '../test/support/servers.js';
import { until } from '../test/support/until.js';
import { HOT_IDENTIFIERS, mappingOf } from './workload.js';

export const BENCH = fileURLToPath(new URL('.', import.meta.url));

/** What every measurement shares: a folder, and an nginx that plays both environments and the provider. */
export interface Testbed {
  /** The `node` that runs hookmux and the peers. */
  readonly node: string;
  readonly folder: string;
  readonly backends: Readonly<Record<'production' | 'staging' | 'provider', string>>;
  /** Writes a file into the folder, and returns its path. */
  write(name: string, content: string): string;
  /** Writes a template from bench/ into the folder, with its `%NAME%`s filled in. */
  fill(template: string, port?: number): string;
  /** How many requests have reached the environments and the provider. */
  delivered(): Promise<number>;
  /** The requests that reached the wrong backend, or had the wrong length. */
  wrong(): string;
}

/** Installs what is missing, and pins this process to core 1. All that it starts runs there too, except the proxy under test. */
export function prepareMachine(): void {
  if (process.platform !== 'linux' || availableParallelism() < 2)
    throw new Error('The benchmark needs Linux and two cores.');
  needPrograms(['wrk', 'haproxy', 'redis-server', 'nginx']);
  needProgram('../lib/nginx/modules/ngx_http_js_module.so', ['libnginx-mod-http-js']);
  if (spawnSync('taskset', ['-apc', '1', String(process.pid)]).status !== 0)
    throw new Error('taskset cannot pin this process to core 1.');
}

export function nginxCommand(config: string): string[] {
  return [
    needProgram('nginx'),
    '-e',
    'stderr',
    '-c',
    config,
    '-g',
    `daemon off; master_process off; pid ${config}.pid;`,
  ];
}

/** Starts a server on a core, with its standard output in a file, and waits for its port. */
export async function startOnCore(
  core: 0 | 1,
  command: readonly string[],
  port: number,
  output: string,
  env: NodeJS.ProcessEnv = {},
): Promise<Running> {
  const running = launch('taskset', ['-c', String(core), ...command], {
    env: { ...process.env, ...env },
    stdio: ['ignore', openSync(output, 'w'), 'pipe'],
  });
  await until(async () => running.hasExited || (await isOpen(port)));
  if (running.hasExited) throw new Error(`${command.join(' ')} did not start:\n${running.stderr}`);
  return running;
}

function isOpen(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', () => resolve(false));
  });
}

export async function startTestbed(node: string): Promise<Testbed> {
  const folder = tempDirectory();
  const ports = {
    PRODUCTION: await freePort(),
    STAGING: await freePort(),
    PROVIDER: await freePort(),
    STATUS: await freePort(),
  };
  const url = (port: number): string => `http://127.0.0.1:${port}`;
  const write: Testbed['write'] = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const fill: Testbed['fill'] = (template, port) => {
    const values: Record<string, unknown> = { ...ports, PORT: port, FOLDER: folder, PEERS: join(BENCH, 'peers') };
    const text = readFileSync(join(BENCH, template), 'utf8');
    return write(
      basename(template),
      text.replace(/%([A-Z]+)%/g, (_, name: string) => String(values[name])),
    );
  };

  const owners = Array.from({ length: HOT_IDENTIFIERS }, (_, index) => mappingOf(index).join(' '));
  write('owners.txt', `${owners.join('\n')}\n`);
  write('owners.conf', `${owners.join(';\n')};\n`);
  fill('nginx-common.conf');
  await startOnCore(1, nginxCommand(fill('backend.conf')), ports.STATUS, join(folder, 'backend.log'));

  let statusRequests = 0;
  async function delivered(): Promise<number> {
    const { text } = await send(url(ports.STATUS));
    // nginx counts the requests for its status page too.
    statusRequests += 1;
    return Number(/\d+ \d+ (\d+)/.exec(text)?.[1]) - statusRequests;
  }
  return {
    node,
    folder,
    write,
    fill,
    backends: { production: url(ports.PRODUCTION), staging: url(ports.STAGING), provider: url(ports.PROVIDER) },
    delivered,
    wrong: () => readFileSync(join(folder, 'wrong.log'), 'utf8'),
  };
}
