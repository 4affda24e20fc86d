// What the history stores. A later release must read all of it, so add fields and never change one.

/** A place in the bodies of a chunk. */
export type BodyRange = readonly [offset: number, length: number];

/** What is written when a webhook has been answered. Times are by `Date.now()`, and durations are milliseconds. */
export interface EntryRecord {
  /** The id begins with the time of arrival. */
  readonly id: string;
  readonly requestId: string;
  readonly outcome: string;
  /** The status that the sender got. */
  readonly status?: number;
  readonly ms: number;
  readonly service?: string;
  readonly event?: string;
  readonly type?: string;
  readonly identifiers: readonly string[];
  readonly identifier?: string;
  readonly backend?: string;
  readonly reason?: string;
  /** The duration of the attempt made while the sender waited. Its status is present if the backend answered. */
  readonly backendMs?: number;
  readonly backendStatus?: number;
  /** Undefined if the service checks no signature. */
  readonly verified?: boolean;
  readonly scope?: string;
  readonly call?: string;
  readonly chain?: readonly string[];
  readonly delivery?: string;
  readonly error?: string;
  readonly waitedMs?: number;
  readonly tag?: string;
  readonly unreadable?: string;
  readonly observed?: { readonly backend?: string; readonly reason: string };
  readonly part?: { readonly number: number; readonly of: number; readonly elements: number };
  readonly resendOf?: string;
  /** The request without its body, as JSON. */
  head?: BodyRange;
  body?: BodyRange;
  /** The size of a body of which only the start is kept. */
  cutFrom?: number;
  answer?: BodyRange;
}

/** An attempt at a stored webhook, or its end without one. */
export interface AttemptRecord {
  readonly attemptOf: string;
  readonly at: number;
  readonly outcome: string;
  readonly ms: number;
  readonly backend?: string;
  readonly status?: number;
  readonly error?: string;
  /** Why a webhook that was parked went to this backend. */
  readonly decision?: Pick<EntryRecord, 'reason' | 'identifier' | 'chain' | 'call'>;
  answer?: BodyRange;
}

export interface LateOwnerRecord {
  readonly lateOwnerOf: string;
  readonly lateOwner: string;
  readonly lateIdentifier: string;
}

export type HistoryRecord = EntryRecord | AttemptRecord | LateOwnerRecord;

export function encodeRecord(record: HistoryRecord): string {
  return JSON.stringify('id' in record ? toRow(record) : record);
}

/** Reads a JSON array of encoded records. */
export function decodeRecords(text: string): HistoryRecord[] {
  const stored = JSON.parse(text) as (unknown[] | HistoryRecord)[];
  return stored.map((record) => (Array.isArray(record) ? fromRow(record) : record));
}

/** An entry is stored as an array, which is a third smaller than an object. New fields go at its end. */
function toRow(entry: EntryRecord): unknown[] {
  const row = [
    entry.id,
    entry.requestId,
    entry.outcome,
    entry.status,
    entry.ms,
    entry.service,
    entry.identifiers,
    entry.backend,
    entry.reason,
    entry.backendMs,
    entry.backendStatus,
    entry.identifier,
    entry.event,
    entry.type,
    entry.verified,
    entry.scope,
    entry.call,
    entry.chain,
    entry.delivery,
    entry.head,
    entry.body,
    entry.answer,
    entry.error,
    entry.waitedMs,
    entry.tag,
    entry.unreadable,
    entry.observed,
    entry.part,
    entry.resendOf,
    entry.cutFrom,
  ];
  while (row.at(-1) === undefined) row.pop();
  return row;
}

function fromRow(row: readonly unknown[]): EntryRecord {
  // JSON has written each undefined element as null.
  const values = row.map((value) => value ?? undefined);
  return {
    id: values[0],
    requestId: values[1],
    outcome: values[2],
    status: values[3],
    ms: values[4],
    service: values[5],
    identifiers: values[6],
    backend: values[7],
    reason: values[8],
    backendMs: values[9],
    backendStatus: values[10],
    identifier: values[11],
    event: values[12],
    type: values[13],
    verified: values[14],
    scope: values[15],
    call: values[16],
    chain: values[17],
    delivery: values[18],
    head: values[19],
    body: values[20],
    answer: values[21],
    error: values[22],
    waitedMs: values[23],
    tag: values[24],
    unreadable: values[25],
    observed: values[26],
    part: values[27],
    resendOf: values[28],
    cutFrom: values[29],
  } as EntryRecord;
}
