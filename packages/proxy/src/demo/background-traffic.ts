import { setTimeout as sleep } from 'node:timers/promises';
import { describeError } from '../errors/describe-error.js';
import type { DemoSystem } from './demo-system.js';
import type { Environment } from './environment.js';
import type { Log } from './sample-server.js';
import { checkoutEvents, newCustomerEvent } from './stripe-events.js';

/** Milliseconds between one scenario and the next. */
const PAUSE = 4000;
const RETRY_DELAY = 1000;

type Scenario = (system: DemoSystem) => Promise<void>;

/** Each kind of entry that the console can show comes early, and ordinary checkouts are most of the traffic. */
const SCENARIOS: readonly Scenario[] = [
  failureAndRetry,
  lateOwner,
  unownedEvent,
  (system) => checkout(system, system.production),
  (system) => checkout(system, system.staging),
  (system) => checkout(system, system.production),
  unownedEvent,
  (system) => checkout(system, system.production),
];

/** Repeats the scenarios until `signal` aborts. It logs only a scenario that fails. */
export async function sendBackgroundTraffic(system: DemoSystem, log: Log, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    for (const scenario of SCENARIOS) {
      try {
        await scenario(system);
        await sleep(PAUSE, undefined, { signal });
      } catch (error) {
        if (signal.aborted) return;
        log('demo', `could not send its traffic: ${describeError(error)}`);
        await sleep(PAUSE, undefined, { ref: false });
      }
    }
  }
}

async function checkout(system: DemoSystem, environment: Environment): Promise<void> {
  const session = await environment.startCheckout(system.apiUrl('stripe', environment));
  await system.stripe.sendAll(checkoutEvents(session));
}

/** Nobody owns the event, so it goes to the default. */
function unownedEvent({ stripe }: DemoSystem): Promise<void> {
  return stripe.send(newCustomerEvent());
}

/** The backend answers 500, and the provider sends the event again. */
async function failureAndRetry({ stripe, production }: DemoSystem): Promise<void> {
  const event = newCustomerEvent();
  production.failOnce();
  try {
    await stripe.send(event);
  } catch {
    await sleep(RETRY_DELAY);
    await stripe.send(event);
  }
}

/** One event comes so far ahead of the rest that its grace runs out. It goes to the default, and is later marked late. */
async function lateOwner(system: DemoSystem): Promise<void> {
  const session = await system.staging.startCheckout(system.apiUrl('stripe', system.staging));
  const [early, ...others] = checkoutEvents(session);
  await system.stripe.send(early);
  await system.stripe.sendAll(others);
}
