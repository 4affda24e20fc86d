import type { Batch, Message } from '@hookmux/matcher';
import { z } from 'zod';
import type { Service } from '../config/schema/services.js';
import type { MemoryBudget, Reservation } from '../concurrency/memory-budget.js';
import { filterHeaders } from '../http/header-list.js';
import { readWebhook } from '../model/read-webhook.js';
import { nextSegment } from '../http/target.js';
import type { Backends } from '../routing/backends.js';
import type { Decision } from '../routing/decision.js';
import { Identity, toMessage } from '../routing/identity.js';
import { findBatch, resolveParts } from '../routing/parts.js';
import type { Resolver } from '../routing/resolver.js';
import { admitSubpath } from '../routing/subpath.js';
import { type Operation, operation } from './operation.js';
import { findService, serviceParams } from './values.js';

const REASONS = [
  'backendFrom',
  'static',
  'learned',
  'manual',
  'default',
  'unmatched',
  'owner_gone',
  'bad_tag',
  'unsure',
] as const;

const decisionView = z.object({
  backend: z.string().nullable().describe('Null if nobody owns it, hookmux is unsure, or it is split.'),
  reason: z.enum(REASONS),
  identifier: z.string().optional().describe('The one whose mapping decided.'),
  chain: z.array(z.string()).optional().describe('If a link decided: its identifier, back to the first of its flow.'),
  call: z.string().optional().describe('The API call that taught the mapping, or the last identifier of the chain.'),
  message: z.string().optional().describe('Why hookmux is unsure.'),
});

const explanation = decisionView
  .extend({
    reason: z.enum([...REASONS, 'split']),
    identifiers: z.array(z.string()).describe('All that the matchers read, in the order in which they count.'),
    tag: z.string().optional().describe('What backendFrom read.'),
    scope: z.string().optional(),
    unreadable: z.string().optional().describe('Why the body could not be read.'),
    parts: z
      .array(decisionView.extend({ elements: z.array(z.int()).describe('Their places in the batch, from 0.') }))
      .optional()
      .describe("Of a batch that would be split. A part's reason is that of its first element."),
  })
  .meta({ title: 'Explanation' });

export type Explanation = z.infer<typeof explanation>;

export function explainOperations(resolver: Resolver, budget: MemoryBudget): Operation[] {
  return [
    operation(
      {
        id: 'explain',
        method: 'all',
        path: '/admin/services/{service}/explain',
        summary: 'Say where a webhook would go, and deliver nothing',
        params: serviceParams,
        answer: explanation,
        refusals: { 404: 'There is no such service, or it takes no subpath.' },
      },
      async ({ ctx, config, backends, params }) => {
        const service = findService(config, params.service);
        ctx.state.log.service = service.name;
        const reservation = budget.reserve();
        try {
          const rest = nextSegment(ctx.state.url.path, '/admin/services/')[1].slice('/explain'.length);
          const webhook = await readWebhook(ctx, config, admitSubpath(service, rest), reservation);
          // The caller's token is no part of the webhook, and must not come back as an identifier.
          const isToken = (name: string): boolean => name === 'authorization' && config.adminToken !== undefined;
          const headers = filterHeaders(webhook.headers, (name) => !isToken(name));
          return await explain(
            resolver,
            service,
            backends,
            toMessage({ ...webhook, headers }, config.limits),
            reservation,
          );
        } finally {
          reservation.release();
        }
      },
    ),
  ];
}

async function explain(
  resolver: Resolver,
  service: Service,
  backends: Backends,
  message: Message,
  reservation: Reservation,
): Promise<Explanation> {
  const batch = findBatch(service, message);
  const parts = batch && (await resolveParts(resolver, service, backends, batch, { reservation, dryRun: true }));
  const identity = new Identity(service, batch?.message(0) ?? message);
  const identifiers = batch ? identifiersOf(service, batch) : identity.all();
  reservation.grow(message.decodedSize);
  if (parts && parts.length > 1) {
    const shown = parts.map(({ decision, indexes }) => ({
      ...showDecision(decision),
      elements: indexes.toSorted((a, b) => a - b),
    }));
    return { backend: null, reason: 'split', identifiers, parts: shown };
  }
  const decision = parts?.[0]?.decision ?? (await resolver.resolve(service, backends, identity, { dryRun: true }));
  return { ...showDecision(decision), identifiers, tag: identity.tag() };
}

function identifiersOf(service: Service, batch: Batch): string[] {
  const identifiers = new Set<string>();
  for (let index = 0; index < batch.size; index++) {
    for (const identifier of new Identity(service, batch.message(index)).all()) identifiers.add(identifier);
  }
  return [...identifiers];
}

function showDecision(decision: Decision): z.infer<typeof decisionView> {
  const { kind, reason } = decision;
  if (kind === 'unsure') return { backend: null, reason, message: decision.error.message };
  return { backend: kind === 'owned' ? decision.backend.name : null, reason, identifier: decision.identifier };
}
