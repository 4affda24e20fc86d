import type { Cap } from '../../config/schema/limits.js';
import { storeUnavailable } from '../../errors/store-errors.js';
import type { Client } from '../../redis/clients.js';
import type { Delivery, JobData } from './delivery.js';
import { decodeDelivery, decodeJob, DELIVERY_FIELDS, encodeProgress, type Payload } from './format.js';
import { COMMAND_TIMEOUT, type QueueConnection } from './queue-connection.js';
import * as scripts from './scripts.js';

/** The most deliveries that one script handles, so that none blocks Redis for long. */
export const PAGE_SIZE = 250;

/** A command with a large body gets this much more time. */
const BYTES_PER_MS = 10_000;
const MAX_ABANDONED_BYTES = 16 * 1024 * 1024;
/** How long `wasExpeditedSince` can look back. */
const EXPEDITED_TTL = 3_600_000;

export interface NewDelivery {
  readonly delivery: Delivery;
  readonly payload: Payload;
  /** For a parked delivery, the keys from `awaiting` that wake it. */
  readonly awaited: readonly string[];
}

/** Deliveries that were made due, and so need these jobs. The cursor is undefined on the last page. */
export interface RescheduledPage {
  readonly jobs: readonly JobData[];
  readonly cursor: string | undefined;
}

/** The records of stored webhooks in Redis. Every method rejects with `store_unavailable` when Redis cannot answer. */
export class DeliveryStore {
  readonly #connection: QueueConnection;
  /** The bytes of writes that timed out and are still buffered in the connection. No memory budget counts them. */
  #abandonedBytes = 0;

  constructor(connection: QueueConnection) {
    this.#connection = connection;
  }

  /** Returns false if the delivery would exceed the cap. */
  async create({ delivery, payload, awaited }: NewDelivery, cap: Cap, timeout = COMMAND_TIMEOUT): Promise<boolean> {
    if (this.#abandonedBytes > MAX_ABANDONED_BYTES) {
      throw storeUnavailable(new Error('Earlier webhooks are still on their way to Redis.'));
    }
    const { id, state, service, label = '', backend = '', size, at } = delivery;
    const record = [id, state, service, label, backend, size, at, encodeProgress(delivery), awaited.join(' ')];
    const args = [...record, payload.format, payload.request, payload.body, sweepIn(delivery), cap.count, cap.bytes];

    let write: Promise<number> | undefined;
    const send = (client: Client): Promise<number> => {
      write = scripts.create.run(client, this.#connection.scriptKeys, args);
      return write;
    };
    try {
      return (await this.#connection.run(send, timeout + size / BYTES_PER_MS)) === 1;
    } catch (error) {
      this.#abandonedBytes += size;
      void Promise.allSettled([write]).then(() => {
        this.#abandonedBytes -= size;
      });
      throw error;
    }
  }

  /** Writes the delivery as its next version. Returns false if it was changed meanwhile, or would exceed `cap`. */
  async update(delivery: Delivery, cap?: Cap): Promise<boolean> {
    const { id, turn, state, label = '', backend = '', at } = delivery;
    const args = [id, turn, state, label, backend, at, encodeProgress(delivery), sweepIn(delivery)];
    if (cap) args.push(cap.count, cap.bytes);
    return (await this.#connection.runScript(scripts.update, args)) === 1;
  }

  /** Removes a delivery. If `turn` is given, only that version is removed. */
  async remove(id: string, turn?: number): Promise<boolean> {
    return (await this.#connection.runScript(scripts.remove, [id, turn ?? ''])) === 1;
  }

  async get(id: string): Promise<Delivery | undefined> {
    const values = await this.#connection.run((client) => client.hmget(this.#key('delivery', id), ...DELIVERY_FIELDS));
    return decodeDelivery(id, values);
  }

  async getWithPayload({ id, size }: JobData): Promise<{ delivery: Delivery; payload: Payload } | undefined> {
    const [body, request, ...fields] = await this.#connection.run(
      (client) => client.hmgetBuffer(this.#key('delivery', id), 'body', 'request', ...DELIVERY_FIELDS),
      COMMAND_TIMEOUT + size / BYTES_PER_MS,
    );
    const values = fields.map((field) => field?.toString() ?? null);
    const delivery = decodeDelivery(id, values);
    if (!delivery || !request || !body) return undefined;
    return { delivery, payload: { format: String(values[0]), request, body } };
  }

  /** Has the sweep skip these versions for `duration` milliseconds. */
  async postponeSweep(jobs: readonly JobData[], duration: number): Promise<void> {
    const versions = jobs.flatMap(({ id, turn }) => [id, turn]);
    await this.#connection.runScript(scripts.postponeSweep, [Math.round(duration), ...versions]);
  }

  async sweep(): Promise<{ overdue: JobData[]; hasMore: boolean }> {
    const [seen, overdue] = await this.#connection.runScript(scripts.sweep, [PAGE_SIZE]);
    return { overdue: overdue.map(decodeJob), hasMore: seen === PAGE_SIZE };
  }

  /** Makes the parked deliveries that await a key due. */
  async wake(awaited: string, cursor: string): Promise<RescheduledPage> {
    return toPage(await this.#connection.runScript(scripts.wake, [awaited, cursor, PAGE_SIZE, Date.now()]));
  }

  /** Notes that a backend's deliveries are being expedited, and returns the lanes in which to look for them. */
  async beginExpedite(backend: string): Promise<string[]> {
    await this.#connection.run((client) => client.set(this.#key('expedited', backend), '', 'PX', EXPEDITED_TTL));
    return this.#connection.run((client) => client.smembers(`${this.#connection.prefix}:lanes`));
  }

  /** Makes a backend's pending deliveries in one lane due. */
  async expedite(lane: string, backend: string, cursor: string): Promise<RescheduledPage> {
    return toPage(await this.#connection.runScript(scripts.expedite, [lane, backend, cursor, PAGE_SIZE, Date.now()]));
  }

  /**
   * Whether `beginExpedite` has run since a `performance.now()` time. This reads the key's TTL, so no clocks are
   * compared.
   */
  async wasExpeditedSince(backend: string, since: number): Promise<boolean> {
    const ttl = await this.#connection.run((client) => client.pttl(this.#key('expedited', backend)));
    return ttl >= 0 && EXPEDITED_TTL - ttl <= Math.ceil(performance.now() - since);
  }

  #key(kind: string, name: string): string {
    return `${this.#connection.prefix}:${kind}:${name}`;
  }
}

/** The sweep removes a dead delivery when it expires. It takes over any other unless a job is confirmed within the lease. */
function sweepIn({ state, at }: Delivery): number {
  return state === 'dead' ? at - Date.now() : scripts.LEASE;
}

function toPage([jobs, cursor]: scripts.RescheduleReply): RescheduledPage {
  return { jobs: jobs.map(decodeJob), cursor };
}
