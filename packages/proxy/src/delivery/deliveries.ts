import type { Backend } from '../model/backend.js';
import type { Webhook } from '../model/webhook.js';
import { badCursor } from '../errors/store-errors.js';
import type { Page } from '../store/store.js';
import { createDeliveryId, type Delivery, isDeliveryId, type State } from './queue/delivery.js';
import type { DeliveryLifecycle } from './queue/delivery-lifecycle.js';
import { PAGE, type DeliveryStore } from './queue/delivery-store.js';

export type { Delivery, State };

export interface DeliveryFilter {
  readonly state?: State;
  readonly service?: string;
  readonly backend?: string;
}

/** Stored webhooks as an operator sees them. Every method rejects with `store_unavailable` when Redis cannot answer. */
export class Deliveries {
  readonly #records: DeliveryStore;
  readonly #lifecycle: DeliveryLifecycle;

  constructor(records: DeliveryStore, lifecycle: DeliveryLifecycle) {
    this.#records = records;
    this.#lifecycle = lifecycle;
  }

  /** Oldest first. A page before the last may be short or empty. */
  async list(filter: DeliveryFilter, { cursor, limit }: { cursor?: string; limit: number }): Promise<Page<Delivery>> {
    if (cursor !== undefined && !isDeliveryId(cursor)) throw badCursor();
    const lists = (await this.#records.lanes())
      .filter(({ service }) => service === (filter.service ?? service))
      .flatMap((lane) => lane.states.map(({ state, count }) => ({ lane, state, count })))
      .filter(({ state, count }) => count > 0 && state === (filter.state ?? state));
    const heads = await Promise.all(
      lists.map(({ lane, state }) => this.#records.ids(lane, state, cursor ?? '', limit + 1)),
    );
    const ids = [...new Set(heads.flat())].sort();

    const found = await Promise.all(ids.slice(0, limit).map((id) => this.#records.get(id)));
    const items = found.filter((delivery): delivery is Delivery => delivery !== undefined && fits(delivery, filter));
    return { items, cursor: ids.length > limit ? (ids[limit - 1] ?? null) : null };
  }

  async get(id: string): Promise<{ delivery: Delivery; webhook: Webhook } | undefined> {
    const delivery = isDeliveryId(id) ? await this.#records.get(id) : undefined;
    return delivery && this.#records.load(delivery);
  }

  async delete(id: string): Promise<boolean> {
    return isDeliveryId(id) && this.#records.remove(id);
  }

  /**
   * Makes a delivery due now, with all its retries ahead of it, and gives its new state. It goes to `to` or else to
   * its own backend; one that has none is parked and resolved afresh. Undefined if there is no such delivery.
   */
  async replay(id: string, to?: Backend): Promise<Delivery | undefined> {
    for (;;) {
      const delivery = isDeliveryId(id) ? await this.#records.get(id) : undefined;
      const next = delivery && replayed(delivery, to);
      if (!next || (await this.#lifecycle.advance(next))) return next;
    }
  }

  /** Replays all that fit and arrived before this call, and counts them. */
  async replayAll(filter: DeliveryFilter, to?: Backend): Promise<number> {
    const end = createDeliveryId(Date.now() + 1);
    let count = 0;
    let cursor: string | undefined;
    do {
      const page = await this.list(filter, { cursor, limit: PAGE });
      const replays = page.items.filter(({ id }) => id < end).map(({ id }) => this.replay(id, to));
      count += (await Promise.all(replays)).filter(Boolean).length;
      cursor = page.cursor ?? undefined;
    } while (cursor !== undefined && cursor < end);
    return count;
  }
}

function fits({ state, backend }: Delivery, filter: DeliveryFilter): boolean {
  return state === (filter.state ?? state) && backend === (filter.backend ?? backend);
}

function replayed(delivery: Delivery, to: Backend | undefined): Delivery {
  const due = { ...delivery, failures: 0, at: Date.now() };
  if (to) return { ...due, state: 'pending', backend: to.name, label: to.label, wait: undefined };
  return due.wait ? { ...due, state: 'parked', wait: { ...due.wait, since: due.at } } : { ...due, state: 'pending' };
}
