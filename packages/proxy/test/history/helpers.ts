import http from 'node:http';
import { createMetrics } from '@hookmux/metrics';
import { pino } from 'pino';
import { defer } from '../../../../test/support/cleanup.js';
import { send, type SendOptions } from '../../../../test/support/client.js';
import { until } from '../../../../test/support/until.js';
import { Cipher } from '../../src/encryption/cipher.js';
import { ChunkWriter } from '../../src/history/chunk-writer.js';
import { HistoryReader } from '../../src/history/history-reader.js';
import { SortableIds } from '../../src/history/sortable-ids.js';
import type { ChunkStore } from '../../src/history/storage/chunk-store.js';
import { MemoryChunkStore } from '../../src/history/storage/memory-chunk-store.js';
import { bearer, startAdmin, TOKENS } from '../admin/helpers.js';

export const DAY = 86_400_000;

/** A replica whose service `pay` reads events as `{ id, type, object, customer }`, and keeps their bodies. */
export async function startHistory({ pay = {}, ...settings }: Record<string, unknown> = {}) {
  const keys = { match: ['req:json:object', 'req:json:customer'], eventId: 'req:json:id', eventType: 'req:json:type' };
  const team = await startAdmin({ history: { bodies: true }, pay: { ...keys, ...(pay as object) }, ...settings });
  const list = (query = '') => team.listAll(`/history?${query}`);
  return {
    ...team,
    list,
    post: (json: unknown, options: SendOptions = {}) => send(`${team.mux.url}/h/pay`, { json, ...options }),
    map: (identifier: string, backend: string) => team.api('PUT', `/services/pay/mappings/${identifier}`, { backend }),
    /** The newest entry that fits, once there is one. */
    find: (query: string) => until(async () => (await list(query))[0]),
    detail: async (id: string) => (await team.api('GET', `/history/${id}`)).json(),
  };
}

/** Opens the event stream, and gathers what comes. */
export async function openStream(internalUrl: string, query = '') {
  const res = await new Promise<http.IncomingMessage>((resolve, reject) => {
    const options = { agent: false, headers: bearer(TOKENS.adminToken) };
    http.get(`${internalUrl}/admin/history/stream?${query}`, options, resolve).on('error', reject);
  });
  defer(() => res.destroy());
  let text = '';
  res.setEncoding('utf8').on('error', () => undefined);
  res.on('data', (chunk) => (text += chunk));
  return {
    res,
    text: () => text,
    entries: () => [...text.matchAll(/^data: (\{"id".*)\n\n/gm)].map(([, data]) => JSON.parse(data)),
  };
}

/** A writer and a reader over one store, for tests that need more entries than real webhooks could make in time. */
export function openLog(store: ChunkStore, { size = 32 * 1024 * 1024, keep = 3 * DAY } = {}) {
  const settings = { size, keep, bodies: true };
  const cipher = new Cipher(() => []);
  const logger = pino({ level: 'silent' });
  const writer = new ChunkWriter({ store, retention: () => settings, cipher, metrics: createMetrics(), logger });
  const stores = { main: store, refused: new MemoryChunkStore() };
  const reader = new HistoryReader({ stores, settings: () => settings, flush: () => writer.flush(), cipher });
  const ids = new SortableIds();
  return {
    settings,
    writer,
    reader,
    /** Adds the entry of event `evt_{number}`, and gives its id. */
    add(number: number, receivedAt = Date.now(), body?: Buffer) {
      const record = {
        id: ids.next(receivedAt),
        requestId: `request-${number}`,
        outcome: 'delivered',
        ms: 1,
        event: `evt_${number}`,
        identifiers: [`in_${number}`, `cus_${number % 10}`],
      };
      const request = body && { method: 'POST', subpath: '', search: '', headers: [], body, requestId: '', receivedAt };
      writer.add({ record, receivedAt, request });
      return record.id;
    },
    async events(filter = {}, limit = 1000) {
      const events = [];
      let cursor: string | null | undefined;
      do {
        const page = await reader.list(filter, { cursor: cursor ?? undefined, limit });
        events.push(...page.items.map(({ event }) => event));
        cursor = page.cursor;
      } while (cursor !== null);
      return events;
    },
  };
}
