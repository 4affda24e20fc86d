import type { IncomingMessage } from 'node:http';
import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { Middleware } from '../http/request-state.js';
import type { OutcomeObserver } from '../model/outcome.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import type { RedisStore } from '../store/redis/redis-store.js';
import type { Store } from '../store/store.js';
import { createCallServer, type ServeAs } from '../tunnel/server/call-server.js';
import { learnedNotice } from '../tunnel/server/learned-notice.js';
import { type LocalTunnels, ReplicaNetwork } from '../tunnel/server/replica-network.js';
import { createTunnelEndpoint, isTunnelRequest } from '../tunnel/server/tunnel-endpoint.js';
import { TunnelHub } from '../tunnel/server/tunnel-hub.js';
import { TunnelTransport } from '../tunnel/server/tunnel-transport.js';
import type { InFlightLimiter } from '../upstream/in-flight-limiter.js';
import type { Transport } from '../upstream/transport.js';

export interface TunnelDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: Store;
  readonly redis: RedisStore | undefined;
  readonly inFlight: InFlightLimiter;
  readonly metrics: Metrics;
  readonly logger: Logger;
  readonly serveAs: ServeAs;
  /** Makes all of a backend's stored webhooks due. It must not throw. */
  readonly retryNow: (backend: string) => void;
}

export interface Tunnels {
  readonly transport: Transport;
  /** Serves `/t/{backend}`. */
  readonly middleware: Middleware;
  /** Tells each laptop what its calls have taught. */
  readonly observer: OutcomeObserver;
  /** The backends whose tunnels are connected to any replica. It may reject with `store_unavailable`. */
  readonly online: () => Promise<ReadonlySet<string>>;
  takes(req: IncomingMessage): boolean;
  /** Closes the tunnels that the current config no longer allows. */
  recheck(): void;
  /** Takes no more tunnels, and asks the laptops to move to another replica. */
  handOver(): void;
  close(deadline: number): Promise<void>;
}

/** Wires the replica's side of tunnels. */
export async function createTunnels(deps: TunnelDependencies): Promise<Tunnels> {
  const { snapshot, store, redis, inFlight, metrics, logger, serveAs, retryNow } = deps;
  const local: LocalTunnels = { connectionById: (id) => hub.connectionById(id), recheck: (name) => hub.recheck(name) };
  const network = redis && (await createNetwork(redis, logger, local));
  const hub = new TunnelHub({ snapshot, network, metrics, logger, retryNow, serveCall: createCallServer(serveAs) });
  const transport = new TunnelTransport({ hub, network, inFlight, metrics, retryNow });
  const stopWatching = store.changes.onBackendChanged((name) => hub.recheck(name));

  metrics.onScrape(() => {
    const tunnelKeys = [...snapshot().config.backends].filter(([, { tunnel }]) => tunnel);
    const counts = new Map(tunnelKeys.map(([label]) => [label, 0]));
    for (const { connection } of hub.active.values()) {
      counts.set(connection.backend.label, (counts.get(connection.backend.label) ?? 0) + 1);
    }
    metrics.tunnelsConnected.reset();
    for (const [label, count] of counts) metrics.tunnelsConnected.labels(label).set(count);
  });

  return {
    transport,
    middleware: createTunnelEndpoint({ snapshot, hub, metrics }),
    observer: {
      onCall(outcome) {
        if (!outcome.backend?.tunnel) return;
        const notice = learnedNotice(outcome);
        if (notice) hub.notify(outcome.backend.name, notice);
      },
    },
    async online() {
      const elsewhere = (await network?.presence.listNames()) ?? [];
      return new Set([...hub.active.keys(), ...elsewhere]);
    },
    takes: (req) => isTunnelRequest(snapshot().config, req.url),
    recheck: () => hub.recheck(),
    handOver: () => hub.handOver(),
    async close(deadline) {
      stopWatching();
      transport.close();
      await network?.close(deadline);
      hub.close();
    },
  };
}

/** These modules load ioredis, which a replica without Redis does not need. */
async function createNetwork({ redis }: RedisStore, logger: Logger, local: LocalTunnels): Promise<ReplicaNetwork> {
  const [{ RedisPresence }, { RedisRelay }] = await Promise.all([
    import('../tunnel/server/redis-presence.js'),
    import('../tunnel/server/redis-relay.js'),
  ]);
  return new ReplicaNetwork(new RedisPresence(redis), new RedisRelay(redis, logger), local);
}
