import { MAX_IDENTIFIER_BYTES } from '@hookmux/matcher';
import ms from 'ms';
import { z } from 'zod';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Limits } from '../config/schema/limits.js';
import { DEFAULT_MAPPING_TTL } from '../config/schema/outbound.js';
import { lifetime } from '../config/schema/values.js';
import { HookmuxError } from '../errors/catalogue.js';
import { storeUnavailable } from '../errors/store-errors.js';
import { readBody } from '../http/read-body.js';
import type { Context, Middleware } from '../http/request-state.js';
import { claimIdentifier, isUnwritten } from '../learning/claim-identifier.js';
import type { CallOutcome, OutcomeObserver } from '../model/outcome.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import type { Mappings } from '../store/store.js';
import { type Address, readPath } from './address.js';
import { withCallOutcome } from './call-outcome.js';
import { identifyCaller, type TunnelBackendOf } from './caller.js';

export interface ClaimDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly mappings: Mappings;
  readonly budget: MemoryBudget;
  readonly observer: Required<OutcomeObserver>;
  readonly tunnelBackendOf: TunnelBackendOf;
}

const PREFIX = '/claim/';
const MAX_IDENTIFIERS = 1000;
const MAX_BODY = 2 * 1024 * 1024;

const identifier = z
  .string('Write each identifier as text, since JSON numbers lose digits.')
  .refine(
    (text) => text !== '' && Buffer.byteLength(text) <= MAX_IDENTIFIER_BYTES,
    `An identifier has 1 to ${MAX_IDENTIFIER_BYTES} bytes.`,
  );

const claimBody = z.strictObject({
  identifiers: z
    .array(identifier, 'Give a list of identifiers.')
    .min(1, 'The list is empty.')
    .max(MAX_IDENTIFIERS, `Claim at most ${MAX_IDENTIFIERS} identifiers in one request.`),
  ttl: z.string('Write a duration, such as 30d.').pipe(lifetime).optional(),
});

/** Serves `POST /claim/{service}.{backend}`, for an application whose calls do not pass through `/s/`. */
export function createClaim({ snapshot, mappings, budget, observer, tunnelBackendOf }: ClaimDependencies): Middleware {
  async function serve(ctx: Context, address: Address, outcome: CallOutcome): Promise<void> {
    const { config, backends } = snapshot();
    if (ctx.method !== 'POST') {
      ctx.set('Allow', 'POST');
      throw new HookmuxError('bad_request', 'This route takes POST.', { status: 405 });
    }
    const service = config.services.get(address.service);
    if (!service) throw new HookmuxError('unknown_service', 'The config has no such service.');
    outcome.service = service;
    const backend = await identifyCaller(ctx, backends, address.backend, tunnelBackendOf(ctx.req));
    if (!backend) throw new HookmuxError('bad_request', 'Name the backend: /claim/{service}.{backend}.');
    outcome.backend = backend;

    const body = await readClaimBody(ctx, config.limits, budget);
    const terms = {
      service: service.name,
      backend: backend.name,
      ttl: body.ttl ?? service.outbound?.ttl ?? ms(DEFAULT_MAPPING_TTL),
      replace: false,
      at: Date.now(),
      origin: { call: 'POST /claim' },
    };
    const claiming = [...new Set(body.identifiers)].map(async (one) => ({
      identifier: one,
      ...(await claimIdentifier(mappings, service, { ...terms, identifier: one })),
    }));
    const results = await Promise.all(claiming);
    outcome.claims = results;
    // A claim can be repeated safely, so the caller is told rather than left to rely on this replica's memory.
    if (results.some(isUnwritten)) throw storeUnavailable(new Error('The claim could not be written.'));
    ctx.body = { results };
  }

  return async (ctx, next) => {
    const address = readPath(ctx.state.url.path, PREFIX);
    if (!address || address.path !== '') return next() as Promise<void>;
    await withCallOutcome(ctx, 'claim', observer, (outcome) => serve(ctx, address, outcome));
  };
}

async function readClaimBody(ctx: Context, limits: Limits, budget: MemoryBudget): Promise<z.output<typeof claimBody>> {
  // A web page cannot send this type without a CORS preflight, so it cannot claim through a developer's browser.
  if (!ctx.is('json')) throw new HookmuxError('bad_request', 'Send JSON, with Content-Type: application/json.');
  const reservation = budget.reserve();
  let value: unknown;
  try {
    const bytes = await readBody(ctx.req, { ...limits, body: Math.min(limits.body, MAX_BODY) }, reservation);
    value = JSON.parse(bytes.toString());
  } catch (error) {
    throw error instanceof SyntaxError ? new HookmuxError('bad_request', 'The body is not JSON.') : error;
  } finally {
    reservation.release();
  }

  const result = claimBody.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new HookmuxError('bad_request', `${issue?.path.join('.') || 'The body'}: ${issue?.message}`);
}
