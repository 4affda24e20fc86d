import type { send } from '../../../../test/support/client.js';
import { defer } from '../../../../test/support/cleanup.js';

const SENDERS = 4;
const MAX_WEBHOOKS = 20_000;

/** Posts webhooks without a pause until it is stopped. It keeps the delivery ids of those that got 200. */
export function startTraffic(post: (index: number) => ReturnType<typeof send>) {
  const acknowledged: string[] = [];
  const refused: number[] = [];
  let isStopped = false;
  let sent = 0;

  async function sender() {
    while (!isStopped && sent < MAX_WEBHOOKS) {
      const { status, headers } = await post(sent++);
      if (status === 200) acknowledged.push(String(headers['hookmux-delivery']));
      else refused.push(status);
    }
  }
  const senders = Promise.all(Array.from({ length: SENDERS }, sender));
  async function stop() {
    isStopped = true;
    await senders;
  }
  defer(stop);
  return { acknowledged, refused, stop };
}
