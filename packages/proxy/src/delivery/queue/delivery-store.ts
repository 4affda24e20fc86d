import type { Cap } from '../../config/schema/limits.js';
import type { Webhook } from '../../model/webhook.js';
import type { Client } from '../../redis/clients.js';
import type { RedisConnection } from '../../redis/redis-connection.js';
import type { Script } from '../../redis/script.js';
import { storeUnavailable } from '../../errors/store-errors.js';
import { type Delivery, type State, STATES, type JobData } from './delivery.js';
import { decodeDelivery, decodeTicket, decodeWebhook, DELIVERY_FIELDS, encodeProgress } from './format.js';
import * as scripts from './scripts.js';

/** What is stored once, beside a delivery's changing state. */
export interface Contents {
  readonly request: string;
  readonly body: Buffer;
  readonly awaited: string;
}

/** The deliveries of one service to the backends of one label, or to nobody. */
export interface Lane {
  readonly service: string;
  readonly label: string | undefined;
  readonly states: readonly { readonly state: State; readonly count: number; readonly oldest: string | undefined }[];
  /** What the fullest backend uses of its cap, or the pattern of its own. */
  readonly used: Cap;
}

export const PAGE = 250;

/** A provider hears of a frozen Redis within a second, and a large body gets the time that it needs on top. */
const TIMEOUT = 900;
const BYTES_PER_MS = 10_000;
const MAX_ABANDONED = 16 * 1024 * 1024;

/** The stored webhooks in Redis. Every method rejects with `store_unavailable` when Redis cannot answer. */
export class DeliveryStore {
  /** What all keys start with, BullMQ's too. */
  readonly prefix: string;
  readonly #redis: RedisConnection;
  readonly #client: Client;
  readonly #base: [string];
  /** Bytes of webhooks that were refused as late, and that the connection still holds. No budget counts them. */
  #abandoned = 0;

  /** `client` is a connection of the queue's own, so that bodies do not delay lookups. */
  constructor(redis: RedisConnection, client: Client) {
    this.prefix = `${redis.prefix}{queue}`;
    this.#redis = redis;
    this.#client = client;
    this.#base = [`${this.prefix}:`];
  }

  /** False if the cap leaves no room. */
  async create(
    delivery: Delivery,
    { request, body, awaited }: Contents,
    cap: Cap,
    timeout = TIMEOUT,
  ): Promise<boolean> {
    const { id, state, service, label = '', backend = '', size, at } = delivery;
    const args = [id, state, service, label, backend, size, at, encodeProgress(delivery), awaited, request, body];
    args.push(dueIn(delivery), cap.count, cap.bytes);
    if (this.#abandoned > MAX_ABANDONED)
      throw storeUnavailable(new Error('Earlier webhooks are still on their way to Redis.'));
    let sending: Promise<number> | undefined;
    try {
      const send = (client: Client): Promise<number> => (sending = scripts.create.run(client, this.#base, args));
      return (await this.#ask(send, timeout + size / BYTES_PER_MS)) === 1;
    } catch (error) {
      this.#abandoned += size;
      void Promise.allSettled([sending]).then(() => (this.#abandoned -= size));
      throw error;
    }
  }

  /** Writes the delivery as its next turn. False if somebody else changed or removed it first, or `cap` leaves no room. */
  async update(delivery: Delivery, cap?: Cap): Promise<boolean> {
    const { id, turn, state, label = '', backend = '', at } = delivery;
    const args = [id, turn, state, label, backend, at, encodeProgress(delivery), dueIn(delivery)];
    return (await this.#run(scripts.update, cap ? [...args, cap.count, cap.bytes] : args)) === 1;
  }

  async remove(id: string, turn?: number): Promise<boolean> {
    return (await this.#run(scripts.remove, [id, turn ?? ''])) === 1;
  }

  async get(id: string): Promise<Delivery | undefined> {
    return decodeDelivery(id, await this.#ask((client) => client.hmget(this.#record(id), ...DELIVERY_FIELDS)));
  }

  async load({ id, size }: JobData): Promise<{ delivery: Delivery; webhook: Webhook } | undefined> {
    const read = (client: Client): Promise<(Buffer | null)[]> =>
      client.hmgetBuffer(this.#record(id), 'body', 'request', ...DELIVERY_FIELDS);
    const [body, request, ...fields] = await this.#ask(read, TIMEOUT + size / BYTES_PER_MS);
    const delivery = decodeDelivery(
      id,
      fields.map((field) => field && field.toString()),
    );
    return delivery && { delivery, webhook: decodeWebhook(delivery, String(request), body ?? Buffer.alloc(0)) };
  }

  /** Keeps the sweep off these turns for so many milliseconds. */
  async postpone(tickets: readonly JobData[], duration: number): Promise<void> {
    await this.#run(scripts.postpone, [Math.round(duration), ...tickets.flatMap(({ id, turn }) => [id, turn])]);
  }

  async sweep(): Promise<{ overdue: JobData[]; hasMore: boolean }> {
    const [seen, overdue] = await this.#run(scripts.sweep, [PAGE]);
    return { overdue: overdue.map(decodeTicket), hasMore: seen === PAGE };
  }

  async wake(awaited: string, afterId: string): Promise<JobData[]> {
    return (await this.#run(scripts.wake, [awaited, afterId, PAGE, Date.now()])).map(decodeTicket);
  }

  async lanes(): Promise<Lane[]> {
    return (await this.#run(scripts.census, STATES)).map(([lane, states, counts, bytes]) => {
      const [service = '', label] = lane.split(':');
      return {
        service,
        label: label || undefined,
        states: STATES.map((state, index) => ({ state, count: states[index]?.[0] ?? 0, oldest: states[index]?.[1] })),
        used: { count: fullest(counts), bytes: fullest(bytes) },
      };
    });
  }

  /** The ids of one state in a lane, oldest first. */
  ids({ service, label = '' }: Lane, state: State, afterId: string, limit: number): Promise<string[]> {
    const list = `${this.prefix}:list:${state}:${service}:${label}`;
    return this.#ask((client) => client.zrangebylex(list, `(${afterId}`, '+', 'LIMIT', 0, limit));
  }

  #record(id: string): string {
    return `${this.prefix}:delivery:${id}`;
  }

  #run<Reply>(script: Script<Reply>, args: readonly (string | number | Buffer)[], timeout?: number): Promise<Reply> {
    return this.#ask((client) => script.run(client, this.#base, args), timeout);
  }

  #ask<Reply>(command: (client: Client) => Promise<Reply>, timeout = TIMEOUT): Promise<Reply> {
    return this.#redis.run('queue', () => command(this.#client), timeout);
  }
}

/** The sweep removes a dead delivery when it expires, and takes over any other whose job was never confirmed. */
function dueIn({ state, at }: Delivery): number {
  return state === 'dead' ? at - Date.now() : scripts.LEASE;
}

function fullest([first, firstAmount, second, secondAmount]: readonly string[]): number {
  const share = (member: string | undefined, amount = '0'): number =>
    Number(amount) / (member === '*' ? scripts.CAPS_PER_PATTERN : 1);
  return Math.max(share(first, firstAmount), share(second, secondAmount));
}
