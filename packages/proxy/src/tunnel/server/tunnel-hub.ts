import { setTimeout as sleep } from 'node:timers/promises';
import type { Metrics } from '@hookmux/metrics';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import type { CurrentSnapshot } from '../../routing/backends.js';
import { CloseCode, type ReplicaNotice } from '../protocol/messages.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import type { Presence } from './presence.js';
import type { ReplicaNetwork } from './replica-network.js';
import { type Applicant, TunnelConnection } from './tunnel-connection.js';

export interface TunnelHubDependencies {
  readonly snapshot: CurrentSnapshot;
  /** Absent without Redis. */
  readonly network: ReplicaNetwork | undefined;
  readonly metrics: Metrics;
  readonly logger: Logger;
  serveCall(backend: string, stream: TunnelStream): void;
  /** Makes all of a backend's stored webhooks due. */
  retryNow(backend: string): void;
}

/** The connection that currently receives its backend's webhooks. */
export interface ActiveTunnel {
  readonly connection: TunnelConnection;
  readonly presence: Presence;
}

/** How often each tunnel's listing is renewed and its token checked, in case a message about a change was lost. */
const RECHECK_EVERY = 3000;
/** How long a stopping replica waits for a laptop to connect to another. */
const HANDOVER_WAIT = 3000;
/** How long the open requests of a connection may take once another `listen` has taken its name. */
const TAKEOVER_WAIT = 2000;
const TAKEN_OVER = 'Another `hookmux listen` has taken over this name.';
const STOPPING = 'The replica is stopping.';

/** Tracks the tunnels that are connected to this replica, and keeps one connection active for each backend. */
export class TunnelHub {
  readonly #deps: TunnelHubDependencies;
  /** All connections by id, including those that are finishing their requests after they were replaced. */
  readonly #connections = new Map<string, TunnelConnection>();
  /** The active tunnels, by backend name. */
  readonly #active = new Map<string, ActiveTunnel>();
  #timer: NodeJS.Timeout | undefined;
  #isStopping = false;

  constructor(deps: TunnelHubDependencies) {
    this.#deps = deps;
  }

  get size(): number {
    return this.#connections.size;
  }

  get isStopping(): boolean {
    return this.#isStopping;
  }

  get active(): ReadonlyMap<string, ActiveTunnel> {
    return this.#active;
  }

  connectionById(id: string): TunnelConnection | undefined {
    return this.#connections.get(id);
  }

  /** Accepts a WebSocket that has just been opened, and makes it its backend's tunnel. */
  async accept(socket: WebSocket, applicant: Applicant): Promise<void> {
    const { snapshot, metrics } = this.#deps;
    const { name } = applicant.backend;
    const connection = this.#add(socket, applicant);
    const presence = await this.#register(connection);
    metrics.tunnelConnections.labels(presence ? 'accepted' : 'replaced').inc();
    if (!presence) return connection.close(CloseCode.replaced, TAKEN_OVER);

    const tunnel = { connection, presence };
    const previous = this.#active.get(name);
    // Two connections may have been registering at once.
    if (previous && previous.presence.since > presence.since) return this.#retire(tunnel, previous.presence);
    if (previous) this.#retire(previous, presence);
    if (this.#isStopping) connection.close(CloseCode.restarting, STOPPING);
    if (!connection.isOpen) return this.#unlist(tunnel);

    this.#active.set(name, tunnel);
    connection.notify({ type: 'welcome', since: presence.since, services: [...snapshot().config.services.keys()] });
    this.#deps.retryNow(name);
  }

  notify(backend: string, notice: ReplicaNotice): void {
    // The connection that made a call may have been replaced, by one to another replica, before the call ended.
    const connection = this.#active.get(backend)?.connection ?? this.#connectionsOf(backend).at(-1);
    connection?.notify(notice);
  }

  /** Closes the tunnels, of one backend or of all, that have lost their token, their backend or their name. */
  recheck(backend?: string): void {
    const connections = backend === undefined ? this.#connections.values() : this.#connectionsOf(backend);
    for (const connection of connections) {
      // A tunnel stays open while Redis is down. It is checked again soon.
      this.#checkAccess(connection).catch(() => undefined);
      this.#renew(connection).catch(() => undefined);
    }
  }

  /** Asks every laptop to move to another replica, and keeps serving each until it has. */
  handOver(): void {
    if (this.#isStopping) return;
    this.#isStopping = true;
    for (const tunnel of this.#active.values()) void this.#handOver(tunnel);
  }

  close(): void {
    this.#isStopping = true;
    clearInterval(this.#timer);
    for (const tunnel of this.#active.values()) this.#unlist(tunnel);
    for (const connection of this.#connections.values()) connection.close(CloseCode.restarting, STOPPING);
  }

  #add(socket: WebSocket, applicant: Applicant): TunnelConnection {
    const { name } = applicant.backend;
    const connection = new TunnelConnection(socket, applicant, {
      onCall: (stream) => this.#deps.serveCall(name, stream),
      onAppUp: () => this.#deps.retryNow(name),
    });
    this.#connections.set(connection.id, connection);
    this.#timer ??= setInterval(() => this.recheck(), RECHECK_EVERY).unref();
    connection.start();
    void connection.closed.then(({ cause }) => {
      this.#connections.delete(connection.id);
      const tunnel = this.#active.get(name);
      if (tunnel?.connection === connection) this.#unlist(tunnel);
      this.#deps.logger.info({ backend: name, cause }, 'A tunnel closed');
    });
    return connection;
  }

  /** Undefined if the connection resumes a run of `listen` that a later run has replaced. */
  async #register({ id, backend, hello }: TunnelConnection): Promise<Presence | undefined> {
    const { network } = this.#deps;
    const { instance, targets, resumes } = hello;
    const entry = { replica: network?.replicaId ?? '', connection: id, instance, targets };
    try {
      if (network) return await network.register(backend.name, entry, resumes);
    } catch {
      // Until Redis is back and a renewal lists it, the tunnel receives only the webhooks that reach this replica.
    }
    const current = this.#active.get(backend.name)?.presence;
    if (current && resumes !== undefined && current.instance !== instance && current.since > resumes) return undefined;
    return { ...entry, since: Math.max(Date.now(), (current?.since ?? 0) + 1, (resumes ?? 0) + 1) };
  }

  async #checkAccess(connection: TunnelConnection): Promise<void> {
    const { backends } = this.#deps.snapshot();
    const backend = await backends.find(connection.backend.name);
    if (!backend?.tunnel) return connection.close(CloseCode.backendRemoved, 'The backend was removed.');
    connection.backend = backend;
    const isAccepted = await backends.acceptsToken(backend, connection.token);
    if (!isAccepted) connection.close(CloseCode.tokenRevoked, 'The token was revoked.');
  }

  async #renew(connection: TunnelConnection): Promise<void> {
    const { name } = connection.backend;
    const tunnel = this.#active.get(name);
    if (tunnel?.connection !== connection) return;
    const successor = await this.#deps.network?.presence.renew(name, tunnel.presence);
    if (successor) this.#retire(tunnel, successor);
  }

  /** Gives way to a later connection under the same name. */
  #retire(tunnel: ActiveTunnel, successor: Presence): void {
    const { connection, presence } = tunnel;
    this.#deactivate(tunnel);
    if (successor.instance === presence.instance) {
      const deadline = Date.now() + this.#deps.snapshot().config.shutdownTimeout;
      void connection.closeWhenIdle(CloseCode.normal, 'The laptop has reconnected.', deadline);
    } else {
      void connection.closeWhenIdle(CloseCode.replaced, TAKEN_OVER, Date.now() + TAKEOVER_WAIT);
    }
  }

  async #handOver(tunnel: ActiveTunnel): Promise<void> {
    const { connection } = tunnel;
    const { network, snapshot } = this.#deps;
    const { shutdownDelay, shutdownTimeout } = snapshot().config;
    const deadline = Date.now() + shutdownDelay + shutdownTimeout;
    // Without Redis there is no other replica to move to.
    if (network) connection.notify({ type: 'restarting' });
    const wait = shutdownDelay + (network ? HANDOVER_WAIT : 0);
    await Promise.race([connection.closed, sleep(wait, undefined, { ref: false })]);
    await connection.closeWhenIdle(CloseCode.restarting, STOPPING, deadline);
  }

  #deactivate(tunnel: ActiveTunnel): void {
    const { name } = tunnel.connection.backend;
    if (this.#active.get(name) === tunnel) this.#active.delete(name);
  }

  #unlist(tunnel: ActiveTunnel): void {
    this.#deactivate(tunnel);
    // If this fails, the entry expires.
    this.#deps.network?.presence.remove(tunnel.connection.backend.name, tunnel.presence).catch(() => undefined);
  }

  #connectionsOf(backend: string): TunnelConnection[] {
    return [...this.#connections.values()].filter((connection) => connection.backend.name === backend);
  }
}
