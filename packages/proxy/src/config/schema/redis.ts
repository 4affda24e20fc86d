import { z } from 'zod';
import { clientTls, type Tls } from './tls.js';
import { BadValue, type Context, flag, integer, listOf, reading, secret, section, text } from './values.js';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface RedisConfig extends Address {
  readonly prefix: string;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: Tls;
  readonly sentinel?: {
    readonly name: string;
    readonly nodes: readonly Address[];
    readonly username?: string;
    readonly password?: string;
  };
  /** Nodes from which to find the rest of a Redis Cluster. */
  readonly cluster?: readonly Address[];
  /** How many Redis replicas must have a stored webhook before it is acknowledged. */
  readonly minReplicas: number;
}

type Server = Omit<RedisConfig, 'prefix' | 'sentinel' | 'cluster' | 'minReplicas'>;

const DEFAULT_PREFIX = 'hookmux';

function readUrl(value: string): Server {
  const url = /^rediss?:\/\//.test(value) && URL.canParse(value) ? new URL(value) : undefined;
  if (!url?.hostname || !/^\/?\d*$/.test(url.pathname) || url.search || url.hash) {
    throw new BadValue(
      'Write redis://[user:password@]host[:port][/db], or rediss:// for TLS. Percent-encode the password.',
    );
  }
  try {
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: Number(url.port || 6379),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
      tls: url.protocol === 'rediss:' ? {} : undefined,
    };
  } catch {
    throw new BadValue('Percent-encode the password in this URL, or give it as redis.password.');
  }
}

function readAddress(value: string): Address {
  const [, host, port] = /^\[?([^\s/@[\]]+?)\]?:(\d{1,5})$/.exec(value) ?? [];
  if (!host || Number(port) > 65535) throw new BadValue('Write host:port.');
  return { host, port: Number(port) };
}

export function redisSchema(context: Context) {
  const address = z.string().transform(reading(readAddress));
  const settings = section({
    url: z.string().transform(reading(readUrl)).optional(),
    // Braces would change the Cluster slot, and glob characters the meaning of a SCAN.
    prefix: z
      .string()
      .regex(/^[\w.:-]+$/, 'Use letters, digits and "_", ".", ":" or "-".')
      .default(DEFAULT_PREFIX),
    username: text.optional(),
    password: secret.optional(),
    tls: z.union([flag, clientTls(context)]).optional(),
    sentinel: section({
      name: text,
      nodes: listOf(address, 1),
      username: text.optional(),
      password: secret.optional(),
    }).optional(),
    cluster: z.union([flag, z.array(address).min(1, 'The list is empty.')]).optional(),
    minReplicas: integer(0).default(0),
  });
  const urlAlone = z
    .string()
    .transform(
      reading((url): z.output<typeof settings> => ({ url: readUrl(url), prefix: DEFAULT_PREFIX, minReplicas: 0 })),
    );
  return z
    .union([settings, urlAlone])
    .optional()
    .transform(
      reading((redis): RedisConfig | undefined => {
        if (!redis) return undefined;
        const { url, prefix, sentinel, cluster, minReplicas } = redis;
        if (sentinel && cluster) throw new BadValue('Give sentinel or cluster, not both.');
        if (cluster === true && !url) throw new BadValue('"cluster: true" needs redis.url, as a node to start from.');
        if (cluster && url?.db) {
          throw new BadValue('Redis Cluster has only database 0. Remove the number from the URL.');
        }
        const first = url ?? sentinel?.nodes[0] ?? (Array.isArray(cluster) ? cluster[0] : undefined);
        if (!first) return undefined;
        const { host, port } = first;
        return {
          host,
          port,
          prefix,
          minReplicas,
          db: url?.db ?? 0,
          username: redis.username ?? url?.username,
          password: redis.password ?? url?.password,
          tls: redis.tls === true ? {} : redis.tls || url?.tls,
          sentinel,
          cluster: cluster === true ? [{ host, port }] : cluster || undefined,
        };
      }),
    );
}
