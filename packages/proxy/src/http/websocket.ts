import { type RequestListener, type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { clientGone } from '../errors/catalogue.js';
import { type HeaderList, headerPairs, setHeaders } from './header-list.js';
import { bodyLength, responseHeaders } from './header-policy.js';

export const WEBSOCKET_HEADERS: HeaderList = ['Connection', 'Upgrade', 'Upgrade', 'websocket'];

/** Milliseconds that one side has to read its last bytes once the other side has closed. */
const LINGER = 5000;
const TCP_KEEP_ALIVE_DELAY = 60_000;

/** Only WebSocket upgrades are passed on. After an upgrade to h2c, a client could bypass every route and its `auth`. */
export function wantsWebSocket({ req, socket }: ServerResponse): boolean {
  if (req.headers.upgrade?.toLowerCase() !== 'websocket') return false;
  // A response that waits behind a pipelined one has no socket yet.
  const canSwitch = req.method === 'GET' && bodyLength(req) === 0 && socket !== null;
  return canSwitch && /\bupgrade\b/i.test(req.headers.connection ?? '');
}

/**
 * Answers 101 and joins the client to the backend until both have closed.
 *
 * The request came as an ordinary one, since a server with an 'upgrade' listener is handed every request with that
 * header unparsed, among them the webhooks of clients that offer h2c. So the socket is taken from Node's parser here.
 */
export async function joinWebSocket(res: ServerResponse, headers: HeaderList, backend: Duplex): Promise<void> {
  const client = res.socket;
  if (!client || client.destroyed) throw clientGone();
  for (const [name, value] of headerPairs(setHeaders(responseHeaders(headers), WEBSOCKET_HEADERS))) {
    res.appendHeader(name, value);
  }
  res.writeHead(101).flushHeaders();
  client.removeAllListeners('data').setTimeout(0).setKeepAlive(true, TCP_KEEP_ALIVE_DELAY);
  await Promise.all([forward(client, backend), forward(backend, client)]);
}

/** Pipes one direction of the connection. Resolves when `from` has closed. */
function forward(from: Duplex, to: Duplex): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      to.end();
      const timer = setTimeout(() => to.destroy(), LINGER).unref();
      to.once('close', () => clearTimeout(timer));
    };
    const onClose = (): void => {
      if (!from.readableEnded) to.destroy();
      resolve();
    };
    if (from.destroyed) {
      to.destroy();
      return resolve();
    }
    from.once('end', finish).once('close', onClose).pipe(to, { end: false });
  });
}

/** Turns a request handler, such as `app.callback()`, into an 'upgrade' listener, for a server that already has one. */
export function upgradeHandler(
  handle: (...args: Parameters<RequestListener>) => unknown,
): (req: IncomingMessage, socket: Duplex, head: Buffer) => void {
  return (req, socket, head) => {
    const res = new ServerResponse(req);
    socket.on('error', () => undefined).unshift(head);
    res.shouldKeepAlive = false;
    try {
      res.assignSocket(socket as Socket);
    } catch {
      // The client sent this behind a request that is still being answered.
      socket.destroy();
      return;
    }
    socket.on('drain', () => res.emit('drain'));
    res.once('finish', () => (socket as Socket).destroySoon());
    handle(req, res);
  };
}
