import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeError } from '../errors/describe-error.js';
import { post } from './post.js';
import { type Address, type SampleServer, type Log, startSampleServer } from './sample-server.js';

/** Milliseconds between a payment's API response and its webhook, whichever comes first. */
const GAP = 200;

export interface PaymentProvider extends SampleServer {
  /** Sends the webhook of a payment that no environment created. */
  sendUnowned(): Promise<void>;
}

/**
 * A payment provider that allows one webhook URL. `POST /payments?webhook=first` sends the webhook before it answers.
 */
export async function startPaymentProvider(
  address: Address,
  webhookUrl: () => string,
  log: Log,
): Promise<PaymentProvider> {
  const newId = (): string => `pay_${randomBytes(6).toString('hex')}`;

  async function sendWebhook(id: string): Promise<void> {
    log('provider', `sends the webhook for ${id}`);
    try {
      await post(webhookUrl(), JSON.stringify({ event: 'paid', payment: id }));
    } catch (error) {
      log('provider', `could not deliver the webhook for ${id}: ${describeError(error)}`);
    }
  }

  const server = await startSampleServer(address, async (ctx) => {
    if (ctx.method !== 'POST' || ctx.path !== '/payments') {
      ctx.status = 404;
      ctx.body = 'The sample provider has only POST /payments.\n';
      return;
    }
    const id = newId();
    if (ctx.query.webhook === 'first') {
      // The webhook is not awaited, because hookmux holds it until this call has been answered.
      void sendWebhook(id);
      await sleep(GAP);
    } else {
      setTimeout(() => void sendWebhook(id), GAP).unref();
    }
    log('provider', `answers with ${id}`);
    ctx.status = 201;
    ctx.type = 'json';
    ctx.body = `${JSON.stringify({ id })}\n`;
  });
  return { ...server, sendUnowned: () => sendWebhook(newId()) };
}
