import { Cluster } from 'ioredis';
import { storeUnavailable } from '../../errors/store-errors.js';
import type { QueueConnection } from './queue-connection.js';

/** How long Redis waits for its replicas. */
const WAIT_TIMEOUT = 750;
const REPLY_TIMEOUT = WAIT_TIMEOUT + 500;

// WAIT covers only the writes of its own connection. A replica that has this write also has all that came before it.
const CHECK_AND_WRITE = `
redis.call('SET', KEYS[1] .. 'barrier', '', 'PX', ${REPLY_TIMEOUT})
local found = {}
for i, id in ipairs(ARGV) do found[i] = redis.call('EXISTS', KEYS[1] .. 'delivery:' .. id) end
return found`;

interface Batch {
  readonly ids: string[];
  /** For each id, 1 if the primary has its record. */
  readonly found: Promise<number[]>;
}

/**
 * Waits until `redis.minReplicas` Redis replicas have a delivery that was just stored.
 *
 * WAIT blocks its connection, so this has one of its own, and the deliveries that are stored during one WAIT share the
 * next. After a failover that connection may lead to another server than the one that took the delivery, so the script
 * also checks that the record is there.
 */
export class ReplicationBarrier {
  readonly #connection: QueueConnection;
  readonly #minReplicas: number;
  /** The batch that has not been sent yet. */
  #gathering: Batch | undefined;
  #previous: Promise<unknown> = Promise.resolve();

  constructor(connection: QueueConnection, minReplicas: number) {
    this.#connection = connection;
    this.#minReplicas = minReplicas;
  }

  /** Rejects with `store_unavailable` unless enough replicas have the delivery in time. */
  async confirm(id: string): Promise<void> {
    this.#gathering ??= this.#nextBatch();
    const { ids, found } = this.#gathering;
    const index = ids.push(id) - 1;
    if ((await found)[index] !== 1) throw storeUnavailable(new Error('The primary changed and lacks the webhook.'));
  }

  #nextBatch(): Batch {
    const ids: string[] = [];
    const found = this.#previous.then(() => {
      this.#gathering = undefined;
      return this.#connection.run(() => this.#wait(ids), REPLY_TIMEOUT);
    });
    this.#previous = found.catch(() => undefined);
    return { ids, found };
  }

  async #wait(ids: readonly string[]): Promise<number[]> {
    const { client, scriptKeys } = this.#connection;
    // A pipeline goes out on one socket. In a Cluster that is the socket to the node that serves the script's keys.
    const replies = await client
      .pipeline()
      .eval(CHECK_AND_WRITE, scriptKeys.length, ...scriptKeys, ...ids)
      .wait(this.#minReplicas, WAIT_TIMEOUT)
      .exec();

    const error = replies?.find(([failure]) => failure)?.[0];
    if (error) {
      // ioredis follows no MOVED in a pipeline of which another command succeeded.
      if (client instanceof Cluster) client.refreshSlotsCache();
      throw error;
    }
    const [found, replicas] = (replies ?? []).map(([, reply]) => reply) as [number[], number];
    if (replicas >= this.#minReplicas) return found;
    throw new Error(`${replicas} Redis replicas have the webhook, and redis.minReplicas is ${this.#minReplicas}.`);
  }
}
