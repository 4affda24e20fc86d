import { forSuite } from '../../../../test/support/hooks.js';
import { type PaddleStandIn, startPaddle } from '../../../../test/support/providers/paddle.js';
import { type BackendName, type Deployment, duringCall, LONG_WAITS, startDeployment } from './deployment.js';

const ITEMS = { items: [{ priceId: 'pri_monthly', quantity: 1 }] };

describe('the Paddle preset', () => {
  let paddle: PaddleStandIn;
  let team: Deployment;
  const sdk = (backend: BackendName) => paddle.client(team.apiUrl(backend));

  forSuite(async () => {
    paddle = await startPaddle();
    team = await startDeployment(paddle, LONG_WAITS);
  });

  async function subscribe(backend: BackendName, email: string) {
    const { id } = await sdk(backend).transactions.create(ITEMS);
    const checkout = paddle.checkOut(id, email);
    // The one event that names no transaction is sent first.
    const activated = checkout.events.filter(({ type }) => type === 'subscription.activated');
    await team.expectAllAt(backend, [...new Set([...activated, ...checkout.events])]);
    return checkout;
  }

  it('places the subscription that a transaction starts, its renewal and a chargeback', async () => {
    const { subscription, customer } = await subscribe('staging', 'new@example.com');
    const renewal = paddle.renew(subscription);
    await team.expectAllAt('staging', [...renewal.events, ...paddle.chargeBack(renewal.transaction)].reverse());
    await team.expectAllAt('production', [paddle.eventAbout(customer, 'customer.created')]);
  });

  it("takes the subscription of a buyer who is production's customer, and leaves the customer", async () => {
    const { id } = await sdk('production').customers.create({ email: 'old@example.com' });
    const { subscription } = await subscribe('staging', 'old@example.com');
    await team.expectAllAt('staging', paddle.renew(subscription).events);
    await team.expectAllAt('production', [paddle.eventAbout(id, 'customer.updated')]);
  });

  it("captures nothing through an adjustment of production's transaction", async () => {
    const { id } = await paddle.client(paddle.api.url).transactions.create(ITEMS);
    const { subscription, events } = paddle.checkOut(id, 'other@example.com');
    const refund = { action: 'refund', type: 'full', reason: 'error', transactionId: id } as const;
    const adjustment = await sdk('staging').adjustments.create(refund);
    await team.expectAllAt('staging', [paddle.eventAbout(adjustment.id, 'adjustment.created')]);
    await team.expectAllAt('production', [...events, ...paddle.renew(subscription).events]);
  });

  it('holds no transaction for a slow call that creates a customer', async () => {
    const { id } = await paddle.client(paddle.api.url).transactions.create(ITEMS);
    await duringCall(
      paddle.api,
      () => sdk('staging').customers.create({ email: 'slow@example.com' }),
      () => team.expectAllAt('production', [paddle.eventAbout(id, 'transaction.created')]),
    );
  });
});
