import { type Batch, LimitError, type Matcher, MAX_IDENTIFIERS, type Message } from '@hookmux/matcher';
import type { Reservation } from '../concurrency/memory-budget.js';
import type { Service } from '../config/schema/services.js';
import { HookmuxError } from '../errors/catalogue.js';
import { matchersOfLearning } from '../learning/service-matchers.js';
import type { Decision } from '../model/decision.js';
import { Identity } from './identity.js';

/** Elements of a batch that go the same way. */
export interface Part {
  readonly indexes: readonly number[];
  /** That of its first element. */
  readonly decision: Decision;
}

/** Elements in which routing reads the same values. They have the same owner now and later, and teach the same links. */
export interface ElementGroup {
  readonly identity: Identity;
  readonly indexes: number[];
}

/** Undefined if the service splits nothing or the body has no elements. It is then routed as a whole. */
export function findBatch({ split }: Service, message: Message): Batch | undefined {
  if (!split) return undefined;
  const batch = split.split(message);
  // Matchers stop at the value that they want, so they would give such a body to the owner of its first element.
  if (!batch && split.isMalformed(message)) {
    throw new HookmuxError(
      'bad_request',
      `The batch cannot be split at ${split.text}: the body is not well-formed JSON, or repeats a key on that path.`,
    );
  }
  return batch;
}

/** Reads each element as if the envelope held it alone. */
export function groupElements(service: Service, batch: Batch, reservation: Reservation | undefined): ElementGroup[] {
  const groups = new Map<string, ElementGroup>();
  const distinct = new Set<string>();
  const ofLearning = matchersOfLearning(service);
  for (let index = 0; index < batch.size; index++) {
    const message = batch.message(index);
    const identity = new Identity(service, message);
    const key = groupKeyOf(identity, ofLearning) ?? String(index);
    const group = groups.get(key);
    if (group) {
      group.indexes.push(index);
      continue;
    }
    for (const identifier of identity.all()) distinct.add(identifier);
    if (distinct.size > MAX_IDENTIFIERS) {
      throw new LimitError(`The batch has more than ${MAX_IDENTIFIERS} identifiers.`);
    }
    reservation?.grow(message.body.utf8.length);
    groups.set(key, { identity, indexes: [index] });
  }
  return [...groups.values()];
}

/** Elements with the same key are routed once. Undefined for one that breaks a matcher's limit, which is routed alone. */
function groupKeyOf(identity: Identity, ofLearning: readonly Matcher[]): string | undefined {
  try {
    const others = ofLearning.map((matcher) => matcher.read(identity.message));
    return JSON.stringify([identity.tag(), identity.scope(), identity.all(), others]);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return undefined;
  }
}

/** Makes one part for each backend. The groups without an owner follow, and stay apart. */
export function mergeByOwner(resolved: readonly Part[]): Part[] {
  const owned = new Map<string, { indexes: number[]; decision: Decision }>();
  for (const { indexes, decision } of resolved) {
    if (decision.kind !== 'owned') continue;
    const part = owned.get(decision.backend.name);
    if (part) part.indexes.push(...indexes);
    else owned.set(decision.backend.name, { indexes: [...indexes], decision });
  }
  // A part without an owner may be stored. It is then resolved as a whole, so it must not mix future owners.
  const unowned = resolved.filter(({ decision }) => decision.kind !== 'owned');
  return [...owned.values(), ...unowned];
}
