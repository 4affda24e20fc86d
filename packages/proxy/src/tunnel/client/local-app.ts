import type { ClientRequest } from 'node:http';
import { connect } from 'node:net';
import type { Tls } from '../../config/schema/tls.js';
import { filterHeaders, getHeader, type HeaderList } from '../../http/header-list.js';
import { responseHeaders } from '../../http/header-policy.js';
import { parseTarget, splitUrl, type Target } from '../../http/target.js';
import { AgentPool } from '../../upstream/agent-pool.js';
import type { WebhookHead } from '../protocol/messages.js';
import { startRequest } from './start-request.js';

const PROBE_EVERY = 250;
const PROBE_TIMEOUT = 2000;

/** The developer's app at one `--to` URL. */
export class LocalApp {
  /** The URL without its user name and password, which never leave this machine. */
  readonly url: string;
  readonly #target: Target;
  readonly #pool: AgentPool;
  readonly #onUp: () => void;
  #isProbing = false;
  #isDown = false;
  #isClosed = false;

  /** `onUp` is called when the app accepts connections again after it was found down. */
  constructor(url: string, tls: Tls | undefined, onUp: () => void) {
    const target = parseTarget(url);
    this.url = target.origin + target.path + target.search;
    this.#target = target;
    this.#pool = new AgentPool(target, tls, () => this.#isClosed);
    this.#onUp = onUp;
  }

  /** Starts a webhook's request. Throws if the request would go anywhere but to this app's URL or below it. */
  request({ method, path, headers, length }: WebhookHead): ClientRequest {
    const { protocol, hostname, port } = this.#target;
    if (method.toUpperCase() === 'CONNECT' || !isWithin(this.#target.path, splitUrl(path).path)) {
      throw new Error(`The server asked for a request outside ${this.url}, which was refused.`);
    }
    const options = { agent: this.#pool.agent, protocol, hostname, port, method, path };
    return startRequest(options, this.#headersFor(headers), length);
  }

  /** Finds out whether the app is down after a failed request and, if so, waits for it to return. */
  noteFailure(wasRefused: boolean): void {
    if (wasRefused) this.#isDown = true;
    if (this.#isProbing) return;
    this.#isProbing = true;
    this.#probe();
  }

  close(): void {
    this.#isClosed = true;
    this.#pool.retire();
  }

  #headersFor(received: HeaderList): HeaderList {
    const { host, authorization } = this.#target;
    // Framing is decided here, so that no header can start a second request or another protocol.
    const isDropped = (name: string): boolean =>
      name === 'content-length' || name === 'expect' || (name === 'authorization' && authorization !== undefined);
    const headers = filterHeaders(responseHeaders(received), (name) => !isDropped(name));
    if (getHeader(headers, 'host') === undefined) headers.unshift('Host', host);
    if (authorization !== undefined) headers.push('Authorization', authorization);
    return headers;
  }

  #probe(): void {
    if (this.#isClosed) return;
    const socket = connect({ host: this.#target.hostname, port: this.#target.port, timeout: PROBE_TIMEOUT }).unref();
    socket.once('timeout', () => socket.destroy(new Error('The connection timed out.')));
    socket.once('error', () => {
      this.#isDown = true;
      setTimeout(() => this.#probe(), PROBE_EVERY).unref();
    });
    socket.once('connect', () => {
      socket.destroy();
      this.#isProbing = false;
      if (!this.#isDown || this.#isClosed) return;
      this.#isDown = false;
      this.#onUp();
    });
  }
}

function isWithin(base: string, path: string): boolean {
  const folder = base.replace(/\/$/, '');
  return path === folder || path.startsWith(`${folder}/`);
}
