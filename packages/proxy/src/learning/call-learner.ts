import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Reservation } from '../concurrency/memory-budget.js';
import type { MessageCondition } from '../config/schema/message-condition.js';
import type { LearnRule, Outbound } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import { storeUnavailable } from '../errors/store-errors.js';
import type { BodyReader } from '../http/body-reader.js';
import type { HeaderList } from '../http/header-list.js';
import type { RawUrl } from '../http/target.js';
import type { MappingOrigin } from '../model/decision.js';
import type { ClaimOutcome, NotLearned } from '../model/outcome.js';
import type { Call, Claim, Learned, Store } from '../store/store.js';
import { CallReader, type ReadBody } from './call-reader.js';
import { claimIdentifier, isUnwritten, refusesWhenStoreDown } from './claim-identifier.js';
import type { OpenFlows } from './open-flows.js';
import { matchersOfCall } from './service-matchers.js';

export interface CallLearnerDependencies {
  readonly store: Store;
  readonly flows: OpenFlows;
  readonly bodyReader: BodyReader;
}

export interface LearningCall {
  readonly service: Service;
  readonly outbound: Outbound;
  readonly backend: string;
  /** Those that fit the call's method and path. */
  readonly rules: readonly LearnRule[];
  readonly origin: MappingOrigin;
  readonly maxBodySize: number;
  /** Is charged for the decoded copies of the bodies. */
  readonly reservation: Reservation;
}

interface MadeClaim {
  readonly claim: Claim;
  readonly learned: Learned;
}

/** Under `whenStoreDown: refuse`, how long a dead replica's call holds webhooks, so that its caller can repeat it. */
const STRICT_LEASE = 30_000;
/** Under `whenStoreDown: refuse`, how long a response waits for Redis to take its mappings. */
const WRITE_WAIT = { longest: 10_000, pause: 100 };

/**
 * Learns from one outbound call, with or without hooks. The caller reads the bodies and calls `beforeSend`, then
 * `afterResponse` or `afterFailure`, and lastly `close`. Only `whenStoreDown: refuse` makes any of them reject.
 */
export class CallLearner {
  readonly needsRequestBody: boolean;
  readonly #store: Store;
  readonly #flows: OpenFlows;
  readonly #call: LearningCall;
  readonly #id = createCallId();
  readonly #reader: CallReader;
  readonly #skips = new Set<NotLearned>();
  #responseRules: readonly LearnRule[];
  #claims: MadeClaim[] = [];
  #keyClaim: MadeClaim | undefined;
  #openCall: Call | undefined;
  /** A hook may send the request again. Once the provider may have acted on one sending, nothing is undone. */
  #wasActedOn = false;

  constructor({ store, flows, bodyReader }: CallLearnerDependencies, call: LearningCall) {
    this.#store = store;
    this.#flows = flows;
    this.#call = call;
    this.#responseRules = call.rules.filter(({ match }) => match.side === 'res');
    this.#reader = new CallReader({
      bodyReader,
      matchers: matchersOfCall(call.service, call.rules),
      maxBodySize: call.maxBodySize,
      reservation: call.reservation,
      onProblem: (problem) => this.#skips.add(problem),
    });
    this.needsRequestBody = this.#reader.needsBody('req');
  }

  /** If so, the call must be finished even when its caller leaves, since the provider acts either way. */
  get learnsFromResponse(): boolean {
    return this.#responseRules.length > 0;
  }

  /** Whether the body of a successful response is read. */
  get learnsFromResponseBody(): boolean {
    return this.learnsFromResponse && this.#reader.needsBody('res');
  }

  needsResponseBody(status: number): boolean {
    return isSuccess(status) && this.learnsFromResponseBody;
  }

  /** Stores what the request teaches. From here until `close`, a webhook that this call could own waits for it. */
  async beforeSend(headers: HeaderList, { path, search }: RawUrl, body: ReadBody): Promise<void> {
    const { service, rules } = this.#call;
    await this.#reader.setRequest({ headers, path, query: search.slice(1) }, body);
    const fitting = rules.filter(({ when }) => readsResponse(when) || this.#reader.fits(when));
    this.#responseRules = fitting.filter(({ match }) => match.side === 'res');
    if (fitting.length === 0) this.#skips.add('no_rule');

    const scope = [...(service.scope?.calls ?? [])].find(([, condition]) => this.#reader.fits(condition))?.[0];
    const requestRules = fitting.filter(({ match }) => match.side === 'req');
    const [isAnnounced] = await Promise.all([
      this.#announce(scope),
      this.#claimIdempotencyKey(scope),
      this.#applyRules(requestRules, scope),
    ]);

    const made = this.#keyClaim ? [...this.#claims, this.#keyClaim] : this.#claims;
    if (refusesWhenStoreDown(service) && (!isAnnounced || made.some(({ learned }) => isUnwritten(learned)))) {
      await this.#undoRequest();
      throw storeUnavailable(new Error('The call could not be recorded, so it was not sent.'));
    }
  }

  /** For a call that got no response. `mayHaveArrived` is false if the provider certainly saw none of it. */
  async afterFailure(mayHaveArrived: boolean): Promise<void> {
    if (this.learnsFromResponse) this.#skips.add('no_response');
    this.#wasActedOn ||= mayHaveArrived;
    if (!this.#wasActedOn) await this.#undoRequest();
  }

  /** Stores what the response teaches. The caller must not get the end of the response before this resolves. */
  async afterResponse(status: number, headers: HeaderList, body: ReadBody): Promise<void> {
    await this.#reader.setResponse({ headers }, body);
    if (this.#isReplayOfAnother()) {
      this.#skips.add('replayed');
      await this.#undoRequest();
    } else if (isSuccess(status)) {
      await this.#learnFromResponse();
    } else {
      if (this.learnsFromResponse) this.#skips.add('status');
      await this.#undoIfRefused(status);
    }
    this.#wasActedOn ||= status !== 401 && status !== 403;
    this.close();
  }

  close(): void {
    if (this.#openCall) this.#store.calls.end(this.#openCall);
    this.#openCall = undefined;
  }

  results(): { claims: ClaimOutcome[]; notLearned: NotLearned[] } {
    const claims = this.#claims.map(({ claim, learned }) => ({ identifier: claim.identifier, ...learned }));
    if (claims.some(({ result }) => result === 'dropped')) this.#skips.add('dropped');
    if (claims.length === 0 && this.#skips.size === 0) {
      this.#skips.add(this.#reader.isUnreadable() ? 'unreadable' : 'no_identifier');
    }
    return { claims, notLearned: [...this.#skips] };
  }

  async #announce(scope: string | undefined): Promise<boolean> {
    if (!this.learnsFromResponse) return true;
    const { service, backend } = this.#call;
    const kinds = [...new Set(this.#responseRules.map(({ holds }) => holds?.kind))];
    this.#openCall = {
      // A call that has ended is removed in the background, which would also remove a hook's retry under the same id.
      id: this.#openCall?.id ?? createCallId(),
      service: service.name,
      backend,
      scope,
      kinds: kinds.every((kind) => kind !== undefined) ? kinds : undefined,
      lease: refusesWhenStoreDown(service) ? STRICT_LEASE : undefined,
    };
    return this.#store.calls.begin(this.#openCall);
  }

  /** The key's mapping records who made the first call with it. */
  async #claimIdempotencyKey(scope: string | undefined): Promise<void> {
    const { idempotency } = this.#call.outbound;
    const [key] = idempotency && this.learnsFromResponse ? this.#reader.read([idempotency.key]) : [];
    if (!idempotency || key === undefined) return;
    this.#keyClaim = await this.#claim(key, { ttl: idempotency.ttl, replace: false, scope, call: this.#id });
  }

  /** A provider gives a repeated key the first response again, whoever repeats it. */
  #isReplayOfAnother(): boolean {
    const replayed = this.#call.outbound.idempotency?.replayed;
    if (!replayed || !this.#reader.fits(replayed)) return false;
    return this.#keyClaim?.learned.result !== 'renewed';
  }

  async #learnFromResponse(): Promise<void> {
    const { service } = this.#call;
    const rules = this.#responseRules.filter(({ when }) => this.#reader.fits(when));
    const [scope] = this.#reader.read(service.scope?.ofResponse ?? []);
    const made = await this.#applyRules(rules, scope);
    if (refusesWhenStoreDown(service)) await this.#waitUntilWritten(made);
  }

  async #applyRules(rules: readonly LearnRule[], scope: string | undefined): Promise<MadeClaim[]> {
    const ruleOf = new Map<string, LearnRule>();
    for (const rule of rules) {
      for (const identifier of this.#reader.read([rule.match])) {
        if (!ruleOf.has(identifier)) ruleOf.set(identifier, rule);
      }
    }

    const claiming = [...ruleOf].map(async ([identifier, { match, ttl, replace, opens, existing: matchers }]) => {
      const named = matchers && this.#reader.read(matchers);
      // A body that breaks off may have named more, and a list that lacks an old object would let a link capture it.
      const existing = this.#reader.isComplete() ? named : undefined;
      // Only what a request taught can be undone.
      const call = match.side === 'req' ? this.#id : undefined;
      // The flow opens first. Once the mapping exists, the webhook that closes the flow can be routed.
      if (opens !== undefined) {
        const { service, backend } = this.#call;
        await this.#flows.open(service, { kind: opens, id: identifier, backend, scope, existing: named ?? [] });
      }
      return this.#claim(identifier, { ttl, replace, scope, existing, call });
    });
    const made = await Promise.all(claiming);
    this.#claims = this.#claims.concat(made);
    return made;
  }

  async #claim(
    identifier: string,
    terms: Pick<Claim, 'ttl' | 'replace' | 'scope' | 'existing' | 'call'>,
  ): Promise<MadeClaim> {
    const { service, backend, origin } = this.#call;
    const claim = { service: service.name, identifier, backend, origin, at: Date.now(), ...terms };
    return { claim, learned: await claimIdentifier(this.#store.mappings, service, claim) };
  }

  /** If this replica dies during the wait, the caller gets an error and repeats the call, which learns again. */
  async #waitUntilWritten(made: readonly MadeClaim[]): Promise<void> {
    const deadline = Date.now() + WRITE_WAIT.longest;
    for (const { claim } of made.filter(({ learned }) => isUnwritten(learned))) {
      while (!(await this.#isWritten(claim))) {
        if (Date.now() >= deadline) throw storeUnavailable(new Error('The provider answered, and Redis is down.'));
        await sleep(WRITE_WAIT.pause);
      }
    }
  }

  async #isWritten({ service, identifier }: Claim): Promise<boolean> {
    const mapping = await this.#store.mappings.get(service, identifier).catch(() => undefined);
    return mapping !== undefined;
  }

  async #undoIfRefused(status: number): Promise<void> {
    if (this.#wasActedOn) return;
    if (status === 401 || status === 403) return this.#undoRequest();
    // The key may be another caller's, and a refusal hides the replay. Only 402, a declined payment, has acted on it.
    if (status >= 400 && status < 500 && status !== 402) await this.#undo(this.#keyClaim);
  }

  /** Takes back what the request taught, for a call that the provider has not acted on. */
  async #undoRequest(): Promise<void> {
    const made = this.#claims;
    this.#claims = [];
    if (made.length > 0) this.#skips.add('undone');
    await Promise.all([...made, this.#keyClaim].map((one) => this.#undo(one)));
  }

  async #undo(made: MadeClaim | undefined): Promise<void> {
    const result = made?.learned.result;
    if (made && (result === 'learned' || result === 'deferred')) await this.#store.mappings.unlearn(made.claim);
  }
}

function createCallId(): string {
  return randomUUID().slice(-12);
}

function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

function readsResponse(condition: MessageCondition | undefined): boolean {
  return condition?.matchers.some(({ side }) => side === 'res') ?? false;
}
