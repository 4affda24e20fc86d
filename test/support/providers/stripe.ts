import { Stripe } from '../../../packages/proxy/test/providers/sdks.js';
import type { Received } from '../servers.js';
import { type ApiAnswer, formOf, type Json, newId, type ProviderEvent, type StandIn, startApi } from './stand-in.js';

export interface StripeOptions {
  /** Since basil, invoices and payments no longer name each other. Only an `invoice_payment` joins them. */
  version?: 'basil' | 'acacia';
  /** Whether a payment intent names its session or invoice in `payment_details.order_reference`. Not all do. */
  orderReference?: boolean;
  secret?: string;
}

/** What the objects of one flow share. */
interface Context {
  livemode: boolean;
  /** The connected account. */
  account?: string;
  /** The API call that is being answered. */
  request?: { id: string; idempotency_key: string | null };
  events: ProviderEvent[];
}

/** What a payment made, and the events that tell of it. */
export interface Payment {
  events: ProviderEvent[];
  customer: string | null;
  subscription?: string;
  charge?: string;
  paymentIntent?: string;
}

/** Plays Stripe. The SDK creates objects through its API, and the other methods play what buyers and Stripe do next. */
export async function startStripe({
  version = 'basil',
  orderReference = false,
  secret = 'whsec_test',
}: StripeOptions = {}) {
  const isBasil = version === 'basil';
  const objects = new Map<string, { object: Json; livemode: boolean; account?: string }>();
  const eventsByRequest = new Map<string, ProviderEvent[]>();
  const answersByKey = new Map<string, ApiAnswer>();

  function signed(type: string, payload: Json): ProviderEvent {
    const body = JSON.stringify(payload, null, 2);
    const headers = () => ({
      'Content-Type': 'application/json; charset=utf-8',
      'Stripe-Signature': Stripe.webhooks.generateTestHeaderString({ payload: body, secret }),
    });
    return { id: payload.id, type, body, headers };
  }

  function emit(context: Context, type: string, object: Json, previous?: Json) {
    const { livemode, account, request = { id: null, idempotency_key: null } } = context;
    const data = { object, previous_attributes: previous };
    context.events.push(signed(type, { id: newId('evt_'), object: 'event', account, data, livemode, request, type }));
  }

  function create({ livemode, account }: Context, prefix: string, kind: string, fields: Json = {}): Json {
    const object = { id: newId(prefix), object: kind, livemode, ...fields };
    objects.set(object.id, { object, livemode, account });
    return object;
  }

  /** An existing object, and a context for something that happens to it without an API call. */
  function find(id: string): [Json, Context] {
    const { object, livemode, account } = objects.get(id)!;
    return [object, { livemode, account, events: [] }];
  }

  function createCustomer(context: Context): Json {
    const customer = create(context, 'cus_', 'customer');
    emit(context, 'customer.created', customer);
    return customer;
  }

  function attachCard(context: Context, customer: string | null) {
    emit(context, 'payment_method.attached', create(context, 'pm_', 'payment_method', { customer }));
  }

  function pay(context: Context, customer: string | null, order?: Json) {
    const invoice = isBasil ? undefined : order?.object === 'invoice' ? order.id : null;
    const intent = create(context, 'pi_', 'payment_intent', {
      customer,
      invoice,
      latest_charge: null,
      payment_details: isBasil && orderReference && order ? { order_reference: order.id } : undefined,
    });
    emit(context, 'payment_intent.created', intent);
    const charge = create(context, 'ch_', 'charge', { customer, invoice, payment_intent: intent.id });
    intent.latest_charge = charge.id;
    emit(context, 'charge.succeeded', charge);
    emit(context, 'payment_intent.succeeded', intent);
    return { paymentIntent: intent.id as string, charge: charge.id as string };
  }

  function createInvoice(context: Context, customer: string | null, subscription: string | null): Json {
    const parent = subscription && { type: 'subscription_details', subscription_details: { subscription } };
    const fields = isBasil ? { parent } : { subscription, payment_intent: null, charge: null };
    const invoice = create(context, 'in_', 'invoice', { customer, ...fields });
    emit(context, 'invoice.created', invoice);
    return invoice;
  }

  function payInvoice(context: Context, invoice: Json) {
    emit(context, 'invoice.finalized', invoice);
    const payment = pay(context, invoice.customer, invoice);
    if (!isBasil) Object.assign(invoice, { payment_intent: payment.paymentIntent, charge: payment.charge });
    emit(context, 'invoice.paid', invoice);
    emit(context, 'invoice.payment_succeeded', invoice);
    if (isBasil) {
      const fields = {
        invoice: invoice.id,
        is_default: true,
        payment: { type: 'payment_intent', payment_intent: payment.paymentIntent },
      };
      emit(context, 'invoice_payment.paid', create(context, 'inpay_', 'invoice_payment', fields));
    }
    return payment;
  }

  function subscribe(context: Context, customer: string) {
    const subscription = create(context, 'sub_', 'subscription', { customer, status: 'incomplete' });
    const invoice = createInvoice(context, customer, subscription.id);
    subscription.latest_invoice = invoice.id;
    emit(context, 'customer.subscription.created', subscription);
    const payment = payInvoice(context, invoice);
    subscription.status = 'active';
    emit(context, 'customer.subscription.updated', subscription, { status: 'incomplete' });
    return { subscription, payment };
  }

  function createSession(context: Context, { mode, customer, customer_creation }: Json, paymentLink?: string): Json {
    const usualCreation = mode === 'subscription' ? 'always' : 'if_required';
    return create(context, context.livemode ? 'cs_live_' : 'cs_test_', 'checkout.session', {
      mode,
      customer: customer ?? null,
      customer_creation: customer ? null : (customer_creation ?? usualCreation),
      invoice: null,
      payment_intent: null,
      payment_link: paymentLink ?? null,
      setup_intent:
        mode === 'setup' ? create(context, 'seti_', 'setup_intent', { customer: customer ?? null }).id : null,
      status: 'open',
      subscription: null,
    });
  }

  function complete(context: Context, session: Json): Payment {
    if (session.customer_creation === 'always') {
      session.customer = createCustomer(context).id;
      if (session.mode !== 'payment') attachCard(context, session.customer);
    }
    let payment = {};
    if (session.mode === 'subscription') {
      const started = subscribe(context, session.customer);
      Object.assign(session, { subscription: started.subscription.id, invoice: started.subscription.latest_invoice });
      payment = { ...started.payment, subscription: session.subscription };
    } else if (session.mode === 'payment') {
      const paid = pay(context, session.customer, session);
      session.payment_intent = paid.paymentIntent;
      payment = paid;
    } else {
      const [intent] = find(session.setup_intent);
      emit(context, 'setup_intent.succeeded', Object.assign(intent, { customer: session.customer }));
    }
    session.status = 'complete';
    emit(context, 'checkout.session.completed', session);
    return { events: context.events, customer: session.customer, ...payment };
  }

  function emitCreated(context: Context, object: Json): Json {
    emit(context, `${object.object}.created`, object);
    return object;
  }

  function refund(context: Context, { charge: id }: Json): Json {
    const charge = objects.get(id)?.object ?? { id, object: 'charge', customer: null, payment_intent: newId('pi_') };
    const created = create(context, 're_', 'refund', { charge: id, payment_intent: charge.payment_intent });
    // A refund is one of the few objects that do not say which mode they are in.
    delete created.livemode;
    emit(context, 'charge.refunded', charge);
    return emitCreated(context, created);
  }

  function update(context: Context, id: string, type: string, changes: Json): Json {
    const object = Object.assign(find(id)[0], changes);
    emit(context, type, object);
    return object;
  }

  function serve(context: Context, path: string, form: Json): Json | undefined {
    const id = path.split('/').find((segment) => objects.has(segment));
    switch (id ? path.replace(id, ':id') : path) {
      case '/v1/customers':
        return createCustomer(context);
      case '/v1/customers/:id':
        return update(context, id!, 'customer.updated', form);
      case '/v1/checkout/sessions':
        return createSession(context, form);
      case '/v1/checkout/sessions/:id/expire':
        return update(context, id!, 'checkout.session.expired', { status: 'expired' });
      case '/v1/payment_links': {
        const mode = form['line_items[0][price]'] === 'price_monthly' ? 'subscription' : 'payment';
        return emitCreated(context, create(context, 'plink_', 'payment_link', { active: true, mode }));
      }
      case '/v1/payment_links/:id':
        return update(context, id!, 'payment_link.updated', { active: form.active === 'true' });
      case '/v1/subscriptions':
        return subscribe(context, form.customer).subscription;
      case '/v1/subscriptions/:id':
        return update(context, id!, 'customer.subscription.deleted', { status: 'canceled' });
      case '/v1/invoices':
        return createInvoice(context, form.customer, null);
      case '/v1/invoices/:id/pay':
        payInvoice(context, find(id!)[0]);
        return find(id!)[0];
      case '/v1/payment_intents':
        return find(pay(context, form.customer ?? null).paymentIntent)[0];
      case '/v1/refunds':
        return refund(context, form);
      case '/v1/coupons':
        return emitCreated(context, create(context, '', 'coupon', { id: form.id }));
      case '/v1/accounts':
        return create(context, 'acct_', 'account');
    }
    return undefined;
  }

  function answer(request: Received): ApiAnswer {
    const key = request.headers['idempotency-key'] as string | undefined;
    const requestId = newId('req_');
    const livemode = request.headers.authorization!.includes('_live_');
    const earlier = key && answersByKey.get(`${livemode} ${key}`);
    if (earlier) return { ...earlier, headers: { 'Request-Id': requestId, 'Idempotent-Replayed': 'true' } };

    const account = request.headers['stripe-account'] as string | undefined;
    const context: Context = {
      livemode,
      account,
      request: { id: requestId, idempotency_key: key ?? null },
      events: [],
    };
    const form = formOf(request);
    const object = serve(context, request.url, form);
    if (!object) return { status: 404, json: { error: { message: `The stand-in has no ${request.url}.` } } };

    const json = structuredClone(object);
    if (form['expand[0]'] === 'customer') json.customer = find(json.customer)[0];
    const fresh = { headers: { 'Request-Id': requestId }, json };
    eventsByRequest.set(requestId, context.events);
    if (key) answersByKey.set(`${livemode} ${key}`, fresh);
    return fresh;
  }

  const api = await startApi(answer);

  return {
    api,
    service: { provider: 'stripe', secret, outbound: { url: api.url, origins: { files: api.url } } },
    accepts: ({ body, headers }: Received) =>
      Stripe.webhooks.signature!.verifyHeader(
        body,
        headers['stripe-signature']!,
        secret,
        Stripe.webhooks.DEFAULT_TOLERANCE,
      ),

    /** The real SDK, calling `baseUrl`. It takes no path prefix, so its URLs are rewritten. */
    client(baseUrl: string, apiKey = 'sk_test_1') {
      const httpClient = Stripe.createFetchHttpClient((url, init) => {
        const { pathname, search } = new URL(url);
        // fetch adds the length itself, and once undici 7 is loaded in the process it refuses a second one.
        const headers = new Headers(init?.headers);
        headers.delete('Content-Length');
        return fetch(baseUrl + pathname + search, { ...init, headers });
      });
      return new Stripe(apiKey, { httpClient });
    },

    /** The events that the call with this `Request-Id` caused. */
    eventsOfRequest: (requestId: string) => eventsByRequest.get(requestId) ?? [],

    completeCheckout(sessionId: string): Payment {
      const [session, context] = find(sessionId);
      return complete(context, session);
    },

    /** A buyer pays through a link. It sells a subscription if its price is `price_monthly`. */
    payLink(linkId: string): Payment {
      const [link, context] = find(linkId);
      return complete(context, createSession(context, { mode: link.mode }, linkId));
    },

    renew(subscriptionId: string): Payment {
      const [subscription, context] = find(subscriptionId);
      const previous = { latest_invoice: subscription.latest_invoice };
      const invoice = createInvoice(context, subscription.customer, subscriptionId);
      subscription.latest_invoice = invoice.id;
      emit(context, 'customer.subscription.updated', subscription, previous);
      return { events: context.events, customer: subscription.customer, ...payInvoice(context, invoice) };
    },

    dispute(chargeId: string): ProviderEvent[] {
      const [charge, context] = find(chargeId);
      const dispute = create(context, 'dp_', 'dispute', { charge: chargeId, payment_intent: charge.payment_intent });
      for (const step of ['created', 'funds_withdrawn', 'closed']) emit(context, `charge.dispute.${step}`, dispute);
      return context.events;
    },

    /** One event about an object as it is now. */
    eventAbout(id: string, type: string): ProviderEvent {
      const [object, context] = find(id);
      emit(context, type, object);
      return context.events[0]!;
    },

    /** The thin form of an event, which names its object and nothing else. */
    thin({ type, body }: ProviderEvent): ProviderEvent {
      const { data, livemode, account, request } = JSON.parse(body);
      return signed(`v1.${type}`, {
        id: newId('evt_'),
        object: 'v2.core.event',
        context: account,
        livemode,
        reason: request.id && { type: 'request', request },
        related_object: { id: data.object.id, type: data.object.object },
        type: `v1.${type}`,
      });
    },
  } satisfies StandIn & Json;
}

export type StripeStandIn = Awaited<ReturnType<typeof startStripe>>;
