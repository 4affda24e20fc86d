import { describeUnreadable, type Message } from '@hookmux/matcher';
import type { Reservation } from '../concurrency/memory-budget.js';
import type { Config } from '../config/schema/config.js';
import type { Service } from '../config/schema/services.js';
import type { DeliveryService } from '../delivery/delivery-service.js';
import { HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import { setHeaders } from '../http/header-list.js';
import { refuseLoop } from '../http/header-policy.js';
import type { Context } from '../http/request-state.js';
import type { Decision } from '../model/decision.js';
import type { WebhookOutcome } from '../model/outcome.js';
import { bufferWebhook, readWebhook, streamWebhook } from '../model/read-webhook.js';
import type { Tracer } from '../model/tracer.js';
import { type AnyWebhook, isWhole } from '../model/webhook.js';
import type { Provider } from '../providers/provider.js';
import type { Providers } from '../providers/providers.js';
import type { Backends } from '../routing/backends.js';
import { Identity, readEvent } from '../routing/identity.js';
import type { MessageReader } from '../routing/message-reader.js';
import type { Router, Routing } from '../routing/router.js';
import { admitSubpath } from '../routing/subpath.js';
import { acknowledgeSplit, answer, answerHandshake } from './answer.js';
import { needsBody } from './needs-body.js';
import { noteResult, noteRouting, observedOf } from './outcome-notes.js';
import { RateLimiter } from './rate-limiter.js';
import { deliverParts } from './split.js';
import type { WebhookAddress } from './webhook-address.js';

export interface WebhookHandlerDependencies {
  readonly providers: Providers;
  readonly messageReader: MessageReader;
  readonly router: Router;
  readonly deliveryService: DeliveryService;
  readonly tracer: Tracer | undefined;
}

/** One request to the public listener that is a webhook. */
export interface WebhookRequest {
  readonly ctx: Context;
  readonly config: Config;
  readonly backends: Backends;
  readonly address: WebhookAddress;
  readonly reservation: Reservation;
  /** Filled in phase by phase. */
  readonly outcome: WebhookOutcome;
  /** When its answer began, by `performance.now()`. */
  answeredAt?: number;
  /** Under `observe`: resolves once `outcome.observed` is set. It never rejects. */
  observation?: Promise<void>;
}

/** A webhook that has been read. */
interface Incoming {
  readonly service: Service;
  readonly provider: Provider | undefined;
  readonly message: Message;
  webhook: AnyWebhook;
}

/** A backend gets this long even when the provider's deadline has passed, since some providers never try again. */
const SHORTEST_TIMEOUT = 500;

/** Takes a webhook through its phases: admit, read, verify, handshake, route and deliver. */
export class WebhookHandler {
  readonly #deps: WebhookHandlerDependencies;
  readonly #rateLimiter = new RateLimiter();

  constructor(deps: WebhookHandlerDependencies) {
    this.#deps = deps;
  }

  async handle(request: WebhookRequest): Promise<void> {
    const { ctx, address, outcome } = request;
    const { service } = address;
    if (!service) throw new HookmuxError('unknown_service', 'The config has no such service.');
    outcome.service = service;
    const subpath = address.isMounted ? address.rest : admitSubpath(service, address.rest);
    refuseLoop(ctx.req);
    if (!service.secret && !service.observe) this.#rateLimiter.take(service);

    const incoming = await this.#read(request, service, subpath);
    if (service.observe) return this.#observe(request, incoming);
    this.#verify(request, incoming);

    const handshakeResponse = incoming.provider?.respondToHandshake(incoming.webhook, incoming.message);
    if (handshakeResponse) {
      outcome.outcome = 'handshake';
      return answerHandshake(ctx.res, handshakeResponse);
    }

    const routingOrPromise = this.#route(request, incoming);
    const routing = routingOrPromise instanceof Promise ? await routingOrPromise : routingOrPromise;
    noteRouting(outcome, routing);
    outcome.decision = routing.decision;
    const isSplit = routing.parts !== undefined && routing.parts.length > 1;
    if (isSplit) return this.#deliverSplit(request, incoming, routing);
    return this.#deliver(request, incoming, routing.identity, routing.decision);
  }

  async #read(request: WebhookRequest, service: Service, subpath: string): Promise<Incoming> {
    const { ctx, config, address, reservation, outcome } = request;
    const { providers, messageReader } = this.#deps;
    const provider = providers.of(service);
    const readAt = performance.now();
    const received = needsBody(config, service, provider, messageReader)
      ? await readWebhook(ctx, config, subpath, reservation)
      : streamWebhook(ctx, config, subpath);
    outcome.uploadTime = performance.now() - readAt;

    const messageOrPromise = messageReader.read(service, received, config.limits);
    const message = messageOrPromise instanceof Promise ? await messageOrPromise : messageOrPromise;
    const event = readEvent(service, message);
    const { span } = outcome;
    const headers = span ? setHeaders(received.headers, ['traceparent', span.traceparent]) : received.headers;
    const webhook = { ...received, headers, event, mounted: address.isMounted || undefined };
    outcome.webhook = webhook;
    outcome.event = event;
    return { service, provider, message, webhook };
  }

  /** Gives the webhook its proof, or throws `bad_signature`. */
  #verify({ ctx, config, outcome }: WebhookRequest, incoming: Incoming): void {
    const { service, provider, webhook, message } = incoming;
    if (!provider || !isWhole(webhook)) return;
    incoming.webhook = provider.verify(webhook, message, { publicUrl: config.publicUrl, path: ctx.state.url.path });
    outcome.webhook = incoming.webhook;
    // Only verified webhooks are counted, so that forgeries cannot use up the provider's share.
    if (incoming.webhook.proof !== undefined && !service.observe) this.#rateLimiter.take(service);
  }

  #route(request: WebhookRequest, { service, webhook, message }: Incoming): Routing | Promise<Routing> {
    const { backends, config, reservation } = request;
    const { limits } = config;
    return this.#deps.router.route({ service, backends, limits, webhook, message, reservation }, { mode: 'live' });
  }

  async #deliver(request: WebhookRequest, incoming: Incoming, identity: Identity, decision: Decision): Promise<void> {
    const { ctx, config, backends, reservation, outcome } = request;
    const { deliveryService } = this.#deps;
    const { service, message } = incoming;
    let { webhook } = incoming;
    if (decision.reason === 'unreadable' && service.whenUnreadable === 'reject') {
      throw new HookmuxError(
        'unreadable',
        `The body cannot be read: ${describeUnreadable(message.unreadable() ?? 'format')}.`,
      );
    }
    if (!isWhole(webhook) && decision.kind === 'owned' && deliveryService.mayStore(service, decision.backend)) {
      webhook = await bufferWebhook(webhook, config, reservation);
    }

    outcome.routedAt = Date.now();
    const timeout = timeLeft(ctx, service);
    const routed = {
      service,
      backends,
      webhook,
      message,
      identity,
      decision,
      timeout,
      clock: outcome,
      client: ctx.res,
    };
    const result = await deliveryService.deliver(routed);
    noteResult(outcome, result);
    request.answeredAt = performance.now();
    return answer(ctx.res, routed, result);
  }

  async #deliverSplit(request: WebhookRequest, incoming: Incoming, { batch, parts }: Routing): Promise<void> {
    const { ctx, config, backends, reservation, outcome } = request;
    if (!batch || !parts) throw new Error('Only a batch can be split.');
    outcome.routedAt = Date.now();
    const timeout = timeLeft(ctx, incoming.service);
    const split = { ...incoming, backends, limits: config.limits, batch, parts, timeout };
    await deliverParts(this.#deps.deliveryService, split, outcome, reservation);
    outcome.outcome = 'split';
    acknowledgeSplit(ctx.res);
  }

  /** Sends the webhook to the default at once and whole, and works out beside that what would have happened. */
  async #observe(request: WebhookRequest, incoming: Incoming): Promise<void> {
    const { service, message } = incoming;
    // This verifies before its first await, so a verified webhook can be signed afresh for the default.
    request.observation = this.#findObserved(request, incoming);

    const name = service.default ?? '';
    const backend = request.backends.cached(name);
    if (!backend) throw new HookmuxError('unknown_backend', `The default backend, ${name}, has been retired.`);
    const decision: Decision = { kind: 'owned', backend, reason: 'default' };
    request.outcome.decision = decision;
    return this.#deliver(request, incoming, new Identity(service, message), decision);
  }

  async #findObserved(request: WebhookRequest, incoming: Incoming): Promise<void> {
    const { outcome } = request;
    try {
      this.#verify(request, incoming);
      if (incoming.provider?.respondToHandshake(incoming.webhook, incoming.message)) {
        outcome.observed = { reason: 'handshake' };
        return;
      }
      const routing = await this.#route(request, incoming);
      noteRouting(outcome, routing);
      outcome.observed = observedOf(routing);
    } catch (error) {
      outcome.observed = { reason: toHookmuxError(error).code };
    }
  }
}

/** What is left of the provider's deadline, if the service has one. */
function timeLeft({ state }: Context, { deadline, timeout }: Service): number | undefined {
  if (deadline === undefined) return undefined;
  const left = Math.round(deadline - (performance.now() - state.startedAt));
  return Math.min(timeout, Math.max(left, SHORTEST_TIMEOUT));
}
