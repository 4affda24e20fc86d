import type { ServerResponse } from 'node:http';
import type { Dispatcher } from 'undici';
import { backendTimeout, backendUnreachable } from '../errors/backend-errors.js';
import { clientGone, type HookmuxError } from '../errors/catalogue.js';
import type { HeaderList } from '../http/header-list.js';
import { flushHead, writeHead } from '../http/relay.js';
import { type Answer, BODY_START_SIZE, type PendingAnswer } from './transport.js';

// This much is read before anyone asks, so that a short answer frees its connection at once and is relayed in one write.
const READ_AHEAD = 64 * 1024;

interface Relay {
  readonly res: ServerResponse;
  readonly resolve: () => void;
  readonly reject: (error: HookmuxError) => void;
}

/** One request to a backend and its answer. undici calls the `on…` methods as the answer arrives. */
export class Exchange implements Dispatcher.DispatchHandler, PendingAnswer, Answer {
  status = 0;
  headers: HeaderList = [];
  readonly answer: Promise<Answer>;

  readonly #onEnd: (isConnectionReusable: boolean) => void;
  readonly #deadline: NodeJS.Timeout;
  #resolve!: (answer: Answer) => void;
  #reject!: (error: HookmuxError) => void;
  #controller: Dispatcher.DispatchController | undefined;
  #statusText = '';
  /** What was read ahead, or else the chunks that contain the body's start. */
  readonly #chunks: Buffer[] = [];
  #size = 0;
  #hasEnded = false;
  #isDiscarded = false;
  #error: HookmuxError | undefined;
  #relay: Relay | undefined;

  constructor(timeout: number, onEnd: (isConnectionReusable: boolean) => void) {
    this.#onEnd = onEnd;
    this.#deadline = setTimeout(() => this.cancel(backendTimeout(timeout)), timeout);
    this.answer = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  cancel(error: HookmuxError): void {
    if (this.#hasEnded) return;
    this.#end(false);
    this.#error = error;
    this.#reject(error);
    this.#relay?.reject(error);
  }

  relay(res: ServerResponse, headers: HeaderList = this.headers): Promise<void> | undefined {
    try {
      if (this.#error) throw this.#error;
      if (res.destroyed) throw clientGone();
      writeHead(res, this.status, this.#statusText, headers);
    } catch (error) {
      this.cancel(backendUnreachable(error));
      throw error;
    }
    const chunks = this.#chunks;
    if (this.#hasEnded) {
      res.end(chunks.length > 1 ? Buffer.concat(chunks) : chunks[0]);
      return undefined;
    }

    return new Promise((resolve, reject) => {
      this.#relay = { res, resolve, reject };
      this.#deadline.refresh();
      res.on('drain', () => this.#resumeReading());
      res.once('close', () => this.cancel(clientGone()));
      if (chunks.length === 0) flushHead(res);
      for (const chunk of chunks) res.write(chunk);
      this.#resumeReading();
    });
  }

  discard(): void {
    this.#isDiscarded = true;
    // A short body is read to its end, which keeps the connection. For a long one, a new connection is cheaper.
    if (this.#size >= READ_AHEAD) this.cancel(clientGone());
  }

  bodyStart(): Buffer {
    return Buffer.concat(this.#chunks, Math.min(this.#size, BODY_START_SIZE));
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller;
  }

  onResponseStart(controller: Dispatcher.DispatchController, status: number, _parsed: unknown, statusText = ''): void {
    if (status < 200) return;
    this.status = status;
    // Unlike the parsed headers, the raw ones keep their case, order and repeats. Over HTTP/1.1 they are Buffers.
    this.headers = (controller.rawHeaders as Buffer[]).map((bytes) => bytes.toString('latin1'));
    this.#statusText = statusText;
    this.#resolve(this);
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    if (this.#hasEnded) return controller.pause();
    if (!this.#relay || this.#size < BODY_START_SIZE) this.#chunks.push(chunk);
    this.#size += chunk.length;

    if (this.#relay) {
      this.#deadline.refresh();
      const hasRoom = this.#relay.res.write(chunk);
      if (!hasRoom) controller.pause();
    } else if (this.#size >= READ_AHEAD) {
      controller.pause();
      if (this.#isDiscarded) this.cancel(clientGone());
    }
  }

  onResponseEnd(): void {
    if (this.#hasEnded) return;
    this.#end(true);
    this.#relay?.res.end();
    this.#relay?.resolve();
  }

  onResponseError(_controller: unknown, error: Error): void {
    // A 304 may state the length of a body that it does not have (RFC 9110 §8.6). undici reports that as a cut body.
    if (this.status === 304 || this.status === 204) this.onResponseEnd();
    else this.cancel(backendUnreachable(error));
  }

  #resumeReading(): void {
    if (!this.#hasEnded) this.#controller?.resume();
  }

  #end(isConnectionReusable: boolean): void {
    this.#hasEnded = true;
    clearTimeout(this.#deadline);
    this.#onEnd(isConnectionReusable);
  }
}
