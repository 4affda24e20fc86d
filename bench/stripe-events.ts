import { MAPPING, SERIAL } from './workload.js';

// Two events with the fields that Stripe's API reference lists for their objects, indented as Stripe sends them.

const CREATED = 1_700_000_000;
const ADDRESS = { city: null, country: 'US', line1: null, line2: null, postal_code: '94107', state: null };

const nulls = (names: string): object => Object.fromEntries(names.split(/\s+/).map((name) => [name, null]));

/** Stripe writes `id` and `object` first, and the other fields in alphabetical order. */
function event(type: string, { id, object, ...fields }: Record<string, unknown>): string {
  const sorted = Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));
  const envelope = {
    id: `evt_${SERIAL}`,
    object: 'event',
    api_version: '2025-03-31.basil',
    created: CREATED,
    data: { object: { id, object, ...sorted } },
    livemode: false,
    pending_webhooks: 1,
    request: { id: null, idempotency_key: null },
    type,
  };
  return JSON.stringify(envelope, null, 2);
}

/** A known session has made a new customer, subscription and invoice. */
export const CHECKOUT_COMPLETED = event('checkout.session.completed', {
  id: `cs_${MAPPING}`,
  object: 'checkout.session',
  ...nulls(`after_expiration allow_promotion_codes billing_address_collection client_reference_id client_secret consent
    consent_collection currency_conversion customer_email invoice_creation locale payment_intent payment_link permissions
    recovered_from setup_intent shipping_address_collection shipping_cost submit_type url wallet_options`),
  adaptive_pricing: { enabled: false },
  amount_subtotal: 1999,
  amount_total: 1999,
  automatic_tax: { enabled: false, liability: null, status: null },
  cancel_url: 'https://shop.example.com/pricing',
  created: CREATED,
  currency: 'usd',
  custom_fields: [],
  custom_text: nulls('after_submit shipping_address submit terms_of_service_acceptance'),
  customer: `cus_${SERIAL}`,
  customer_creation: 'always',
  customer_details: { address: ADDRESS, email: 'buyer@example.com', name: 'A Buyer', phone: null, tax_ids: [] },
  discounts: [],
  expires_at: CREATED + 86_400,
  invoice: `in_${SERIAL}`,
  livemode: false,
  metadata: {},
  mode: 'subscription',
  payment_method_collection: 'always',
  payment_method_options: { card: { request_three_d_secure: 'automatic' } },
  payment_method_types: ['card', 'link'],
  payment_status: 'paid',
  phone_number_collection: { enabled: false },
  shipping_options: [],
  status: 'complete',
  subscription: `sub_${SERIAL}`,
  success_url: 'https://shop.example.com/welcome?session={CHECKOUT_SESSION_ID}',
  total_details: { amount_discount: 0, amount_shipping: 0, amount_tax: 0 },
  ui_mode: 'hosted',
});

/** A renewal. The invoice is new, so a later rank, the subscription, finds the owner. */
export const INVOICE_PAID = event('invoice.paid', {
  id: `in_${SERIAL}`,
  object: 'invoice',
  ...nulls(`account_tax_ids application automatically_finalizes_at custom_fields customer_phone customer_shipping
    default_payment_method default_source description due_date footer from_invoice last_finalization_error latest_revision
    next_payment_attempt on_behalf_of receipt_number rendering shipping_cost shipping_details statement_descriptor test_clock`),
  account_country: 'US',
  account_name: 'Example Shop',
  amount_due: 1999,
  amount_overpaid: 0,
  amount_paid: 1999,
  amount_remaining: 0,
  amount_shipping: 0,
  attempt_count: 1,
  attempted: true,
  auto_advance: false,
  automatic_tax: { disabled_reason: null, enabled: false, liability: null, status: null },
  billing_reason: 'subscription_cycle',
  collection_method: 'charge_automatically',
  created: CREATED,
  currency: 'usd',
  customer: `cus_${MAPPING}`,
  customer_address: ADDRESS,
  customer_email: 'buyer@example.com',
  customer_name: 'A Buyer',
  customer_tax_exempt: 'none',
  customer_tax_ids: [],
  default_tax_rates: [],
  discounts: [],
  effective_at: CREATED,
  ending_balance: 0,
  hosted_invoice_url: `https://invoice.stripe.com/i/acct_example/test_${'x'.repeat(100)}?s=ap`,
  invoice_pdf: `https://pay.stripe.com/invoice/acct_example/test_${'x'.repeat(100)}/pdf?s=ap`,
  issuer: { type: 'self' },
  lines: {
    object: 'list',
    data: [
      {
        id: `il_${SERIAL}`,
        object: 'line_item',
        amount: 1999,
        currency: 'usd',
        description: '1 x Team plan (at $19.99 / month)',
        discount_amounts: [],
        discountable: true,
        discounts: [],
        invoice: `in_${SERIAL}`,
        livemode: false,
        metadata: {},
        parent: {
          invoice_item_details: null,
          subscription_item_details: {
            invoice_item: null,
            proration: false,
            subscription: `sub_${MAPPING}`,
            subscription_item: `si_${MAPPING}`,
          },
          type: 'subscription_item_details',
        },
        period: { end: CREATED + 2_592_000, start: CREATED },
        pricing: { price_details: { price: 'price_team', product: 'prod_team' }, type: 'price_details' },
        quantity: 1,
        taxes: [],
      },
    ],
    has_more: false,
    total_count: 1,
    url: `/v1/invoices/in_${SERIAL}/lines`,
  },
  livemode: false,
  metadata: {},
  number: 'EXAMPLE-0002',
  parent: {
    quote_details: null,
    subscription_details: { metadata: {}, subscription: `sub_${MAPPING}` },
    type: 'subscription_details',
  },
  payment_settings: nulls('default_mandate payment_method_options payment_method_types'),
  period_end: CREATED,
  period_start: CREATED - 2_592_000,
  starting_balance: 0,
  status: 'paid',
  status_transitions: { finalized_at: CREATED, marked_uncollectible_at: null, paid_at: CREATED, voided_at: null },
  subtotal: 1999,
  subtotal_excluding_tax: 1999,
  total: 1999,
  total_discount_amounts: [],
  total_excluding_tax: 1999,
  total_taxes: [],
  webhooks_delivered_at: CREATED,
});
