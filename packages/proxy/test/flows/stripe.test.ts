import { expect } from 'chai';
import { forSuite } from '../../../../test/support/hooks.js';
import { type StripeOptions, type StripeStandIn, startStripe } from '../../../../test/support/providers/stripe.js';
import { type BackendName, type Deployment, duringCall, LONG_WAITS, startDeployment } from './deployment.js';

const MONTHLY = { line_items: [{ price: 'price_monthly', quantity: 1 }] };
const ONCE = { line_items: [{ price: 'price_once', quantity: 1 }] };
const LIVE_KEY = 'sk_live_1';

type Created = { lastResponse: { requestId: string } };

describe('the Stripe preset', () => {
  let stripe: StripeStandIn;
  let team: Deployment;

  async function start(options: StripeOptions = {}, service: object = LONG_WAITS) {
    stripe = await startStripe(options);
    team = await startDeployment(stripe, service);
  }

  const sdk = (backend: BackendName, apiKey?: string) => stripe.client(team.apiUrl(backend), apiKey);
  /** A client that does not go through hookmux, as production's did before hookmux was there. */
  const directSdk = (apiKey?: string) => stripe.client(stripe.api.url, apiKey);
  const eventsOf = ({ lastResponse }: Created) => stripe.eventsOfRequest(lastResponse.requestId);

  async function checkOut(backend: BackendName, params: object, options?: object) {
    const { id } = await sdk(backend).checkout.sessions.create(params, options);
    return stripe.completeCheckout(id);
  }

  it('needs only a secret to give each environment all the events of its own checkout', async () => {
    await start({}, {});
    const staging = await checkOut('staging', { mode: 'subscription', ...MONTHLY });
    const production = await checkOut('production', { mode: 'subscription', ...MONTHLY });
    expect(staging.events).to.have.length(13);
    await Promise.all([team.expectAllAt('staging', staging.events), team.expectAllAt('production', production.events)]);
  });

  const VERSIONS: Record<string, StripeOptions> = {
    'before basil': { version: 'acacia' },
    'since basil': {},
    'since basil, with order_reference': { orderReference: true },
  };

  for (const [title, options] of Object.entries(VERSIONS)) {
    describe(title, () => {
      forSuite(() => start(options));

      for (const mode of ['payment', 'setup', 'subscription']) {
        for (const customer_creation of mode === 'subscription' ? [undefined] : ['always', 'if_required']) {
          it(`places Checkout in ${mode} mode, for ${customer_creation === 'if_required' ? 'a guest' : 'a new customer'}`, async () => {
            const { events } = await checkOut('staging', { mode, customer_creation });
            await team.expectAllAt('staging', events);
          });
        }
      }

      it("places a subscription's renewal in any order, and the dispute of that renewal", async () => {
        const { events, subscription } = await checkOut('staging', { mode: 'subscription', ...MONTHLY });
        await team.expectAllAt('staging', events);
        const renewal = stripe.renew(subscription!);
        await team.expectAllAt('staging', [...renewal.events].reverse());
        await team.expectAllAt('staging', stripe.dispute(renewal.charge!));
      });

      it('places a dispute for an endpoint that receives only the events of invoices and charges', async () => {
        const { id: customer } = await sdk('staging').customers.create();
        const { id } = await directSdk().subscriptions.create({ customer });
        const { events, charge } = stripe.renew(id);
        await team.expectAllAt(
          'staging',
          events.filter(({ type }) => /^(invoice|charge)\./.test(type)),
        );
        await team.expectAllAt('staging', stripe.dispute(charge!));
      });

      it("places a payment link's guest and subscriber, and a refund made in the dashboard", async () => {
        for (const price of [ONCE, MONTHLY]) {
          const link = await sdk('preview').paymentLinks.create(price);
          const { events, charge } = stripe.payLink(link.id);
          await team.expectAllAt('preview', [...eventsOf(link), ...events]);
          await team.expectAllAt('preview', eventsOf(await directSdk().refunds.create({ charge })));
          await team.expectAllAt(
            'preview',
            eventsOf(await sdk('preview').paymentLinks.update(link.id, { active: false })),
          );
        }
      });

      for (const [whose, client] of Object.entries({ mapped: () => sdk('production'), unmapped: directSdk })) {
        it(`takes the flows of production's ${whose} customer, and leaves the customer`, async () => {
          const { id: customer } = await client().customers.create();
          const staging = sdk('staging');
          await team.expectAllAt('staging', (await checkOut('staging', { mode: 'payment', customer })).events);

          const { events, subscription } = await checkOut('staging', {
            mode: 'subscription',
            customer,
            expand: ['customer'],
          });
          await team.expectAllAt('staging', events);
          await team.expectAllAt('staging', stripe.renew(subscription!).events);
          await team.expectAllAt('staging', eventsOf(await staging.subscriptions.cancel(subscription!)));

          const created = await staging.subscriptions.create({ customer });
          await team.expectAllAt('staging', eventsOf(created));
          await team.expectAllAt('staging', eventsOf(await staging.subscriptions.cancel(created.id)));

          const invoice = await staging.invoices.create({ customer });
          await team.expectAllAt('staging', [
            ...eventsOf(invoice),
            ...eventsOf(await staging.invoices.pay(invoice.id!)),
          ]);

          await team.expectAllAt('production', [stripe.eventAbout(customer, 'customer.updated')]);
        });
      }
    });
  }

  describe('keeps what is not part of a flow where it was', () => {
    beforeEach(() => start());

    it('makes nothing wait once a session has completed or expired, or a payment link is off', async () => {
      const staging = sdk('staging');
      await team.expectAllAt('staging', (await checkOut('staging', { mode: 'subscription' })).events);
      const session = await staging.checkout.sessions.create({ mode: 'payment' });
      await team.expectAllAt('staging', eventsOf(await staging.checkout.sessions.expire(session.id)));
      const link = await staging.paymentLinks.create(ONCE);
      await team.expectAllAt('staging', eventsOf(await staging.paymentLinks.update(link.id, { active: false })));

      await team.expectAllAt(
        'production',
        eventsOf(await directSdk().paymentIntents.create({ amount: 1, currency: 'usd' })),
      );

      await team.expectAllAt('staging', eventsOf(await staging.paymentLinks.update(link.id, { active: true })));
      await team.expectAllAt('staging', stripe.payLink(link.id).events);
    });

    it("captures nothing through a refund that staging makes of production's charge", async () => {
      const { id: customer } = await directSdk().customers.create();
      const intent = await directSdk().paymentIntents.create({ amount: 1, currency: 'usd', customer });
      const charge = String(intent.latest_charge);
      const [chargeRefunded, refundCreated] = eventsOf(await sdk('staging').refunds.create({ charge }));
      await team.expectAllAt('staging', [refundCreated!]);
      await team.expectAllAt('production', [chargeRefunded!, ...stripe.dispute(charge), ...eventsOf(intent)]);
      await team.expectAllAt('production', [stripe.eventAbout(customer, 'customer.updated')]);
    });

    it("does not link the customer of staging's charge, or the events of staging's update", async () => {
      const { id: customer } = await directSdk().customers.create();
      const intent = await sdk('staging').paymentIntents.create({ amount: 1, currency: 'usd', customer });
      await team.expectAllAt('staging', eventsOf(intent));
      await team.expectAllAt('production', eventsOf(await sdk('staging').customers.update(customer, { name: 'A' })));
    });

    for (const [how, client] of Object.entries({ 'through hookmux': () => sdk('production'), directly: directSdk })) {
      it(`learns nothing from the replay of a call that production made ${how}`, async () => {
        const first = await client().customers.create({}, { idempotencyKey: 'signup-42' });
        const replay = await sdk('preview').customers.create({}, { idempotencyKey: 'signup-42' });
        expect(replay.id).to.equal(first.id);
        await team.expectAllAt('production', [...eventsOf(first), stripe.eventAbout(first.id, 'customer.updated')]);
      });
    }

    it('keeps live events apart from test mappings and test flows', async () => {
      const testCoupon = await sdk('staging').coupons.create({ id: 'WELCOME10' });
      await team.expectAllAt('staging', eventsOf(testCoupon));
      await sdk('staging').checkout.sessions.create({ mode: 'payment' });
      await team.expectAllAt('production', eventsOf(await directSdk(LIVE_KEY).coupons.create({ id: 'WELCOME10' })));
      await duringCall(
        stripe.api,
        () => sdk('staging').customers.create(),
        async () => team.expectAllAt('production', eventsOf(await directSdk(LIVE_KEY).customers.create())),
      );
    });

    it('holds no payment for a slow call that creates a customer', async () => {
      const payment = await directSdk().paymentIntents.create({ amount: 1, currency: 'usd' });
      await duringCall(
        stripe.api,
        () => sdk('staging').customers.create(),
        () => team.expectAllAt('production', eventsOf(payment)),
      );
    });

    it('follows a customer that was moved by hand, whatever was linked before', async () => {
      const { events, customer, subscription } = await checkOut('staging', { mode: 'subscription' });
      await team.expectAllAt('staging', events);
      await team.setMapping(customer!, 'preview');
      await team.expectAllAt('preview', stripe.renew(subscription!).events);
    });

    it("takes staging's checkout on production's connected account, and leaves the account", async () => {
      const { id: stripeAccount } = await sdk('production').accounts.create({});
      const { events, subscription } = await checkOut('staging', { mode: 'subscription' }, { stripeAccount });
      await team.expectAllAt('staging', events);
      await team.expectAllAt('staging', [...stripe.renew(subscription!).events].reverse());
      await team.expectAllAt('production', [stripe.eventAbout(stripeAccount, 'account.updated')]);
    });
  });

  describe('also places', () => {
    beforeEach(() => start());

    it('what happens on a connected account that staging created', async () => {
      const { id: stripeAccount } = await sdk('staging').accounts.create({});
      const events = eventsOf(await directSdk().customers.create({}, { stripeAccount }));
      await team.expectAllAt('staging', [...events, ...events.map(stripe.thin)]);
    });

    it('the thin events of what a checkout made, beside its snapshot events', async () => {
      const { events } = await checkOut('staging', { mode: 'payment', customer_creation: 'always' });
      await team.expectAllAt('staging', [...events.map(stripe.thin), ...events]);
    });

    it('the event of a new object by its idempotency key, before the call is answered', async () => {
      await duringCall(
        stripe.api,
        () => sdk('staging').customers.create(),
        ({ headers }) => team.expectAllAt('staging', stripe.eventsOfRequest(headers!['Request-Id']!)),
      );
    });

    it("the thin event of an object that only the call's Request-Id explains", async () => {
      const { id: customer } = await directSdk().customers.create();
      const events = eventsOf(await sdk('staging').subscriptions.create({ customer }));
      await team.expectAllAt(
        'staging',
        events.filter(({ type }) => type === 'payment_intent.created').map(stripe.thin),
      );
    });
  });

  describe('gives a checkout to default, all but its session', () => {
    for (const [why, service] of Object.entries({
      'without a secret': { secret: undefined },
      'with "link: off"': { link: 'off' },
    })) {
      it(why, async () => {
        await start({}, { ...LONG_WAITS, ...service });
        const { events } = await checkOut('staging', { mode: 'payment' });
        await team.expectAllAt('production', events.slice(0, -1));
        await team.expectAllAt('staging', events.slice(-1));
      });
    }
  });

  it('does not make a mistake permanent when events come further ahead than the grace', async () => {
    await start({}, { ...LONG_WAITS, grace: '20ms' });
    const { id: customer } = await sdk('production').customers.create();
    const { events, subscription } = await checkOut('staging', { mode: 'subscription', customer });
    await team.expectAllAt('production', events.slice(0, -1));
    await team.expectAllAt('staging', events.slice(-1));
    await team.expectAllAt('staging', [stripe.eventAbout(subscription!, 'customer.subscription.updated')]);
  });

  it("works with a service's own match and learn rules", async () => {
    stripe = await startStripe();
    const outbound = { url: stripe.api.url, learn: 'res:json:id' };
    team = await startDeployment(stripe, { ...LONG_WAITS, match: 'req:json:data.object.customer', outbound });
    const { id: customer } = await sdk('staging').customers.create();
    await team.expectAllAt(
      'staging',
      eventsOf(await directSdk().paymentIntents.create({ amount: 1, currency: 'usd', customer })),
    );
    await team.expectAllAt(
      'production',
      eventsOf(await directSdk().paymentIntents.create({ amount: 1, currency: 'usd' })),
    );
  });
});
