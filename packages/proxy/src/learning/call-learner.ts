import { LimitError, type Message } from '@hookmux/matcher';
import type { Metrics } from '@hookmux/metrics';
import { randomUUID } from 'node:crypto';
import type { LearnRule } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import type { LogEntry } from '../http/request-state.js';
import type { Call, Claim, Learned, Store } from '../store/store.js';

/** Why a rule that fitted a call learned nothing. */
export type Skip = 'no_identifier' | 'status' | 'no_response' | 'too_large' | 'overloaded' | 'dropped' | 'undone';

const MAX_LOGGED = 10;

/** What one outbound call teaches. Nothing in here fails the call. */
export class CallLearner {
  readonly requestRules: readonly LearnRule[];
  readonly responseRules: readonly LearnRule[];
  readonly #store: Store;
  readonly #metrics: Metrics;
  readonly #service: Service;
  readonly #backend: Backend;
  readonly #call: Call;
  readonly #results: [Claim, Learned][] = [];
  readonly #skips = new Set<Skip>();
  #isOpen = false;

  constructor(store: Store, metrics: Metrics, service: Service, backend: Backend, rules: readonly LearnRule[]) {
    this.requestRules = rules.filter(({ match }) => match.side === 'req');
    this.responseRules = rules.filter(({ match }) => match.side === 'res');
    this.#store = store;
    this.#metrics = metrics;
    this.#service = service;
    this.#backend = backend;
    this.#call = { id: randomUUID().slice(-12), service: service.name, backend: backend.name };
  }

  /** From here until `close`, a webhook that nobody owns waits for this call. */
  async open(): Promise<void> {
    this.#isOpen = this.responseRules.length > 0;
    if (this.#isOpen) await this.#store.calls.begin(this.#call);
  }

  close(): void {
    if (this.#isOpen) this.#store.calls.end(this.#call);
    this.#isOpen = false;
  }

  async learn(rules: readonly LearnRule[], message: Message): Promise<void> {
    const { service, backend } = this.#call;
    const at = Date.now();
    const claims = new Map<string, Claim>();
    for (const { match, ttl, replace } of rules) {
      const call = match.side === 'req' ? this.#call.id : undefined;
      for (const identifier of this.#read(match, message)) {
        if (!claims.has(identifier)) claims.set(identifier, { service, identifier, backend, ttl, replace, at, call });
      }
    }
    const learning = [...claims.values()].map(async (claim): Promise<[Claim, Learned]> => [
      claim,
      await this.#claim(claim),
    ]);
    for (const result of await Promise.all(learning)) this.#results.push(result);
  }

  /** Takes back what the request taught, for a call that the provider cannot have acted on. */
  async undo(): Promise<void> {
    const results = this.#results.splice(0);
    if (results.length > 0) this.skip('undone');
    await Promise.all(
      results.map(async ([claim, learned]) => {
        if (learned.result === 'learned' || learned.result === 'deferred') await this.#store.mappings.unlearn(claim);
      }),
    );
  }

  skip(reason: Skip): void {
    this.#skips.add(reason);
  }

  /** Counts the results, and puts them in the call's log line. */
  record(log: LogEntry): void {
    const labels = [this.#service.name, this.#backend.label] as const;
    for (const [{ identifier }, learned] of this.#results) {
      if (learned.result === 'learned' || learned.result === 'deferred')
        this.#metrics.mappingsLearned.labels(...labels).inc();
      if (learned.result === 'conflict') this.#metrics.mappingConflicts.labels(...labels).inc();
      if (learned.result === 'dropped') this.skip('dropped');
      const logged = (log[learned.result] ??= []) as unknown[];
      if (logged.length < MAX_LOGGED)
        logged.push(learned.result === 'conflict' ? { identifier, owner: learned.owner } : identifier);
    }
    if (this.#results.length === 0 && this.#skips.size === 0) this.skip('no_identifier');
    for (const reason of this.#skips) this.#metrics.learningSkipped.labels(this.#service.name, reason).inc();
    if (this.#skips.size > 0) log.notLearned = [...this.#skips].join(', ');
  }

  #read(match: LearnRule['match'], message: Message): string[] {
    try {
      return match.read(message);
    } catch (error) {
      this.skip(error instanceof LimitError ? 'too_large' : 'dropped');
      return [];
    }
  }

  async #claim(claim: Claim): Promise<Learned> {
    const owner = this.#service.mappings.get(claim.identifier);
    if (owner === undefined) return this.#store.mappings.learn(claim);
    return owner === claim.backend ? { result: 'renewed' } : { result: 'conflict', owner };
  }
}
