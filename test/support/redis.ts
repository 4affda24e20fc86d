import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis, type RedisOptions } from 'ioredis';
import { defer, tempDirectory } from './cleanup.js';
import { launch, type Running } from './processes.js';
import { findProgram, needProgram } from './programs.js';
import { freePort } from './servers.js';
import { until } from './until.js';

/** One run of a Redis server. */
interface Run {
  signal(signal: NodeJS.Signals): unknown;
  output(): string;
  hasExited(): boolean;
  exited: Promise<unknown>;
}

function fromProcess(running: Running): Run {
  const signal = (name: NodeJS.Signals) => running.child.kill(name);
  return {
    signal,
    output: () => running.stdout + running.stderr,
    hasExited: () => running.hasExited,
    exited: running.exited,
  };
}

/** Docker or its like, if the machine has one that is running. */
export async function findContainerRuntime() {
  const { getContainerRuntimeClient } = await import('testcontainers');
  return getContainerRuntimeClient().catch(() => undefined);
}

/** On the host's network and with the same folder, a container needs the same settings as a process. */
async function inContainer(directory: string, args: string[]): Promise<Run | undefined> {
  const { GenericContainer, Wait } = await import('testcontainers');
  const runtime = await findContainerRuntime();
  if (!runtime) return undefined;
  const output: string[] = [];
  let hasExited = false;
  const container = await new GenericContainer('redis:7')
    .withNetworkMode('host')
    .withUser(String(process.getuid?.() ?? 0))
    .withBindMounts([{ source: directory, target: directory }])
    .withCommand(['redis-server', ...args])
    .withLogConsumer((stream) => stream.on('data', (text) => output.push(text)))
    .withWaitStrategy(Wait.forLogMessage(/Redis is starting/))
    .start();
  defer(() => container.stop());
  const handle = runtime.container.getById(container.getId());
  const exited = handle.wait().finally(() => {
    hasExited = true;
  });
  return {
    signal: (signal) => handle.kill({ signal }),
    output: () => output.join(''),
    hasExited: () => hasExited,
    exited,
  };
}

async function runRedis(directory: string, args: string[]): Promise<Run> {
  const contained = findProgram('redis-server') ? undefined : await inContainer(directory, args);
  return contained ?? fromProcess(launch(needProgram('redis-server'), args));
}

export interface RedisSettings {
  /** Lines of redis.conf. `{dir}` and `{port}` stand for the server's own. */
  lines?: string[];
  /** Files to put in its folder. */
  files?: Record<string, string>;
  sentinel?: boolean;
}

/** A real Redis server, which can be killed, frozen and started again on the same port and folder. */
export async function startRedis({ lines = [], files = {}, sentinel = false }: RedisSettings = {}) {
  const directory = tempDirectory();
  const port = await freePort();
  const file = join(directory, 'redis.conf');
  const settings = ['port {port}', 'bind 127.0.0.1', 'dir {dir}', ...(sentinel ? [] : ['save ""']), ...lines];
  writeFileSync(file, `${settings.join('\n').replaceAll('{dir}', directory).replaceAll('{port}', String(port))}\n`);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);

  let current: Run;
  const server = {
    port,
    url: `redis://127.0.0.1:${port}`,
    address: `127.0.0.1:${port}`,
    async start() {
      current = await runRedis(directory, sentinel ? [file, '--sentinel'] : [file]);
      await until(() => current.hasExited() || /Ready to accept connections|Sentinel ID is/.test(current.output()));
      if (current.hasExited()) throw new Error(`Redis did not start:\n${current.output()}`);
    },
    async kill() {
      await current.signal('SIGKILL');
      await current.exited;
    },
    freeze: () => current.signal('SIGSTOP'),
    thaw: () => current.signal('SIGCONT'),
    /** A connection of the test's own. */
    client(options: RedisOptions = {}) {
      const client = new Redis(port, '127.0.0.1', {
        retryStrategy: () => 50,
        maxRetriesPerRequest: null,
        disconnectTimeout: 0,
        ...options,
      });
      defer(() => client.disconnect());
      return client.on('error', () => undefined);
    },
    /** The `redis` section of a config, under a prefix that no other test has. */
    config: () => ({ url: server.url, prefix: `test-${randomUUID().slice(0, 8)}` }),
  };
  await server.start();
  return server;
}

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;

/** What a queue asks of Redis. */
export const DURABLE = ['appendonly yes', 'appendfsync always'];
