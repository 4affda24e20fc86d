import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MemoryBudget, Reservation } from '../concurrency/memory-budget.js';
import type { Service } from '../config/schema/services.js';
import type { WebhookForwarder } from '../delivery/webhook-forwarder.js';
import { HookmuxError } from '../errors/catalogue.js';
import { toHookmuxError } from '../errors/describe-error.js';
import { setHeaders } from '../http/header-list.js';
import type { Backend } from '../model/backend.js';
import type { Owned } from '../model/decision.js';
import { outcomeOfStatus } from '../model/outcome.js';
import type { Webhook } from '../model/webhook.js';
import type { ConfigSnapshot, CurrentSnapshot } from '../routing/backends.js';
import type { Router } from '../routing/router.js';
import type { Registry } from '../store/store.js';
import type { Answer } from '../upstream/transport.js';
import { type Entry, hasFailed, resendObjection, toEntry } from './entry.js';
import type { HistoryFilter } from './filter.js';
import type { HistoryReader } from './history-reader.js';
import { type HistoryRecorder, roundMs } from './history-recorder.js';

export interface ResenderDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly registry: Registry;
  readonly router: Router;
  readonly forwarder: WebhookForwarder;
  readonly budget: MemoryBudget;
  readonly reader: HistoryReader;
  readonly recorder: HistoryRecorder;
}

export interface BulkResendResult {
  resent: number;
  failed: number;
  skipped: number;
  /** Why the first skipped entry was skipped, or why the resend stopped early. */
  message?: string;
}

const MAX_BULK = 10_000;
const MAX_PER_SECOND = 50;
/** After this many resends in a row without an answer, the backend is assumed to be down. */
const MAX_UNANSWERED = 10;

/** The queue will deliver entries with these outcomes, or has another copy of them. */
const LEFT_OUT_OF_BULK = new Set(['queued', 'retrying', 'parked', 'duplicate']);

/**
 * Makes the test of whether a bulk resend sends an entry, for entries that come newest first. An earlier resend is left
 * out, or each run would send twice as many as the one before. Of a provider's retries of one event, the last is sent.
 */
export function createBulkSelector(): (entry: Entry) => boolean {
  const selectedEvents = new Set<string>();
  return (entry) => {
    const { resendOf, outcome, service, event, part } = entry;
    if (resendObjection(entry) !== undefined || resendOf !== undefined || LEFT_OUT_OF_BULK.has(outcome)) return false;
    if (event === undefined) return true;
    const key = JSON.stringify([service, event, part?.number]);
    if (selectedEvents.has(key)) return false;
    selectedEvents.add(key);
    return true;
  };
}

/** Sends webhooks of the history again. Each goes out once, past `dedupe`, mirrors and the queue. */
export class Resender {
  readonly #deps: ResenderDependencies;
  #isBulkRunning = false;

  constructor(deps: ResenderDependencies) {
    this.#deps = deps;
  }

  /** Resolves to the new entry, whatever the backend did. Rejects only if nothing was sent. */
  async resend(entry: Entry, to: Backend | undefined): Promise<Entry> {
    const { snapshot, reader, budget, registry } = this.#deps;
    const current = snapshot();
    const objection = resendObjection(entry);
    if (objection) throw conflict(`This cannot be sent again. ${objection}`);
    const service = current.config.services.get(entry.service ?? '');
    if (!service) throw conflict(`The service ${entry.service} is no longer in the config.`);

    const reservation = budget.reserve();
    try {
      reservation.grow(entry.body?.[1] ?? 0);
      const webhook = await reader.readRequest(entry);
      const backend = to ?? (await this.#findOwner(current, service, entry, webhook, reservation));
      if (registry.cachedState(backend.name).paused) throw conflict(`${backend.name} is paused. Resume it first.`);
      return await this.#send(service, backend, entry, webhook);
    } finally {
      reservation.release();
    }
  }

  /** Resends the entries that fit the filter, oldest first and one at a time, until `isStopped` returns true. */
  async resendAll(filter: HistoryFilter, to: Backend | undefined, isStopped: () => boolean): Promise<BulkResendResult> {
    if (this.#isBulkRunning) throw conflict('This replica is resending by another filter. Wait until that has ended.');
    this.#isBulkRunning = true;
    try {
      const { entries, skipped } = await this.#collect(filter);
      if (to) assertOneOwner(entries);
      const result: BulkResendResult = { resent: 0, failed: 0, skipped };
      await this.#sendPaced(entries, to, isStopped, result);
      result.skipped += entries.length - result.resent;
      if (skipped > 0)
        result.message ??=
          'Resends, repeats of an event, and webhooks that are still stored, were not verified or have no kept request are skipped.';
      return result;
    } finally {
      this.#isBulkRunning = false;
    }
  }

  async #collect(filter: HistoryFilter): Promise<{ entries: Entry[]; skipped: number }> {
    const found: Entry[] = [];
    const isSelected = createBulkSelector();
    let skipped = 0;
    for await (const { entries } of this.#deps.reader.scan(filter)) {
      for (const entry of entries) {
        if (isSelected(entry)) found.push(entry);
        else skipped++;
      }
      if (found.length > MAX_BULK) {
        throw conflict(`More than ${MAX_BULK} webhooks fit, so none was sent. Narrow the filter with since and until.`);
      }
    }
    return { entries: found.reverse(), skipped };
  }

  async #sendPaced(
    entries: readonly Entry[],
    to: Backend | undefined,
    isStopped: () => boolean,
    result: BulkResendResult,
  ): Promise<void> {
    let unanswered = 0;
    let nextAt = 0;
    for (const entry of entries) {
      await sleep(Math.max(0, nextAt - performance.now()));
      if (isStopped()) {
        result.message = 'The resend was stopped before the rest were sent.';
        return;
      }
      const startedAt = performance.now();
      let sent: Entry;
      try {
        sent = await this.resend(entry, to);
      } catch (error) {
        if (!(error instanceof HookmuxError)) throw error;
        result.message ??= `${entry.id}: ${error.message}`;
        continue;
      }
      result.resent++;
      if (hasFailed(sent)) result.failed++;
      unanswered = sent.backendStatus === undefined ? unanswered + 1 : 0;
      if (unanswered === MAX_UNANSWERED) {
        result.message = `${MAX_UNANSWERED} in a row got no answer, so the rest were not sent.`;
        return;
      }
      const rateLimit = this.#deps.snapshot().backends.cached(sent.backend ?? '')?.rateLimit ?? Infinity;
      nextAt = startedAt + 1000 / Math.min(MAX_PER_SECOND, rateLimit);
    }
  }

  /** Who owns the webhook now. If its owner's mapping is gone, it goes where it went before. */
  async #findOwner(
    { config, backends }: ConfigSnapshot,
    service: Service,
    entry: Entry,
    webhook: Webhook,
    reservation: Reservation,
  ): Promise<Backend> {
    // An operator chose that backend, and a trial must change nothing.
    const keepsBackend = entry.resendOf !== undefined || (service.observe && entry.backend !== undefined);
    if (!keepsBackend) {
      const request = { service, backends, limits: config.limits, webhook, reservation };
      const { decision, parts = [] } = await this.#deps.router.route(request, { mode: 'explain' });
      if (parts.length > 1)
        throw conflict('The elements of this batch now have several owners. Name a backend with "to".');
      if (decision.kind === 'unsure') throw decision.error;
      if (decision.kind === 'owned' && mayTakeOver(decision, entry)) return decision.backend;
      if (decision.kind === 'unmatched' && decision.reason !== 'unmatched') throw noOwner(decision.reason);
    }
    if (entry.backend === undefined) throw noOwner(entry.reason ?? 'unmatched');
    const { forgottenAt = 0 } = this.#deps.registry.cachedState(entry.backend);
    const backend = forgottenAt < entry.at ? await backends.find(entry.backend) : undefined;
    if (!backend) throw noOwner('owner_gone');
    return backend;
  }

  async #send(service: Service, backend: Backend, entry: Entry, kept: Webhook): Promise<Entry> {
    const { forwarder, recorder, reader } = this.#deps;
    const requestId = randomUUID();
    const headers = setHeaders(kept.headers, ['X-Request-Id', requestId]);
    const webhook = { ...kept, headers, requestId, receivedAt: Date.now() };
    const startedAt = performance.now();
    const pending = forwarder.send(service, backend, webhook, { headers: ['Hookmux-Resend', entry.id] });
    let answer: Answer | undefined;
    let error: HookmuxError | undefined;
    try {
      answer = await pending.answer;
      answer.discard();
    } catch (thrown) {
      error = toHookmuxError(thrown);
    }

    const ms = roundMs(performance.now() - startedAt);
    const { event, type, identifiers, verified, scope, part } = entry;
    const fields = {
      event,
      type,
      identifiers,
      verified,
      scope,
      part,
      requestId,
      outcome: answer ? outcomeOfStatus(answer.status) : (error?.code ?? 'failed'),
      status: error?.status ?? answer?.status,
      ms,
      service: service.name,
      backend: backend.name,
      reason: 'resend',
      backendMs: ms,
      backendStatus: answer?.status,
      error: error?.message,
      resendOf: entry.id,
    };
    const record = recorder.addResend(service, fields, webhook, answer);
    // Reading the entry back locates its bodies. The webhook is already sent, so a failed read must not be an error.
    const stored = await reader.get(record.id).catch(() => undefined);
    return stored ?? toEntry({ ...record, body: undefined }, { period: 0, id: '' }, 'main');
  }
}

/**
 * Whether the owner of the moment may have the webhook. Once a preview's mapping has expired or been deleted, the router
 * chooses a lower rank or `default`, and neither may get that preview's webhooks.
 */
function mayTakeOver({ reason, identifier, mappedAt = 0 }: Owned, entry: Entry): boolean {
  if (reason === 'backendFrom' || entry.reason === undefined) return true;
  if (identifier === undefined) return false;
  if (entry.reason === 'unsure') return true;
  // An operator has named the owner since the webhook came.
  if (reason === 'manual' && mappedAt >= entry.at) return true;
  if (entry.identifier === undefined) return ['default', 'unmatched', 'unreadable'].includes(entry.reason);
  const rank = entry.identifiers.indexOf(identifier);
  return rank !== -1 && rank <= entry.identifiers.indexOf(entry.identifier);
}

/** A filter that is too wide would give one environment the webhooks of all the others. */
function assertOneOwner(entries: readonly Entry[]): void {
  const owners = [...new Set(entries.flatMap((entry) => ownerOf(entry) ?? []))].sort();
  if (owners.length < 2) return;
  throw conflict(`These webhooks went to ${owners.slice(0, 5).join(', ')}, so none was sent. Filter by one backend.`);
}

function ownerOf({ backend, reason }: Entry): string | undefined {
  const isOwnerGone = reason === 'owner_gone' || reason === 'bad_tag';
  return backend ?? (isOwnerGone ? 'a backend that is gone' : undefined);
}

function conflict(message: string): HookmuxError {
  return new HookmuxError('conflict', message);
}

function noOwner(reason: string): HookmuxError {
  return conflict(`No backend owns this webhook now (${reason}). Name one with "to".`);
}
