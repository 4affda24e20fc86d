import { z } from 'zod';
import { parseFromPeer } from '../protocol/frames.js';
import type { WebhookHead } from '../protocol/messages.js';
import { StreamReset } from '../protocol/stream-reset.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import type { Presence, PresenceDirectory } from './presence.js';
import type { Relay } from './relay.js';
import type { TunnelConnection } from './tunnel-connection.js';

/** The tunnels of this replica, as other replicas reach them. */
export interface LocalTunnels {
  connectionById(id: string): TunnelConnection | undefined;
  recheck(backend: string): void;
}

const relayedHeadSchema = z.object({ connection: z.string(), head: z.unknown() });
/** Notifies a replica that a later connection has been registered for a backend whose tunnel it has. */
const replacedNoticeSchema = z.object({ type: z.literal('replaced'), backend: z.string() });

/** Lets a webhook that arrives at any replica reach a tunnel that is connected to any other. */
export class ReplicaNetwork {
  readonly replicaId: string;
  readonly presence: PresenceDirectory;
  readonly #relay: Relay;
  readonly #local: LocalTunnels;
  #started: Promise<void> | undefined;

  constructor(presence: PresenceDirectory, relay: Relay, local: LocalTunnels) {
    this.replicaId = relay.replicaId;
    this.presence = presence;
    this.#relay = relay;
    this.#local = local;
  }

  /** Records a connection, and notifies the replica that had the previous one. See `PresenceDirectory.register`. */
  async register(
    backend: string,
    entry: Omit<Presence, 'since'>,
    resumes: number | undefined,
  ): Promise<Presence | undefined> {
    await this.#start();
    const result = await this.presence.register(backend, entry, resumes);
    const holder = result?.previous?.replica;
    if (holder !== undefined && holder !== this.replicaId) {
      this.#relay.connectTo(holder).notify({ type: 'replaced', backend });
    }
    return result && { ...entry, since: result.since };
  }

  /** Starts a webhook's stream, through the replica that has the tunnel. */
  async open({ replica, connection }: Presence, head: WebhookHead): Promise<TunnelStream> {
    await this.#start();
    if (replica === this.replicaId) return this.#openLocal(connection, head);
    return this.#relay.connectTo(replica).open({ connection, head });
  }

  async close(deadline: number): Promise<void> {
    // Nothing may start the relay from now on.
    this.#started ??= Promise.resolve();
    await this.#relay.close(deadline);
  }

  /** The relay has its own Redis connection, which a replica opens only once it deals with a tunnel. */
  #start(): Promise<void> {
    this.#started ??= this.#relay.start({
      onStream: (stream, head) => this.#forward(stream, parseFromPeer(relayedHeadSchema, head)),
      onNotice: (json) => {
        const notice = replacedNoticeSchema.safeParse(json).data;
        if (notice) this.#local.recheck(notice.backend);
      },
    });
    return this.#started;
  }

  #openLocal(connectionId: string, head: unknown): TunnelStream {
    const connection = this.#local.connectionById(connectionId);
    if (!connection) throw new StreamReset('offline', 'The tunnel has just closed.');
    return connection.open(head);
  }

  /** Joins a stream from another replica to a new stream to the laptop. */
  #forward(fromReplica: TunnelStream, { connection, head }: z.infer<typeof relayedHeadSchema>): void {
    let toLaptop: TunnelStream;
    try {
      toLaptop = this.#openLocal(connection, head);
    } catch (error) {
      fromReplica.destroy(error as Error);
      return;
    }
    toLaptop.onHead = (answer) => fromReplica.sendHead(answer);
    fromReplica.once('error', (error) => toLaptop.destroy(error));
    toLaptop.once('error', (error) => fromReplica.destroy(error));
    fromReplica.pipe(toLaptop).pipe(fromReplica);
  }
}
