import { randomBytes, randomInt } from 'node:crypto';

/** An event in the shape that Stripe sends, with fewer fields. */
export interface StripeEvent {
  readonly id: string;
  readonly type: string;
  readonly [field: string]: unknown;
}

const BUYERS = ['ada', 'grace', 'alan', 'edsger', 'barbara', 'donald'];
const PRICES = [900, 1900, 4900, 9900];

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(7).toString('hex')}`;
}

function createEvent(type: string, object: object): StripeEvent {
  const created = Math.floor(Date.now() / 1000);
  return { id: newId('evt'), object: 'event', created, data: { object }, livemode: false, type };
}

/** A customer that no environment created, as if made in Stripe's dashboard. */
export function newCustomerEvent(id = newId('cus')): StripeEvent {
  return createEvent('customer.created', {
    id,
    object: 'customer',
    email: `${BUYERS[randomInt(BUYERS.length)]}@example.com`,
  });
}

/** The events of a paid Checkout session for a subscription. Only the last one names the session. */
export function checkoutEvents(session: string): [StripeEvent, ...StripeEvent[]] {
  const customer = newId('cus');
  const subscription = newId('sub');
  const invoice = newId('in');
  const paymentIntent = newId('pi');
  const charge = newId('ch');
  const price = { amount: PRICES[randomInt(PRICES.length)], currency: 'usd' };
  const parent = { type: 'subscription_details', subscription_details: { subscription } };
  const payment = { type: 'payment_intent', payment_intent: paymentIntent };

  return [
    newCustomerEvent(customer),
    createEvent('charge.succeeded', {
      id: charge,
      object: 'charge',
      ...price,
      customer,
      payment_intent: paymentIntent,
    }),
    createEvent('payment_intent.succeeded', {
      id: paymentIntent,
      object: 'payment_intent',
      ...price,
      customer,
      latest_charge: charge,
    }),
    createEvent('customer.subscription.created', {
      id: subscription,
      object: 'subscription',
      customer,
      latest_invoice: invoice,
    }),
    createEvent('invoice.paid', { id: invoice, object: 'invoice', amount_paid: price.amount, customer, parent }),
    createEvent('invoice_payment.paid', {
      id: newId('inpay'),
      object: 'invoice_payment',
      invoice,
      is_default: true,
      payment,
    }),
    createEvent('checkout.session.completed', {
      id: session,
      object: 'checkout.session',
      customer,
      invoice,
      subscription,
    }),
  ];
}
