import type { Metrics } from '@hookmux/metrics';
import type { Config } from '../config/schema/config.js';
import type { Service } from '../config/schema/services.js';
import type { DeliveryService } from '../delivery/delivery-service.js';
import { HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import type { MemoryBudget, Reservation } from '../concurrency/memory-budget.js';
import { refuseLoop } from '../http/header-policy.js';
import { readWebhook, streamWebhook } from '../model/read-webhook.js';
import type { Context, Middleware } from '../http/request-state.js';
import { nextSegment } from '../http/target.js';
import { type AnyWebhook, isWhole } from '../model/webhook.js';
import type { Provider } from '../providers/provider.js';
import type { Providers } from '../providers/providers.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import { Identity, toMessage } from '../routing/identity.js';
import { findBatch, resolveParts } from '../routing/parts.js';
import type { Resolver } from '../routing/resolver.js';
import { admitSubpath } from '../routing/subpath.js';
import { acknowledgeSplit, answer, answerHandshake } from './answer.js';
import { RateLimiter } from './rate-limiter.js';
import { deliverParts } from './split.js';
import { Trace } from './trace.js';

export interface InboundDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly providers: Providers;
  readonly resolver: Resolver;
  readonly deliveryService: DeliveryService;
  readonly budget: MemoryBudget;
  readonly metrics: Metrics;
}

const PREFIX = '/h/';

/** Serves `/h/{service}`. A webhook's whole way is in `pass`, phase by phase. */
export function createInbound({
  snapshot,
  providers,
  resolver,
  deliveryService,
  budget,
  metrics,
}: InboundDependencies): Middleware {
  const rateLimiter = new RateLimiter();

  async function pass(ctx: Context, trace: Trace, reservation: Reservation): Promise<void> {
    const { config, backends } = snapshot();
    const { res, state } = ctx;

    // admit
    const [name, rest] = nextSegment(state.url.path, PREFIX);
    const service = (trace.service = findService(config, name));
    const subpath = admitSubpath(service, rest);
    refuseLoop(ctx.req);
    const provider = providers.of(service);
    if (!service.secret) rateLimiter.take(service);

    // read
    const readAt = performance.now();
    let webhook: AnyWebhook = needsBody(service, provider)
      ? await readWebhook(ctx, config, subpath, reservation)
      : streamWebhook(ctx, config, subpath);
    trace.uploadTime = performance.now() - readAt;
    const message = toMessage(webhook, config.limits);

    // verify
    if (provider && isWhole(webhook)) {
      webhook = provider.verify(webhook, message, { publicUrl: config.publicUrl, path: state.url.path });
      // Forgeries must not use up the provider's share.
      if (webhook.proof !== undefined) rateLimiter.take(service);
    }

    // handshake
    const handshakeResponse = provider?.respondToHandshake(webhook, message);
    if (handshakeResponse) {
      trace.outcome = 'handshake';
      return answerHandshake(res, handshakeResponse);
    }

    // identify
    const identity = new Identity(service, message);
    const batch = findBatch(service, message);

    // resolve
    const parts = batch && (await resolveParts(resolver, service, backends, batch, { reservation }));
    const resolving = parts?.[0]?.decision ?? resolver.resolve(service, backends, identity);
    reservation.grow(message.decodedSize);
    const decision = (trace.decision = resolving instanceof Promise ? await resolving : resolving);
    if (decision.kind !== 'owned') state.log.identifiers = identity.sample();

    // deliver
    if (batch && parts && parts.length > 1) {
      const { limits } = config;
      await deliverParts(
        deliveryService,
        { service, provider, backends, limits, webhook, batch, parts },
        trace,
        reservation,
      );
      trace.outcome = 'split';
      return acknowledgeSplit(res);
    }
    const result = await deliveryService.deliver({
      service,
      backends,
      webhook,
      message,
      identity,
      decision,
      clock: trace,
      client: res,
    });
    trace.outcome = result.outcome;
    trace.answeredAt = performance.now();
    if ('delivery' in result) state.log.delivery = result.delivery;
    return answer(res, service, result);
  }

  return async (ctx, next) => {
    if (!ctx.state.url.path.startsWith(PREFIX)) return next() as Promise<void>;
    ctx.respond = false;
    ctx.state.kind = 'webhook';
    const trace = new Trace();
    const reservation = budget.reserve();
    try {
      await pass(ctx, trace, reservation);
    } catch (error) {
      trace.outcome = toHookmuxError(error).code;
      throw error;
    } finally {
      // record
      reservation.release();
      trace.record(ctx.state, metrics);
    }
  };
}

function findService(config: Config, name: string): Service {
  const service = config.services.get(name);
  if (!service) throw new HookmuxError('unknown_service', 'The config has no such service.');
  return service;
}

/** Whether anything reads the body, or may have to send it more than once. */
function needsBody(service: Service, provider: Provider | undefined): boolean {
  const { match, backendFrom, split, delivery, unmatched, mirror, dedupe } = service;
  if (provider?.needsBody || split) return true;
  if (match.some((matcher) => matcher.needsBody) || backendFrom?.match.some((matcher) => matcher.needsBody))
    return true;
  return delivery !== 'relay' || unmatched.park !== undefined || mirror.length > 0 || dedupe !== undefined;
}
