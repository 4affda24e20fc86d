import type { Multiplexer, PeerHandlers } from '../protocol/multiplexer.js';

/** Carries streams between replicas, from the one that has a webhook to the one that has the tunnel. */
export interface Relay {
  /** The address of this replica, which is new at each start. */
  readonly replicaId: string;
  /**
   * Starts accepting streams and notices from other replicas. Resolves when the first try has ended, even if it failed.
   */
  start(handlers: PeerHandlers): Promise<void>;
  /** The multiplexer to another replica. If that replica does not answer, its streams are reset as `offline`. */
  connectTo(replica: string): Multiplexer;
  /** Lets open streams finish until the deadline (by `Date.now()`), and then closes. */
  close(deadline: number): Promise<void>;
}
