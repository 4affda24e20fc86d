import {
  createMessage,
  LimitError,
  type Matcher,
  MAX_IDENTIFIERS,
  type Message,
  type MessageParts,
} from '@hookmux/matcher';
import type { Limits } from '../config/schema/limits.js';
import type { Service } from '../config/schema/services.js';
import { type AnyWebhook, isWhole, type WebhookEvent } from '../model/webhook.js';

/** What a webhook says about its owner. Each rank is read when it is first needed, so a hit spares the later ones. */
export class Identity {
  readonly message: Message;
  readonly #service: Service;
  readonly #ranks: string[][] = [];
  #all: string[] | undefined;

  constructor(service: Service, message: Message) {
    this.#service = service;
    this.message = message;
  }

  /** The backend that the payload names. */
  tag(): string | undefined {
    return firstValue(this.#service.backendFrom?.match, this.message);
  }

  scope(): string | undefined {
    return firstValue(this.#service.scope?.ofWebhook, this.message);
  }

  /** The identifier that outranks all others. */
  first(): string | undefined {
    for (let rank = 0; rank < this.#service.match.length; rank++) {
      const [identifier] = this.#rank(rank);
      if (identifier !== undefined) return identifier;
    }
    return undefined;
  }

  /** Every identifier, best rank first. Throws `LimitError`. */
  all(): string[] {
    if (this.#all) return this.#all;
    const distinct = new Set<string>();
    for (let rank = 0; rank < this.#service.match.length; rank++) {
      for (const identifier of this.#rank(rank)) distinct.add(identifier);
    }
    if (distinct.size > MAX_IDENTIFIERS) {
      throw new LimitError(`The webhook has more than ${MAX_IDENTIFIERS} identifiers.`);
    }
    this.#all = [...distinct];
    return this.#all;
  }

  /** Like `all`, for a record of what happened. Past a limit it gives what was read so far, and does not throw. */
  allReadable(): string[] {
    try {
      return this.all();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return [...new Set(this.#ranks.flat())].slice(0, MAX_IDENTIFIERS);
    }
  }

  #rank(rank: number): string[] {
    this.#ranks[rank] ??= (this.#service.match[rank] as Matcher).read(this.message);
    return this.#ranks[rank];
  }
}

function firstValue(matchers: readonly Matcher[] | undefined, message: Message): string | undefined {
  for (const matcher of matchers ?? []) {
    const [value] = matcher.read(message);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The event's id and type. They only label a webhook, so one that breaks a matcher's limit goes on without them. */
export function readEvent({ eventId, eventType }: Service, message: Message): WebhookEvent | undefined {
  if (eventId.length === 0 && eventType.length === 0) return undefined;
  try {
    return { id: firstValue(eventId, message), type: firstValue(eventType, message) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return undefined;
  }
}

export function messagePartsOf(webhook: AnyWebhook, limits: Limits): MessageParts {
  return {
    headers: webhook.headers,
    path: webhook.subpath,
    query: webhook.search.slice(1),
    body: isWhole(webhook) ? webhook.body : undefined,
    maxBodySize: limits.body,
  };
}

export function toMessage(webhook: AnyWebhook, limits: Limits): Message {
  return createMessage(messagePartsOf(webhook, limits));
}
