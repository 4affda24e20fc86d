import { bareProxy, fastify, floor, haproxy, hookmux, nginx, plain, type StartProxy } from './contenders.js';
import type { Load } from './load.js';
import { startStore } from './stores.js';
import { CHECKOUT_COMPLETED, INVOICE_PAID } from './stripe-events.js';
import { ALL_IDENTIFIERS, eventTemplate, HOT_IDENTIFIERS, SECRET } from './workload.js';

/** One process, and the loads that it is measured under. Each load is a row of the table. */
export interface Contender {
  readonly name: string;
  readonly start: StartProxy;
  readonly loads: readonly Load[];
}

/** A ratio of two rows' rates, and the least that it should be. */
export type Comparison = readonly [row: string, against: string, target?: number];

export const rowName = (contender: string, load: Load): string => `${contender}, ${load.name}`;

export const SMALL: Load = { name: '2 KB', template: eventTemplate(2, 'start') };
const LARGE: Load = { name: '22 KB', template: eventTemplate(22, 'start') };
const SIZES = [SMALL, LARGE, { name: '22 KB id last', template: eventTemplate(22, 'end') }];

export const UNCACHED: Load = {
  ...SMALL,
  name: '2 KB uncached',
  mappings: ALL_IDENTIFIERS,
  raises: ['hookmux_cache_lookups_total', { result: 'miss' }],
};
const OUTBOUND: Load = {
  ...SMALL,
  name: '2 KB outbound',
  path: '/s/pay.staging/v1/payment_intents',
  owners: ['provider'],
  raises: ['hookmux_mappings_learned_total'],
};
const INVOICE: Load = { name: 'Stripe invoice', template: INVOICE_PAID, isSigned: true };
const CHECKOUT: Load = {
  name: 'Stripe checkout',
  template: CHECKOUT_COMPLETED,
  isSigned: true,
  raises: ['hookmux_links_total', { result: 'learned' }],
};

export const withMillionMappings = hookmux({ store: () => startStore(ALL_IDENTIFIERS) });

function withStripePreset(prefix: string): StartProxy {
  return hookmux({
    service: { provider: 'stripe', secret: SECRET },
    store: () => startStore(HOT_IDENTIFIERS, { prefix }),
  });
}

/** `baseline` is the folder of another built checkout of hookmux. */
export function listContenders(baseline: string | undefined): Contender[] {
  const queued = hookmux({
    service: { match: 'req:json:data.object.id', delivery: 'queue' },
    store: () => startStore(HOT_IDENTIFIERS, { durable: true }),
  });
  return [
    { name: 'HAProxy', start: haproxy, loads: SIZES },
    { name: 'nginx + njs', start: nginx, loads: SIZES },
    { name: 'Fastify', start: fastify, loads: SIZES },
    { name: 'plain stack', start: plain, loads: SIZES },
    { name: 'floor', start: floor, loads: SIZES },
    { name: 'hookmux', start: hookmux(), loads: [...SIZES, OUTBOUND] },
    ...(baseline ? [{ name: 'baseline', start: hookmux({ checkout: baseline }), loads: [...SIZES, OUTBOUND] }] : []),
    { name: 'hookmux, history off', start: hookmux({ settings: { history: 'off' } }), loads: [SMALL] },
    { name: 'hookmux', start: withStripePreset('sub_'), loads: [INVOICE] },
    { name: 'hookmux', start: withStripePreset('cs_'), loads: [CHECKOUT] },
    { name: 'hookmux', start: queued, loads: [{ ...SMALL, name: '2 KB queued', isQueued: true }] },
    { name: 'hookmux', start: withMillionMappings, loads: [UNCACHED] },
    { name: 'bare http-proxy', start: bareProxy, loads: [OUTBOUND] },
  ];
}

export const COMPARISONS: readonly Comparison[] = [
  ['hookmux, 2 KB', 'floor, 2 KB', 0.8],
  ['hookmux, 2 KB', 'plain stack, 2 KB', 1.8],
  ['hookmux, 2 KB', 'Fastify, 2 KB', 1.1],
  ['hookmux, 22 KB', 'floor, 22 KB', 0.8],
  ['hookmux, 22 KB', 'nginx + njs, 22 KB', 2],
  ['hookmux, 22 KB id last', 'plain stack, 22 KB id last', 1.5],
  ['hookmux, Stripe invoice', 'hookmux, 2 KB', 0.6],
  ['hookmux, Stripe checkout', 'hookmux, 2 KB', 0.6],
  ['hookmux, 2 KB', 'hookmux, history off, 2 KB', 0.9],
  ['hookmux, 2 KB uncached', 'hookmux, 2 KB', 0.7],
  ['hookmux, 2 KB queued', 'hookmux, 2 KB', 0.25],
  ['hookmux, 2 KB outbound', 'bare http-proxy, 2 KB outbound', 0.6],
  ...[...SIZES, OUTBOUND].map((load): Comparison => [rowName('hookmux', load), rowName('baseline', load)]),
  ['hookmux, history off, 2 KB', 'baseline, 2 KB'],
];
