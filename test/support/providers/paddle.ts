import { Paddle, type PaddleEnvironment } from '../../../packages/proxy/test/providers/sdks.js';
import type { Received } from '../servers.js';
import {
  hmacHex,
  type Json,
  jsonOf,
  newId,
  nowInSeconds,
  type ProviderEvent,
  type StandIn,
  startApi,
} from './stand-in.js';

/** Plays Paddle Billing. The SDK creates entities, and the other methods play a checkout and what follows it. */
export async function startPaddle(secret = 'pdl_ntfset_test') {
  const entities = new Map<string, Json>();

  function create(prefix: string, fields: Json): Json {
    const entity = { id: newId(prefix), ...fields };
    entities.set(entity.id, entity);
    return entity;
  }

  function eventOf(type: string, data: Json): ProviderEvent {
    const id = newId('evt_');
    const body = JSON.stringify({ event_id: id, event_type: type, notification_id: newId('ntf_'), data });
    const headers = () => {
      const timestamp = nowInSeconds();
      const signature = `ts=${timestamp};h1=${hmacHex(secret, `${timestamp}:${body}`)}`;
      return { 'Content-Type': 'application/json', 'Paddle-Signature': signature };
    };
    return { id, type, body, headers };
  }

  const createTransaction = (fields: Json) =>
    create('txn_', { customer_id: null, subscription_id: null, origin: 'api', items: [], payments: [], ...fields });

  function createAdjustment(transactionId: string) {
    const { subscription_id, customer_id } = entities.get(transactionId)!;
    const totals = { subtotal: '1', tax: '0', total: '1', fee: '0', earnings: '1', currency_code: 'USD' };
    return create('adj_', { transaction_id: transactionId, subscription_id, customer_id, items: [], totals });
  }

  const api = await startApi((request) => {
    const fields = jsonOf(request);
    if (request.url === '/customers') return { status: 201, json: { data: create('ctm_', fields) } };
    if (request.url === '/adjustments') return { status: 201, json: { data: createAdjustment(fields.transaction_id) } };
    return { status: 201, json: { data: createTransaction({ customer_id: fields.customer_id ?? null }) } };
  });

  return {
    api,
    service: { provider: 'paddle', secret, outbound: { url: api.url } },
    accepts: ({ body, headers }: Received) =>
      new Paddle('key').webhooks.isSignatureValid(String(body), secret, String(headers['paddle-signature'])),

    /** The real SDK, which takes an environment that it does not know as its base URL. */
    client: (baseUrl: string) => new Paddle('key', { environment: baseUrl as PaddleEnvironment }),

    eventAbout: (id: string, type: string) => eventOf(type, entities.get(id)!),

    /** A buyer pays for a subscription. Paddle reuses the customer who has that email address, if there is one. */
    checkOut(transactionId: string, email: string) {
      const transaction = entities.get(transactionId)!;
      const events = [eventOf('transaction.created', transaction)];
      const customer = [...entities.values()].find((entity) => entity.email === email) ?? create('ctm_', { email });
      transaction.customer_id = customer.id;
      events.push(eventOf('transaction.ready', transaction), eventOf('transaction.paid', transaction));

      const subscription = create('sub_', { customer_id: customer.id });
      events.push(
        eventOf('subscription.created', { ...subscription, transaction_id: transactionId }),
        eventOf('subscription.activated', subscription),
      );
      transaction.subscription_id = subscription.id;
      events.push(eventOf('transaction.updated', transaction), eventOf('transaction.completed', transaction));
      return { events, customer: customer.id as string, subscription: subscription.id as string };
    },

    renew(subscriptionId: string) {
      const subscription = entities.get(subscriptionId)!;
      const { customer_id } = subscription;
      const transaction = createTransaction({
        customer_id,
        subscription_id: subscriptionId,
        origin: 'subscription_recurring',
      });
      const steps = ['created', 'billed', 'paid', 'completed'].map((step) =>
        eventOf(`transaction.${step}`, transaction),
      );
      return {
        events: [eventOf('subscription.updated', subscription), ...steps],
        transaction: transaction.id as string,
      };
    },

    /** The buyer's bank takes a payment back. */
    chargeBack: (transactionId: string) => [eventOf('adjustment.created', createAdjustment(transactionId))],
  } satisfies StandIn & Json;
}

export type PaddleStandIn = Awaited<ReturnType<typeof startPaddle>>;
