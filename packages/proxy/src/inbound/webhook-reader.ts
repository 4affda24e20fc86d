import type { Message } from '@hookmux/matcher';
import type { Reservation } from '../concurrency/memory-budget.js';
import type { Config } from '../config/schema/config.js';
import { keepsBodies } from '../config/schema/history.js';
import type { Service } from '../config/schema/services.js';
import type { Context } from '../http/request-state.js';
import { matchersOfWebhook } from '../learning/service-matchers.js';
import { readWebhook, streamWebhook } from '../model/read-webhook.js';
import type { AnyWebhook } from '../model/webhook.js';
import type { Provider } from '../providers/provider.js';
import { toMessage } from '../routing/identity.js';

export interface ReadRequest {
  readonly ctx: Context;
  readonly config: Config;
  readonly service: Service;
  readonly provider: Provider | undefined;
  readonly reservation: Reservation;
}

/** Takes a webhook's body into memory if anything needs it there, and else leaves it a stream. */
export class WebhookReader {
  readonly #needsBody = new WeakMap<Service, boolean>();

  read(request: ReadRequest, subpath: string): AnyWebhook | Promise<AnyWebhook> {
    const { ctx, config, service, reservation } = request;
    let isNeeded = this.#needsBody.get(service);
    if (isNeeded === undefined) {
      isNeeded = needsBody(request);
      this.#needsBody.set(service, isNeeded);
    }
    return isNeeded ? readWebhook(ctx, config, subpath, reservation) : streamWebhook(ctx, config, subpath);
  }

  toMessage({ config }: ReadRequest, webhook: AnyWebhook): Message {
    return toMessage(webhook, config.limits);
  }
}

/** Whether anything reads the body, or may have to send it more than once. */
function needsBody({ config, service, provider }: ReadRequest): boolean {
  const { split, delivery, unmatched, mirror, dedupe } = service;
  if (provider?.needsBody || split || keepsBodies(config.history, service)) return true;
  if (matchersOfWebhook(service).some((matcher) => matcher.needsBody)) return true;
  return delivery !== 'relay' || unmatched.park !== undefined || mirror.length > 0 || dedupe !== undefined;
}
