import { isBackendName } from '../config/schema/names.js';
import type { Cipher } from '../encryption/cipher.js';
import { badCursor } from '../errors/store-errors.js';
import type { Backend } from '../model/backend.js';
import type { Webhook } from '../model/webhook.js';
import type { Page } from '../store/store.js';
import { createDeliveryId, type Delivery, isDeliveryId, type State } from './queue/delivery.js';
import type { DeliveryLifecycle } from './queue/delivery-lifecycle.js';
import { type DeliveryStore, PAGE_SIZE } from './queue/delivery-store.js';
import { decodePayload } from './queue/format.js';
import type { DeliveryCount, Lane, Lanes } from './queue/lanes.js';

export interface DeliveryFilter {
  readonly state?: State;
  readonly service?: string;
  readonly backend?: string;
}

export interface DeliveriesDependencies {
  readonly records: DeliveryStore;
  readonly lanes: Lanes;
  readonly lifecycle: DeliveryLifecycle;
  readonly cipher: Cipher;
}

/** What an operator can do with stored webhooks. Every method rejects with `store_unavailable` when Redis cannot answer. */
export class Deliveries {
  readonly #deps: DeliveriesDependencies;

  constructor(deps: DeliveriesDependencies) {
    this.#deps = deps;
  }

  /** Lists deliveries, oldest first. A page before the last may be short or empty. */
  async list(filter: DeliveryFilter, { cursor, limit }: { cursor?: string; limit: number }): Promise<Page<Delivery>> {
    if (cursor !== undefined && !isDeliveryId(cursor)) throw badCursor();
    const { lanes, records } = this.#deps;
    const reads = (await this.#lanesFor(filter)).flatMap((lane) =>
      lane.states
        .filter(({ state, count }) => count > 0 && state === (filter.state ?? state))
        .map(({ state }) => lanes.ids(lane, state, cursor ?? '', limit + 1)),
    );
    const ids = [...new Set((await Promise.all(reads)).flat())].sort();

    const found = await Promise.all(ids.slice(0, limit).map((id) => records.get(id)));
    const items = found.filter((delivery): delivery is Delivery => delivery !== undefined && fits(delivery, filter));
    return { items, cursor: ids.length > limit ? (ids[limit - 1] ?? null) : null };
  }

  /** Counts the deliveries that fit the filter, for each service, backend and state that has any. */
  async count(filter: DeliveryFilter): Promise<DeliveryCount[]> {
    const lanes = await this.#lanesFor(filter);
    const counts = await Promise.all(lanes.map((lane) => this.#deps.lanes.count(lane)));
    const sortKey = ({ service, backend = '', state }: DeliveryCount): string => `${service} ${backend} ${state}`;
    return counts
      .flat()
      .filter((count) => fits(count, filter))
      .sort((one, other) => sortKey(one).localeCompare(sortKey(other)));
  }

  /** The deliveries of each backend that has any, over all services. */
  async backlog(): Promise<Map<string, { pending: number; dead: number }>> {
    const backlogs = new Map<string, { pending: number; dead: number }>();
    for (const { backend, state, count } of await this.count({})) {
      if (backend === undefined || state === 'parked') continue;
      const backlog = backlogs.get(backend) ?? { pending: 0, dead: 0 };
      backlog[state] += count;
      backlogs.set(backend, backlog);
    }
    return backlogs;
  }

  /** Rejects with a `DecryptionError` if the webhook's key is missing. */
  async get(id: string): Promise<{ delivery: Delivery; webhook: Webhook } | undefined> {
    const { records, cipher } = this.#deps;
    const delivery = isDeliveryId(id) ? await records.get(id) : undefined;
    const stored = delivery && (await records.getWithPayload(delivery));
    return stored && { delivery: stored.delivery, webhook: decodePayload(stored.delivery, stored.payload, cipher) };
  }

  async delete(id: string): Promise<boolean> {
    return isDeliveryId(id) && this.#deps.records.remove(id);
  }

  /** Deletes the deliveries that fit the filter and arrived before this call, and returns their number. */
  deleteAll(filter: DeliveryFilter): Promise<number> {
    const { records } = this.#deps;
    return this.#forEach(filter, async (listed) => {
      // Only a version that fits is removed. A dead delivery may have been replayed since it was listed.
      let delivery: Delivery | undefined = listed;
      while (delivery && fits(delivery, filter)) {
        if (await records.remove(delivery.id, delivery.turn)) return true;
        delivery = await records.get(delivery.id);
      }
      return false;
    });
  }

  /**
   * Makes a delivery due now, with all its retries ahead of it, and returns its new state. It goes to `to`, or else to
   * its own backend. One that has none is parked and routed afresh. Returns undefined if there is no such delivery.
   */
  async replay(id: string, to?: Backend): Promise<Delivery | undefined> {
    const { records, lifecycle } = this.#deps;
    if (!isDeliveryId(id)) return undefined;
    for (;;) {
      const delivery = await records.get(id);
      if (!delivery) return undefined;
      const next = replayed(delivery, to);
      if (await lifecycle.advance(next)) return next;
    }
  }

  /** Replays the deliveries that fit the filter and arrived before this call, and returns their number. */
  replayAll(filter: DeliveryFilter, to?: Backend): Promise<number> {
    return this.#forEach(filter, async ({ id }) => (await this.replay(id, to)) !== undefined);
  }

  /** Counts the deliveries for which `action` resolves to true. */
  async #forEach(filter: DeliveryFilter, action: (delivery: Delivery) => Promise<boolean>): Promise<number> {
    const end = createDeliveryId(Date.now() + 1);
    let count = 0;
    let cursor: string | undefined;
    do {
      const page = await this.list(filter, { cursor, limit: PAGE_SIZE });
      const results = await Promise.all(page.items.filter(({ id }) => id < end).map(action));
      count += results.filter(Boolean).length;
      cursor = page.cursor ?? undefined;
    } while (cursor !== undefined && cursor < end);
    return count;
  }

  /** The lanes that can contain deliveries that fit the filter. */
  async #lanesFor({ service, backend }: DeliveryFilter): Promise<Lane[]> {
    const mayHoldBackend = ({ label }: Lane): boolean => {
      if (backend === undefined || label === backend) return true;
      // A label that is a backend's name stands for that backend alone.
      return label !== undefined && !isBackendName(label);
    };
    const lanes = await this.#deps.lanes.list();
    return lanes.filter((lane) => lane.service === (service ?? lane.service) && mayHoldBackend(lane));
  }
}

function fits({ state, backend }: Pick<Delivery, 'state' | 'backend'>, filter: DeliveryFilter): boolean {
  return state === (filter.state ?? state) && backend === (filter.backend ?? backend);
}

function replayed(delivery: Delivery, to: Backend | undefined): Delivery {
  const now = Date.now();
  const due = { ...delivery, failures: 0, at: now, replayedAt: now };
  if (to) {
    const owner = { backend: to.name, label: to.label, assignedAt: now };
    return { ...due, ...owner, state: 'pending', wait: undefined, decision: undefined };
  }
  if (due.wait) return { ...due, state: 'parked', wait: { ...due.wait, since: now } };
  return { ...due, state: 'pending' };
}
