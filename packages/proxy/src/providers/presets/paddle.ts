import { learnOnPost, ofTypeOrUntyped, OVER_A_YEAR, type Preset, type PresetLearnRule } from '../preset.js';
import { hmacScheme } from '../schemes/hmac.js';

const TYPE = 'req:json:event_type';
const ID = 'req:json:data.id';
const SUBSCRIPTION = 'req:json:data.subscription_id';
const CUSTOMER = 'req:json:data.customer_id';

/** Learns what a POST to `path` creates, and holds only events of these entities for that call. */
function learnId(path: string, ...entities: string[]): PresetLearnRule {
  const types = entities.map((entity) => `${entity}.*`);
  return learnOnPost('res:json:data.id', path, { for: ofTypeOrUntyped(TYPE, types) });
}

export const paddle: Preset = {
  title: 'Paddle Billing',
  defaults: {
    match: [ID, 'req:json:data.transaction_id', SUBSCRIPTION, CUSTOMER],
    eventId: 'req:json:event_id',
    eventType: TYPE,
    hold: '1s',
    deadline: '4500ms',
    // Renewals and adjustments all name the subscription, so nothing else is linked. The customer never is, because
    // a checkout reuses any customer that has the buyer's email address.
    link: [
      { match: ID, when: { [TYPE]: 'subscription.created' }, ttl: OVER_A_YEAR },
      // A transaction whose origin is a subscription is that subscription's child.
      {
        match: SUBSCRIPTION,
        when: { [TYPE]: 'transaction.*', 'req:json:data.origin': { not: 'subscription_*' } },
        ttl: OVER_A_YEAR,
      },
    ],
    grace: {
      wait: '2s',
      flows: {
        transaction: {
          ttl: '30d',
          for: { [TYPE]: 'subscription.*' },
          despite: [CUSTOMER],
          closedBy: [{ match: ID, when: { [TYPE]: ['transaction.completed', 'transaction.canceled'] } }],
        },
      },
    },
    outbound: {
      url: 'https://api.paddle.com',
      learn: [
        { ...learnId('/transactions', 'transaction', 'subscription'), opens: 'transaction' },
        learnId('/customers', 'customer'),
        learnId('/customers/*/addresses', 'address'),
        learnId('/customers/*/businesses', 'business'),
        learnId('/adjustments', 'adjustment'),
        learnId('/products', 'product'),
        learnId('/prices', 'price'),
        learnId('/discounts', 'discount'),
        learnId('/reports', 'report'),
      ],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: hmacScheme(
    {
      header: 'Paddle-Signature',
      separator: ';',
      timestampPrefix: 'ts=',
      prefix: 'h1=',
      signedText: '{timestamp}:{body}',
    },
    { sdkTolerance: 5000 },
  ),
  secretName: "the notification destination's secret key",
};
