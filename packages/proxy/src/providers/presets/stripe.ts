import {
  learnOnPost,
  ofTypeOrUntyped,
  OVER_A_YEAR,
  type Preset,
  type PresetFlow,
  type PresetLearnRule,
  type PresetLinkRule,
  type PresetMatcher,
} from '../preset.js';
import { hmacScheme } from '../schemes/hmac.js';

/** Reads a field of the event's object. */
const field = (path: string): string => `req:json:data.object.${path}`;

const TYPE = 'req:json:type';
const ACCOUNT = 'req:json:account';
const ID = field('id');
const OBJECT = field('object');
const CUSTOMER = field('customer');
const ORDER_REFERENCE = field('payment_details.order_reference');

// Any other event may be about an object that existed before the call, such as the charge that a refund changes.
const CREATES_ITS_OBJECT = { [TYPE]: '*.created' };

// Each connected account has idempotency keys of its own, so two environments may use the same one there.
const IS_OF_THE_PLATFORM = { [ACCOUNT]: null, 'req:json:context': null };

/** The event's own object, then what that belongs to from near to far, and last the API call that caused the event. */
const MATCH: readonly PresetMatcher[] = [
  ID,
  'req:json:related_object.id',
  field('payment_intent'),
  field('charge'),
  field('source_transaction'),
  field('originating_transaction'),
  field('invoice'),
  // Applications may put their own order numbers in this field.
  { match: ORDER_REFERENCE, when: { [ORDER_REFERENCE]: ['cs_*', 'in_*'] } },
  field('subscription'),
  field('parent.subscription_details.subscription'),
  field('payment_link'),
  field('recovered_from'),
  CUSTOMER,
  ACCOUNT,
  'req:json:context',
  ...['request', 'reason.request'].flatMap((request) => [
    { match: `req:json:${request}.id`, when: CREATES_ITS_OBJECT },
    {
      match: `req:json:${request}.idempotency_key | prefix:key:`,
      when: { ...CREATES_ITS_OBJECT, ...IS_OF_THE_PLATFORM },
    },
  ]),
];

// Card disputes usually come within 120 days of a payment, and those of some other payment methods within 180.
const DISPUTE_WINDOW = '200d';
const UNTIL_PAID = '90d';

const IS_SESSION = { [OBJECT]: 'checkout.session' };
const SUBSCRIPTION_FLOW = { ttl: OVER_A_YEAR, opens: 'subscription', existing: [CUSTOMER, ACCOUNT] };

/**
 * An event links its own object or that object's children, and never a parent, which may be older than the flow.
 *
 * A new subscription or payment intent is linked only from the object that made it. Its own events can be placed by an
 * old customer when they come too far ahead of the session's, and a link would make that mistake permanent.
 */
const LINK: readonly PresetLinkRule[] = [
  { match: field('subscription'), when: IS_SESSION, ...SUBSCRIPTION_FLOW },
  { match: [field('invoice'), field('setup_intent')], when: IS_SESSION, ttl: UNTIL_PAID },
  { match: field('payment_intent'), when: IS_SESSION, ttl: DISPUTE_WINDOW },

  // A session's customer is new if the call that created the session named none, or if Checkout says that it made one.
  { match: CUSTOMER, when: IS_SESSION, ifNew: true, ttl: OVER_A_YEAR },
  {
    match: CUSTOMER,
    when: [
      { ...IS_SESSION, [field('payment_link')]: '*' },
      { ...IS_SESSION, [field('customer_creation')]: ['always', 'if_required'] },
    ],
    ttl: OVER_A_YEAR,
  },

  // Each renewal keeps the subscription's flow open.
  {
    match: ID,
    when: { [TYPE]: 'customer.subscription.updated', 'req:json:data.previous_attributes.latest_invoice': '*' },
    ...SUBSCRIPTION_FLOW,
  },
  {
    match: [field('latest_invoice'), field('pending_setup_intent')],
    when: { [OBJECT]: 'subscription' },
    ttl: UNTIL_PAID,
  },

  // An invoice_payment names only its invoice, and a dispute only its charge and payment intent. The preview in
  // `invoice.upcoming` has an id of another form, which no later event names.
  { match: ID, when: { [OBJECT]: 'invoice', [ID]: 'in_*' }, ttl: UNTIL_PAID },
  { match: ID, when: { [OBJECT]: 'charge' }, ttl: DISPUTE_WINDOW },
  { match: field('latest_charge'), when: { [OBJECT]: 'payment_intent' }, ttl: DISPUTE_WINDOW },
  // Before basil an invoice names its payment intent. Since basil only an invoice_payment does, and one that is not
  // the default attaches a payment that already existed.
  { match: field('payment_intent'), when: { [OBJECT]: 'invoice' }, ttl: DISPUTE_WINDOW },
  {
    match: field('payment.payment_intent'),
    when: { [OBJECT]: 'invoice_payment', [field('is_default')]: { not: 'false' } },
    ttl: DISPUTE_WINDOW,
  },

  {
    match: ID,
    when: { [TYPE]: 'payment_link.updated', [field('active')]: 'true' },
    opens: 'paymentLink',
    existing: [ACCOUNT],
    ttl: OVER_A_YEAR,
  },
];

// The other events of an invoice name the customer, so they need not wait unless that customer is in `existing`.
const NAMES_NO_CUSTOMER = { [TYPE]: 'invoice_payment.*' };

const FLOWS: Readonly<Record<string, PresetFlow>> = {
  checkout: {
    ttl: '24h',
    closedBy: [{ match: ID, when: { [TYPE]: ['checkout.session.completed', 'checkout.session.expired'] } }],
  },
  paymentLink: {
    ttl: OVER_A_YEAR,
    closedBy: [{ match: ID, when: { [TYPE]: 'payment_link.updated', [field('active')]: 'false' } }],
  },
  subscription: {
    ttl: OVER_A_YEAR,
    for: NAMES_NO_CUSTOMER,
    closedBy: [
      {
        match: ID,
        when: [
          { [TYPE]: 'customer.subscription.deleted' },
          { [OBJECT]: 'subscription', [field('status')]: 'incomplete_expired' },
        ],
      },
    ],
  },
  // An invoice stays open until the event that links its payment intent.
  invoice: {
    ttl: UNTIL_PAID,
    for: NAMES_NO_CUSTOMER,
    closedBy: [
      { match: field('invoice'), when: { [TYPE]: 'invoice_payment.paid' } },
      {
        match: ID,
        when: [
          { [TYPE]: ['invoice.voided', 'invoice.deleted'] },
          { [TYPE]: 'invoice.paid', [field('payment_intent')]: '*' },
        ],
      },
    ],
  },
};

/** API calls that create the same kind of thing. */
interface CreatingCalls extends Pick<PresetLearnRule, 'path' | 'origin' | 'when' | 'opens'> {
  /** The only events that such a call can own. Other events are not held for it. */
  readonly events?: readonly string[];
  /** Fields of the response with other objects that the call created. */
  readonly children?: readonly string[];
}

const CATALOGUE = ['product', 'price', 'plan', 'coupon', 'promotion_code'];

// Stripe also updates by POST, at /v1/{collection}/{id}, so the paths that create are listed.
const CREATING_CALLS: readonly CreatingCalls[] = [
  {
    path: ['/v1/checkout/sessions'],
    opens: 'checkout',
    events: ['checkout.session.*', 'payment_intent.*', 'setup_intent.*'],
    children: ['payment_intent', 'setup_intent'],
  },
  { path: ['/v1/payment_links'], opens: 'paymentLink', events: ['payment_link.*'] },
  {
    path: ['/v1/subscriptions', '/v1/customers/*/subscriptions'],
    opens: 'subscription',
    children: ['latest_invoice', 'pending_setup_intent'],
  },
  { path: ['/v1/invoices'], opens: 'invoice' },
  { path: ['/v1/customers'], events: ['customer.*', 'payment_method.*', 'setup_intent.*'] },
  { path: CATALOGUE.map((name) => `/v1/${name}s`), events: CATALOGUE.map((name) => `${name}.*`) },
  { path: ['/v1/billing_portal/sessions'], events: ['billing_portal.*'] },
  { path: ['/v1/files'], origin: 'files', events: ['file.*'] },
  {
    // All other collections. Only plurals, because /v1/account updates the caller's own account.
    path: ['/v1/*s'],
    when: {
      'req:path:2': {
        not: ['payment_link', 'subscription', 'invoice', 'customer', ...CATALOGUE].map((name) => `${name}s`),
      },
    },
  },
  {
    path: [
      '/v1/billing/alerts',
      '/v1/billing/credit_grants',
      '/v1/billing/meters',
      '/v1/climate/orders',
      '/v1/financial_connections/sessions',
      '/v1/identity/verification_sessions',
      '/v1/issuing/*',
      '/v1/reporting/report_runs',
      '/v1/terminal/readers',
      '/v1/test_helpers/test_clocks',
      '/v1/treasury/*',
      '/v2/core/accounts',
      '/v2/money_management/*',
    ],
  },
];

/** A response has an object's id, or the whole object if the caller asked to expand it. */
const idOrExpanded = (name: string): string[] => [`res:json:${name}`, `res:json:${name}.id`];

const EXISTED_BEFORE_THE_CALL = [...idOrExpanded('customer'), 'req:header:Stripe-Account'];

// Stripe retries an event for three days.
const REQUEST_ID_TTL = '3d';

function learnRules({ path, events, children, opens, ...calls }: CreatingCalls): PresetLearnRule[] {
  // A thin event has the same type after "v1.".
  const types = events?.flatMap((type) => [type, `v1.${type}`]);
  const shared = { ...calls, ...(types && { for: ofTypeOrUntyped(TYPE, types) }) };
  return [
    learnOnPost('res:json:id', path, { ...shared, ...(opens && { opens, existing: EXISTED_BEFORE_THE_CALL }) }),
    ...(children ? [learnOnPost(children.flatMap(idOrExpanded), path, { ...shared, ttl: DISPUTE_WINDOW })] : []),
    learnOnPost('res:header:Request-Id', path, { ...shared, ttl: REQUEST_ID_TTL }),
  ];
}

export const stripe: Preset = {
  title: 'Stripe',
  defaults: {
    match: MATCH,
    eventId: 'req:json:id',
    eventType: TYPE,
    hold: '5s',
    scope: {
      match: ['req:json:livemode', 'res:json:livemode'],
      // The Basic forms are sk_ and rk_ keys in base64, as curl -u sends them.
      calls: {
        true: { 'req:header:Authorization': ['Bearer *k_live_*', 'Basic c2tfbGl2ZV*', 'Basic cmtfbGl2ZV*'] },
        false: { 'req:header:Authorization': ['Bearer *k_test_*', 'Basic c2tfdGVzdF*', 'Basic cmtfdGVzdF*'] },
      },
    },
    link: LINK,
    grace: { wait: '5s', flows: FLOWS },
    outbound: {
      url: 'https://api.stripe.com',
      origins: { files: 'https://files.stripe.com' },
      // Stripe may forget a key after 24 hours, and anyone may then use it for a new object.
      idempotency: {
        key: 'req:header:Idempotency-Key | prefix:key:',
        replayed: { 'res:header:Idempotent-Replayed': 'true' },
        ttl: '24h',
      },
      learn: CREATING_CALLS.flatMap(learnRules),
      ttl: OVER_A_YEAR,
    },
  },
  scheme: hmacScheme({
    header: 'Stripe-Signature',
    separator: ',',
    timestampPrefix: 't=',
    prefix: 'v1=',
    signedText: '{timestamp}.{body}',
  }),
  secretName: "the endpoint's signing secret, whsec_…",
  apiKeyPattern: /^[srp]k_(test|live)_/,
  disablesEndpoints: true,
};
