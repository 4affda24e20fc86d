import type { ServerResponse } from 'node:http';
import type { Dispatcher } from 'undici';
import { clientGone, type HookmuxError } from '../errors/catalogue.js';
import { backendTimeout, backendUnreachable } from '../errors/backend-errors.js';
import type { HeaderList } from '../http/header-list.js';
import { flushHead, writeHead } from '../http/relay.js';

/** A backend's answer whose body has yet to be taken. One of its two methods must be called. */
export interface Answer {
  readonly status: number;
  readonly headers: HeaderList;
  /** Streams the answer to the client, and rejects if either side breaks off. */
  relay(res: ServerResponse): Promise<void> | undefined;
  discard(): void;
}

// Read ahead, so that a short answer frees its connection at once and goes out in one write.
const READ_AHEAD = 64 * 1024;

/** One request through undici. It uses the handler methods that give the raw headers, with their case and repeats. */
export class Exchange implements Dispatcher.DispatchHandler, Answer {
  status = 0;
  headers: HeaderList = [];
  /** Settles once the status and headers are known. */
  readonly answer: Promise<Answer>;

  readonly #onEnd: (reusable: boolean) => void;
  readonly #deadline: NodeJS.Timeout;
  #resolve!: (answer: Answer) => void;
  #reject!: (error: HookmuxError) => void;
  #statusText = '';
  #resume: (() => void) | undefined;
  #chunks: Buffer[] = [];
  #size = 0;
  #ended = false;
  #error: HookmuxError | undefined;
  #client: { res: ServerResponse; done: () => void; fail: (error: HookmuxError) => void } | undefined;
  #discarding = false;

  constructor(timeout: number, onEnd: (reusable: boolean) => void) {
    this.#onEnd = onEnd;
    this.#deadline = setTimeout(() => this.cancel(backendTimeout(timeout)), timeout);
    this.answer = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  cancel(error: HookmuxError): void {
    if (!this.#end(false)) return;
    this.#error = error;
    this.#reject(error);
    this.#client?.fail(error);
  }

  relay(res: ServerResponse): Promise<void> | undefined {
    try {
      if (this.#error) throw this.#error;
      if (res.destroyed) throw clientGone();
      writeHead(res, this.status, this.#statusText, this.headers);
    } catch (error) {
      this.cancel(backendUnreachable(error));
      throw error;
    }
    const chunks = this.#chunks.splice(0);
    if (this.#ended) return void res.end(chunks.length > 1 ? Buffer.concat(chunks) : chunks[0]);

    return new Promise((done, fail) => {
      this.#client = { res, done, fail };
      this.#deadline.refresh();
      res.on('drain', () => this.#resumeReading()).once('close', () => this.cancel(clientGone()));
      if (chunks.length === 0) flushHead(res);
      for (const chunk of chunks) res.write(chunk);
      if (this.#size >= READ_AHEAD) this.#resumeReading();
    });
  }

  discard(): void {
    this.#discarding = true;
    if (this.#size >= READ_AHEAD) this.cancel(clientGone());
  }

  onConnect(): void {
    // undici requires this method. Its abort function is not needed, since ending early destroys the connection.
  }

  onHeaders(status: number, rawHeaders: Buffer[], resume: () => void, statusText: string): boolean {
    if (status < 200) return true;
    this.status = status;
    this.headers = rawHeaders.map((bytes) => bytes.toString('latin1'));
    this.#statusText = statusText;
    this.#resume = resume;
    this.#resolve(this);
    return true;
  }

  onData(chunk: Buffer): boolean {
    if (this.#ended) return false;
    if (this.#client) {
      this.#deadline.refresh();
      return this.#client.res.write(chunk);
    }
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    if (this.#discarding) this.discard();
    return this.#size < READ_AHEAD;
  }

  onComplete(): void {
    if (!this.#end(true)) return;
    this.#client?.res.end();
    this.#client?.done();
  }

  onError(error: Error): void {
    // A 304 may state the length of a body that it does not have, which undici takes for a cut.
    if (this.status !== 304 && this.status !== 204) this.cancel(backendUnreachable(error));
    else this.onComplete();
  }

  #resumeReading(): void {
    if (!this.#ended) this.#resume?.();
  }

  #end(reusable: boolean): boolean {
    if (this.#ended) return false;
    this.#ended = true;
    clearTimeout(this.#deadline);
    this.#onEnd(reusable);
    return true;
  }
}
