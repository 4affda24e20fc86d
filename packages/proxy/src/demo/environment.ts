import { EventEmitter } from 'node:events';
import type Koa from 'koa';
import rawBody from 'raw-body';
import { z } from 'zod';
import { post } from './post.js';
import { type Address, type Log, type SampleServer, startSampleServer } from './sample-server.js';

const token = z.string().regex(/^[\w.-]{1,64}$/);
const paymentWebhook = z.object({ payment: token });
const stripeWebhook = z.object({ id: token, type: token });
const createdObject = z.object({ id: token });

export interface Environment extends SampleServer {
  readonly name: string;
  /** Emits `paid` with the id of a payment, and `stripeEvent` with the id and type of an event that it accepted. */
  readonly events: EventEmitter<{ paid: [id: string]; stripeEvent: [id: string, type: string] }>;
  /** Creates a payment at the sample provider's API, and resolves to its id. */
  pay(apiUrl: string, options: { webhookFirst: boolean }): Promise<string>;
  /** Creates a Checkout session, and resolves to its id. */
  startCheckout(apiUrl: string): Promise<string>;
  /** Makes the next Stripe event get a 500. */
  failOnce(): void;
}

/** A sample application that creates payments and receives their webhooks. All it knows of hookmux is an API's URL. */
export async function startEnvironment(address: Address, name: string, log: Log): Promise<Environment> {
  const events: Environment['events'] = new EventEmitter();
  let mustFail = false;

  async function takePayment(ctx: Koa.Context): Promise<void> {
    const webhook = await readJson(ctx, paymentWebhook);
    if (!webhook) {
      ctx.status = 400;
      ctx.body = 'A webhook of the sample provider looks like {"payment":"pay_1"}.\n';
      return;
    }
    log(name, `gets the webhook for ${webhook.payment}`);
    events.emit('paid', webhook.payment);
    ctx.body = `${name} got the webhook for ${webhook.payment}\n`;
  }

  async function takeStripeEvent(ctx: Koa.Context): Promise<void> {
    const event = await readJson(ctx, stripeWebhook);
    if (!event) {
      ctx.status = 400;
      ctx.body = { error: 'An event has an id and a type.' };
    } else if (mustFail) {
      mustFail = false;
      ctx.status = 500;
      ctx.body = { error: 'The database is restarting.' };
    } else {
      events.emit('stripeEvent', event.id, event.type);
      ctx.body = { received: true, environment: name };
    }
  }

  const server = await startSampleServer(address, async (ctx) => {
    if (ctx.method === 'POST' && ctx.path === '/webhooks') await takePayment(ctx);
    else if (ctx.method === 'POST' && ctx.path === '/webhooks/stripe') await takeStripeEvent(ctx);
    else ctx.body = `This is ${name}.\n`;
  });

  async function pay(apiUrl: string, { webhookFirst }: { webhookFirst: boolean }): Promise<string> {
    const url = `${apiUrl.replace(/\/$/, '')}/payments${webhookFirst ? '?webhook=first' : ''}`;
    log(name, `calls POST ${url}`);
    return create(url, { amount: 1200 });
  }

  return {
    ...server,
    name,
    events,
    pay,
    startCheckout: (apiUrl) => create(`${apiUrl}/v1/checkout/sessions`, { mode: 'subscription' }),
    failOnce() {
      mustFail = true;
    },
  };
}

async function create(url: string, fields: object): Promise<string> {
  const answer = await post(url, JSON.stringify(fields));
  return createdObject.parse(JSON.parse(answer)).id;
}

/** Undefined if the body is not JSON of this shape. */
async function readJson<Shape>(ctx: Koa.Context, schema: z.ZodType<Shape>): Promise<Shape | undefined> {
  const body = await rawBody(ctx.req, { limit: '64kb', encoding: true });
  try {
    return schema.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}
