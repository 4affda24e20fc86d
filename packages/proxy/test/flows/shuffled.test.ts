import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { forSuite } from '../../../../test/support/hooks.js';
import { type PaddleStandIn, startPaddle } from '../../../../test/support/providers/paddle.js';
import { newId, type ProviderEvent } from '../../../../test/support/providers/stand-in.js';
import { startStripe, type StripeStandIn } from '../../../../test/support/providers/stripe.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { BACKENDS, type Deployment, LONG_WAITS, startDeployment } from './deployment.js';

// FLOWS_SEED=7 FLOWS_RUNS=200 searches further.
const SETTINGS = {
  seed: Number(process.env.FLOWS_SEED ?? 1),
  numRuns: Number(process.env.FLOWS_RUNS ?? 3),
  endOnFailure: true,
};

const LONGEST_DELAY = 60;

/** When each event of a flow is sent and to which replica. The list is long enough for the longest flow. */
const schedules = fc.array(fc.record({ delay: fc.noBias(fc.nat(LONGEST_DELAY)), replica: fc.nat(1) }), {
  minLength: 40,
  maxLength: 40,
});

const flows = fc.array(
  fc
    .record({
      owner: fc.constantFrom(...BACKENDS),
      callsReplica: fc.nat(1),
      kind: fc.constantFrom('subscription', 'payment', 'setup', 'link', 'api'),
      // Who created the flow's customer beforehand: nobody, a client that bypasses hookmux, or one of the backends.
      customerOf: fc.constantFrom(undefined, 'direct' as const, ...BACKENDS),
      schedule: schedules,
    })
    // Nothing waits for the default's flows, so one of those cannot take events from another backend's customer.
    .filter(
      ({ owner, customerOf }) => owner !== 'production' || (customerOf !== 'staging' && customerOf !== 'preview'),
    ),
  { minLength: 6, maxLength: 6 },
);

type Flow = (typeof flows extends fc.Arbitrary<infer Value> ? Value : never)[number];

/** Returns a function that sends one stage of a flow by the flow's schedule, and checks where each event arrives. */
function senderFor(team: Deployment, { owner, schedule }: Flow) {
  const slots = [...schedule];
  return async (events: readonly ProviderEvent[]) => {
    const reached = await Promise.all(
      events.map(async (event) => {
        const { delay, replica } = slots.shift()!;
        await sleep(delay);
        return `${event.type}: ${await team.deliver(event, { replica })}`;
      }),
    );
    expect(reached).to.eql(events.map(({ type }) => `${type}: ${owner}`));
  };
}

/** Plays one flow, and returns an event about each object that existed before it. */
type Play = (team: Deployment, flow: Flow) => Promise<ProviderEvent[]>;

function playStripe(stripe: StripeStandIn): Play {
  const eventsOf = (created: { lastResponse: { requestId: string } }) =>
    stripe.eventsOfRequest(created.lastResponse.requestId);

  return async (team, flow) => {
    const { owner, kind, customerOf, callsReplica } = flow;
    const sendShuffled = senderFor(team, flow);
    const sdk = stripe.client(team.apiUrl(owner, callsReplica));
    const direct = stripe.client(stripe.api.url);

    const creator = customerOf && (customerOf === 'direct' ? direct : stripe.client(team.apiUrl(customerOf)));
    const customer = (await creator?.customers.create())?.id;
    const oldPayment = customer && (await direct.paymentIntents.create({ amount: 1, currency: 'usd', customer }));

    let payment: { subscription?: string; charge?: string };
    if (kind === 'api') {
      const created = await sdk.subscriptions.create({ customer: customer ?? (await sdk.customers.create()).id });
      await sendShuffled(eventsOf(created));
      payment = { subscription: created.id };
    } else if (kind === 'link') {
      const link = await sdk.paymentLinks.create({ line_items: [{ price: 'price_once', quantity: 1 }] });
      const paid = stripe.payLink(link.id);
      await sendShuffled([...eventsOf(link), ...paid.events]);
      await sendShuffled(eventsOf(await sdk.paymentLinks.update(link.id, { active: false })));
      payment = paid;
    } else {
      const paid = stripe.completeCheckout((await sdk.checkout.sessions.create({ mode: kind, customer })).id);
      await sendShuffled(paid.events);
      payment = paid;
    }

    const renewal = payment.subscription === undefined ? undefined : stripe.renew(payment.subscription);
    if (renewal) await sendShuffled(renewal.events);
    const charge = renewal?.charge ?? payment.charge;
    if (charge) await sendShuffled(stripe.dispute(charge));
    if (payment.subscription) await sendShuffled(eventsOf(await sdk.subscriptions.cancel(payment.subscription)));

    if (!oldPayment) return [];
    return [
      stripe.eventAbout(customer, 'customer.updated'),
      stripe.eventAbout(String(oldPayment.latest_charge), 'charge.updated'),
    ];
  };
}

function playPaddle(paddle: PaddleStandIn): Play {
  return async (team, flow) => {
    const { owner, customerOf, callsReplica } = flow;
    const sendShuffled = senderFor(team, flow);
    const email = `${newId('')}@example.com`;
    const creator = customerOf && paddle.client(customerOf === 'direct' ? paddle.api.url : team.apiUrl(customerOf));
    const customer = await creator?.customers.create({ email });

    const sdk = paddle.client(team.apiUrl(owner, callsReplica));
    const { id } = await sdk.transactions.create({ items: [{ priceId: 'pri_monthly', quantity: 1 }] });
    const { events, subscription } = paddle.checkOut(id, email);
    await sendShuffled(events);
    const renewal = paddle.renew(subscription);
    await sendShuffled([...renewal.events, ...paddle.chargeBack(renewal.transaction)]);
    return customer ? [paddle.eventAbout(customer.id, 'customer.updated')] : [];
  };
}

const PROVIDERS = {
  'Stripe before basil': () =>
    startStripe({ version: 'acacia' }).then((standIn) => ({ standIn, play: playStripe(standIn) })),
  'Stripe since basil': () => startStripe().then((standIn) => ({ standIn, play: playStripe(standIn) })),
  Paddle: () => startPaddle().then((standIn) => ({ standIn, play: playPaddle(standIn) })),
};

describe('concurrent flows whose events are shuffled and delayed over two replicas', () => {
  let redis: TestRedis;

  forSuite(async () => {
    redis = await startRedis();
  });

  for (const delivery of ['relay', 'fallback']) {
    for (const [provider, start] of Object.entries(PROVIDERS)) {
      it(`reach their owners and capture nothing older: ${provider}, ${delivery}`, async () => {
        const { standIn, play } = await start();
        const team = await startDeployment(
          standIn,
          { ...LONG_WAITS, delivery },
          { replicas: 2, redis: redis.config() },
        );

        const property = fc.asyncProperty(flows, async (concurrent) => {
          const olderEvents = await Promise.all(concurrent.map((flow) => play(team, flow)));
          for (const [index, { customerOf }] of concurrent.entries()) {
            const formerOwner = customerOf === 'direct' ? 'production' : customerOf;
            for (const event of olderEvents[index]!) {
              expect(await team.deliver(event, { replica: index % 2 }), event.type).to.equal(formerOwner);
            }
          }
        });
        await fc.assert(property, SETTINGS);
        expect([...team.arrivals.values()].filter((arrivals) => arrivals.length > 1)).to.eql([]);
      });
    }
  }
});
