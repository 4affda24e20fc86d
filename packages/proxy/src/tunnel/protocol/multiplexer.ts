import { WaitGroup } from '../../concurrency/wait-group.js';
import {
  BATCH_BYTES,
  decodeCredit,
  decodeFrames,
  decodeJson,
  encodeCredit,
  encodeFrameHeader,
  encodeJson,
  type Frame,
  FrameType,
  parseFromPeer,
  ProtocolError,
} from './frames.js';
import { StreamReset, streamResetSchema } from './stream-reset.js';
import { costOf, type StreamHost, TunnelStream } from './tunnel-stream.js';

/** Both methods are given unchecked JSON, and may throw a ProtocolError. */
export interface PeerHandlers {
  onStream(stream: TunnelStream, head: unknown): void;
  onNotice(notice: unknown): void;
}

export interface MultiplexerOptions extends PeerHandlers {
  /** The side that made the connection uses odd stream ids, and the other side even ones. */
  readonly isInitiator: boolean;
  /** How many streams the peer may have open. */
  readonly maxPeerStreams: number;
  send(message: Buffer): void;
}

/** How much data, of all streams together, may be on its way. A small request never queues behind more than this. */
const CONNECTION_WINDOW = 512 * 1024;
const MIN_CONNECTION_CREDIT = CONNECTION_WINDOW / 8;
const CONNECTION_ID = 0;
const NO_PAYLOAD = Buffer.alloc(0);

/** Carries many streams over one ordered channel of messages: a WebSocket, or Redis between two replicas. */
export class Multiplexer {
  readonly #options: MultiplexerOptions;
  readonly #streams = new Map<number, TunnelStream>();
  readonly #openStreams = new WaitGroup();
  /** The streams that have data to send. Each sends one chunk and then goes to the back. */
  readonly #ready = new Set<TunnelStream>();
  readonly #host: StreamHost = {
    sendFrame: (type, streamId, payload) => this.#sendFrame(type, streamId, payload),
    schedule: (stream) => this.#schedule(stream),
    release: (stream) => this.#release(stream),
  };
  #lastId: number;
  #peerStreams = 0;
  #sendWindow = CONNECTION_WINDOW;
  #uncredited = 0;
  #isSending = false;
  #batch: Buffer[] = [];
  #batchBytes = 0;
  #closeReason: StreamReset | undefined;

  constructor(options: MultiplexerOptions) {
    this.#options = options;
    this.#lastId = options.isInitiator ? 1 : 2;
  }

  /** How many of the open streams this side started. */
  get ownStreams(): number {
    return this.#streams.size - this.#peerStreams;
  }

  /** Starts a stream. Throws a StreamReset if the connection is closed. */
  open(head: unknown): TunnelStream {
    if (this.#closeReason) throw this.#closeReason;
    const payload = encodeJson(head);
    const stream = this.#add(this.#nextId());
    this.#sendFrame(FrameType.open, stream.id, payload);
    return stream;
  }

  notify(notice: unknown): void {
    this.#sendFrame(FrameType.notice, CONNECTION_ID, encodeJson(notice));
  }

  /** Handles a message from the peer. If this throws, the connection must be closed. */
  receive(message: Buffer): void {
    for (const frame of decodeFrames(message)) {
      if (this.#closeReason) return;
      this.#receiveFrame(frame);
    }
  }

  /** Resolves when no stream is open, or at the deadline (by `Date.now()`). */
  idle(deadline: number): Promise<void> {
    return this.#openStreams.idle(deadline);
  }

  /** Sends the frames that are waiting, and aborts every stream that is still open. */
  close(cause: string): void {
    if (this.#closeReason) return;
    this.#closeReason = new StreamReset('offline', cause);
    this.#flush();
    for (const stream of this.#streams.values()) stream.abort(this.#closeReason);
  }

  #receiveFrame({ type, streamId, payload }: Frame): void {
    // Frames for an unknown stream were on their way when this side reset it, and are dropped.
    const stream = this.#streams.get(streamId);
    switch (type) {
      case FrameType.open:
        return this.#accept(streamId, decodeJson(payload));
      case FrameType.head:
        return stream?.receiveHead(decodeJson(payload));
      case FrameType.data:
        this.#creditConnection(costOf(payload));
        return stream?.receiveData(payload);
      case FrameType.end:
        return stream?.receiveEnd();
      case FrameType.reset:
        return stream?.abort(parseFromPeer(streamResetSchema, decodeJson(payload)));
      case FrameType.credit:
        if (streamId !== CONNECTION_ID) return stream?.receiveCredit(decodeCredit(payload));
        this.#sendWindow += decodeCredit(payload);
        return this.#sendData();
      case FrameType.notice:
        return this.#options.onNotice(decodeJson(payload));
      default:
        throw new ProtocolError(`The frame type ${type} is unknown.`);
    }
  }

  #accept(id: number, head: unknown): void {
    if (id === CONNECTION_ID || this.#isOwn(id) || this.#streams.has(id)) {
      throw new ProtocolError(`The stream id ${id} is not free.`);
    }
    const stream = this.#add(id);
    if (this.#peerStreams <= this.#options.maxPeerStreams) this.#options.onStream(stream, head);
    else stream.destroy(new StreamReset('overloaded', 'The tunnel has too many open requests.'));
  }

  #add(id: number): TunnelStream {
    const stream = new TunnelStream(id, this.#isOwn(id), this.#host);
    this.#streams.set(id, stream);
    this.#openStreams.begin();
    if (!this.#isOwn(id)) this.#peerStreams += 1;
    return stream;
  }

  #release(stream: TunnelStream): void {
    if (!this.#streams.delete(stream.id)) return;
    this.#ready.delete(stream);
    if (!this.#isOwn(stream.id)) this.#peerStreams -= 1;
    this.#openStreams.end();
  }

  #isOwn(id: number): boolean {
    return (id % 2 === 1) === this.#options.isInitiator;
  }

  #nextId(): number {
    do {
      this.#lastId = (this.#lastId + 2) % 2 ** 32;
    } while (this.#lastId === CONNECTION_ID || this.#streams.has(this.#lastId));
    return this.#lastId;
  }

  /** The connection's credit is returned on arrival, not on reading, so that a stalled stream uses none of it. */
  #creditConnection(cost: number): void {
    this.#uncredited += cost;
    if (this.#uncredited < MIN_CONNECTION_CREDIT) return;
    this.#sendFrame(FrameType.credit, CONNECTION_ID, encodeCredit(this.#uncredited));
    this.#uncredited = 0;
  }

  #schedule(stream: TunnelStream): void {
    this.#ready.add(stream);
    this.#sendData();
  }

  #sendData(): void {
    if (this.#isSending) return;
    this.#isSending = true;
    // A Set's iterator also visits what is added during the loop.
    for (const stream of this.#ready) {
      if (this.#sendWindow <= 0) break;
      this.#ready.delete(stream);
      this.#sendWindow -= stream.sendChunk();
    }
    this.#isSending = false;
  }

  /** The frames of one iteration of the event loop are sent as one message. */
  #sendFrame(type: number, streamId: number, payload: Buffer = NO_PAYLOAD): void {
    if (this.#closeReason) return;
    if (this.#batch.length === 0) setImmediate(() => this.#flush());
    const header = encodeFrameHeader({ type, streamId, payload });
    this.#batch.push(header, payload);
    this.#batchBytes += header.length + payload.length;
    if (this.#batchBytes >= BATCH_BYTES) this.#flush();
  }

  #flush(): void {
    if (this.#batch.length === 0) return;
    const message = Buffer.concat(this.#batch, this.#batchBytes);
    this.#batch = [];
    this.#batchBytes = 0;
    this.#options.send(message);
  }
}
