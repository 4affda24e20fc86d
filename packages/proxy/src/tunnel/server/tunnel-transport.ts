import type { Metrics } from '@hookmux/metrics';
import { backendUnreachable } from '../../errors/backend-errors.js';
import { HookmuxError } from '../../errors/catalogue.js';
import { parseTarget, type Target } from '../../http/target.js';
import type { Backend } from '../../model/backend.js';
import type { InFlightLimiter } from '../../upstream/in-flight-limiter.js';
import type { PendingAnswer, Transport, TransportRequest } from '../../upstream/transport.js';
import { targetFor, type WebhookHead } from '../protocol/messages.js';
import { StreamReset } from '../protocol/stream-reset.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import type { Presence } from './presence.js';
import { ReconnectWatcher } from './reconnect-watcher.js';
import type { ReplicaNetwork } from './replica-network.js';
import { TunnelExchange } from './tunnel-exchange.js';
import type { TunnelHub } from './tunnel-hub.js';

export interface TunnelTransportDependencies {
  readonly hub: TunnelHub;
  /** Absent without Redis. */
  readonly network: ReplicaNetwork | undefined;
  readonly inFlight: InFlightLimiter;
  readonly metrics: Metrics;
  readonly retryNow: (backend: string) => void;
}

/** Sends webhooks to laptops, through a tunnel that is connected to this replica or to another. */
export class TunnelTransport implements Transport {
  readonly #deps: TunnelTransportDependencies;
  readonly #exchanges = new Set<TunnelExchange>();
  readonly #watcher: ReconnectWatcher;

  constructor(deps: TunnelTransportDependencies) {
    this.#deps = deps;
    this.#watcher = new ReconnectWatcher((name) => this.#locate(name), deps.retryNow);
  }

  send(backend: Backend, request: TransportRequest): PendingAnswer {
    const { body } = request;
    const isWhole = Buffer.isBuffer(body);
    if (!isWhole && body.errored) throw backendUnreachable(body.errored);
    const leave = this.#deps.inFlight.enter(backend, isWhole ? body.length : 0);

    let tried: Presence | undefined;
    const exchange = new TunnelExchange(request, (error) => {
      leave();
      this.#exchanges.delete(exchange);
      if (wasOffline(error)) this.#watcher.noteOffline(backend.name, tried?.connection);
    });
    const opening = this.#locate(backend.name).then((presence) => {
      tried = presence;
      if (!presence) throw new StreamReset('offline', 'The tunnel is offline. Start `hookmux listen`.');
      // A webhook for a service that has no --to is sent all the same, so that `listen` can tell its user.
      const url = targetFor(presence.targets, request.service);
      exchange.target = url === undefined ? backend.target : parseTarget(url);
      return this.#open(backend, presence, buildWebhookHead(request, exchange.target));
    });
    this.#exchanges.add(exchange);
    exchange.start(opening);
    return exchange;
  }

  close(): void {
    this.#watcher.close();
    for (const exchange of this.#exchanges)
      exchange.cancel(new HookmuxError('client_gone', 'The replica is stopping.'));
  }

  async #locate(name: string): Promise<Presence | undefined> {
    const { hub, network } = this.#deps;
    try {
      return hub.active.get(name)?.presence ?? (await network?.presence.get(name));
    } catch (error) {
      throw new Error('Redis could not say where the tunnel is connected.', { cause: error });
    }
  }

  async #open(backend: Backend, presence: Presence, head: WebhookHead): Promise<TunnelStream> {
    const { hub, network, metrics } = this.#deps;
    const local = hub.connectionById(presence.connection);
    const stream = local ? local.open(head) : await network?.open(presence, head);
    if (!stream) throw new StreamReset('offline', 'The tunnel has just closed.');
    metrics.tunnelRequests.labels(backend.label, local ? 'local' : 'relayed').inc();
    return stream;
  }
}

function buildWebhookHead(request: TransportRequest, target: Target): WebhookHead {
  const { service, event, method, body } = request;
  const { path, headers } = request.address(target);
  return { service, event, method, path, headers: [...headers], length: body.length };
}

function wasOffline(error: HookmuxError | undefined): boolean {
  return error?.cause instanceof StreamReset && error.cause.code === 'offline';
}
