import { once } from 'node:events';
import http, { type RequestListener, type ServerResponse } from 'node:http';
import https from 'node:https';
import net, { type AddressInfo, type Socket } from 'node:net';
import type { Config } from '../config/schema/config.js';

const TIMEOUTS = {
  // Longer than a load balancer's usual 60 s, so that it is the balancer that closes an idle connection.
  keepAliveTimeout: 75_000,
  headersTimeout: 10_000,
  connectionsCheckingInterval: 2000,
  // A webhook's upload has limits.uploadTimeout, and other uploads may take as long as they keep moving.
  requestTimeout: 0,
};

/** How long an idle connection stays open in a drain. A request that is on its way must not meet the close. */
const LINGER = 500;
const SWEEP_EVERY = 50;

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'this user may not open the port',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name is unknown',
};

export class ListenError extends Error {
  override readonly name = 'ListenError';
}

/** An HTTP server that can stop without failing a request. */
export class Listener {
  readonly server: http.Server | https.Server;
  /** Each connection's latest response. */
  readonly #connections = new Map<Socket, ServerResponse | undefined>();
  #draining = false;

  constructor(handle: RequestListener, tls?: Config['tls']) {
    this.server = tls
      ? https.createServer({ ...TIMEOUTS, ...tls, handshakeTimeout: 10_000 })
      : http.createServer(TIMEOUTS);
    this.server.on(tls ? 'secureConnection' : 'connection', (socket: Socket) => {
      this.#connections.set(socket, undefined);
      socket.once('close', () => this.#connections.delete(socket));
    });
    this.server.on('request', (req: http.IncomingMessage, res: ServerResponse) => {
      if (!req.socket.destroyed) this.#connections.set(req.socket, res);
      if (this.#draining) res.shouldKeepAlive = false;
      handle(req, res);
    });
  }

  /** Resolves to the listener's URL. `setting` is how the user would choose another port. */
  async listen(port: number, host: string, setting: string): Promise<string> {
    try {
      await once(this.server.listen({ port, host, backlog: 4096 }), 'listening');
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new ListenError(
        `Cannot listen on ${host}:${port}: ${CAUSES[code] ?? message}. Choose another with ${setting}.`,
      );
    }
    const address = this.server.address() as AddressInfo;
    const name = net.isIPv6(address.address) ? `[${address.address}]` : address.address;
    return `${this.server instanceof https.Server ? 'https' : 'http'}://${name}:${address.port}`;
  }

  renewCertificate(tls: Config['tls']): void {
    if (tls && this.server instanceof https.Server) this.server.setSecureContext(tls);
  }

  /** Takes no more connections and lets open requests finish. At the deadline (by `Date.now()`) it cuts the rest. */
  async drain(deadline: number): Promise<void> {
    if (!this.server.listening) return;
    this.#draining = true;
    for (const res of this.#connections.values()) if (res && !res.headersSent) res.shouldKeepAlive = false;

    const lingerUntil = Date.now() + LINGER;
    await new Promise<void>((resolve) => {
      const sweeper = setInterval(() => {
        if (Date.now() >= deadline) finish();
        else if (Date.now() >= lingerUntil) this.#closeIdle();
      }, SWEEP_EVERY);
      const finish = (): void => {
        clearInterval(sweeper);
        resolve();
      };
      // http.Server's own close would cut idle connections at once.
      net.Server.prototype.close.call(this.server, finish);
    });
    for (const socket of this.#connections.keys()) socket.destroy();
    this.server.close();
  }

  #closeIdle(): void {
    for (const [socket, res] of this.#connections) {
      // Node's own sweep misses a connection that never sent a byte, and cuts a response that is still being written.
      if (res ? res.writableFinished && res.req.complete : socket.bytesRead === 0) socket.destroy();
    }
  }
}
