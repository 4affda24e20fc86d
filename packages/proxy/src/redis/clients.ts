import { Cluster, type Command, Redis, type RedisOptions } from 'ioredis';
import type { Address, RedisConfig } from '../config/schema/redis.js';
import { connectionOptions } from '../config/schema/tls.js';

export type Client = Redis | Cluster;

/** After this long without a reply that is due, a connection counts as dead. */
export const SILENCE_LIMIT = 2000;
export const RECONNECT_DELAY = 200;

/** Nothing waits for a connection and nothing is sent again: the caller hears of trouble and decides. */
export const FAIL_FAST = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  socketTimeout: SILENCE_LIMIT,
} as const satisfies RedisOptions;

/** Sends the commands of one turn of the event loop in one write. Auto-pipelining would make each batch wait for the last. */
class CorkedRedis extends Redis {
  override sendCommand(command: Command, target?: Parameters<Redis['sendCommand']>[1]): unknown {
    const { stream } = this;
    if (this.status === 'ready' && stream.writableCorked === 0) {
      stream.cork();
      setImmediate(() => stream.uncork());
    }
    return super.sendCommand(command, target);
  }
}

function commonOptions({ username, password, tls }: RedisConfig): RedisOptions {
  return {
    username,
    password,
    tls: tls && connectionOptions(tls),
    connectTimeout: SILENCE_LIMIT,
    disconnectTimeout: RECONNECT_DELAY,
    retryStrategy: () => RECONNECT_DELAY,
  };
}

/** A connection to one server: the given node, Sentinel's master, or the configured one. */
export function connectToServer(config: RedisConfig, options: RedisOptions, node: Address = config): Redis {
  const common = commonOptions(config);
  const { sentinel } = config;
  const where: RedisOptions = sentinel
    ? {
        name: sentinel.name,
        sentinels: sentinel.nodes.map((address) => ({ ...address })),
        sentinelUsername: sentinel.username,
        sentinelPassword: sentinel.password,
        sentinelTLS: config.tls && connectionOptions(config.tls),
        enableTLSForSentinelMode: common.tls !== undefined,
        sentinelRetryStrategy: () => RECONNECT_DELAY,
        sentinelReconnectStrategy: () => 1000,
        sentinelCommandTimeout: 1000,
        failoverDetector: true,
      }
    : { host: node.host, port: node.port };
  // READONLY: the master that this connection knows has become a replica.
  const reconnectOnError = (error: Error): boolean => error.message.includes('READONLY');
  return new CorkedRedis({ ...common, ...where, db: config.db, reconnectOnError, ...options } as RedisOptions & {
    replyMapping?: undefined;
  });
}

export function connect(config: RedisConfig, options: RedisOptions): Client {
  if (!config.cluster) return connectToServer(config, options);
  const { enableOfflineQueue = true, ...perNode } = options;
  return new Cluster([...config.cluster], {
    enableOfflineQueue,
    redisOptions: { ...commonOptions(config), ...perNode },
    clusterRetryStrategy: () => RECONNECT_DELAY,
    slotsRefreshInterval: 5000,
    // A certificate is checked against the name, so it must not be resolved ahead of the connection.
    dnsLookup: (host, done) => done(null, host),
  });
}

/** Resolves when the first attempt to connect has ended, either way. */
export function firstAttempt(client: Client): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, SILENCE_LIMIT);
    const done = (): void => resolve(clearTimeout(timer));
    client.once('ready', done).once('error', done);
  });
}

const addressOf = ({ options }: Redis): string => `${options.host}:${options.port}`;

/** The masters that the client has or is making a connection to, in an order that every replica agrees on. */
export function masters(client: Client): Redis[] {
  if (!(client instanceof Cluster)) return [client];
  return client.nodes('master').sort((one, other) => addressOf(one).localeCompare(addressOf(other)));
}

/** Like `masters`, but it throws if one is missing: a Cluster client forgets a node whose connection has closed. */
export function everyMaster(client: Client): Redis[] {
  if (!(client instanceof Cluster)) return [client];
  const known = masters(client);
  const addresses = known.map(addressOf);
  const missing = client.slots.find((nodes) => nodes?.[0] !== undefined && !addresses.includes(nodes[0]));
  if (!missing) return known;
  client.refreshSlotsCache();
  throw new Error(`There is no connection to the master at ${missing[0]}.`);
}

/** Calls `listener` when a connection to a server that holds keys is lost. */
export function onDisconnected(client: Client, listener: () => void): void {
  client.on('close', listener);
  if (!(client instanceof Cluster)) return;
  client.on('-node', (node: Redis) => {
    const address = addressOf(node);
    if (client.slots.some((nodes) => nodes?.[0] === address)) listener();
  });
}
