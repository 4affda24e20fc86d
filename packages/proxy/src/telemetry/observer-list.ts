import type { Logger } from 'pino';
import { describeError } from '../errors/describe-error.js';
import type { AttemptOutcome, CallOutcome, OutcomeObserver, WebhookOutcome } from '../model/outcome.js';

/** Hands each outcome record to several observers. One that throws fails neither the request nor the others. */
export class ObserverList implements Required<OutcomeObserver> {
  readonly #observers: OutcomeObserver[] = [];
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  add(observer: OutcomeObserver | undefined): void {
    if (observer) this.#observers.push(observer);
  }

  onWebhook(outcome: WebhookOutcome): void {
    this.#notify((observer) => observer.onWebhook?.(outcome));
  }

  onAttempt(outcome: AttemptOutcome): void {
    this.#notify((observer) => observer.onAttempt?.(outcome));
  }

  onCall(outcome: CallOutcome): void {
    this.#notify((observer) => observer.onCall?.(outcome));
  }

  #notify(call: (observer: OutcomeObserver) => void): void {
    for (const observer of this.#observers) {
      try {
        call(observer);
      } catch (error) {
        this.#logger.error({ cause: describeError(error) }, 'An outcome could not be recorded');
      }
    }
  }
}
