import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { describeError } from '../../errors/describe-error.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import { Subscription } from '../../redis/subscription.js';
import { Multiplexer, type PeerHandlers } from '../protocol/multiplexer.js';
import type { Relay } from './relay.js';

/** Two replicas' exchange of messages. Pub/sub may lose a message, so each is numbered, and a gap ends the session. */
interface Session {
  readonly id: string;
  readonly peer: string;
  readonly multiplexer: Multiplexer;
  sent: number;
  received: number;
  missedHeartbeats: number;
}

// A message starts with the sender's replica id (8 bytes), the session's id (8) and its number in the session (6).
const ID_BYTES = 8;
const SEQUENCE_BYTES = 6;
const HEADER_BYTES = 2 * ID_BYTES + SEQUENCE_BYTES;
/** In place of a message's number: the sender has closed the session, or does not know it. */
const CLOSED = 2 ** (8 * SEQUENCE_BYTES) - 1;

const HEARTBEAT_EVERY = 500;
/** Missed heartbeats are counted, not timed, so that a stall of this process is not blamed on its peer. */
const MAX_MISSED_HEARTBEATS = 8;
const PUBLISH_TIMEOUT = HEARTBEAT_EVERY * MAX_MISSED_HEARTBEATS;
const NO_FRAMES = Buffer.alloc(0);

/** Relays over Redis pub/sub, so that replicas need no route to each other. Each replica has a channel of its own. */
export class RedisRelay implements Relay {
  readonly replicaId = randomBytes(ID_BYTES).toString('hex');

  readonly #redis: RedisConnection;
  readonly #logger: Logger;
  /** The relay has its own connection, so that bodies never delay the messages about changed mappings. */
  readonly #subscription: Subscription;
  readonly #sessions = new Map<string, Session>();
  /** The sessions that this replica started, by peer. */
  readonly #outgoing = new Map<string, Session>();
  #handlers: PeerHandlers | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(redis: RedisConnection, logger: Logger) {
    this.#redis = redis;
    this.#logger = logger;
    this.#subscription = new Subscription(redis, logger, 'tunnels');
  }

  async start(handlers: PeerHandlers): Promise<void> {
    this.#handlers = handlers;
    this.#timer = setInterval(() => this.#sendHeartbeats(), HEARTBEAT_EVERY);
    // After a gap in the subscription, each session finds out from its next message whether it lost any.
    await this.#subscription.subscribe(this.#channelOf(this.replicaId), (message) => this.#receive(message));
    await this.#subscription.start();
  }

  connectTo(replica: string): Multiplexer {
    const session = this.#outgoing.get(replica) ?? this.#add(randomBytes(ID_BYTES).toString('hex'), replica, true);
    this.#outgoing.set(replica, session);
    return session.multiplexer;
  }

  async close(deadline: number): Promise<void> {
    await Promise.all([...this.#sessions.values()].map(({ multiplexer }) => multiplexer.idle(deadline)));
    clearInterval(this.#timer);
    this.#subscription.close();
    for (const session of this.#sessions.values()) this.#end(session, 'This replica is stopping.');
  }

  #add(id: string, peer: string, isInitiator: boolean): Session {
    const multiplexer = new Multiplexer({
      isInitiator,
      // Each tunnel limits its own streams.
      maxPeerStreams: Infinity,
      send: (frames) => this.#send(session, frames),
      onStream: (stream, head) => this.#handlers?.onStream(stream, head),
      onNotice: (notice) => this.#handlers?.onNotice(notice),
    });
    const session: Session = { id, peer, multiplexer, sent: 0, received: 0, missedHeartbeats: 0 };
    this.#sessions.set(id, session);
    return session;
  }

  #receive(message: Buffer): void {
    if (message.length < HEADER_BYTES) return;
    const peer = message.toString('hex', 0, ID_BYTES);
    const id = message.toString('hex', ID_BYTES, 2 * ID_BYTES);
    const sequence = message.readUIntBE(2 * ID_BYTES, SEQUENCE_BYTES);
    const session = this.#sessions.get(id) ?? (sequence === 0 ? this.#add(id, peer, false) : undefined);
    if (sequence === CLOSED) {
      if (session) this.#remove(session, 'The other replica has closed the relay.');
      return;
    }
    if (!session) return this.#sendClosed({ id, peer });
    if (sequence !== session.received) return this.#end(session, 'A message between replicas was lost.');

    session.received += 1;
    session.missedHeartbeats = 0;
    try {
      session.multiplexer.receive(message.subarray(HEADER_BYTES));
    } catch (error) {
      this.#end(session, describeError(error));
    }
  }

  #send(session: Session, frames: Buffer): void {
    const sequence = session.sent;
    session.sent += 1;
    this.#publish(session, sequence, frames).then(
      (receivers) => {
        // A Cluster node counts only its own subscribers.
        if (receivers === 0 && !this.#redis.config.cluster) this.#remove(session, 'The other replica is gone.');
      },
      (error: unknown) => this.#end(session, `Redis did not relay a message: ${describeError(error)}`),
    );
  }

  #sendHeartbeats(): void {
    for (const session of this.#sessions.values()) {
      session.missedHeartbeats += 1;
      if (session.missedHeartbeats > MAX_MISSED_HEARTBEATS) this.#end(session, 'The other replica does not answer.');
      else this.#send(session, NO_FRAMES);
    }
  }

  /** Closes a session and tells the peer. */
  #end(session: Session, cause: string): void {
    if (this.#sessions.get(session.id) !== session) return;
    this.#remove(session, cause);
    this.#sendClosed(session);
  }

  #remove(session: Session, cause: string): void {
    if (this.#sessions.get(session.id) !== session) return;
    this.#sessions.delete(session.id);
    if (this.#outgoing.get(session.peer) === session) this.#outgoing.delete(session.peer);
    this.#logger.debug({ replica: session.peer, cause }, 'A relay between replicas closed');
    session.multiplexer.close(cause);
  }

  /** If this is lost, the peer misses heartbeats and closes the session by itself. */
  #sendClosed(session: Pick<Session, 'id' | 'peer'>): void {
    this.#publish(session, CLOSED, NO_FRAMES).catch(() => undefined);
  }

  #publish({ id, peer }: Pick<Session, 'id' | 'peer'>, sequence: number, frames: Buffer): Promise<number> {
    const header = Buffer.allocUnsafe(HEADER_BYTES);
    header.write(this.replicaId + id, 'hex');
    header.writeUIntBE(sequence, 2 * ID_BYTES, SEQUENCE_BYTES);
    return this.#redis.publish(this.#channelOf(peer), Buffer.concat([header, frames]), PUBLISH_TIMEOUT);
  }

  #channelOf(replica: string): string {
    return `${this.#redis.prefix}tunnel:${replica}`;
  }
}
