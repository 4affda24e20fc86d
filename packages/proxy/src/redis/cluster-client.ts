import { Cluster, type ClusterNode, type ClusterOptions, type Redis } from 'ioredis';
import { withServerName } from './server-name.js';

/** An ioredis Cluster client that sends SNI, and survives a node that fails during a slot migration. */
export class ClusterClient extends Cluster {
  readonly #startupNodes: ClusterNode[];
  readonly #options: ClusterOptions;

  constructor(startupNodes: ClusterNode[], options: ClusterOptions) {
    super(startupNodes, { ...options, redisOptions: { ...options.redisOptions, replyMapping: undefined } });
    this.#startupNodes = startupNodes;
    this.#options = options;
    // ioredis announces each node before it connects to it.
    this.on('+node', (node: Redis) => {
      const { tls, host } = node.options;
      if (typeof tls === 'object') node.options.tls = withServerName(tls, host);
      catchAsking(node);
    });
  }

  /** BullMQ makes its own connections with this, and ioredis would give it a plain client. */
  override duplicate(startupNodes: ClusterNode[] = [], override: ClusterOptions = {}): never {
    const redisOptions = { ...this.#options.redisOptions, ...override.redisOptions };
    const nodes = startupNodes.length > 0 ? startupNodes : this.#startupNodes;
    return new ClusterClient(nodes, { ...this.#options, ...override, redisOptions }) as never;
  }
}

/**
 * ioredis follows an ASK redirection by sending ASKING, and leaves that promise unhandled. If the node hangs or dies,
 * the rejection ends the process. The redirected command fails too, so its caller still hears of the failure.
 */
function catchAsking(node: Redis): void {
  const asking = node.asking.bind(node);
  node.asking = () => {
    const reply = asking();
    reply.catch(() => undefined);
    return reply;
  };
}
