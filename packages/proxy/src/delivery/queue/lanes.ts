import type { Cap } from '../../config/schema/limits.js';
import { type State, STATES } from './delivery.js';
import { PAGE_SIZE } from './delivery-store.js';
import type { QueueConnection } from './queue-connection.js';
import * as scripts from './scripts.js';

/** The deliveries of one service to the backends of one metrics label. The label is undefined for those with no owner. */
export interface Lane {
  readonly service: string;
  readonly label: string | undefined;
  readonly states: readonly { readonly state: State; readonly count: number; readonly oldest: string | undefined }[];
  /** The highest use of a cap in this lane: by one backend, or by all of a pattern's together, scaled to one cap. */
  readonly used: Cap;
}

export interface DeliveryCount {
  readonly service: string;
  readonly backend: string | undefined;
  readonly state: State;
  readonly count: number;
}

/** Reads the indexes by which deliveries are listed and counted. */
export class Lanes {
  readonly #connection: QueueConnection;

  constructor(connection: QueueConnection) {
    this.#connection = connection;
  }

  async list(): Promise<Lane[]> {
    const replies = await this.#connection.runScript(scripts.laneStats, STATES);
    return replies.map(([name, states, counts, bytes]) => {
      const [service = '', label] = name.split(':');
      return {
        service,
        label: label || undefined,
        states: STATES.map((state, index) => ({ state, count: states[index]?.[0] ?? 0, oldest: states[index]?.[1] })),
        used: { count: highestUse(counts), bytes: highestUse(bytes) },
      };
    });
  }

  /** The ids of one state in a lane, oldest first. */
  ids(lane: Lane, state: State, afterId: string, limit: number): Promise<string[]> {
    const list = this.#key(`list:${state}`, lane);
    return this.#connection.run((client) => client.zrangebylex(list, `(${afterId}`, '+', 'LIMIT', 0, limit));
  }

  /** How many deliveries each backend of a lane has in each state. Counts of zero are left out. */
  async count(lane: Lane): Promise<DeliveryCount[]> {
    const { service, label } = lane;
    const states = lane.states.filter(({ count }) => count > 0).sort((one, other) => other.count - one.count);
    const [largest, ...others] = states;
    if (!largest) return [];
    const totals = label === undefined ? undefined : await this.#totalsByBackend(lane);
    if (!totals || totals.size === 1) {
      const [backend] = totals?.keys() ?? [];
      return states.map(({ state, count }) => ({ service, backend, state, count }));
    }

    // Redis has each backend's total over all states. So the smaller lists are scanned, and the largest is the rest.
    const counts: DeliveryCount[] = [];
    for (const { state } of others) {
      for (const [backend, count] of await this.#scan(lane, state)) {
        counts.push({ service, backend, state, count });
        totals.set(backend, (totals.get(backend) ?? 0) - count);
      }
    }
    for (const [backend, count] of totals) {
      if (count > 0) counts.push({ service, backend, state: largest.state, count });
    }
    return counts;
  }

  async #totalsByBackend(lane: Lane): Promise<Map<string, number>> {
    const key = this.#key('count', lane);
    const reply = await this.#connection.run((client) => client.zrange(key, '0', '-1', 'WITHSCORES'));
    const totals = new Map<string, number>();
    for (let index = 0; index < reply.length; index += 2) totals.set(String(reply[index]), Number(reply[index + 1]));
    totals.delete(scripts.LANE_TOTAL);
    return totals;
  }

  async #scan(lane: Lane, state: State): Promise<Map<string, number>> {
    const list = this.#key(`list:${state}`, lane);
    const counts = new Map<string, number>();
    let cursor: string | undefined = '';
    while (cursor !== undefined) {
      const page: [string[], string?] = await this.#connection.runScript(scripts.listBackends, [
        list,
        cursor,
        PAGE_SIZE,
      ]);
      for (const backend of page[0]) counts.set(backend, (counts.get(backend) ?? 0) + 1);
      cursor = page[1];
    }
    return counts;
  }

  #key(kind: string, { service, label = '' }: Lane): string {
    return `${this.#connection.prefix}:${kind}:${service}:${label}`;
  }
}

/** The argument is the two largest members of a `count:` or `bytes:` set, each followed by its score. */
function highestUse([first, firstAmount, second, secondAmount]: readonly string[]): number {
  const scaled = (member: string | undefined, amount = '0'): number =>
    Number(amount) / (member === scripts.LANE_TOTAL ? scripts.CAPS_PER_PATTERN : 1);
  return Math.max(scaled(first, firstAmount), scaled(second, secondAmount));
}
