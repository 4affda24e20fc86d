import { Router as PathDispatcher, type RouterContext as DispatchContext } from '@koa/router';
import type { Deliveries } from '../delivery/deliveries.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Context, Middleware, RequestState } from '../http/request-state.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import type { Router } from '../routing/router.js';
import type { Store } from '../store/store.js';
import { type Actor, authenticate, unauthorized } from './access.js';
import { backendOperations } from './backends.js';
import { deliveryOperations } from './deliveries.js';
import { explainOperations } from './explain.js';
import { refuseBadEscapes } from './input.js';
import { mappingOperations } from './mappings.js';
import { openApiOperation } from './openapi.js';
import type { Operation } from './operation.js';
import { serviceOperations } from './services.js';

export interface AdminDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: Store;
  readonly router: Router;
  readonly budget: MemoryBudget;
  /** Undefined without Redis. */
  readonly deliveries: Deliveries | undefined;
  /** A backend has been put, so webhooks that were parked for want of it can go. */
  readonly onBackendPut: () => void;
}

type AdminState = RequestState & { actor: Actor };
type AdminContext = DispatchContext<AdminState>;

/** Serves `/admin/`. A request's log line says who asked for what, and so records each change. */
export function createAdmin(deps: AdminDependencies): Middleware {
  const { snapshot, store, router, budget, deliveries, onBackendPut } = deps;
  const operations = [
    ...serviceOperations(),
    ...mappingOperations(store.mappings),
    ...explainOperations(router, budget),
    ...backendOperations(store.registry, onBackendPut),
    ...deliveryOperations(deliveries, budget),
  ];
  const dispatcher = new PathDispatcher<AdminState>({ sensitive: true });
  for (const operation of [...operations, openApiOperation(operations)]) {
    dispatcher[operation.method](patternOf(operation), (ctx) => serve(ctx, operation, snapshot));
  }
  const dispatch = dispatcher.routes();

  return async (ctx, next) => {
    if (!/^\/admin(\/|$)/.test(ctx.state.url.path)) return next() as Promise<void>;
    ctx.state.kind = 'admin';
    ctx.set('Cache-Control', 'no-store');
    const adminCtx = ctx as AdminContext;
    try {
      adminCtx.state.actor = admit(ctx, snapshot);
      await dispatch(adminCtx, () => refuse(adminCtx));
    } catch (error) {
      if (error instanceof HookmuxError && error.status === 401) ctx.set('WWW-Authenticate', 'Bearer');
      throw error;
    }
  };
}

function patternOf({ method, path }: Operation): string {
  return path.replace(/\{(\w+)\}/g, ':$1') + (method === 'all' ? '{/*subpath}' : '');
}

function admit({ req, state: { log } }: Context, snapshot: CurrentSnapshot): Actor {
  const address = (log.client = req.socket.remoteAddress);
  return (log.actor = authenticate(snapshot().config, { headers: req.headers, address }));
}

async function serve(ctx: AdminContext, operation: Operation, snapshot: CurrentSnapshot): Promise<void> {
  const { actor, log, url } = ctx.state;
  log.action = operation.id.replace(/ByQuery$/, '');
  if (actor === 'registerToken' && !operation.takesRegisterToken) {
    throw unauthorized('The register token may only put and delete backends.');
  }
  if (operation.method !== 'all') refuseBadEscapes('path', url.path);
  ctx.body = (await operation.perform(ctx, ctx.params, snapshot())) ?? null;
}

function refuse(ctx: AdminContext): never {
  const allowed = ctx.matched?.flatMap(({ methods }) => methods).join(', ');
  if (!allowed) throw new HookmuxError('not_found', 'There is no such route. /admin/openapi.json lists them.');
  ctx.set('Allow', allowed);
  throw new HookmuxError('bad_request', `This route takes ${allowed}.`, { status: 405 });
}
