import { once } from 'node:events';
import type { DemoSystem } from './demo-system.js';
import type { Environment } from './environment.js';
import type { Log } from './sample-server.js';
import { checkoutEvents } from './stripe-events.js';

const WEBHOOK_TIMEOUT = 15_000;

export interface Output {
  /** Prints a line of explanation. */
  readonly print: (text: string) => void;
  readonly log: Log;
}

/** Shows what hookmux does, step by step, and then prints commands to try. */
export async function runWalkthrough(system: DemoSystem, output: Output): Promise<void> {
  const { production, staging, internalUrl } = system;
  const { print } = output;
  const webhookUrl = system.webhookUrl('payments');

  print(`A sample payment provider sends all its webhooks to one URL: ${webhookUrl}`);
  print('Two environments call its API through hookmux, which learns whose payment is whose.\n');
  const payment = await showPayment(system, production, false);
  print('');
  await showPayment(system, staging, false);

  print('\nA webhook can beat the API response. hookmux holds it until it knows the owner.\n');
  await showPayment(system, staging, true);

  print('\nIn a Stripe checkout, Stripe creates the customer, subscription, invoice and charge itself, and only its');
  print('last event ties them to the session. Here a local imitation of Stripe runs two checkouts at once.\n');
  await showCheckouts(system, output);

  print(`
A little traffic keeps flowing. See where each webhook went, and why: ${internalUrl}/console

Or try it from another terminal:

  # Create a payment as staging, and watch its webhook arrive here
  curl -X POST ${system.apiUrl('payments', staging)}/payments

  # Send a webhook for production's payment, and one that nobody owns
  curl ${webhookUrl} -d '{"payment":"${payment}"}'
  curl ${webhookUrl} -d '{"payment":"pay_unknown"}'

  # Count the webhooks by backend and reason
  curl -s ${internalUrl}/metrics | grep ^hookmux_webhooks_total

Ctrl-C stops the demo.
`);
}

/** Resolves to the payment's id once its webhook has arrived. The samples log the steps themselves. */
async function showPayment(system: DemoSystem, environment: Environment, webhookFirst: boolean): Promise<string> {
  const [id] = await Promise.all([
    environment.pay(system.apiUrl('payments', environment), { webhookFirst }),
    once(environment.events, 'paid', { signal: AbortSignal.timeout(WEBHOOK_TIMEOUT) }),
  ]);
  return id;
}

async function showCheckouts(system: DemoSystem, { print, log }: Output): Promise<void> {
  const checkouts = [];
  for (const environment of [system.production, system.staging]) {
    const session = await environment.startCheckout(system.apiUrl('stripe', environment));
    log(environment.name, `creates the Checkout session ${session}`);
    const received = new Map<string, string>();
    environment.events.on('stripeEvent', (id, type) => received.set(id, type));
    checkouts.push({ environment, events: checkoutEvents(session), received });
  }

  await Promise.all(checkouts.map(({ events }) => system.stripe.sendAll(events)));

  for (const { environment, events, received } of checkouts) {
    environment.events.removeAllListeners('stripeEvent');
    const own = events.filter(({ id }) => received.has(id));
    print('');
    for (const type of received.values()) log(environment.name, `gets ${type}`);
    log(
      environment.name,
      `got ${own.length} of its ${events.length} events, and ${received.size - own.length} of the other's`,
    );
  }
}
