import type { Service } from '../../config/schema/services.js';
import { describeError } from '../../errors/describe-error.js';
import type { Webhook } from '../../model/webhook.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { Decision, Owned } from '../../routing/decision.js';
import type { Delivery, Wait } from './delivery.js';
import type { DeliveryLifecycle } from './delivery-lifecycle.js';

/** Resolves a stored webhook as things stand, without a hold. Only `calls` can make it unsure, or any if undefined. */
export type ResolveAgain = (
  service: Service,
  webhook: Webhook,
  calls: readonly string[] | undefined,
) => Promise<{ decision: Decision; identifiers: readonly string[] }>;

export interface ParkedProcessorDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly resolveAgain: ResolveAgain;
  readonly lifecycle: DeliveryLifecycle;
}

/** The bounds on the time between two looks, which grows with the wait. */
interface Poll {
  readonly least: number;
  readonly most: number;
}

const WHILE_UNSURE: Poll = { least: 250, most: 5000 };
/** A new owner wakes the webhook, so this only covers a wake-up that died with its replica. */
const WHILE_UNMATCHED: Poll = { least: 10_000, most: 5 * 60_000 };
/** For a webhook that is stuck: its service is missing, its calls never end, or its owner has no room. */
const LONGEST_DOUBT = 24 * 3_600_000;

/** The turn of a delivery that has no owner yet. */
export class ParkedProcessor {
  readonly #deps: ParkedProcessorDependencies;

  constructor(deps: ParkedProcessorDependencies) {
    this.#deps = deps;
  }

  async review(delivery: Delivery, wait: Wait, webhook: Webhook): Promise<void> {
    const { snapshot, resolveAgain, lifecycle } = this.#deps;
    const service = snapshot().config.services.get(delivery.service);
    if (!service) return this.#keep(delivery, wait, LONGEST_DOUBT, `There is no service ${delivery.service}.`);

    const isUnsure = wait.reason === 'unsure';
    const resolved = await resolveAgain(service, webhook, isUnsure ? wait.calls : []).catch(describeError);
    // The matchers have changed since it arrived, and now run into a limit.
    if (typeof resolved === 'string') return lifecycle.conclude(lifecycle.dead(delivery, resolved));

    const { decision, identifiers } = resolved;
    const { park = wait.park, status } = service.unmatched;
    const patience = Math.max(park ?? 0, LONGEST_DOUBT);
    if (decision.kind === 'owned' && (isUnsure || mayClaim(decision, wait, identifiers))) {
      const { name: backend, label } = decision.backend;
      const pending: Delivery = { ...delivery, state: 'pending', backend, label, wait: undefined, at: Date.now() };
      if (await lifecycle.advance(pending, snapshot().config.limits.stored)) return;
      return this.#keep(delivery, wait, patience, `${backend} has as many stored webhooks as limits.stored allows.`);
    }

    if (decision.kind === 'unsure') {
      const calls = isUnsure ? (decision.calls ?? wait.calls) : undefined;
      return this.#keep(delivery, { ...wait, calls }, patience, decision.error.message, WHILE_UNSURE);
    }
    if (isUnsure && park === undefined && status < 300) return lifecycle.conclude(delivery, 'dropped');
    // A gone owner is never forgotten, since it is what keeps the webhook from a lower rank.
    const isNews = decision.kind === 'unmatched' && (isUnsure || wait.reason === 'unmatched');
    const next = isNews
      ? { ...wait, reason: decision.reason, identifier: decision.identifier, calls: undefined }
      : wait;
    return this.#keep(delivery, next, park ?? 0, `No environment owns this webhook (${next.reason}).`);
  }

  /** Leaves it parked until `time` has passed since its wait began, and then makes it dead of `cause`. */
  async #keep(delivery: Delivery, wait: Wait, time: number, cause: string, poll = WHILE_UNMATCHED): Promise<void> {
    const { lifecycle } = this.#deps;
    const now = Date.now();
    const until = wait.since + time;
    if (now >= until) return lifecycle.conclude(lifecycle.dead({ ...delivery, wait }, cause));
    const pause = Math.min(Math.max(now - wait.since, poll.least), poll.most);
    await lifecycle.advance({ ...delivery, wait, at: Math.min(now + pause, until) });
  }
}

/**
 * Whether an owner that has turned up may have a webhook that was unmatched. When a deleted preview's mapping
 * expires, its webhook resolves to a lower rank or to the default, and must not go there.
 */
function mayClaim({ reason, identifier }: Owned, wait: Wait, identifiers: readonly string[]): boolean {
  if (reason === 'default') return false;
  if (identifier === undefined || wait.identifier === undefined)
    return reason === 'backendFrom' || wait.reason === 'unmatched';
  return identifiers.indexOf(identifier) <= identifiers.indexOf(wait.identifier);
}
