import type { Batch, Message } from '@hookmux/matcher';
import { mapLimited } from '../concurrency/map-limited.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import type { Limits } from '../config/schema/limits.js';
import type { Service } from '../config/schema/services.js';
import { hasCode } from '../errors/catalogue.js';
import { canLearnLinksFrom } from '../learning/link-conditions.js';
import type { LinkLearner } from '../learning/link-learner.js';
import type { Decision, RoutingWait } from '../model/decision.js';
import type { AnyWebhook } from '../model/webhook.js';
import type { Backends } from './backends.js';
import { findBatch, groupElements, mergeByOwner, type Part } from './batch.js';
import { Identity } from './identity.js';
import type { MessageReader } from './message-reader.js';
import type { WaitPolicy } from './owner-search.js';
import type { ResolveContext, Resolver } from './resolver.js';

export interface RoutingRequest {
  readonly service: Service;
  readonly backends: Backends;
  readonly limits: Limits;
  readonly webhook: AnyWebhook;
  /** The webhook as matchers see it, if the caller has read from it already. */
  readonly message?: Message;
  /** Is charged for the decoded copies of the body. */
  readonly reservation?: Reservation;
}

export interface RoutingOptions {
  /**
   * `live`: a webhook on its connection, which may wait, and teaches its links.
   * `stored`: a webhook from Redis, which never waits, is never split, and teaches its links.
   * `explain`: changes nothing. It waits for open calls, and not for a link.
   */
  readonly mode: 'live' | 'stored' | 'explain';
  /** For a stored webhook: the calls that were in flight as it arrived. With these, `explain` acts as `stored` would. */
  readonly calls?: readonly string[];
  /** For a stored webhook whose grace has begun: when it ends, by `Date.now()`. */
  readonly graceUntil?: number;
}

/** Where a webhook goes, and how that was found out. */
export interface Routing {
  /** For a batch, that of its first part. */
  readonly decision: Decision;
  readonly identity: Identity;
  readonly message: Message;
  readonly waits: readonly RoutingWait[];
  /** The identifiers that it linked to its owner. */
  readonly linked: readonly string[];
  readonly batch?: Batch;
  /** Set with `batch`. With more than one part, the batch must be split. */
  readonly parts?: readonly Part[];
}

interface Context extends ResolveContext {
  readonly teachesLinks: boolean;
  readonly linked: string[];
}

const ELEMENTS_AT_ONCE = 256;
/** The rest of the provider's deadline is kept for the backend. */
const GRACE_SHARE_OF_DEADLINE = 2 / 3;

/** Identifies a webhook, resolves its owner and learns its links. `/h/`, `explain` and the queue all route here. */
export class Router {
  readonly #messageReader: MessageReader;
  readonly #resolver: Resolver;
  readonly #linkLearner: LinkLearner;

  constructor(messageReader: MessageReader, resolver: Resolver, linkLearner: LinkLearner) {
    this.#messageReader = messageReader;
    this.#resolver = resolver;
    this.#linkLearner = linkLearner;
  }

  /** Answers without a promise when the store need not be asked. It may throw `LimitError` or a `HookmuxError`. */
  route(request: RoutingRequest, options: RoutingOptions): Routing | Promise<Routing> {
    const message = request.message ?? this.#messageReader.read(request.service, request.webhook, request.limits);
    if (message instanceof Promise) return message.then((read) => this.#routeMessage(request, read, options));
    return this.#routeMessage(request, message, options);
  }

  #routeMessage(request: RoutingRequest, message: Message, options: RoutingOptions): Routing | Promise<Routing> {
    const { service, backends, webhook, reservation } = request;
    const isDryRun = options.mode === 'explain';
    const isStored = options.mode === 'stored' || options.calls !== undefined;
    const context: Context = {
      service,
      backends,
      receivedAt: webhook.receivedAt,
      policy: waitPolicyOf(service, webhook, options, isStored),
      isDryRun,
      teachesLinks: !isDryRun && canLearnLinksFrom(service, webhook),
      waits: [],
      linked: [],
    };
    const { waits, linked } = context;
    const identity = new Identity(service, message);

    const batch = isStored ? undefined : findBatch(service, message);
    if (batch) {
      reservation?.grow(message.decodedSize);
      return this.#routeElements(context, batch, reservation).then((parts) => {
        const { decision } = parts[0] as Part;
        return { decision, identity, message, waits, linked, batch, parts };
      });
    }

    // Reading the first identifier decodes the body, and the copy must be charged before the webhook can wait.
    if (identity.tag() === undefined) identity.first();
    reservation?.grow(message.decodedSize);
    const decision = this.#decide(context, identity);
    if (!(decision instanceof Promise)) return { decision, identity, message, waits, linked };
    return decision.then((settled) => ({ decision: settled, identity, message, waits, linked }));
  }

  async #routeElements(context: Context, batch: Batch, reservation: Reservation | undefined): Promise<Part[]> {
    const groups = groupElements(context.service, batch, reservation);
    const resolved = await mapLimited(groups, ELEMENTS_AT_ONCE, async ({ identity, indexes }) => ({
      indexes,
      decision: await this.#decide(context, identity),
    }));
    return mergeByOwner(resolved);
  }

  #decide(context: Context, identity: Identity): Decision | Promise<Decision> {
    const decision = this.#resolver.resolve(context, identity);
    return context.teachesLinks ? this.#learnLinks(context, identity, decision) : decision;
  }

  async #learnLinks(context: Context, identity: Identity, resolving: Decision | Promise<Decision>): Promise<Decision> {
    const decision = await resolving;
    if (decision.kind === 'unsure') return decision;
    try {
      const linked = await this.#linkLearner.learn(context.service, identity, decision);
      context.linked.push(...linked);
      return decision;
    } catch (error) {
      if (!hasCode(error, 'store_unavailable')) throw error;
      return { kind: 'unsure', reason: 'unsure', error };
    }
  }
}

function waitPolicyOf(service: Service, webhook: AnyWebhook, options: RoutingOptions, isStored: boolean): WaitPolicy {
  const { calls, graceUntil } = options;
  if (isStored) return { holdUntil: 0, graceUntil, graceLimit: Infinity, grace: 'store', calls };

  // Both limits are for the whole webhook, however many elements it has.
  const holdUntil = Date.now() + service.hold;
  const graceLimit = holdUntil + service.grace.wait;
  if (options.mode === 'explain') return { holdUntil, graceLimit, grace: 'skip' };
  if (waitsInRedis(service)) return { holdUntil, graceLimit, grace: 'store' };
  // A provider that has hung up gets no answer, and its retries would wait and fail in the same way.
  const latest = webhook.receivedAt + (service.deadline ?? Infinity) * GRACE_SHARE_OF_DEADLINE;
  return { holdUntil, graceLimit: Math.min(graceLimit, latest), grace: 'wait' };
}

function waitsInRedis({ observe, delivery, unmatched, default: defaultBackend }: Service): boolean {
  if (observe) return false;
  // With a default, `relay` owes the provider a backend's own answer, even if the service parks.
  return delivery !== 'relay' || (unmatched.park !== undefined && defaultBackend === undefined);
}
