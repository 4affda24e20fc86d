import { type Batch, LimitError, MAX_IDENTIFIERS, type Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import { mapLimited } from '../concurrency/map-limited.js';
import type { Backends } from './backends.js';
import type { Decision } from './decision.js';
import { Identity } from './identity.js';
import type { ResolveOptions, Resolver } from './resolver.js';

/** Elements of a batch that go the same way. */
export interface Part {
  readonly indexes: readonly number[];
  /** That of its first element. */
  readonly decision: Decision;
}

const RESOLVING_AT_ONCE = 256;

/** Undefined if the service splits nothing or the body has no elements: it is then routed as a whole. */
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

/** Resolves each element as if the envelope held it alone. Owned parts come first, one for each backend. */
export async function resolveParts(
  resolver: Resolver,
  service: Service,
  backends: Backends,
  batch: Batch,
  { reservation, ...options }: ResolveOptions & { readonly reservation: Reservation },
): Promise<Part[]> {
  // One wait for the whole batch, however many turns its elements take.
  const deadline = performance.now() + service.hold;
  const resolved = await mapLimited(groupAlike(service, batch, reservation), RESOLVING_AT_ONCE, async (alike) => {
    const hurried = { ...service, hold: deadline - performance.now() };
    return { indexes: alike.indexes, decision: await resolver.resolve(hurried, backends, alike.identity, options) };
  });

  const owned = new Map<string, { indexes: number[]; decision: Decision }>();
  for (const { indexes, decision } of resolved) {
    if (decision.kind !== 'owned') continue;
    const part = owned.get(decision.backend.name);
    if (part) part.indexes.push(...indexes);
    else owned.set(decision.backend.name, { indexes, decision });
  }
  // The others stay apart, since each may be stored, and then is resolved as a whole and gets one owner.
  return [...owned.values(), ...resolved.filter(({ decision }) => decision.kind !== 'owned')];
}

/** Elements with the same tag and identifiers have the same owner, now and later. */
function groupAlike(
  service: Service,
  batch: Batch,
  reservation: Reservation,
): { identity: Identity; indexes: number[] }[] {
  const groups = new Map<string, { identity: Identity; indexes: number[] }>();
  const distinct = new Set<string>();
  for (let index = 0; index < batch.size; index++) {
    const message = batch.message(index);
    const identity = new Identity(service, message);
    const identifiers = identity.all();
    const key = JSON.stringify([identity.tag(), identifiers]);
    const group = groups.get(key);
    if (group) {
      group.indexes.push(index);
      continue;
    }
    for (const identifier of identifiers) distinct.add(identifier);
    if (distinct.size > MAX_IDENTIFIERS)
      throw new LimitError(`The batch has more than ${MAX_IDENTIFIERS} identifiers.`);
    reservation.grow(message.body.utf8.length);
    groups.set(key, { identity, indexes: [index] });
  }
  return [...groups.values()];
}
