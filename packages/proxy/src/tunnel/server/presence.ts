import type { Hello } from '../protocol/messages.js';

/** Where a backend's tunnel is connected. */
export interface Presence {
  /** The id of the replica that has the connection. */
  readonly replica: string;
  readonly connection: string;
  readonly instance: Hello['instance'];
  readonly targets: Hello['targets'];
  /** When the connection was accepted, in epoch milliseconds. A later connection always has a greater value. */
  readonly since: number;
}

/** The tunnels of all replicas, by backend name. Every method may reject with `store_unavailable`. */
export interface PresenceDirectory {
  /**
   * Lists a new connection in place of any other, and returns its `since` and the one that it replaced.
   * Returns undefined, and changes nothing, if the connection `resumes` a run that another has since replaced.
   */
  register(
    backend: string,
    presence: Omit<Presence, 'since'>,
    resumes: number | undefined,
  ): Promise<{ since: number; previous: Presence | undefined } | undefined>;
  /** Keeps a connection listed. If a later one is listed, it returns that one instead. */
  renew(backend: string, presence: Presence): Promise<Presence | undefined>;
  remove(backend: string, presence: Presence): Promise<void>;
  get(backend: string): Promise<Presence | undefined>;
  listNames(): Promise<string[]>;
}
