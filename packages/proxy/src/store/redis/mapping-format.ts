import type { Mapping } from '../store.js';

const NO_TRACE = '-';

/** An identifier's owner in one scope, as the scripts handle it. docs/redis.md describes the fields. */
export interface MappingRecord {
  readonly backend: string;
  readonly source?: string;
  readonly ttl?: string;
  readonly at?: string;
  readonly scope?: string;
  readonly via?: string;
  readonly chain?: string;
  readonly existing?: string;
  readonly origin?: string;
  readonly call?: string;
}

/** What the `read` script gives for one key: the milliseconds that it has left, and a record for each scope. */
export type StoredMapping = [timeLeft: string, first: MappingRecord, ...others: MappingRecord[]];

/** `askedAt` is from before the command was sent, so that the expiry is never overstated. */
export function parseMapping([timeLeft, first, ...others]: StoredMapping, askedAt: number): Mapping {
  const ttl = Number(first.ttl) || undefined;
  const expiresAt = Number(timeLeft) < 0 ? undefined : askedAt + Number(timeLeft);
  const mapping = parseRecord(first, ttl, expiresAt);
  if (others.length === 0) return mapping;
  return { ...mapping, otherScopes: others.map((record) => parseRecord(record, ttl, expiresAt)) };
}

function parseRecord(record: MappingRecord, ttl: number | undefined, expiresAt: number | undefined): Mapping {
  const { backend, scope, via, chain, existing, origin } = record;
  const at = Number(record.at) || undefined;
  // Commit 710667a leaves the other fields in place when it turns a learned mapping into a manual one.
  if (record.source !== 'learned') return { backend, source: 'manual', ttl, expiresAt, at };
  return {
    backend,
    source: 'learned',
    ttl,
    expiresAt,
    at,
    ...(scope !== undefined && { scope }),
    ...(via !== undefined && { chain: [via, ...(JSON.parse(chain ?? '[]') as string[])] }),
    ...(existing !== undefined && { existing: JSON.parse(existing) as string[] }),
    ...(origin !== undefined && { origin: parseOrigin(origin) }),
  };
}

function parseOrigin(text: string): Mapping['origin'] {
  const space = text.indexOf(' ');
  const [traceparent, call] = [text.slice(0, space), text.slice(space + 1)];
  return traceparent === NO_TRACE ? { call } : { call, traceparent };
}

/** One record as script arguments: how many follow, and then names and values in turn. */
export function recordArguments(mapping: Mapping, call?: string): (string | number)[] {
  const { backend, source, ttl = 0, at = Date.now(), scope, existing, origin } = mapping;
  const fields = ['backend', backend, 'source', source, 'ttl', String(Math.ceil(ttl)), 'at', String(at)];
  if (source === 'learned') {
    const [via, ...rest] = mapping.chain ?? [];
    if (scope !== undefined) fields.push('scope', scope);
    if (via !== undefined) fields.push('via', via);
    if (rest.length > 0) fields.push('chain', JSON.stringify(rest));
    if (existing) fields.push('existing', JSON.stringify(existing));
    if (origin) fields.push('origin', `${origin.traceparent ?? NO_TRACE} ${origin.call}`);
    if (call !== undefined) fields.push('call', call);
  }
  return [fields.length, ...fields];
}
