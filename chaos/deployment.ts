import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Agent, type Dispatcher } from 'undici';
import { defer } from '../test/support/cleanup.js';
import { send } from '../test/support/client.js';
import { BIN, writeConfig } from '../test/support/hookmux.js';
import { launch, type Running } from '../test/support/processes.js';
import { needProgram } from '../test/support/programs.js';
import { freePort } from '../test/support/servers.js';
import { until } from '../test/support/until.js';
import { pollUntil } from './poll-until.js';

export const REPLICAS = [0, 1, 2] as const;
export type ReplicaIndex = (typeof REPLICAS)[number];

/** Each replica is a Redis user of its own, so that one can be cut off in any kind of Redis set-up. */
export const redisUserOf = (index: ReplicaIndex): string => `replica-${index}`;
const REDIS_PASSWORD = 'chaos-password';
/** Lines of redis.conf. */
export const REDIS_USERS = REPLICAS.map((index) => `user ${redisUserOf(index)} on >${REDIS_PASSWORD} ~* &* +@all`);

const HAPROXY_CONFIG = fileURLToPath(new URL('haproxy.cfg', import.meta.url));
const ADMIN_TOKEN = 'chaos-admin-token';
const REQUEST_TIMEOUT = 60_000;
const MAX_WARNINGS = 40;

type Listener = 'PUBLIC' | 'INTERNAL';
type Ports = Record<Listener | `${Listener}_${ReplicaIndex}` | 'STATUS', number>;
type RequestOptions = Partial<Pick<Dispatcher.RequestOptions, 'method' | 'headers' | 'body'>>;

export interface Reply {
  /** False also if no whole answer came. */
  readonly isSuccess: boolean;
  /** hookmux's `Hookmux-Error` header. */
  readonly errorCode?: string;
  readonly text: string;
}

/** Three replicas, each a process of the built CLI, behind HAProxy. */
export class Deployment {
  readonly #configFile: string;
  readonly #ports: Ports;
  readonly #replicas: Running[] = [];
  readonly #warnings = new Set<string>();
  readonly #agent = new Agent({ headersTimeout: REQUEST_TIMEOUT, keepAliveTimeout: 30_000 });

  private constructor(configFile: string, ports: Ports) {
    this.#configFile = configFile;
    this.#ports = ports;
    defer(() => this.#agent.destroy());
  }

  /** `bin` is the CLI to start with, if it is not this checkout's. */
  static async start(config: { readonly redis: object } & Record<string, unknown>, bin = BIN): Promise<Deployment> {
    const ports = await choosePorts();
    const redis = { ...config.redis, username: '${REDIS_USER}', password: REDIS_PASSWORD };
    const file = writeConfig({ ...config, redis, adminToken: ADMIN_TOKEN, shutdownDelay: '1s', logLevel: 'warn' });
    const deployment = new Deployment(file, ports);
    const env = Object.fromEntries(Object.entries(ports).map(([name, port]) => [name, String(port)]));
    const haproxy = launch(needProgram('haproxy'), ['-db', '-f', HAPROXY_CONFIG], { env });
    await until(async () => haproxy.hasExited || (await send(deployment.urlOf('STATUS'))));
    if (haproxy.hasExited) throw new Error(`HAProxy did not start:\n${haproxy.stderr}`);
    await Promise.all(REPLICAS.map((index) => deployment.startReplica(index, bin)));
    await deployment.waitForRedis();
    return deployment;
  }

  urlOf(name: keyof Ports): string {
    return `http://127.0.0.1:${this.#ports[name]}`;
  }

  /** A request by way of the balancer. It is a POST unless it says otherwise. Never rejects. */
  async send(listener: Listener, path: string, options: RequestOptions): Promise<Reply> {
    try {
      const response = await this.#agent.request({ origin: this.urlOf(listener), path, method: 'POST', ...options });
      const errorCode = response.headers['hookmux-error']?.toString();
      return { isSuccess: response.statusCode < 300, errorCode, text: await response.body.text() };
    } catch {
      return { isSuccess: false, text: '' };
    }
  }

  /** A request to the admin API, repeated until it succeeds. Resolves to the JSON of its answer. */
  async admin<Answer>(method: 'GET' | 'PUT', path: string, json?: object): Promise<Answer> {
    const headers = { Authorization: `Bearer ${ADMIN_TOKEN}`, 'Content-Type': 'application/json' };
    const { text } = await pollUntil(`/admin${path} to answer`, async () => {
      const reply = await this.send('INTERNAL', `/admin${path}`, { method, headers, body: JSON.stringify(json) });
      return reply.isSuccess && reply;
    });
    return JSON.parse(text) as Answer;
  }

  /** Resolves once the balancer sends requests to it. */
  async startReplica(index: ReplicaIndex, bin = BIN): Promise<void> {
    const ports = ['--port', this.#ports[`PUBLIC_${index}`], '--internal-port', this.#ports[`INTERNAL_${index}`]];
    const env = { ...process.env, REDIS_USER: redisUserOf(index) };
    const replica = launch(process.execPath, [bin, 'serve', '-c', this.#configFile, ...ports.map(String)], { env });
    this.#replicas[index] = replica;
    this.#collectWarnings(replica);
    const isUpInBalancer = new RegExp(`^\\w+,replica-${index},.*,UP,.*,L7OK,`, 'gm');
    await pollUntil('HAProxy to see a new replica', async () => {
      if (replica.hasExited) throw new Error(`A replica did not start:\n${replica.stderr}`);
      // The balancer may not have noticed yet that the process before this one has gone.
      if (!(await this.metricsOf(index))) return false;
      const { text } = await send(`${this.urlOf('STATUS')}/;csv`);
      return text.match(isUpInBalancer)?.length === 2;
    });
  }

  async killReplica(index: ReplicaIndex): Promise<void> {
    await this.#runningReplica(index).stop('SIGKILL');
  }

  /** Stops a replica as a deploy does, and starts this checkout's CLI in its place. */
  async replaceReplica(index: ReplicaIndex): Promise<void> {
    const code = await this.#runningReplica(index).stop('SIGTERM');
    if (code !== 0) throw new Error(`A replica ended with ${code} on SIGTERM.`);
    await this.startReplica(index);
  }

  /** One replica's `/metrics`, or an empty text if it does not answer. */
  async metricsOf(index: ReplicaIndex): Promise<string> {
    const reply = await send(`${this.urlOf(`INTERNAL_${index}`)}/metrics`).catch(() => undefined);
    return reply?.text ?? '';
  }

  /** Waits until every replica has Redis and has written all that it learned. Rejects if one has crashed. */
  async waitForRedis(): Promise<void> {
    const expected = [
      'hookmux_store_up{connection="commands"} 1',
      'hookmux_store_up{connection="subscription"} 1',
      'hookmux_mappings_unwritten 0',
    ];
    for (const index of REPLICAS) {
      await pollUntil('a replica to catch up with Redis', async () => {
        this.#runningReplica(index);
        const lines = (await this.metricsOf(index)).split('\n');
        return expected.every((line) => lines.includes(line));
      });
    }
  }

  /** What the replicas have warned of since the last call, each thing once. */
  takeWarnings(): string[] {
    const warnings = [...this.#warnings];
    this.#warnings.clear();
    return warnings;
  }

  #runningReplica(index: ReplicaIndex): Running {
    const replica = this.#replicas[index];
    if (!replica || replica.hasExited) throw new Error(`Replica ${index} has ended by itself:\n${replica?.stderr}`);
    return replica;
  }

  #collectWarnings({ child: { stdout } }: Running): void {
    if (!stdout) return;
    // `launch` would keep the whole log in memory.
    stdout.removeAllListeners('data');
    createInterface({ input: stdout }).on('line', (line) => {
      // A process that is killed may leave half a line.
      if (this.#warnings.size >= MAX_WARNINGS || !line.endsWith('"}')) return;
      const { msg, error, cause } = JSON.parse(line) as Record<string, string | undefined>;
      this.#warnings.add([msg, error, cause].filter(Boolean).join(': '));
    });
  }
}

async function choosePorts(): Promise<Ports> {
  const listeners = ['PUBLIC', 'INTERNAL'].flatMap((name) => [name, ...REPLICAS.map((index) => `${name}_${index}`)]);
  const names = [...listeners, 'STATUS'];
  const ports = new Set<number>();
  while (ports.size < names.length) ports.add(await freePort());
  return Object.fromEntries([...ports].map((port, index) => [names[index], port])) as Ports;
}
