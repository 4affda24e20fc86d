import { hash } from 'node:crypto';
import type { Metrics } from '@hookmux/metrics';
import type { WebSocket, WebSocketServer } from 'ws';
import type { Config } from '../../config/schema/config.js';
import { clientGone, HookmuxError } from '../../errors/catalogue.js';
import { toHookmuxError } from '../../errors/describe-error.js';
import { identifyClient, splitList } from '../../http/header-policy.js';
import type { Context, Middleware } from '../../http/request-state.js';
import { wantsWebSocket } from '../../http/websocket.js';
import type { Backend } from '../../model/backend.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import { type Hello, HELLO_HEADER, helloSchema, SUBPROTOCOL, TUNNEL_PATH } from '../protocol/messages.js';
import { WEBSOCKET_OPTIONS } from '../protocol/websocket-session.js';
import { AttemptLimiter } from './attempt-limiter.js';
import type { Applicant } from './tunnel-connection.js';
import type { TunnelHub } from './tunnel-hub.js';

export interface TunnelEndpointDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly hub: TunnelHub;
  readonly metrics: Metrics;
}

// Each replica applies these three limits separately.
const MAX_REFUSALS_A_MINUTE = 20;
const MAX_CONNECTIONS_A_MINUTE = 60;
const MAX_TUNNELS = 1000;

/** `/t/` belongs to hookmux only in a config that has a tunnel. In any other, a route may use it. */
export function isTunnelRequest({ backends }: Config, url: string | undefined): boolean {
  return url?.startsWith(TUNNEL_PATH) === true && [...backends.values()].some(({ tunnel }) => tunnel);
}

/** Serves `/t/{backend}`. Every refusal is an ordinary HTTP answer, given before the upgrade. */
export function createTunnelEndpoint({ snapshot, hub, metrics }: TunnelEndpointDependencies): Middleware {
  const refusalsByAddress = new AttemptLimiter(MAX_REFUSALS_A_MINUTE);
  const connectionsByBackend = new AttemptLimiter(MAX_CONNECTIONS_A_MINUTE);

  async function authenticate(name: string, token: string, address: string): Promise<Backend> {
    const { backends } = snapshot();
    // An issued token is too long to guess, so it is accepted even from an address that untrusted clients share.
    const isIssued = backends.stateOf(name).tokenHash === hash('sha256', token);
    if (!isIssued && refusalsByAddress.isExhausted(address)) {
      throw new HookmuxError('rate_limited', 'Too many tunnels were refused to this address. Wait for a minute.');
    }
    // The attempt is counted before anything is awaited, so that simultaneous attempts cannot exceed the limit.
    refusalsByAddress.count(address);
    const backend = await backends.find(name);
    if (!backend?.tunnel) throw new HookmuxError('unknown_backend', 'No backend of this name is a tunnel.');
    if (token === '' || !(await backends.acceptsToken(backend, token))) {
      throw new HookmuxError('unauthorized', 'The token is not the one of this backend, or has been revoked.');
    }
    refusalsByAddress.uncount(address);
    return backend;
  }

  async function admit(ctx: Context): Promise<Applicant> {
    const { req, res, state } = ctx;
    if (!wantsWebSocket(res)) {
      const hint = 'A proxy in front of hookmux must pass on the Upgrade and Connection headers.';
      throw new HookmuxError('bad_request', `A tunnel is a WebSocket that \`hookmux listen\` opens. ${hint}`);
    }
    const [address = ''] = splitList(identifyClient(req, snapshot().config.trustProxy).addresses);
    const token = /^Bearer (.+)$/i.exec(ctx.get('Authorization'))?.[1] ?? '';
    state.log.client = address;
    const backend = await authenticate(state.url.path.slice(TUNNEL_PATH.length), token, address);
    state.log.backend = backend.name;
    const hello = readHello(ctx);

    if (hub.isStopping) throw new HookmuxError('overloaded', 'This replica is stopping.');
    if (hub.size >= MAX_TUNNELS) throw new HookmuxError('overloaded', `This replica holds ${MAX_TUNNELS} tunnels.`);
    if (connectionsByBackend.isExhausted(backend.name)) {
      throw new HookmuxError('rate_limited', 'This tunnel has reconnected too often. Wait for a minute.');
    }
    connectionsByBackend.count(backend.name);
    return { backend, token, hello };
  }

  return async (ctx, next) => {
    if (!isTunnelRequest(snapshot().config, ctx.req.url)) return next() as Promise<void>;
    ctx.state.kind = 'tunnel';
    try {
      const applicant = await admit(ctx);
      // The ws package is loaded here, so that a replica without tunnels starts without it.
      const { WebSocketServer } = await import('ws');
      const options = { ...WEBSOCKET_OPTIONS, noServer: true, clientTracking: false };
      const socket = upgrade(ctx, new WebSocketServer({ ...options, handleProtocols: () => SUBPROTOCOL }));
      await hub.accept(socket, applicant);
    } catch (error) {
      metrics.tunnelConnections.labels(toHookmuxError(error).code).inc();
      throw error;
    }
  };
}

function readHello(ctx: Context): Hello {
  if (!splitList(ctx.get('Sec-WebSocket-Protocol')).includes(SUBPROTOCOL)) {
    throw new HookmuxError('bad_request', `This server speaks ${SUBPROTOCOL}. Use the same release of hookmux.`);
  }
  try {
    return helloSchema.parse(JSON.parse(ctx.get(HELLO_HEADER)));
  } catch {
    throw new HookmuxError('bad_request', 'The Hookmux-Listen header is missing or malformed.');
  }
}

/** Takes the socket from Node's HTTP parser, as `joinWebSocket` does and for the same reason. */
function upgrade(ctx: Context, server: WebSocketServer): WebSocket {
  const { req } = ctx;
  const { socket } = req;
  const parserListeners = socket.listeners('data') as (() => void)[];
  // With no verifyClient option, ws calls one of these two, or neither, before handleUpgrade returns.
  let result = clientGone() as WebSocket | HookmuxError;
  server.once('wsClientError', (error) => {
    result = new HookmuxError('bad_request', `The WebSocket handshake is malformed: ${error.message}.`);
  });
  server.handleUpgrade(req, socket, Buffer.alloc(0), (webSocket) => {
    result = webSocket;
  });
  if (result instanceof HookmuxError) throw result;

  for (const listener of parserListeners) socket.off('data', listener);
  ctx.respond = false;
  ctx.res.statusCode = 101;
  return result;
}
