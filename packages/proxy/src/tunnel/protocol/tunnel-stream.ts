import { Duplex } from 'node:stream';
import { encodeCredit, encodeJson, FrameType, ProtocolError } from './frames.js';
import { StreamReset } from './stream-reset.js';

/** What a stream needs of its multiplexer. */
export interface StreamHost {
  sendFrame(type: number, streamId: number, payload?: Buffer): void;
  /** The stream has data to send, and the credit for it. */
  schedule(stream: TunnelStream): void;
  /** The stream will send and receive no more frames. */
  release(stream: TunnelStream): void;
}

/** How many bytes may be sent on a stream before its reader has consumed any. */
const INITIAL_WINDOW = 64 * 1024;
/** The window of a stream whose reader has consumed the initial one. It allows 5 MB/s at a round trip of 50 ms. */
const FULL_WINDOW = 256 * 1024;
const MIN_CREDIT = 16 * 1024;
const MAX_CHUNK = 32 * 1024;
/** A chunk counts as at least this many bytes, since each one costs its receiver memory beyond its length. */
const MIN_CHUNK_COST = 256;

export function costOf(chunk: Buffer): number {
  return Math.max(chunk.length, MIN_CHUNK_COST);
}

/**
 * One request and its answer, within a multiplexed connection. As in HTTP/2 (RFC 9113 §5.2), data is sent only as far
 * as the reader has given credit for it, so a slow reader stalls its own stream and no other.
 */
export class TunnelStream extends Duplex {
  readonly id: number;
  /** Set by the side that opened the stream, and called once with the answer's head. */
  onHead: ((head: unknown) => void) | undefined;

  readonly #host: StreamHost;
  readonly #isOpener: boolean;
  #unsent: { chunk: Buffer; done: () => void } | undefined;
  #sendWindow = INITIAL_WINDOW;
  #receiveWindow = INITIAL_WINDOW;
  #receivedBytes = 0;
  #windowSize = INITIAL_WINDOW;
  #hasSentEnd = false;
  #hasReceivedEnd = false;
  #isReleased = false;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(id: number, isOpener: boolean, host: StreamHost) {
    // With no buffer to fill ahead, Node calls _read only once the reader has taken everything.
    super({ readableHighWaterMark: 0 });
    this.id = id;
    this.#isOpener = isOpener;
    this.#host = host;
    // A reset may come at any time. Whoever uses the stream finds it in `errored`.
    this.on('error', () => undefined);
  }

  sendHead(head: unknown): void {
    if (!this.#isReleased) this.#host.sendFrame(FrameType.head, this.id, encodeJson(head));
  }

  /** As on a net.Socket, for Node's HTTP server: emits 'timeout' after so long with no data in either direction. */
  setTimeout(ms: number): this {
    clearTimeout(this.#idleTimer);
    this.#idleTimer = ms > 0 && !this.destroyed ? setTimeout(() => this.emit('timeout'), ms) : undefined;
    return this;
  }

  /** Sends one chunk of the data that is waiting, and returns its cost. */
  sendChunk(): number {
    const unsent = this.#unsent;
    if (!unsent) return 0;
    const chunk = unsent.chunk.subarray(0, Math.min(MAX_CHUNK, this.#sendWindow));
    this.#sendWindow -= costOf(chunk);
    this.#idleTimer?.refresh();
    this.#host.sendFrame(FrameType.data, this.id, chunk);
    unsent.chunk = unsent.chunk.subarray(chunk.length);
    if (unsent.chunk.length === 0) this.#finishWrite();
    else this.#scheduleIfReady();
    return costOf(chunk);
  }

  receiveHead(head: unknown): void {
    const { onHead } = this;
    if (!onHead) throw new ProtocolError('A head was not expected on this stream.');
    this.onHead = undefined;
    onHead(head);
  }

  receiveData(chunk: Buffer): void {
    if (this.#hasReceivedEnd || this.#receiveWindow <= 0) throw new ProtocolError('Data was sent without credit.');
    if (chunk.length > MAX_CHUNK || chunk.length === 0) throw new ProtocolError('A data frame has the wrong size.');
    this.#receiveWindow -= costOf(chunk);
    this.#receivedBytes += chunk.length;
    this.#idleTimer?.refresh();
    // A slice would keep the whole message in memory for as long as the chunk waits for its reader.
    this.push(Buffer.from(chunk));
  }

  receiveCredit(bytes: number): void {
    this.#sendWindow += bytes;
    this.#scheduleIfReady();
  }

  receiveEnd(): void {
    if (this.#hasReceivedEnd || this.onHead) throw new ProtocolError('An end was not expected on this stream.');
    this.#hasReceivedEnd = true;
    if (this.#hasSentEnd) this.#release();
    // The whole answer is here, so the rest of the request is of no use to the peer.
    else if (this.#isOpener) this.#reset(new StreamReset('cancelled', 'The answer came before the request had ended.'));
    this.push(null);
  }

  /** The peer has reset the stream, or the connection is lost. */
  abort(reason: StreamReset): void {
    this.#isReleased = true;
    this.#host.release(this);
    this.destroy(reason);
  }

  override _read(): void {
    if (this.#isReleased || this.#hasReceivedEnd) return;
    if (this.#receivedBytes >= INITIAL_WINDOW) this.#windowSize = FULL_WINDOW;
    const credit = this.#windowSize - this.#receiveWindow;
    if (credit < MIN_CREDIT) return;
    this.#receiveWindow += credit;
    this.#host.sendFrame(FrameType.credit, this.id, encodeCredit(credit));
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    if (this.#isReleased || chunk.length === 0) return done();
    this.#unsent = { chunk, done };
    this.#scheduleIfReady();
  }

  override _final(done: () => void): void {
    if (!this.#isReleased) this.#host.sendFrame(FrameType.end, this.id);
    this.#hasSentEnd = true;
    if (this.#hasReceivedEnd) this.#release();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.#idleTimer);
    this.#unsent = undefined;
    if (!this.#isReleased) {
      this.#reset(error instanceof StreamReset ? error : new StreamReset('cancelled', 'The other side broke off.'));
    }
    done(error);
  }

  #scheduleIfReady(): void {
    if (this.#unsent && this.#sendWindow > 0) this.#host.schedule(this);
  }

  #finishWrite(): void {
    const unsent = this.#unsent;
    this.#unsent = undefined;
    unsent?.done();
  }

  #reset(reason: StreamReset): void {
    this.#host.sendFrame(FrameType.reset, this.id, encodeJson(reason));
    this.#release();
  }

  /** What has been received can still be read. What is written from now on is dropped. */
  #release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    this.#host.release(this);
    this.#finishWrite();
  }
}
