import { setTimeout as sleep } from 'node:timers/promises';
import type { Shop } from './shop.js';

const FLOW_OWNERS = ['staging', 'pr-42', 'staging', 'pr-57'];
const LIVE_TYPES = [
  'payment_intent.succeeded',
  'charge.succeeded',
  'invoice.finalized',
  'customer.updated',
  'invoice.paid',
];

/** Plays a team's ordinary day, a round a second. Production is busiest, and one preview is down for a while. */
export async function playTraffic(shop: Shop, seconds: number) {
  const customers = [await shop.create('production', 'customers'), await shop.create('production', 'customers')];
  const end = Date.now() + seconds * 1000;
  for (let round = 0; Date.now() < end; round++) {
    const nextRound = sleep(1000);
    const events = Math.round(2.5 + 1.5 * Math.sin(round / 7) + Math.sin(round * 1.7));
    for (let index = 0; index < events; index++) {
      const type = LIVE_TYPES[(round + index) % LIVE_TYPES.length]!;
      await shop.event(type, { id: shop.newId('obj'), customer: customers[index % 2] });
    }
    if (round % 50 === 20) shop.refusals.set('pr-57', 400);
    if (round % 50 === 45) shop.refusals.delete('pr-57');
    if (round % 3 === 0) await shop.checkout(FLOW_OWNERS[(round / 3) % FLOW_OWNERS.length]!);
    await nextRound;
  }
}
