/** The ways in which a service delivers. Each is also the name of a service. */
export const MODES = ['relay', 'queue', 'fallback', 'park'] as const;
export type Mode = (typeof MODES)[number];

/** Enough attempts to outlast every fault. */
const ATTEMPTS = 100;

/** A service with only the keys that commit 710667a knows. Its events must all name the session. */
export function basicService(mode: Mode, apiUrl: string, retryDelay: string): Record<string, unknown> {
  const routing = mode === 'park' ? { unmatched: { park: '1h' } } : { delivery: mode, default: 'production' };
  return {
    ...routing,
    match: ['req:json:id', 'req:json:invoice', 'req:json:subscription', 'req:json:customer'],
    path: `/${mode}`,
    hold: '10s',
    timeout: '5s',
    retry: { delays: Array.from({ length: ATTEMPTS }, () => retryDelay) },
    outbound: { url: apiUrl, learn: 'res:json:id' },
  };
}

/** A service that follows whole checkouts, with the settings that docs/operations.md recommends. */
export function checkoutService(mode: Mode, apiUrl: string, retryDelay: string): Record<string, unknown> {
  const ofType = (...types: string[]): object => ({ 'req:json:type': types });
  const completed = ofType('session.completed');
  return {
    ...basicService(mode, apiUrl, retryDelay),
    outbound: {
      url: apiUrl,
      whenStoreDown: 'refuse',
      learn: [{ match: 'res:json:id', for: ofType('session.*'), opens: 'checkout', existing: 'res:json:customer' }],
    },
    link: {
      unverified: true,
      rules: [
        { match: 'req:json:subscription', when: completed, opens: 'subscription', existing: 'req:json:customer' },
        { match: 'req:json:invoice', when: completed },
        { match: 'req:json:customer', when: completed, ifNew: true },
        { match: 'req:json:id', when: ofType('invoice.created') },
      ],
    },
    grace: {
      // The webhook that links a flow may itself be refused during a fault. The others must wait until it is resent.
      wait: '30s',
      flows: {
        checkout: {
          for: ofType('customer.created', 'subscription.*', 'invoice.*', 'charge.*'),
          closedBy: [{ match: 'req:json:id', when: completed }],
        },
        // A renewal's charge names only its invoice and the customer. If that is an old one, it waits for the invoice.
        subscription: { for: [] },
      },
    },
  };
}
