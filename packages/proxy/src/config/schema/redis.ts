import { z } from 'zod';
import { clientTls, type Tls } from './tls.js';
import { BadValue, type Context, flag, listOf, reading, secret, section, text } from './values.js';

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
}

type Server = Omit<RedisConfig, 'prefix' | 'sentinel' | 'cluster'>;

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

export function redisSchema(context: Context): z.ZodType<RedisConfig | undefined> {
  const nodes = z.array(z.string().transform(reading(readAddress))).min(1, 'The list is empty.');
  return section({
    url: z.string().transform(reading(readUrl)).optional(),
    // Braces would change the Cluster slot, and glob characters the meaning of a SCAN.
    prefix: z
      .string()
      .regex(/^[\w.:-]+$/, 'Use letters, digits and "_", ".", ":" or "-".')
      .default('hookmux'),
    username: text.optional(),
    password: secret.optional(),
    tls: z.union([flag, clientTls(context)]).optional(),
    sentinel: section({
      name: text,
      nodes: listOf(z.string().transform(reading(readAddress)), 1),
      username: text.optional(),
      password: secret.optional(),
    }).optional(),
    cluster: z.union([flag, nodes]).optional(),
  })
    .optional()
    .transform(
      reading((redis) => {
        if (!redis) return undefined;
        const { url, prefix, sentinel, cluster } = redis;
        if (sentinel && cluster) throw new BadValue('Give sentinel or cluster, not both.');
        if (cluster === true && !url) throw new BadValue('"cluster: true" needs redis.url, as a node to start from.');
        if (cluster && url?.db)
          throw new BadValue('Redis Cluster has only database 0. Remove the number from the URL.');
        const address = url ?? sentinel?.nodes[0] ?? (Array.isArray(cluster) ? cluster[0] : undefined);
        if (!address) return undefined;
        const { host, port } = address;
        return {
          host,
          port,
          prefix,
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
