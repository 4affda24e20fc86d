import type { ServerResponse } from 'node:http';
import type { HookmuxError } from '../errors/catalogue.js';
import type { HeaderList } from '../http/header-list.js';
import type { Target } from '../http/target.js';
import type { Upload } from '../http/upload.js';
import type { Backend } from '../model/backend.js';

/** The most bytes that `Answer.bodyStart` returns. */
export const BODY_START_SIZE = 4096;

/** Sends webhooks to backends, by URL or through a tunnel. Each request is sent once, and no redirect is followed. */
export interface Transport {
  /** Throws `overloaded` if the backend has too many open requests. Nothing has been sent in that case. */
  send(backend: Backend, request: TransportRequest): PendingAnswer;
  /** Closes every connection. Requests that are still open fail with `client_gone`. */
  close(): void;
}

export interface TransportRequest {
  /** The name of the webhook's service. */
  readonly service: string;
  readonly method: string;
  readonly body: Buffer | Upload;
  /** Milliseconds to wait for the answer to begin, and then for each pause within it. */
  readonly timeout: number;
  readonly event?: { readonly id?: string; readonly type?: string };
  /**
   * Builds the path (with its query) and the headers for the URL that will receive the request. The transport calls it
   * because some signatures cover that URL, and only a tunnel knows where its far end forwards to.
   */
  address(target: Target): { readonly path: string; readonly headers: HeaderList };
}

export interface PendingAnswer {
  /** Resolves once the status and headers have arrived. */
  readonly answer: Promise<Answer>;
  /** Aborts the request. `answer`, or a relay that is under way, rejects with the error. */
  cancel(error: HookmuxError): void;
}

/** A backend's answer, whose body is still unread. The receiver must call either `relay` or `discard`. */
export interface Answer {
  readonly status: number;
  readonly headers: HeaderList;
  /** The URL that answered, if that is not the backend's own `target`, as with a tunnel. */
  readonly target?: Target;
  /** Streams the answer to the client, with `headers` in place of its own if given. Rejects if either side breaks off. */
  relay(res: ServerResponse, headers?: HeaderList): Promise<void> | undefined;
  discard(): void;
  /** A copy of as much of the body's first 4 KB as has arrived. It also works after `relay` and `discard`. */
  bodyStart(): Buffer;
}
