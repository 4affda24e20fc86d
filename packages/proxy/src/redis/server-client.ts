import { type Command, Redis, type RedisOptions, type SentinelAddress } from 'ioredis';
import { withServerName } from './server-name.js';

/** The private method with which ioredis opens each connection to a Sentinel. */
interface SentinelConnector {
  connectToSentinel(endpoint: Partial<SentinelAddress>, options?: RedisOptions): unknown;
}

/** An ioredis client for one server, or for Sentinel's master, that never uses the wrong database and sends SNI. */
export class ServerClient extends Redis {
  readonly #options: RedisOptions;

  constructor(options: RedisOptions) {
    super({ ...withMasterName(options), lazyConnect: true, replyMapping: undefined });
    this.#options = options;
    this.on('error', (error) => this.#dropIfSelectFailed(error));
    this.#sendSentinelNames();
    // A failure to connect is reported by the `error` event.
    if (!options.lazyConnect) this.connect().catch(() => undefined);
  }

  /** BullMQ makes its own connections with this, and ioredis would give it a plain client. */
  override duplicate(override?: object): never {
    return new ServerClient({ ...this.#options, ...override }) as never;
  }

  /**
   * Sends the commands of one iteration of the event loop in one write. ioredis's auto-pipelining does that too, but
   * makes each batch wait for the replies to the one before.
   */
  override sendCommand(command: Command, target?: Parameters<Redis['sendCommand']>[1]): unknown {
    const { stream } = this;
    if (this.status === 'ready' && stream.writableCorked === 0) {
      stream.cork();
      setImmediate(() => stream.uncork());
    }
    return super.sendCommand(command, target);
  }

  /** After a refused SELECT, ioredis emits the error and carries on in database 0. Closing makes it try again. */
  #dropIfSelectFailed(error: Error & { command?: { name: string } }): void {
    if (error.command?.name === 'select') this.stream.destroy();
  }

  /** ioredis has one `sentinelTLS` for all Sentinels, and no public way to give each its own server name. */
  #sendSentinelNames(): void {
    const { sentinelTLS } = this.#options;
    if (!sentinelTLS) return;
    const { connector } = this as unknown as { connector: SentinelConnector };
    const connectToSentinel = connector.connectToSentinel.bind(connector);
    connector.connectToSentinel = (endpoint, options) =>
      connectToSentinel(endpoint, { ...options, tls: withServerName(sentinelTLS, endpoint.host) });
  }
}

function withMasterName(options: RedisOptions): RedisOptions {
  const { tls, host, sentinels } = options;
  if (typeof tls !== 'object') return options;
  if (!sentinels) return { ...options, tls: withServerName(tls, host) };
  // What `natMap` makes of the master's address is passed to tls.connect whole.
  const natMap = (address: string): { host: string; port: number } => {
    const colon = address.lastIndexOf(':');
    const masterHost = address.slice(0, colon);
    return { ...withServerName({}, masterHost), host: masterHost, port: Number(address.slice(colon + 1)) };
  };
  return { ...options, natMap };
}
