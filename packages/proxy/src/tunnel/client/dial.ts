import type { IncomingMessage } from 'node:http';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { WebSocket } from 'ws';
import { isAllowedHost, LOOPBACK } from '../../config/schema/allowed-hosts.js';
import { describeError } from '../../errors/describe-error.js';
import { joinPaths } from '../../http/target.js';
import { type Hello, HELLO_HEADER, SUBPROTOCOL, TUNNEL_PATH } from '../protocol/messages.js';
import { WEBSOCKET_OPTIONS } from '../protocol/websocket-session.js';
import { ConnectError } from './connect-error.js';

export interface DialOptions {
  /** The URL of the public listener. */
  readonly server: URL;
  readonly backend: string;
  readonly token: string;
  /** The URL of an HTTP proxy that supports CONNECT. */
  readonly proxy?: string;
}

const HANDSHAKE_TIMEOUT = 10_000;
const MAX_REFUSAL_LENGTH = 2048;

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name cannot be looked up',
  EPROTO: 'it does not speak TLS on this port',
};

/** Whether a token that is sent to this URL stays secret on its way. */
export function isConfidential({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || isAllowedHost(LOOPBACK, hostname);
}

/**
 * Opens a tunnel's WebSocket, or rejects with a ConnectError. It follows no redirect, since that would take the token
 * to another address. The socket is paused, so that no message is missed before the caller has added its listeners.
 */
export function dial(options: DialOptions, hello: Hello, signal: AbortSignal): Promise<WebSocket> {
  const { server, backend, token, proxy } = options;
  return new Promise((resolve, reject) => {
    // The ws package treats an http: or https: URL as ws: or wss:.
    const socket = new WebSocket(server.origin + joinPaths(server.pathname, TUNNEL_PATH + backend), SUBPROTOCOL, {
      ...WEBSOCKET_OPTIONS,
      agent: proxy === undefined ? undefined : new HttpsProxyAgent(proxy),
      headers: { Authorization: `Bearer ${token}`, [HELLO_HEADER]: JSON.stringify(hello) },
    });
    const settle = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', onAbort);
    };
    const fail = (error: ConnectError): void => {
      settle();
      reject(error);
      socket.terminate();
    };
    const onAbort = (): void => fail(new ConnectError('busy', 'The attempt to connect was stopped.'));
    const onError = (error: Error): void => fail(connectionError(options, error));
    // The handshakeTimeout of ws does not cover the wait for a proxy.
    const timer = setTimeout(() => onError(new Error('it does not answer')), HANDSHAKE_TIMEOUT);
    signal.addEventListener('abort', onAbort);
    socket.on('error', onError);
    socket.once('unexpected-response', (_request, response) => {
      void readMessage(response).then((message) => fail(refusal(options, response, message)));
    });
    socket.once('open', () => {
      settle();
      socket.off('error', onError).pause();
      resolve(socket);
    });
  });
}

function connectionError({ server, proxy }: DialOptions, error: NodeJS.ErrnoException): ConnectError {
  const { code = '' } = error;
  // The proxy's URL may contain a password.
  const route = proxy === undefined ? '' : ` through the proxy ${new URL(proxy).host}`;
  const hint = /CERT|SIGNATURE/.test(code) ? ' For a private certificate authority, set NODE_EXTRA_CA_CERTS.' : '';
  const cause = CAUSES[code] ?? describeError(error).replace(/\.$/, '');
  return new ConnectError('address', `Cannot reach ${server.origin}${route}: ${cause}.${hint}`);
}

function refusal({ server, backend }: DialOptions, response: IncomingMessage, message: string): ConnectError {
  const { statusCode: status = 0, headers } = response;
  const { origin } = server;
  const code = headers['hookmux-error'];
  if (code === 'unauthorized') {
    const fix = `An admin issues one with: hookmux backends token ${backend}`;
    return new ConnectError('token', `${origin} refused the token: it is not ${backend}'s, or was revoked. ${fix}`);
  }
  if (code === 'unknown_backend') {
    const fix = 'The name must fit a backend with "tunnel: true" in its config, and not have been removed.';
    return new ConnectError('name', `${origin} has no tunnel named ${backend}. ${fix}`);
  }
  if (code === 'not_found') {
    const fix = 'Give --server the public listener of a hookmux whose config has a backend with "tunnel: true".';
    return new ConnectError('address', `${origin} takes no tunnels. ${fix}`);
  }
  if (status === 407) return new ConnectError('address', 'The proxy wants a user name and password in HTTPS_PROXY.');
  const fault = status === 429 || status >= 500 ? 'busy' : 'address';
  if (code !== undefined) return new ConnectError(fault, `${origin} answered ${status}. ${message}`);
  const redirect = headers.location === undefined ? '' : ` It redirects to ${headers.location}.`;
  const hint = fault === 'address' ? ' Check --server, and that any proxy on the way passes /t/ to hookmux.' : '';
  return new ConnectError(fault, `${origin} answered ${status} and opened no tunnel.${redirect}${hint}`);
}

/** The message in an error answer of hookmux's own. */
async function readMessage(response: IncomingMessage): Promise<string> {
  if (response.headers['hookmux-error'] === undefined) return '';
  let text = '';
  try {
    for await (const chunk of response.setEncoding('utf8')) {
      text += chunk as string;
      if (text.length > MAX_REFUSAL_LENGTH) return '';
    }
    return String((JSON.parse(text) as { message: unknown }).message);
  } catch {
    return '';
  }
}
