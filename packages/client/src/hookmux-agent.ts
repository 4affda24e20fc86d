import { once } from 'node:events';
import { Agent, type ClientRequestArgs } from 'node:http';
import net from 'node:net';
import { Duplex } from 'node:stream';
import tls from 'node:tls';
import { urlToHttpOptions } from 'node:url';
import { type HookmuxError, unreachable } from './errors.js';

const CONNECT_TIMEOUT = 5000;
// Node drops a pooled socket ahead of the server's Keep-Alive timeout only if the agent has a timeout of its own.
const IDLE_TIMEOUT = 60_000;

/**
 * Hands a request its socket only when that is connected. A client that believes it is calling HTTPS
 * would otherwise wait for a `secureConnect` that a plain connection to hookmux never emits.
 */
export class HookmuxAgent extends Agent {
  readonly #connect: () => Promise<Duplex>;

  /** `connect` rejects with a HookmuxError. */
  constructor(connect: () => Promise<Duplex>) {
    super({ keepAlive: true, timeout: IDLE_TIMEOUT });
    this.#connect = connect;
  }

  override createConnection(
    options: ClientRequestArgs,
    done: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    this.#connect().then(
      (socket) => done(null, socket),
      (error: HookmuxError) => {
        if (isFromStripe(options)) done(null, stripeErrorSocket(error));
        else done(error, undefined as never);
      },
    );
  }
}

export async function connectTo(hookmux: URL): Promise<Duplex> {
  const host = urlToHttpOptions(hookmux).hostname ?? '';
  const isSecure = hookmux.protocol === 'https:';
  const port = Number(hookmux.port || (isSecure ? 443 : 80));
  const socket = isSecure
    ? tls.connect({ host, port, servername: net.isIP(host) ? undefined : host })
    : net.connect({ host, port });
  const signal = AbortSignal.timeout(CONNECT_TIMEOUT);
  try {
    await once(socket, isSecure ? 'secureConnect' : 'connect', { signal });
    return socket.setNoDelay();
  } catch (error) {
    socket.destroy();
    throw unreachable(hookmux, signal.aborted ? signal.reason : error);
  }
}

function isFromStripe({ headers = {} }: ClientRequestArgs): boolean {
  return Object.keys(headers).some((name) => name.toLowerCase() === 'x-stripe-client-user-agent');
}

/**
 * stripe-node reports any failed connection as "An error occurred with our connection to Stripe", which blames the
 * wrong party. It does show the message of an error response, so this socket answers with one.
 */
function stripeErrorSocket({ code, message }: HookmuxError): Duplex {
  const body = JSON.stringify({ error: { type: 'api_error', code, message } });
  const response = [
    'HTTP/1.1 503 Service Unavailable',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
    '',
    body,
  ];
  const socket = new Duplex({ read: () => undefined, write: (_chunk, _encoding, written) => written() });
  socket.push(response.join('\r\n'));
  return Object.assign(socket, { setTimeout: () => socket });
}
