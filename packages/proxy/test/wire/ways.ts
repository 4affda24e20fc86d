import { fileURLToPath } from 'node:url';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { connectLaptop, TOKEN } from '../tunnel/laptop.js';

/** The server behind hookmux: a backend or a provider, as the way has it. */
export interface Upstream {
  url: string;
  tls?: object;
  timeout?: string;
}

/** One way through hookmux. Every suite in this folder runs for each of `WAYS` that it applies to. */
export interface Way {
  name: string;
  /** A backend is told who the client was, and a provider is not. */
  leadsTo: 'backend' | 'provider';
  /** Whether the request goes on before its body has ended. */
  streamsUploads: boolean;
  /** Whether the exchange is seen through when the client has left. */
  outlivesClient?: boolean;
  /** The part that a laptop plays: the backend, on the same replica or on another, or the caller of a provider. */
  laptop?: 'backend' | 'relayed backend' | 'caller';
  config(upstream: Upstream): object;
  /** What the client puts before the path and query that the upstream is to see. */
  entry(mux: { url: string; internalUrl: string }): string;
}

function webhookWay(name: string, match: string[]): Way {
  return {
    name,
    leadsTo: 'backend',
    streamsUploads: match.length === 0,
    config: ({ timeout, ...app }) => ({
      backends: { app },
      services: { svc: { match, default: 'app', subpaths: true, timeout } },
    }),
    entry: ({ url }) => `${url}/h/svc`,
  };
}

function outboundWay(name: string, learns: boolean): Way {
  const learn = { match: ['req:json:id', 'res:json:id'], methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'OPTIONS'] };
  return {
    name,
    leadsTo: 'provider',
    streamsUploads: !learns,
    outlivesClient: learns,
    config: (upstream) => ({
      backends: { app: upstream.url },
      services: { svc: { outbound: { ...upstream, learn } } },
    }),
    entry: ({ internalUrl }) => `${internalUrl}/s/svc${learns ? '.app' : ''}`,
  };
}

/** With hooks, an outbound call takes the same path as a route. */
function hookedWay(way: Way): Way {
  const hooks = fileURLToPath(new URL('idle-hooks.js', import.meta.url));
  const config = (upstream: Upstream) => {
    const { backends, services } = way.config(upstream) as { backends: object; services: { svc: object } };
    return { backends, services: { svc: { ...services.svc, hooks } } };
  };
  return { ...way, name: `${way.name} with hooks`, config };
}

export const ROUTE_WAY: Way = {
  name: 'a route',
  leadsTo: 'backend',
  streamsUploads: true,
  config: ({ timeout, ...app }) => ({
    backends: { app },
    routes: [{ when: { pathPrefix: '/r' }, request: { stripPrefix: '/r' }, backend: 'app', timeout }],
  }),
  entry: ({ url }) => `${url}/r`,
};

const TUNNEL = { tunnel: true, token: TOKEN, delivery: 'relay' };

/** `way`, with a laptop in the place of its backend. */
function tunnelWay(name: string, laptop: Way['laptop'], way: Way): Way {
  return { ...way, name, laptop, config: (upstream) => ({ ...way.config(upstream), backends: { app: TUNNEL } }) };
}

const [BUFFERED, STREAMED] = [webhookWay('/h/, buffered', ['req:json:id']), webhookWay('/h/, streamed', [])];
const TUNNEL_WAYS = [
  tunnelWay('a tunnel, streamed', 'backend', STREAMED),
  tunnelWay("a second replica's tunnel, buffered", 'relayed backend', BUFFERED),
];
const LISTEN_PORT_WAY = tunnelWay("listen's port", 'caller', outboundWay('', true));

export const WEBHOOK_WAYS = [BUFFERED, STREAMED, ...TUNNEL_WAYS];
export const OUTBOUND_WAYS = [outboundWay('/s/, plain', false), outboundWay('/s/, learning', true)];
/** The ways that need only a replica. */
export const WAYS = [BUFFERED, STREAMED, ...OUTBOUND_WAYS, ROUTE_WAY, hookedWay(OUTBOUND_WAYS[0])];

/** Shared by the tests of a suite whose way has two replicas. */
let redis: TestRedis;

/** Starts a replica in front of `upstream`. `url` is the way's entry, and `path` the same without its origin. */
export async function startWay(way: Way, { url, tls, timeout }: Upstream, settings: object = {}) {
  const isRelayed = way.laptop === 'relayed backend';
  const config = { ...way.config({ url, tls, timeout }), ...(isRelayed && { redis: redis.config() }), ...settings };
  const [mux, holder = mux] = await Promise.all([startHookmux(config), isRelayed ? startHookmux(config) : undefined]);
  const laptop = way.laptop && (await connectLaptop(holder.url, url, { backend: 'app', appTls: tls }));
  const entry = way.entry(way.laptop === 'caller' ? { ...mux, internalUrl: await laptop!.servePort() } : mux);
  return { mux, url: entry, path: entry.replace(/^\w+:\/\/[^/]+/, '') };
}

export function describeWays(
  title: string,
  suite: (way: Way) => void,
  ways = [...WAYS, ...TUNNEL_WAYS, LISTEN_PORT_WAY],
) {
  for (const way of ways) {
    describe(`${title} through ${way.name}`, () => {
      if (way.laptop === 'relayed backend') forSuite(async () => (redis = await startRedis()));
      suite(way);
    });
  }
}

/** The value of each line of a header. */
export function linesOf({ rawHeaders }: { rawHeaders: string[] }, name: string) {
  return rawHeaders.filter((_value, index) => index % 2 === 1 && rawHeaders[index - 1].toLowerCase() === name);
}
