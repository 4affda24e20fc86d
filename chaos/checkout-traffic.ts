import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TestServer } from '../test/support/servers.js';
import type { Mode } from './checkout-service.js';
import type { Deployment } from './deployment.js';
import { type EnvironmentName, roundRobin } from './environment.js';
import { LAPTOP_TOKEN } from './laptop.js';
import { pollUntil } from './poll-until.js';
import type { Event, WebhookTracker } from './webhook-tracker.js';

export interface TrafficSettings {
  readonly deployment: Deployment;
  readonly tracker: WebhookTracker;
  /** The provider's API, which the services' `outbound` names. */
  readonly api: TestServer;
  readonly modes: readonly Mode[];
  readonly owners: readonly EnvironmentName[];
  /** Without links, every event names the session itself. */
  readonly hasLinks: boolean;
}

interface Checkout {
  readonly serial: number;
  readonly mode: Mode;
  readonly owner: EnvironmentName;
  /** A customer from before the checkout, which belongs to the default backend. */
  readonly oldCustomer: string | undefined;
  /** `session.created`, which the provider sends before it answers the API call. */
  earlyWebhook?: Promise<unknown>;
}

export const WEBHOOKS_PER_CHECKOUT = 10;
/** The longest time, in milliseconds, by which the provider delays one event of a checkout. */
const MAX_JITTER = 30;

/**
 * Whole checkouts, as Stripe makes them. An environment creates a session. The provider then creates a customer, a
 * subscription, an invoice and a charge, whose events come in any order, and later renews the subscription. Only
 * `session.completed` ties these to the session. Every call and webhook is repeated until it succeeds.
 */
export class CheckoutTraffic {
  readonly #settings: TrafficSettings;
  /** The checkouts whose API call has not succeeded yet, by session. */
  readonly #creating = new Map<string, Checkout>();
  #serial = 0;

  constructor(settings: TrafficSettings) {
    this.#settings = settings;
    settings.api.respond = ({ body }, res) => {
      // The test server keeps every request, which a long run has no memory for.
      settings.api.requests.pop();
      res.end(JSON.stringify(this.#createSession(String(body))));
    };
  }

  async runCheckout(): Promise<void> {
    const { modes, owners, hasLinks } = this.#settings;
    this.#serial += 1;
    const serial = this.#serial;
    const mode = roundRobin(modes, serial);
    const owner = roundRobin(owners, Math.floor(serial / modes.length));
    // A service without a default has nowhere to send the events of a customer that nobody owns.
    const oldCustomer = hasLinks && mode !== 'park' && serial % 5 === 0 ? `cus_old_${serial % 100}` : undefined;
    const checkout: Checkout = { serial, mode, owner, oldCustomer };
    await this.#callApi(checkout);
    await Promise.all([checkout.earlyWebhook, hasLinks ? this.#sendFlow(checkout) : this.#sendUpdates(checkout)]);
  }

  async #callApi(checkout: Checkout): Promise<void> {
    const { mode, owner } = checkout;
    const session = sessionOf(checkout);
    const headers = owner === 'laptop' ? { 'Hookmux-Token': LAPTOP_TOKEN } : undefined;
    const path = `/s/${mode}.${owner}/sessions`;
    this.#creating.set(session, checkout);
    await pollUntil('an API call to succeed', async () => {
      const reply = await this.#settings.deployment.send('INTERNAL', path, { headers, body: session });
      return reply.isSuccess;
    });
    this.#creating.delete(session);
  }

  /** The provider's side of the call. A repeated call gets the same answer, as with an idempotency key. */
  #createSession(session: string): object {
    const checkout = this.#creating.get(session);
    if (checkout && !checkout.earlyWebhook) {
      checkout.earlyWebhook = this.#send(checkout, { type: 'session.created', id: session });
      // It is awaited once the call has succeeded, and must not count as unhandled until then.
      checkout.earlyWebhook.catch(() => undefined);
    }
    return { id: session, customer: checkout?.oldCustomer ?? null };
  }

  async #sendFlow(checkout: Checkout): Promise<void> {
    const { serial, oldCustomer } = checkout;
    const customer = oldCustomer ?? `cus_${serial}`;
    const [subscription, invoice, renewal] = [`sub_${serial}`, `in_${serial}`, `in_${serial}_renewal`];
    await this.#sendInAnyOrder(checkout, [
      ...(oldCustomer ? [] : [{ type: 'customer.created', id: customer }]),
      { type: 'subscription.created', id: subscription, customer },
      { type: 'invoice.created', id: invoice, subscription, customer },
      { type: 'invoice.paid', id: invoice, subscription, customer },
      { type: 'charge.succeeded', id: `ch_${serial}`, invoice, customer },
      { type: 'session.completed', id: sessionOf(checkout), invoice, subscription, customer },
    ]);

    await this.#send(checkout, { type: 'invoice.created', id: renewal, subscription, customer });
    await this.#sendInAnyOrder(checkout, [
      { type: 'invoice.paid', id: renewal, subscription, customer },
      { type: 'charge.succeeded', id: `ch_${serial}_renewal`, invoice: renewal, customer },
    ]);
    // No link may have captured a customer that existed before the checkout.
    if (oldCustomer) await this.#send({ ...checkout, owner: 'production' }, { type: 'customer.updated', id: customer });
  }

  async #sendUpdates(checkout: Checkout): Promise<void> {
    const update = { type: 'session.updated', id: sessionOf(checkout) };
    await this.#sendInAnyOrder(checkout, Array<Event>(WEBHOOKS_PER_CHECKOUT - 1).fill(update));
  }

  async #sendInAnyOrder(checkout: Checkout, events: readonly Event[]): Promise<void> {
    const sending = events.map(async (event) => {
      await sleep(randomInt(MAX_JITTER));
      await this.#send(checkout, event);
    });
    await Promise.all(sending);
  }

  async #send({ mode, owner }: Checkout, event: Event): Promise<void> {
    const { tracker, deployment } = this.#settings;
    await pollUntil(`${owner}'s ${event.id} to be acknowledged`, tracker.create(deployment, mode, owner, event).send);
  }
}

function sessionOf({ serial }: Checkout): string {
  return `cs_${serial}`;
}
