import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { clientGone, HookmuxError } from '../../errors/catalogue.js';
import { toHookmuxError } from '../../errors/describe-error.js';
import { sendError } from '../../errors/send-error.js';
import { filterHeaders, type HeaderList } from '../../http/header-list.js';
import { bodyLength, refuseTransferCoding, responseHeaders } from '../../http/header-policy.js';
import { relayBody, writeHead } from '../../http/relay.js';
import { discardUpload } from '../../http/upload.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import { startRequest } from './start-request.js';
import type { TunnelClient } from './tunnel-client.js';

const ORIGINS_PATH = '/s/';
const FORWARDED_PATH = /^\/(s|claim)\//;
/** The forwarded request has its own Host and framing. The tunnel has already presented the token. */
const DROPPED_HEADERS = new Set(['host', 'content-length', 'expect', 'hookmux-token']);
/** The server does not read a Host that comes through a tunnel, but HTTP/1.1 requires one. */
const HOST: HeaderList = ['Host', 'localhost'];
const ORIGINS_TIMEOUT = 3000;
const MAX_ORIGINS_BYTES = 1024 * 1024;

/** Serves `listen --port`: carries the local app's provider calls and claims through the tunnel. */
export class CallForwarder {
  readonly #client: TunnelClient;
  /** The last answer to `GET /s/`. Without it, an app that starts while the tunnel is down could make no HTTP call. */
  #origins: Buffer | undefined;

  constructor(client: TunnelClient) {
    this.#client = client;
  }

  /** Handles one request from the local app. Never rejects. */
  async handle(req: IncomingMessage, res: ServerResponse): Promise<void> {
    try {
      if (!FORWARDED_PATH.test(req.url ?? '')) {
        throw new HookmuxError('not_found', 'The port of `hookmux listen` serves only /s/ and /claim/.');
      }
      refuseTransferCoding(req);
      if (req.method === 'GET' && req.url === ORIGINS_PATH) await this.#serveOrigins(res);
      else await this.#forward(req, res);
    } catch (error) {
      sendError(res, toHookmuxError(error));
    } finally {
      discardUpload(req);
    }
  }

  /** Fetches the list of providers' origins. If that fails, the last one stays. */
  async refreshOrigins(): Promise<void> {
    try {
      const stream = await this.#open();
      const timer = setTimeout(() => stream.destroy(), ORIGINS_TIMEOUT);
      stream.once('close', () => clearTimeout(timer));
      const response = await exchange(stream, { method: 'GET', path: ORIGINS_PATH, headers: [], length: 0 });
      const isUsable = response.statusCode === 200 && Number(response.headers['content-length']) <= MAX_ORIGINS_BYTES;
      if (isUsable) this.#origins = await buffer(response);
      stream.destroy();
    } catch {
      // A request that needs the list and finds none gets an error that says the tunnel is down.
    }
  }

  async #serveOrigins(res: ServerResponse): Promise<void> {
    if (this.#client.isOnline || !this.#origins) await this.refreshOrigins();
    if (!this.#origins) throw tunnelDown();
    res.setHeader('Content-Type', 'application/json; charset=utf-8').end(this.#origins);
  }

  async #forward(req: IncomingMessage, res: ServerResponse): Promise<void> {
    const stream = await this.#open();
    try {
      if (res.destroyed) throw clientGone();
      res.once('close', () => stream.destroy());
      // Only hop-by-hop headers are left out here. The server applies its own rules to the rest.
      const headers = filterHeaders(responseHeaders(req.rawHeaders), (name) => !DROPPED_HEADERS.has(name));
      const { method = 'GET', url: path = '' } = req;
      const response = await exchange(stream, { method, path, headers, length: bodyLength(req), body: req });
      writeHead(res, response.statusCode ?? 0, response.statusMessage ?? '', response.rawHeaders);
      await relayBody(response, res);
    } finally {
      stream.destroy();
    }
  }

  async #open(): Promise<TunnelStream> {
    const stream = await this.#client.openCall();
    if (!stream) throw tunnelDown();
    return stream;
  }
}

interface Call {
  readonly method: string;
  readonly path: string;
  readonly headers: HeaderList;
  readonly length: number | undefined;
  readonly body?: IncomingMessage;
}

/** Writes an HTTP request to a stream, and resolves when the response begins. */
function exchange(stream: TunnelStream, { method, path, headers, length, body }: Call): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    // Node's client accepts any duplex stream as a connection, though its types ask for a socket.
    const createConnection = (): Socket => stream as unknown as Socket;
    const request = startRequest({ method, path, createConnection }, [...HOST, ...headers], length);
    request.on('error', (cause) => {
      const message = 'The tunnel to hookmux closed during this call. The provider may have received it.';
      reject(new HookmuxError('backend_unreachable', message, { cause }));
    });
    request.once('response', (response) => resolve(response.on('error', () => undefined)));
    if (body) body.pipe(request);
    else request.end();
  });
}

function tunnelDown(): HookmuxError {
  return new HookmuxError('overloaded', '`hookmux listen` is not connected to its server, so the call was not sent.');
}
