import type { Config } from '../config/schema/config.js';
import { keepsBodies } from '../config/schema/history.js';
import type { Service } from '../config/schema/services.js';
import type {
  AnswerRecord,
  AttemptOutcome,
  DeliveryOutcome,
  OutcomeObserver,
  WebhookOutcome,
} from '../model/outcome.js';
import { type AnyWebhook, isWhole, type Webhook } from '../model/webhook.js';
import type { ChunkWriter } from './chunk-writer.js';
import type { Share } from './entry.js';
import type { LateOwnerFinder } from './late-owner-finder.js';
import type { AttemptRecord, EntryRecord } from './records.js';
import { SortableIds } from './sortable-ids.js';

export interface HistoryRecorderDependencies {
  readonly config: () => Config;
  readonly writers: Readonly<Record<Share, ChunkWriter>>;
  readonly lateOwners: LateOwnerFinder;
}

/** Each share's fraction of `history.size`. */
export const SHARE_SIZES: Readonly<Record<Share, number>> = { main: 7 / 8, refused: 1 / 8 };

/** One body may use this fraction of its share. Of a larger body, only the start is kept. */
const MAX_BODY_PART = 1 / 7;
const MAX_BODY_BYTES = 32 * 1024 * 1024;
const CUT_BODY_BYTES = 64 * 1024;

/** A batch that goes to one backend whole has the identifiers of all its elements. */
const MAX_IDENTIFIERS = 1000;
const MAX_IDENTIFIER_CHARACTERS = 64 * 1024;
const MAX_ERROR_LENGTH = 300;

const SEND_ERRORS = new Set(['backend_unreachable', 'backend_timeout']);

/** Turns outcomes into records. Recording only adds to a buffer, so a webhook never waits for it. */
export class HistoryRecorder implements OutcomeObserver {
  readonly #deps: HistoryRecorderDependencies;
  readonly #ids = new SortableIds();

  constructor(deps: HistoryRecorderDependencies) {
    this.#deps = deps;
  }

  onWebhook(whole: Readonly<WebhookOutcome>): void {
    if (!this.#deps.config().history) return;
    const { parts } = whole;
    const waitedMs = timeWaited(whole.waits);
    if (!parts) {
      this.#addWebhook(whole, whole, undefined, waitedMs);
      return;
    }
    for (const [index, part] of parts.entries()) {
      this.#addWebhook(whole, part, { number: index + 1, of: parts.length, elements: part.elements }, waitedMs);
    }
  }

  onAttempt(attempt: AttemptOutcome): void {
    const { history, services } = this.#deps.config();
    if (!history) return;
    const { receivedAt, answer, decision } = attempt;
    const record: AttemptRecord = {
      attemptOf: attempt.delivery,
      at: attempt.startedAt,
      outcome: attempt.result === 'retried' ? 'retrying' : attempt.result,
      ms: roundMs(attempt.ms),
      backend: attempt.backend,
      status: answer?.status,
      error: attempt.cause?.slice(0, MAX_ERROR_LENGTH),
      decision: decision && {
        reason: decision.reason,
        identifier: decision.identifier,
        chain: decision.chain,
        call: decision.origin?.call,
      },
    };
    const service = services.get(attempt.service);
    const keepsAnswer = service !== undefined && keepsBodies(history, service);
    this.#deps.writers.main.add({ record, receivedAt, answer: keepsAnswer ? answer : undefined });
    if (decision?.reason === 'default') this.#deps.lateOwners.noteDefaultAttempt(attempt);
  }

  /** Records a webhook that an operator sent again. */
  addResend(service: Service, fields: Omit<EntryRecord, 'id'>, webhook: Webhook, answer?: AnswerRecord): EntryRecord {
    const record = { ...fields, id: this.#ids.next(webhook.receivedAt) };
    this.#add('main', record, webhook.receivedAt, service, webhook, answer);
    return record;
  }

  #addWebhook(
    whole: Readonly<WebhookOutcome>,
    own: Readonly<DeliveryOutcome>,
    part: EntryRecord['part'],
    waitedMs: number | undefined,
  ): void {
    const { service, observed } = whole;
    const { webhook, decision, outcome, failedAttempt } = own;
    // The stored webhook has this time too, so the records of its attempts come to the same period.
    const receivedAt = webhook?.receivedAt ?? whole.receivedAt;
    const owned = decision?.kind === 'owned' ? decision : undefined;
    const explained = observed?.decision ?? decision;
    const mapped = explained?.kind === 'owned' ? explained : undefined;
    const answer = own.answer ?? failedAttempt?.answer;
    const wasSent = answer !== undefined || failedAttempt !== undefined || SEND_ERRORS.has(outcome);
    const event = webhook?.event ?? whole.event;
    const record: EntryRecord = {
      id: this.#ids.next(receivedAt),
      requestId: whole.requestId,
      outcome,
      status: whole.status,
      ms: roundMs(whole.ms),
      service: service?.name,
      identifiers: limitIdentifiers(own.identifiers),
      backend: owned?.backend.name,
      reason: decision?.reason,
      backendMs: wasSent ? roundMs(whole.backendTime) : undefined,
      backendStatus: answer?.status,
      identifier: explained?.kind === 'unsure' ? undefined : explained?.identifier,
      event: event?.id,
      type: event?.type,
      verified: service?.secret === undefined ? undefined : webhook?.proof !== undefined,
      scope: whole.scope,
      call: mapped?.origin?.call,
      chain: mapped?.chain,
      delivery: own.delivery,
      head: undefined,
      body: undefined,
      answer: undefined,
      error: (own.error?.message ?? failedAttempt?.cause)?.slice(0, MAX_ERROR_LENGTH),
      waitedMs,
      tag: whole.tag,
      unreadable: whole.unreadable,
      observed: observed && { backend: observed.backend, reason: observed.reason },
      part,
      resendOf: undefined,
      cutFrom: undefined,
    };
    this.#add(shareOf(record), record, receivedAt, service, webhook, answer);
    if (record.reason === 'default' && !observed) this.#deps.lateOwners.noteDefault(record);
  }

  #add(
    share: Share,
    record: EntryRecord,
    receivedAt: number,
    service: Service | undefined,
    webhook: AnyWebhook | undefined,
    answer: AnswerRecord | undefined,
  ): void {
    const { history } = this.#deps.config();
    const writer = this.#deps.writers[share];
    if (!history || !service || !keepsBodies(history, service)) {
      writer.add({ record, receivedAt });
      return;
    }
    let request = webhook && isWhole(webhook) ? webhook : undefined;
    const maxBytes = Math.min(MAX_BODY_BYTES, history.size * SHARE_SIZES[share] * MAX_BODY_PART);
    if (request && request.body.length > maxBytes) {
      record.cutFrom = request.body.length;
      // The bytes are copied, since a view would keep the whole body in memory.
      request = { ...request, body: Buffer.from(request.body.subarray(0, Math.min(CUT_BODY_BYTES, maxBytes))) };
    }
    writer.add({ record, receivedAt, request, answer });
  }
}

/** Without a good signature, only a webhook that was given to a backend or stored is believed to be real. */
function shareOf({ verified, backend, delivery }: EntryRecord): Share {
  const isReal = verified === true || delivery !== undefined || (verified === undefined && backend !== undefined);
  return isReal ? 'main' : 'refused';
}

/** From the first wait's start to the last one's end, since the elements of a batch wait side by side. */
function timeWaited(waits: WebhookOutcome['waits']): number | undefined {
  if (waits.length === 0) return undefined;
  let start = Infinity;
  let end = 0;
  for (const { startedAt, ms } of waits) {
    start = Math.min(start, startedAt);
    end = Math.max(end, startedAt + ms);
  }
  return end - start;
}

function limitIdentifiers(identifiers: readonly string[]): readonly string[] {
  let characters = 0;
  for (let index = 0; index < identifiers.length; index++) {
    characters += (identifiers[index] as string).length;
    if (index === MAX_IDENTIFIERS || characters > MAX_IDENTIFIER_CHARACTERS) return identifiers.slice(0, index);
  }
  return identifiers;
}

export function roundMs(ms: number): number {
  return Math.round(ms * 10) / 10;
}
