import type { Message } from '@hookmux/matcher';
import type { Metrics } from '@hookmux/metrics';
import type { MemoryBudget } from '../../concurrency/memory-budget.js';
import type { Service } from '../../config/schema/services.js';
import { hasCode } from '../../errors/catalogue.js';
import { describeError, toHookmuxError } from '../../errors/describe-error.js';
import type { Decision, Owned, Unmatched, Unsure } from '../../model/decision.js';
import type { Webhook } from '../../model/webhook.js';
import type { CurrentSnapshot } from '../../routing/backends.js';
import type { Router, Routing, RoutingOptions } from '../../routing/router.js';
import { parkingTimeOf } from '../parking.js';
import { type Backoff, nextCheckAt } from '../retry.js';
import { type Delivery, isForgotten, type Wait } from './delivery.js';
import type { DeliveryLifecycle } from './delivery-lifecycle.js';

export interface ParkedProcessorDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly router: Router;
  readonly lifecycle: DeliveryLifecycle;
  readonly budget: MemoryBudget;
  readonly metrics: Metrics;
}

interface Parked {
  readonly delivery: Delivery;
  readonly wait: Wait;
  readonly webhook: Webhook;
}

/** How long a delivery may stay parked, why it is dead after that, and when it is next routed. */
interface Retention {
  /** The time limit, counted from the start of the wait. */
  readonly maxDuration: number;
  readonly cause: string;
  readonly nextCheckAt: number;
}

/** The end of a call wakes nothing, so it is polled for. */
const WHILE_UNSURE: Backoff = { min: 250, max: 5000 };
/** A new mapping wakes the delivery, so these checks only cover a wake-up that was lost with its replica. */
const WHILE_UNMATCHED: Backoff = { min: 10_000, max: 5 * 60_000 };
/** How long a delivery stays parked if its service is missing, its calls never end, or its owner is at the cap. */
const MAX_STUCK = 24 * 3_600_000;
/** A check that comes this late shows that the queue is behind. */
const MAX_LATENESS = 1000;

/** Routes a parked delivery again, and makes it pending, dead, or parked for longer. */
export class ParkedProcessor {
  readonly #deps: ParkedProcessorDependencies;

  constructor(deps: ParkedProcessorDependencies) {
    this.#deps = deps;
  }

  async process(delivery: Delivery, wait: Wait, webhook: Webhook): Promise<void> {
    const { snapshot, lifecycle } = this.#deps;
    const parked = { delivery, wait, webhook };
    const service = snapshot().config.services.get(delivery.service);
    if (!service) return this.#keep(parked, retainFor(wait, MAX_STUCK, `There is no service ${delivery.service}.`));

    let decision: Decision | undefined;
    try {
      decision = await this.#decide(service, parked);
    } catch (error) {
      // Only a matcher's limit is certain to fail again. The matchers must have changed since the webhook arrived.
      if (!hasCode(toHookmuxError(error), 'too_large')) throw error;
      return lifecycle.fail(lifecycle.asDead(delivery, describeError(error)), { webhook });
    }

    const park = parkingTimeOf(service, decision?.reason === 'unreadable' ? 'unreadable' : wait.reason) ?? wait.park;
    if (decision?.kind === 'unsure') return this.#keepUnsure(parked, decision, park);
    if (decision?.kind === 'owned') return this.#assign(parked, decision, park);
    return this.#keepUnmatched(parked, decision, park, service);
  }

  /** Returns undefined if the router names an owner that must not have this webhook. */
  async #decide(service: Service, parked: Parked): Promise<Decision | undefined> {
    const { delivery, wait, webhook } = parked;
    // An unsure webhook waits for the calls that were open when it arrived. Later calls cannot have caused it.
    const calls = wait.reason === 'unsure' ? wait.calls : [];
    // Only an unsure webhook has a grace ahead of it. Any other has had its grace, or had no open flow to wait for.
    const graceUntil = wait.reason === 'unsure' ? graceEndOf(parked, service) : webhook.receivedAt + service.grace.wait;
    let message: Message | undefined;
    if (wait.reason !== 'unsure') {
      // Live routing links identifiers to the owner, so a dry run must first show that this owner may have the webhook.
      const dryRun = await this.#route(service, webhook, { mode: 'explain', calls, graceUntil });
      if (dryRun.decision.kind !== 'owned') return dryRun.decision;
      if (!mayTakeOver(dryRun.decision, wait, dryRun.identity.all())) return undefined;
      message = dryRun.message;
    }

    const { decision, identity } = await this.#route(service, webhook, { mode: 'stored', calls, graceUntil }, message);
    if (decision.kind !== 'owned') return decision;
    if (isForgotten(delivery, this.#deps.snapshot().backends.stateOf(decision.backend.name))) {
      return { kind: 'unmatched', reason: 'owner_gone', identifier: decision.identifier };
    }
    return mayTakeOver(decision, wait, identity.all()) ? decision : undefined;
  }

  async #route(service: Service, webhook: Webhook, options: RoutingOptions, message?: Message): Promise<Routing> {
    const { snapshot, router, budget } = this.#deps;
    const { config, backends } = snapshot();
    const reservation = budget.reserve();
    try {
      return await router.route({ service, backends, limits: config.limits, webhook, message, reservation }, options);
    } finally {
      reservation.release();
    }
  }

  async #assign(parked: Parked, owned: Owned, park = 0): Promise<void> {
    const { snapshot, lifecycle } = this.#deps;
    const { backend, reason, identifier, chain, origin } = owned;
    const pending: Delivery = {
      ...parked.delivery,
      state: 'pending',
      backend: backend.name,
      label: backend.label,
      decision: { reason, identifier, chain, origin },
      wait: undefined,
      lastError: undefined,
      at: Date.now(),
    };
    if (await lifecycle.advance(pending, snapshot().config.limits.stored)) {
      this.#measureGrace(parked, owned);
      return;
    }
    // If the write failed because the delivery was changed meanwhile, this one fails too and does no harm.
    const cause = `${backend.name} has as many stored webhooks as limits.stored allows.`;
    await this.#keep(parked, retainFor(parked.wait, Math.max(park, MAX_STUCK), cause));
  }

  #keepUnsure(parked: Parked, decision: Unsure, park = 0): Promise<void> {
    const { graceUntil, calls, error } = decision;
    const awaitsOnlyLink = graceUntil !== undefined && !calls?.length;
    // A replica of the previous release knows no grace, so each needless check could end one early during an upgrade.
    const pollAt = nextCheckAt(parked.wait.since, awaitsOnlyLink ? WHILE_UNMATCHED : WHILE_UNSURE);

    let { wait } = parked;
    // Trouble with Redis interrupts a grace. It then begins afresh, since the link has been delayed too.
    if (wait.reason === 'unsure') wait = { ...wait, calls: calls ?? wait.calls, graceUntil };
    return this.#keep(
      { ...parked, wait },
      {
        maxDuration: Math.max(park, MAX_STUCK + (graceUntil ?? wait.since) - wait.since),
        cause: error.message,
        nextCheckAt: Math.min(pollAt, graceUntil ?? Infinity),
      },
    );
  }

  async #keepUnmatched(
    parked: Parked,
    decision: Unmatched | undefined,
    park: number | undefined,
    service: Service,
  ): Promise<void> {
    let { wait } = parked;
    this.#measureGrace(parked, undefined);
    if (wait.reason === 'unsure' && park === undefined && service.unmatched.status < 300) {
      return this.#deps.lifecycle.complete(parked.delivery, 'dropped', { webhook: parked.webhook });
    }
    // `owner_gone` and `bad_tag` are never replaced, since they are what keeps the webhook from a lower rank.
    if (decision && wait.reason !== 'owner_gone' && wait.reason !== 'bad_tag') {
      wait = { since: wait.since, park: wait.park, reason: decision.reason, identifier: decision.identifier };
    }
    const cause = `No environment owns this webhook (${wait.reason}).`;
    return this.#keep({ ...parked, wait }, retainFor(wait, park ?? 0, cause));
  }

  async #keep({ delivery, wait, webhook }: Parked, retention: Retention): Promise<void> {
    const { lifecycle } = this.#deps;
    const expiresAt = wait.since + retention.maxDuration;
    if (Date.now() >= expiresAt) {
      await lifecycle.fail(lifecycle.asDead({ ...delivery, wait }, retention.cause), { webhook });
    } else {
      await lifecycle.advance({
        ...delivery,
        wait,
        lastError: undefined,
        at: Math.min(retention.nextCheckAt, expiresAt),
      });
    }
  }

  /** The router measures a grace that is spent on the provider's connection. This measures one that was spent in Redis. */
  #measureGrace({ delivery, wait }: Parked, owned: Owned | undefined): void {
    if (wait.graceUntil === undefined) return;
    const { metrics } = this.#deps;
    const now = Date.now();
    let result = now >= wait.graceUntil ? 'expired' : 'ended';
    if (owned?.chain || (result === 'ended' && owned && owned.reason !== 'default')) result = 'linked';
    metrics.graceWaits.labels(delivery.service, result).inc();
    metrics.graceDuration.labels(delivery.service).observe((now - delivery.receivedAt) / 1000);
  }
}

/**
 * When the queue is behind, the webhook that links this one may be waiting in it too. The grace then runs again, and
 * for at least as long as the queue is behind, so that these checks cannot keep a backlog alive.
 */
function graceEndOf({ delivery, wait }: Parked, { grace }: Service): number | undefined {
  const lateness = Date.now() - delivery.at;
  if (wait.graceUntil === undefined || lateness < MAX_LATENESS) return wait.graceUntil;
  return Date.now() + Math.max(grace.wait, lateness);
}

function retainFor(wait: Wait, maxDuration: number, cause: string): Retention {
  return { maxDuration, cause, nextCheckAt: nextCheckAt(wait.since, WHILE_UNMATCHED) };
}

/**
 * Whether an owner may have a parked webhook. One that was unmatched never goes to `default`, and one whose owner is
 * gone never goes to a lower rank. The router would choose either once a deleted preview's mapping has expired.
 */
function mayTakeOver({ reason, identifier }: Owned, wait: Wait, identifiers: readonly string[]): boolean {
  if (wait.reason === 'unsure' || reason === 'backendFrom') return true;
  if (reason === 'default') return false;
  if (identifier === undefined || wait.identifier === undefined) {
    return wait.reason === 'unmatched' || wait.reason === 'unreadable';
  }
  return identifiers.indexOf(identifier) <= identifiers.indexOf(wait.identifier);
}
