import { z } from 'zod';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Config } from '../config/schema/config.js';
import type { Service } from '../config/schema/services.js';
import { section } from '../config/schema/values.js';
import { DecryptionError } from '../encryption/cipher.js';
import { hasCode, HookmuxError } from '../errors/catalogue.js';
import type { Entry } from '../history/entry.js';
import type { HistoryReader } from '../history/history-reader.js';
import type { History } from '../history/history.js';
import type { Resender } from '../history/resender.js';
import { countEntries, gatherStatistics } from '../history/statistics.js';
import { mappingInScope, type Mappings } from '../store/store.js';
import { BODY_START_SIZE } from '../upstream/transport.js';
import { toRequestView } from './delivery-shapes.js';
import { filterShape } from './history-filter.js';
import { entryCount, type EntryDetail, entryDetail, entryView, historyStats, resendReport } from './history-shapes.js';
import { streamEntries } from './history-stream.js';
import { LISTED_IDENTIFIERS, toAttemptView, toEntryView, toWhyView } from './history-views.js';
import { badRequest } from './input.js';
import { type Operation, operation } from './operation.js';
import { withoutCutCharacter } from './body-view.js';
import { backendName, findBackend, pageSchema, paging, queryInteger, formatInstant } from './values.js';

export interface HistoryOperationDependencies {
  readonly history: History;
  readonly resender: Resender;
  readonly mappings: Mappings;
  readonly budget: MemoryBudget;
}

const DEFAULT_STATS_SPAN = 3_600_000;

const filter = section(filterShape);
const to = backendName.optional().describe('Send it to this backend, in place of its owner.');

const bulkResend = section({ ...filterShape, to })
  .refine(({ to, ...given }) => Object.keys(given).length > 0, 'Give a filter, such as {"failed":true,"since":"1h"}.')
  .refine(({ to, q, service, backend }) => to === undefined || (q ?? service ?? backend) !== undefined, {
    path: ['to'],
    message: "This needs q, a service or a backend too, or it would get every environment's webhooks.",
  });

const ONE_ENTRY = { params: z.object({ id: z.string() }) };
const CANNOT_RESEND = 'The request is not kept or its key is missing, nobody owns it, or the backend is paused.';

export function historyOperations(deps: HistoryOperationDependencies): Operation[] {
  const { history, resender, mappings, budget } = deps;
  const { reader } = history;
  // Fixed paths come before the one with {id}, which would also fit them.
  return [
    operation(
      {
        id: 'listHistory',
        method: 'get',
        path: '/admin/history',
        summary: 'List the webhooks of all replicas, newest first',
        query: section({ ...filterShape, ...paging }),
        answer: pageSchema(entryView),
      },
      async ({ query: { cursor, limit, ...wanted } }) => {
        const page = await reader.list(wanted, { cursor, limit });
        return { items: page.items.map(toEntryView), cursor: page.cursor };
      },
    ),
    operation(
      {
        id: 'countHistory',
        method: 'get',
        path: '/admin/history/count',
        summary: 'Count the entries that fit a filter',
        query: filter,
        answer: entryCount,
      },
      ({ query }) => countEntries(reader, query),
    ),
    operation(
      {
        id: 'getHistoryStats',
        method: 'get',
        path: '/admin/history/stats',
        summary: 'Count entries and failures over time and by backend, by default for the last hour',
        query: section({ ...filterShape, buckets: queryInteger(1000).default(60) }),
        answer: historyStats,
      },
      async ({ config, query: { buckets, ...wanted } }) => {
        const { until = Date.now(), since = until - DEFAULT_STATS_SPAN } = wanted;
        if (since > until) throw badRequest('query.since: This is later than until.');
        const stepMs = Math.max(1, Math.ceil((until - since) / buckets));
        const found = await gatherStatistics(reader, { ...wanted, since, until }, stepMs);
        return {
          enabled: config.history !== undefined,
          since: new Date(found.countedSince ?? since).toISOString(),
          until: new Date(until).toISOString(),
          complete: found.countedSince === undefined,
          total: found.total,
          failed: found.failed,
          stepMs,
          buckets: found.buckets.map((tally, index) => ({
            at: new Date(since + index * stepMs).toISOString(),
            ...tally,
          })),
          backends: [...found.backends].map(([name, tally]) => ({
            name,
            ...tally,
            lastSuccessAt: formatInstant(tally.lastSuccessAt),
            lastFailureAt: formatInstant(tally.lastFailureAt),
          })),
        };
      },
    ),
    operation(
      {
        id: 'streamHistory',
        method: 'get',
        path: '/admin/history/stream',
        summary: 'Follow the entries of all replicas',
        query: filter,
        events: {
          data: entryView,
          description:
            'An unnamed event for each entry, again whenever it changes, and a gap event where some were skipped.',
        },
      },
      async ({ ctx, query }) => {
        ctx.respond = false;
        await streamEntries(ctx.res, history.feed, query);
      },
    ),
    operation(
      {
        id: 'resendEntries',
        method: 'post',
        path: '/admin/history/resend',
        summary: 'Send all webhooks that fit a filter again, oldest first',
        body: bulkResend,
        answer: resendReport,
        refusals: { 404: 'There is no such backend.', 409: 'Too many fit, or another such resend is running.' },
      },
      async ({ ctx, backends, body: { to, ...wanted } }) => {
        Object.assign(ctx.state.log, { service: wanted.service, backend: wanted.backend, to });
        const backend = to === undefined ? undefined : await findBackend(backends, to);
        const isStopped = (): boolean => ctx.res.destroyed || history.isShuttingDown;
        const result = await resender.resendAll(wanted, backend, isStopped);
        ctx.state.log.resent = result.resent;
        return result;
      },
    ),
    operation(
      {
        ...ONE_ENTRY,
        id: 'getEntry',
        method: 'get',
        path: '/admin/history/{id}',
        summary: 'Show why a webhook went where it went, its attempts, and its request',
        answer: entryDetail,
        refusals: { 404: 'There is no such entry.' },
      },
      async ({ ctx, config, params: { id } }) => {
        ctx.state.log.entry = id;
        const entry = await findEntry(reader, config, id);
        // The response keeps the body in memory until the client has read it.
        const reservation = budget.reserve();
        if (!ctx.res.destroyed) reservation.grow(entry.body?.[1] ?? 0);
        ctx.res.once('close', () => reservation.release());

        const service = config.services.get(entry.service ?? '');
        const [owners, { answers, ...request }] = await Promise.all([
          currentOwners(mappings, service, entry),
          readBodies(reader, service, entry),
        ]);
        return {
          ...toEntryView(entry),
          identifiers: [...entry.identifiers],
          verified: entry.verified === true,
          error: entry.error,
          why: toWhyView(entry, owners),
          attempts: entry.attempts.map((attempt, place) => toAttemptView(attempt, answers[place])),
          ...request,
        };
      },
    ),
    operation(
      {
        ...ONE_ENTRY,
        id: 'resendEntry',
        method: 'post',
        path: '/admin/history/{id}/resend',
        summary: 'Send a webhook again, and answer the new entry',
        body: section({ to }),
        answer: entryView,
        refusals: { 404: 'There is no such entry or backend.', 409: CANNOT_RESEND },
      },
      async ({ ctx, config, backends, params: { id }, body: { to } }) => {
        Object.assign(ctx.state.log, { entry: id, to });
        const backend = to === undefined ? undefined : await findBackend(backends, to);
        const sent = await resender.resend(await findEntry(reader, config, id), backend);
        Object.assign(ctx.state.log, { service: sent.service, backend: sent.backend, outcome: sent.outcome });
        return toEntryView(sent);
      },
    ),
  ];
}

async function findEntry(reader: HistoryReader, { history }: Config, id: string): Promise<Entry> {
  const entry = await reader.get(id);
  if (entry) return entry;
  const cause = history
    ? 'The history has no such entry. It may be past history.keep or history.size.'
    : 'The history is off.';
  throw new HookmuxError('not_found', cause);
}

/** Returns an empty list if the store cannot answer, since the rest of the entry's detail is still useful. */
async function currentOwners(
  mappings: Mappings,
  service: Service | undefined,
  entry: Entry,
): Promise<(string | null)[]> {
  if (!service) return [];
  const owners = entry.identifiers.slice(0, LISTED_IDENTIFIERS).map(async (identifier) => {
    const stored = mappingInScope(await mappings.get(service.name, identifier), entry.scope);
    return service.mappings.get(identifier) ?? stored?.backend ?? null;
  });
  return Promise.all(owners).catch(() => []);
}

async function readBodies(
  reader: HistoryReader,
  service: Service | undefined,
  entry: Entry,
): Promise<Pick<EntryDetail, 'request' | 'requestNote'> & { answers: (Buffer | undefined)[] }> {
  const { cutFrom } = entry;
  try {
    const starts = await reader.readAnswers(entry);
    const answers = starts.map((start) => (start?.length === BODY_START_SIZE ? withoutCutCharacter(start) : start));
    if (!entry.body)
      return {
        answers,
        requestNote: 'The request was not kept. That needs history.bodies, and a request that was read.',
      };

    const webhook = await reader.readRequest(entry);
    if (cutFrom === undefined) return { answers, request: toRequestView(webhook, service) };
    const request = toRequestView({ ...webhook, body: withoutCutCharacter(webhook.body) }, service);
    return {
      answers,
      request,
      requestNote: `The body had ${cutFrom} bytes, too many for history.size. This is its start.`,
    };
  } catch (error) {
    if (error instanceof DecryptionError) return { answers: [], requestNote: error.message };
    if (hasCode(error, 'not_found')) return { answers: [], requestNote: error.message };
    throw error;
  }
}
