import type { Batch } from '@hookmux/matcher';
import type { Limits } from '../config/schema/limits.js';
import type { Service } from '../config/schema/services.js';
import type { DeliveryService } from '../delivery/delivery-service.js';
import { isAccepted, type RoutedWebhook } from '../delivery/routed-webhook.js';
import { HookmuxError } from '../errors/catalogue.js';
import { describeError, toHookmuxError } from '../errors/describe-error.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import { filterHeaders, getHeader, type HeaderList, setHeaders } from '../http/header-list.js';
import { mapLimited } from '../concurrency/map-limited.js';
import type { PartOutcome, WebhookOutcome } from '../model/outcome.js';
import type { AnyWebhook } from '../model/webhook.js';
import type { Provider } from '../providers/provider.js';
import type { Backends } from '../routing/backends.js';
import { Identity, readEvent, toMessage } from '../routing/identity.js';
import type { Part } from '../routing/batch.js';
import { noteResult } from './outcome-notes.js';

/** A batch whose elements go different ways. */
export interface Split {
  readonly service: Service;
  readonly provider: Provider | undefined;
  readonly backends: Backends;
  readonly limits: Limits;
  readonly webhook: AnyWebhook;
  readonly batch: Batch;
  readonly parts: readonly Part[];
  /** What is left of the provider's deadline. */
  readonly timeout: number | undefined;
}

const SENDING_AT_ONCE = 32;

// These describe the bytes of the whole batch.
const WHOLE_BODY_HEADERS = new Set(['content-encoding', 'content-md5', 'content-digest', 'digest', 'repr-digest']);

/** Delivers each part, whatever becomes of the others. It throws unless all were accepted. */
export async function deliverParts(
  deliveryService: DeliveryService,
  split: Split,
  outcome: WebhookOutcome,
  reservation: Reservation,
): Promise<void> {
  const { service, provider, backends, limits, batch, timeout } = split;
  const whole = { ...split.webhook, headers: partHeaders(split.webhook.headers) };
  const template = provider?.asPart(whole) ?? whole;

  // All are made before any is sent, so that a full buffer refuses the batch and not half of it.
  const routedParts = split.parts.map(({ indexes, decision }) => {
    const body = batch.body(indexes);
    reservation.grow(body.length);
    const message = toMessage({ ...template, body }, limits);
    const webhook = { ...template, body, event: readEvent(service, message) };
    const identity = new Identity(service, message);
    return { service, backends, webhook, message, identity, decision, timeout, clock: outcome, elements: indexes };
  });
  const results = await mapLimited(routedParts, SENDING_AT_ONCE, (routed) => deliverPart(deliveryService, routed));
  outcome.parts = results;

  const refused = results.filter(({ isAccepted }) => !isAccepted);
  if (refused.length === 0) return;
  // A batch that nobody owns is answered like any webhook that nobody owns.
  if (results.every((part) => part.outcome === 'unmatched')) throw refused[0]?.error as HookmuxError;
  const outcomes = [...new Set(refused.map((part) => part.outcome))].join(', ');
  const cause = refused.find(({ error }) => error)?.error;
  throw new HookmuxError(
    'batch_incomplete',
    `${refused.length} of the batch's ${results.length} parts were not accepted (${outcomes}). Send it again.`,
    { cause: cause && describeError(cause) },
  );
}

async function deliverPart(deliveryService: DeliveryService, routed: RoutedWebhook): Promise<PartOutcome> {
  const { webhook, decision, identity, elements = [] } = routed;
  const part = { webhook, decision, identifiers: identity.allReadable(), elements: elements.length };
  try {
    const result = await deliveryService.deliver(routed);
    if ('answer' in result) result.answer.discard();
    const outcome = { ...part, outcome: result.outcome, isAccepted: isAccepted(result) };
    noteResult(outcome, result);
    return outcome;
  } catch (thrown) {
    const error = toHookmuxError(thrown);
    return { ...part, outcome: error.code, isAccepted: false, error };
  }
}

/** A part is uncompressed UTF-8, whatever the batch was. */
function partHeaders(headers: HeaderList): HeaderList {
  const kept = filterHeaders(headers, (name) => !WHOLE_BODY_HEADERS.has(name));
  const type = getHeader(headers, 'content-type') ?? '';
  const recoded = type.replace(/(;\s*charset\s*=\s*)(?!["']?utf-8)[^;\s]+/i, '$1utf-8');
  return recoded === type ? kept : setHeaders(kept, ['Content-Type', recoded]);
}
