import { type Batch, describeUnreadable } from '@hookmux/matcher';
import { z } from 'zod';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Service } from '../config/schema/services.js';
import { filterHeaders } from '../http/header-list.js';
import { nextSegment } from '../http/target.js';
import type { Decision } from '../model/decision.js';
import { readWebhook } from '../model/read-webhook.js';
import { Identity } from '../routing/identity.js';
import type { Router, Routing } from '../routing/router.js';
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
  'unreadable',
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
    waitsForLink: z.literal(true).optional().describe('A real webhook would first wait out its grace for a link.'),
    observing: z.string().optional().describe('The service has observe: true, so a real webhook goes to this backend.'),
    parts: z
      .array(decisionView.extend({ elements: z.array(z.int()).describe('Their places in the batch, from 0.') }))
      .optional()
      .describe("Of a batch that would be split. A part's reason is that of its first element."),
  })
  .meta({ title: 'Explanation' });

export type Explanation = z.infer<typeof explanation>;

export function explainOperations(router: Router, budget: MemoryBudget): Operation[] {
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
          const request = { service, backends, limits: config.limits, webhook: { ...webhook, headers }, reservation };
          return toRoutingView(service, await router.route(request, { mode: 'explain' }));
        } finally {
          reservation.release();
        }
      },
    ),
  ];
}

function toRoutingView(
  service: Service,
  { decision, identity, message, waits, batch, parts = [] }: Routing,
): Explanation {
  const identifiers = batch ? identifiersOf(service, batch) : identity.all();
  const cause = message.unreadable();
  const common = {
    identifiers,
    unreadable: cause && describeUnreadable(cause),
    waitsForLink: waits.some(({ kind, result }) => kind === 'grace' && result === 'skipped') || undefined,
    observing: service.observe ? service.default : undefined,
  };
  if (parts.length > 1) {
    const shown = parts.map((part) => ({
      ...toDecisionView(part.decision),
      elements: part.indexes.toSorted((a, b) => a - b),
    }));
    return { backend: null, reason: 'split', ...common, parts: shown };
  }
  const first = batch ? new Identity(service, batch.message(0)) : identity;
  return { ...toDecisionView(decision), ...common, tag: first.tag(), scope: first.scope() };
}

function identifiersOf(service: Service, batch: Batch): string[] {
  const identifiers = new Set<string>();
  for (let index = 0; index < batch.size; index++) {
    for (const identifier of new Identity(service, batch.message(index)).all()) identifiers.add(identifier);
  }
  return [...identifiers];
}

function toDecisionView(decision: Decision): z.infer<typeof decisionView> {
  const { kind, reason } = decision;
  if (kind === 'unsure') return { backend: null, reason, message: decision.error.message };
  if (kind === 'unmatched') return { backend: null, reason, identifier: decision.identifier };
  const { backend, identifier, chain, origin } = decision;
  return { backend: backend.name, reason, identifier, chain: chain && [...chain], call: origin?.call };
}
