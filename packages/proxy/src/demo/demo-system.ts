import { createMetrics } from '@hookmux/metrics';
import { pino } from 'pino';
import { type LoadOptions, parseConfig } from '../server/configure.js';
import { startReplica } from '../server/replica.js';
import { type Environment, startEnvironment } from './environment.js';
import { startPaymentProvider } from './payment-provider.js';
import type { Log } from './sample-server.js';
import { type StripeImitation, startStripeImitation } from './stripe-imitation.js';

const ANY_PORT = { port: 0, host: '127.0.0.1' };

export type ServiceName = 'payments' | 'stripe';

/** A real replica between two sample providers and two sample environments, all in this process. */
export interface DemoSystem {
  readonly production: Environment;
  readonly staging: Environment;
  readonly stripe: StripeImitation;
  readonly internalUrl: string;
  webhookUrl(service: ServiceName): string;
  /** A provider's API, as this environment calls it. */
  apiUrl(service: ServiceName, environment: Environment): string;
  stop(): Promise<void>;
}

export async function startDemoSystem(overrides: LoadOptions, log: Log): Promise<DemoSystem> {
  // The providers must listen before the config can name them, and only then does the replica get its port.
  let publicUrl = '';
  const webhookUrl = (service: ServiceName): string => `${publicUrl}/h/${service}`;

  const payments = await startPaymentProvider(ANY_PORT, () => webhookUrl('payments'), log);
  const stripe = await startStripeImitation(ANY_PORT, () => webhookUrl('stripe'));
  const production = await startEnvironment(ANY_PORT, 'production', log);
  const staging = await startEnvironment(ANY_PORT, 'staging', log);

  async function stopSamples(): Promise<void> {
    await Promise.all([payments, stripe, production, staging].map((sample) => sample.stop()));
  }

  const config = {
    shutdownTimeout: '2s',
    history: { bodies: true },
    backends: { production: production.url, staging: staging.url },
    services: {
      stripe: {
        provider: 'stripe',
        secret: stripe.secret,
        path: '/webhooks/stripe',
        default: 'production',
        unmatched: { status: 200 },
        outbound: { url: stripe.url, origins: { files: stripe.url } },
      },
      payments: {
        match: 'req:json:payment',
        eventType: 'req:json:event',
        path: '/webhooks',
        outbound: { url: payments.url, learn: 'res:json:id' },
      },
    },
  };
  try {
    const instruments = { logger: pino({ level: 'silent' }), metrics: createMetrics({ process: true }) };
    const replica = await startReplica(parseConfig(config, overrides), instruments);
    publicUrl = connectable(replica.url);
    const internalUrl = connectable(replica.internalUrl);
    return {
      production,
      staging,
      stripe,
      internalUrl,
      webhookUrl,
      apiUrl: (service, { name }) => `${internalUrl}/s/${service}.${name}`,
      stop: () => replica.stop().then(stopSamples),
    };
  } catch (error) {
    await stopSamples();
    throw error;
  }
}

/** Replaces a wildcard address with loopback, because not every system can connect to 0.0.0.0 or [::]. */
function connectable(url: string): string {
  return url.replace('//0.0.0.0:', '//127.0.0.1:').replace('//[::]:', '//[::1]:');
}
