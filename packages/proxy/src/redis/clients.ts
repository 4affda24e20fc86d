import { Cluster, type Redis, type RedisOptions } from 'ioredis';
import type { Address, RedisConfig } from '../config/schema/redis.js';
import { connectionOptions } from '../config/schema/tls.js';
import { ClusterClient } from './cluster-client.js';
import { ServerClient } from './server-client.js';

export type Client = Redis | Cluster;

/** After this long without a reply that is due, a connection counts as dead. */
export const SILENCE_LIMIT = 2000;
export const RECONNECT_DELAY = 200;

/** A command fails at once without a connection, and is never sent twice. Its caller decides what to do. */
export const FAIL_FAST = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  socketTimeout: SILENCE_LIMIT,
} as const satisfies RedisOptions;

function commonOptions({ username, password, tls }: RedisConfig): RedisOptions {
  return {
    username,
    password,
    tls: tls && connectionOptions(tls),
    connectTimeout: SILENCE_LIMIT,
    disconnectTimeout: RECONNECT_DELAY,
    retryStrategy: () => RECONNECT_DELAY,
    // ioredis would leave a Redis that is loading its data alone for up to 10 s. A replica that returns so long after
    // the others has mappings that they do not wait for.
    maxLoadingRetryTime: RECONNECT_DELAY,
    // Both would send CLIENT subcommands that Redis 6.2 counts as dangerous and that Redis 7.0's ACL cannot name.
    disableClientInfo: true,
    maintNotifications: 'disabled',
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
  return new ServerClient({ ...common, ...where, db: config.db, reconnectOnError: isDemotion, ...options });
}

/** Whether the error says that the server, which was the master when we connected, has become a replica. */
export function isDemotion(error: unknown): boolean {
  return error instanceof Error && error.message.includes('READONLY');
}

/** A client for the whole set-up: one server, Sentinel's master or a Cluster. */
export function connect(config: RedisConfig, options: RedisOptions): Client {
  if (!config.cluster) return connectToServer(config, options);
  const { enableOfflineQueue = true, ...perNode } = options;
  return new ClusterClient([...config.cluster], {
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
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    client.once('ready', done).once('error', done);
  });
}

export function addressOf({ options }: Redis): string {
  return `${options.host}:${options.port}`;
}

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
