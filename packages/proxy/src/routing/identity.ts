import { createMessage, LimitError, type Matcher, MAX_IDENTIFIERS, type Message } from '@hookmux/matcher';
import type { Limits } from '../config/schema/limits.js';
import type { Service } from '../config/schema/services.js';
import { type AnyWebhook, isWhole } from '../model/webhook.js';

const MAX_SAMPLED = 3;

/** What a webhook says about its owner. Ranks are read when asked for, so a hit on the first spares the others. */
export class Identity {
  readonly #service: Service;
  readonly #message: Message;
  readonly #ranks: string[][] = [];

  constructor(service: Service, message: Message) {
    this.#service = service;
    this.#message = message;
  }

  /** The backend that the payload names. */
  tag(): string | undefined {
    for (const matcher of this.#service.backendFrom?.match ?? []) {
      const [tag] = matcher.read(this.#message);
      if (tag !== undefined) return tag;
    }
    return undefined;
  }

  /** The identifier that outranks all others. */
  first(): string | undefined {
    for (let rank = 0; rank < this.#service.match.length; rank++) {
      const [identifier] = this.#rank(rank);
      if (identifier !== undefined) return identifier;
    }
    return undefined;
  }

  /** In the order in which they count. */
  all(): string[] {
    const all = new Set(this.#service.match.flatMap((_matcher, rank) => this.#rank(rank)));
    if (all.size > MAX_IDENTIFIERS) throw new LimitError(`The webhook has more than ${MAX_IDENTIFIERS} identifiers.`);
    return [...all];
  }

  /** A few of those that were read, for a log line. */
  sample(): string[] {
    return this.#ranks.flatMap((identifiers) => identifiers.slice(0, MAX_SAMPLED));
  }

  #rank(rank: number): string[] {
    return (this.#ranks[rank] ??= (this.#service.match[rank] as Matcher).read(this.#message));
  }
}

export function toMessage(webhook: AnyWebhook, limits: Limits): Message {
  return createMessage({
    headers: webhook.headers,
    path: webhook.subpath,
    query: webhook.search.slice(1),
    body: isWhole(webhook) ? webhook.body : undefined,
    maxBodySize: limits.body,
  });
}
