import type { Matcher, Message } from '@hookmux/matcher';
import type { Limits } from '../config/schema/limits.js';
import type { Service } from '../config/schema/services.js';
import type { BodyReader } from '../http/body-reader.js';
import { matchersOfWebhook } from '../learning/service-matchers.js';
import type { AnyWebhook } from '../model/webhook.js';
import { messagePartsOf } from './identity.js';

/** Makes a webhook ready for its service's matchers. A large body is read in a worker thread. */
export class MessageReader {
  readonly #bodyReader: BodyReader;
  readonly #providerMatchers: (service: Service) => readonly Matcher[];
  readonly #matchers = new WeakMap<Service, readonly Matcher[]>();

  /** `providerMatchers` gives those with which a service's provider reads handshakes and signatures. */
  constructor(bodyReader: BodyReader, providerMatchers: (service: Service) => readonly Matcher[]) {
    this.#bodyReader = bodyReader;
    this.#providerMatchers = providerMatchers;
  }

  /** Returns a promise only for a large body. That may reject with `overloaded`. */
  read(service: Service, webhook: AnyWebhook, limits: Limits): Message | Promise<Message> {
    return this.#bodyReader.prepare(messagePartsOf(webhook, limits), this.bodyMatchersOf(service), service.split);
  }

  bodyMatchersOf(service: Service): readonly Matcher[] {
    let matchers = this.#matchers.get(service);
    if (!matchers) {
      const all = [...matchersOfWebhook(service), ...this.#providerMatchers(service)];
      matchers = all.filter(({ needsBody }) => needsBody);
      this.#matchers.set(service, matchers);
    }
    return matchers;
  }
}
