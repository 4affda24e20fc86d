import { createHmac } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { post } from './post.js';
import { type Address, type SampleServer, startSampleServer } from './sample-server.js';
import { newId, type StripeEvent } from './stripe-events.js';

/** Milliseconds between the events of one checkout. */
const EVENT_SPACING = 40;

export interface StripeImitation extends SampleServer {
  readonly secret: string;
  /** Signs and sends one event. Rejects unless the answer is a 2xx. */
  send(event: StripeEvent): Promise<void>;
  /** Sends events in this order. As Stripe does, it waits for no answer before it sends the next. */
  sendAll(events: readonly StripeEvent[]): Promise<void>;
}

/** A local server that creates Checkout sessions and signs webhooks as Stripe does. It never contacts Stripe. */
export async function startStripeImitation(address: Address, webhookUrl: () => string): Promise<StripeImitation> {
  const secret = newId('whsec');

  const server = await startSampleServer(address, (ctx) => {
    if (ctx.method !== 'POST' || ctx.path !== '/v1/checkout/sessions') {
      ctx.status = 404;
      ctx.body = 'This imitation of Stripe has only POST /v1/checkout/sessions.\n';
      return;
    }
    ctx.body = { id: newId('cs_test'), object: 'checkout.session', customer: null, livemode: false };
  });

  async function send(event: StripeEvent): Promise<void> {
    const body = JSON.stringify(event, null, 2);
    const timestamp = Math.floor(Date.now() / 1000);
    const signature = createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex');
    await post(webhookUrl(), body, { 'Stripe-Signature': `t=${timestamp},v1=${signature}` });
  }

  async function sendAll(events: readonly StripeEvent[]): Promise<void> {
    const sending = events.map(async (event, index) => {
      await sleep(index * EVENT_SPACING);
      await send(event);
    });
    await Promise.all(sending);
  }

  return { ...server, secret, send, sendAll };
}
