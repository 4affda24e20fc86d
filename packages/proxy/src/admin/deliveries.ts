import { z } from 'zod';
import { section } from '../config/schema/values.js';
import type { Deliveries } from '../delivery/deliveries.js';
import { STATES } from '../delivery/queue/delivery.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Backends } from '../routing/backends.js';
import { deliveryCounts, deliveryDetail, deliveryView, toDeliveryView, toRequestView } from './delivery-shapes.js';
import { type Operation, operation } from './operation.js';
import { backendName, findBackend, pageSchema, paging } from './values.js';

const state = z.enum(STATES);
const filter = { service: z.string().min(1, 'This is empty.').optional(), backend: backendName.optional() };
const to = backendName.optional().describe('Deliver to this backend, in place of its own.');

const replayFilter = section({ state: state.default('dead'), ...filter, to }).refine(
  ({ service, backend, to }) => to === undefined || service !== undefined || backend !== undefined,
  { path: ['to'], message: "This needs a service or a backend too, or it would get every environment's webhooks." },
);

const ONE_DELIVERY = {
  path: '/admin/deliveries/{id}',
  params: z.object({ id: z.string() }),
  refusals: { 404: 'There is no such delivery.' },
};

/** Without Redis there is no `deliveries`, and nothing is stored. */
export function deliveryOperations(deliveries: Deliveries | undefined, budget: MemoryBudget): Operation[] {
  return [
    operation(
      {
        id: 'listDeliveries',
        method: 'get',
        path: '/admin/deliveries',
        summary: 'List stored webhooks, oldest first',
        query: section({ state: state.optional(), ...filter, ...paging }),
        answer: pageSchema(deliveryView),
      },
      async ({ query: { cursor, limit, ...wanted } }) => {
        const page = await deliveries?.list(wanted, { cursor, limit });
        return { items: page?.items.map(toDeliveryView) ?? [], cursor: page?.cursor ?? null };
      },
    ),
    operation(
      {
        id: 'countDeliveries',
        method: 'get',
        path: '/admin/deliveries/counts',
        summary: 'Count stored webhooks by service, backend and state',
        query: section({ state: state.optional(), ...filter }),
        answer: deliveryCounts,
      },
      async ({ query }) => {
        const counts = (await deliveries?.count(query)) ?? [];
        return { items: counts.map((count) => ({ ...count, backend: count.backend ?? null })) };
      },
    ),
    operation(
      {
        id: 'deleteDeliveries',
        method: 'post',
        path: '/admin/deliveries/delete',
        summary: 'Delete for good all stored webhooks that fit a filter',
        body: section({ state, ...filter }),
        answer: z.object({ deleted: z.int() }),
      },
      async ({ ctx, body }) => {
        Object.assign(ctx.state.log, body);
        const deleted = (await deliveries?.deleteAll(body)) ?? 0;
        ctx.state.log.deleted = deleted;
        return { deleted };
      },
    ),
    operation(
      {
        id: 'replayDeliveries',
        method: 'post',
        path: '/admin/deliveries/replay',
        summary: 'Replay all stored webhooks that fit a filter',
        body: replayFilter,
        answer: z.object({ replayed: z.int() }),
        refusals: { 404: 'There is no such backend to deliver to.' },
      },
      async ({ ctx, backends, body: { to, ...wanted } }) => {
        Object.assign(ctx.state.log, { ...wanted, to });
        const backend = await findTarget(backends, to);
        const replayed = (await deliveries?.replayAll(wanted, backend)) ?? 0;
        ctx.state.log.replayed = replayed;
        return { replayed };
      },
    ),
    operation(
      {
        ...ONE_DELIVERY,
        id: 'getDelivery',
        method: 'get',
        summary: 'Show a stored webhook with its request',
        answer: deliveryDetail,
        refusals: { ...ONE_DELIVERY.refusals, 409: 'It is encrypted with a key that encryptionKey lacks.' },
      },
      async ({ ctx, config, params: { id } }) => {
        ctx.state.log.delivery = id;
        const { delivery, webhook } = (await deliveries?.get(id)) ?? throwUnknownDelivery();
        // The response keeps the body in memory until the client has read it.
        const reservation = budget.reserve();
        if (!ctx.res.destroyed) reservation.grow(webhook.body.length);
        ctx.res.once('close', () => reservation.release());
        return { ...toDeliveryView(delivery), request: toRequestView(webhook, config.services.get(delivery.service)) };
      },
    ),
    operation(
      { ...ONE_DELIVERY, id: 'deleteDelivery', method: 'delete', summary: 'Delete a stored webhook for good' },
      async ({ ctx, params: { id } }) => {
        ctx.state.log.delivery = id;
        if (!(await deliveries?.delete(id))) throwUnknownDelivery();
      },
    ),
    operation(
      {
        ...ONE_DELIVERY,
        id: 'replayDelivery',
        method: 'post',
        path: '/admin/deliveries/{id}/replay',
        summary: 'Make a stored webhook due now, with all its retries ahead of it',
        body: section({ to }),
        answer: deliveryView,
        refusals: { 404: 'There is no such delivery, or no such backend to deliver to.' },
      },
      async ({ ctx, backends, params: { id }, body: { to } }) => {
        Object.assign(ctx.state.log, { delivery: id, to });
        const backend = await findTarget(backends, to);
        return toDeliveryView((await deliveries?.replay(id, backend)) ?? throwUnknownDelivery());
      },
    ),
  ];
}

async function findTarget(backends: Backends, name: string | undefined): Promise<Backend | undefined> {
  return name === undefined ? undefined : findBackend(backends, name);
}

function throwUnknownDelivery(): never {
  throw new HookmuxError('not_found', 'There is no such delivery. One that was delivered is not kept.');
}
